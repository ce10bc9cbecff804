"""The output folder. A list in it says which files are ours, and nothing else there is touched unasked."""

import json
import re
import shutil
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cached_property
from hashlib import file_digest
from pathlib import Path, PurePosixPath

from tutor.errors import Fault, ProblemError
from tutor.saving import save

LIST = ".tutor-key.json"
_INCOMING = ".tutor-incoming"
_CLUTTER = frozenset([".DS_Store", "Thumbs.db", "desktop.ini", _INCOMING])
_FOLDERS = ("sheets", "keys", "problems")
_FORCE = "Choose another folder with -o, or add --force to write there anyway."


def _digest(path: Path) -> str:
    with path.open("rb") as stream:
        return file_digest(stream, "sha256").hexdigest()[:20]


def _is_inside(name: str) -> bool:
    *folders, last = PurePosixPath(name).parts or ("..",)
    is_plain = last != ".." and not {"\\", ":", "\0"} & set(name)
    return is_plain and (not folders or (len(folders) == 1 and folders[0] in _FOLDERS))


def _unnumbered(name: str) -> str:
    return re.sub(r"/\d+-", "/", name)


class Folder:
    def __init__(self, path: Path, force: bool, inputs: Sequence[Path]) -> None:
        """Refuses at once a folder that is not free to be written."""
        self.path, self._force = path, force
        self._inputs = {given.resolve() for given in inputs}
        with self._writing():
            if path.exists() and not path.is_dir():
                raise ProblemError(
                    Fault("This is a file, not a folder.", "Name a folder with -o.", file=str(path))
                )
            listed = self._listed()
            self._ours = listed or {}
            if listed is None and not force and path.exists() and {p.name for p in path.iterdir()} - _CLUTTER:
                cause = "This folder is not empty, and was not written by tutor key."
                raise ProblemError(Fault(cause, _FORCE, file=str(path)))
            self._check(list(self._ours))

    def _listed(self) -> dict[str, list[str]] | None:
        """Each file with what it may hold: while it is being replaced, the old or the new."""
        try:
            files = json.loads((self.path / LIST).read_bytes())["files"]
            return {name: list(digests) for name, digests in files.items() if _is_inside(name)}
        except (OSError, ValueError, LookupError, TypeError, AttributeError):
            return None

    def _list(self, files: dict[str, list[str]]) -> None:
        save(self.path / LIST, json.dumps({"format": 1, "files": files}).encode())

    def _check(self, names: Sequence[str]) -> None:
        """That nobody's work is among the files to be replaced."""
        for name in names:
            path = self.path / name
            if not path.exists():
                continue
            if path.resolve() in self._inputs or path.is_dir():
                cause = "This is in the way of a result, and would be lost."
                raise ProblemError(Fault(cause, "Move it, or choose another folder with -o.", file=str(path)))
            if not self._force and _digest(path) not in self._ours.get(name, ()):
                how = (
                    "has been changed since tutor key wrote it"
                    if name in self._ours
                    else "is not from tutor key"
                )
                raise ProblemError(Fault(f"This file {how}, and would be lost.", _FORCE, file=str(path)))

    def refuse_incomplete(self, faults: Sequence[Fault]) -> None:
        """A set that lacks the problems with these faults is not to take the place of an earlier one."""
        if faults and not self._force and any((self.path / name).exists() for name in self._ours):
            left_out = ", ".join(dict.fromkeys(fault.file for fault in faults))
            cause = (
                f"Nothing is written, since the set in this folder would give way to one without {left_out}."
            )
            fix = "Mend that, choose another folder with -o, or add --force to replace the set anyway."
            raise ProblemError(*faults, Fault(cause, fix, file=str(self.path)))

    def differs(self, staged: Path, names: Sequence[str]) -> bool:
        """Whether the set being replaced had one of these files with something else in it, at any number."""
        earlier = (self._unnumbered.get(_unnumbered(name), ()) for name in names)
        return any(
            old and _digest(staged / name) not in old for name, old in zip(names, earlier, strict=True)
        )

    @cached_property
    def _unnumbered(self) -> dict[str, list[str]]:
        return {_unnumbered(name): digests for name, digests in self._ours.items()}

    def replace_with(self, staged: Path) -> None:
        """The new set is brought in whole, and only then takes the old one's place, by renaming."""
        with self._writing():
            paths = (path for path in sorted(staged.rglob("*")) if path.is_file())
            fresh = {path.relative_to(staged).as_posix(): [_digest(path)] for path in paths}
            self._check(list(self._ours | fresh))
            incoming = self.path / _INCOMING
            self.path.mkdir(parents=True, exist_ok=True)
            shutil.rmtree(incoming, ignore_errors=True)
            try:
                shutil.move(staged, incoming)
                with on_signals(signal.SIG_IGN):
                    self._swap(incoming, fresh)
            finally:
                shutil.rmtree(incoming, ignore_errors=True)

    def _swap(self, incoming: Path, fresh: dict[str, list[str]]) -> None:
        self._list({name: self._ours.get(name, []) + fresh.get(name, []) for name in self._ours | fresh})
        for name in self._ours.keys() - fresh.keys():
            (self.path / name).unlink(missing_ok=True)
        for name in fresh:
            (self.path / name).parent.mkdir(exist_ok=True)
            (incoming / name).replace(self.path / name)
        for folder in _FOLDERS:
            if any(name.startswith(f"{folder}/") for name in self._ours):
                with suppress(OSError):
                    (self.path / folder).rmdir()
        self._list(fresh)

    @contextmanager
    def _writing(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            cause = f"This cannot be written: {(error.strerror or str(error)).lower()}."
            fix = "Close any program that has its files open, or choose another folder with -o."
            raise ProblemError(Fault(cause, fix, file=str(self.path))) from None


@contextmanager
def on_signals(handler: Callable[..., object] | int) -> Iterator[None]:
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = {number: signal.signal(number, handler) for number in (signal.SIGINT, signal.SIGTERM)}
    try:
        yield
    finally:
        for number, old in before.items():
            signal.signal(number, old)
