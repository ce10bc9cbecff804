"""What can go wrong: the user's problem, or our own working."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Fault:
    """One thing wrong with a problem: why, what to do, and where."""

    cause: str
    fix: str = ""
    key: str = ""
    """A path into the file, with lists counted from 1: ``loads[2].fy``."""
    line: int | None = None
    file: str = ""

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line) if part)
        if self.line and not self.file:
            place = f"line {self.line}"
        return ": ".join(part for part in (place, self.key, f"{self.cause} {self.fix}".strip()) if part)


class ProblemError(Exception):
    """The file or the problem is at fault. ``faults`` says where and why."""

    def __init__(self, *faults: Fault) -> None:
        super().__init__(*faults)
        self.faults = faults

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


class WorkingError(Exception):
    """A line of our own working failed its check. This is a bug, and no page is written."""


def listed(words: Iterable[str], last: str = "or", most: int = 20) -> str:
    """For a message: "a, b or c"."""
    items = list(words)
    if len(items) > most:
        return ", ".join(items[:most]) + ", …"
    return f"{', '.join(items[:-1])} {last} {items[-1]}" if len(items) > 1 else "".join(items)
