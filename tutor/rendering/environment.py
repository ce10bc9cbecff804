"""Jinja environments over the bundled templates."""

from collections.abc import MutableMapping
from functools import cache
from typing import Any

from jinja2 import BytecodeCache, Environment, FileSystemBytecodeCache, FileSystemLoader, StrictUndefined
from jinja2.bccache import Bucket

from tutor.resources import TEMPLATES


class _Cache(FileSystemBytecodeCache):
    def dump_bytecode(self, bucket: Bucket) -> None:
        try:  # noqa: SIM105
            super().dump_bytecode(bucket)
        except OSError:
            pass  # A full disk costs speed, not the page.


@cache
def _cache() -> BytecodeCache | None:
    """Compiling the templates takes longer than solving most problems."""
    try:
        return _Cache(pattern="structures-tutor-%s.cache")
    except (OSError, RuntimeError):
        return None


class _Environment(Environment):
    def make_globals(self, d: MutableMapping[str, Any] | None) -> dict[str, Any]:
        # Jinja's own ChainMap is slow to copy, which it does at every step. So set globals before loading.
        return {**self.globals, **(d or {})}


def environment(**options: Any) -> Environment:
    return _Environment(
        loader=FileSystemLoader(TEMPLATES),
        bytecode_cache=_cache(),
        undefined=StrictUndefined,
        auto_reload=False,
        cache_size=-1,
        **options,
    )
