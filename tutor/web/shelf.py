"""The problem files of one folder. Nothing outside it is ever read."""

import os
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from tutor.web.limits import FOLDER_FILES, PROBLEM_BYTES

_SUFFIXES = (".toml", ".json")
_DEPTH = 4


class Shelf:
    def __init__(self, folder: Path) -> None:
        self.folder = folder.resolve()

    def names(self) -> list[str]:
        """Read afresh each time, so that a file added while the app runs is seen."""
        return list(islice(self._names(), FOLDER_FILES))

    def _names(self) -> Iterator[str]:
        for parent, folders, files in os.walk(self.folder):
            inside = Path(parent).relative_to(self.folder)
            is_deepest = len(inside.parts) >= _DEPTH
            folders[:] = [] if is_deepest else sorted(name for name in folders if not name.startswith("."))
            for name in sorted(files):
                if name.isprintable() and self._path(relative := (inside / name).as_posix()):
                    yield relative

    def _path(self, name: str) -> Path | None:
        # Before the file system is asked: on Windows, merely resolving \\host\share reaches out.
        if "\\" in name or Path(name).anchor or not _is_listable(Path(name)):
            return None
        try:
            path = (self.folder / name).resolve(strict=True)
            return path if _is_listable(path.relative_to(self.folder)) and path.is_file() else None
        except (OSError, ValueError, RuntimeError):
            return None

    def read(self, name: str) -> bytes | None:
        """At most one byte more than a problem may have."""
        if path := self._path(name):
            try:
                with path.open("rb") as stream:
                    return stream.read(PROBLEM_BYTES + 1)
            except OSError:
                pass
        return None


def _is_listable(relative: Path) -> bool:
    is_hidden = any(part.startswith(".") for part in relative.parts)
    return relative.suffix.lower() in _SUFFIXES and not is_hidden
