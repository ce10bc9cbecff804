"""Frozen dataclasses that cost almost nothing to define.

``@dataclass(frozen=True)`` compiles six methods for every class, and a page needs over 100 classes: a fifth
of the time that SymPy takes to import. These share all but ``__init__``, which is compiled when it is first
called. ``replace`` and ``fields`` work as ever.
"""

from collections.abc import Callable
from dataclasses import MISSING, FrozenInstanceError, dataclass, field, fields
from itertools import pairwise
from operator import attrgetter
from typing import Any, ClassVar, dataclass_transform


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
class Frozen:
    """Every instance shares a default, even one from a factory, so nothing may change it."""

    _names: ClassVar[tuple[str, ...]]
    _defaults: ClassVar[dict[str, Any]]
    _values: ClassVar[Callable[[Any], Any]]

    def __init_subclass__(cls) -> None:
        # With no docstring, dataclass() would build one from the signature.
        cls.__doc__ = cls.__doc__ or cls.__name__
        declared = fields(dataclass(init=False, repr=False, eq=False)(cls))  # type: ignore[arg-type]
        cls._names = tuple(f.name for f in declared)
        cls._defaults = {f.name: f.default for f in declared if f.default is not MISSING}
        cls._defaults |= {f.name: f.default_factory() for f in declared if f.default_factory is not MISSING}
        cls._values = attrgetter("__class__", *cls._names)
        cls.__init__ = Frozen.__init__  # type: ignore[method-assign]

    def __init__(self, *values: Any, **named: Any) -> None:
        kind = type(self)
        kind.__init__ = _compiled_init(kind)  # type: ignore[method-assign]
        kind.__init__(self, *values, **named)

    def __setattr__(self, name: str, value: object) -> None:
        raise FrozenInstanceError(f"cannot assign to {name}")

    def __eq__(self, other: object) -> bool:
        if type(other) is not type(self):
            return NotImplemented
        return bool(type(self)._values(self) == type(self)._values(other))

    def __hash__(self) -> int:
        return hash(type(self)._values(self))

    def __repr__(self) -> str:
        values = ", ".join(f"{name}={getattr(self, name)!r}" for name in self._names)
        return f"{type(self).__name__}({values})"


def _compiled_init(kind: type[Frozen]) -> Callable[..., None]:
    """From the names of the class's own fields, as ``dataclass`` does it."""
    arguments = [f"{name}={name}" if name in kind._defaults else name for name in kind._names]
    if any("=" in before and "=" not in after for before, after in pairwise(arguments)):
        arguments.insert(0, "*")
    body = "".join(f"; __own[{name!r}] = {name}" for name in kind._names)
    scope = dict(kind._defaults)
    exec(f"def __init__(self, {', '.join(arguments)}): __own = self.__dict__{body}", scope)
    init: Callable[..., None] = scope["__init__"]
    init.__qualname__ = f"{kind.__name__}.__init__"
    return init
