"""What is printed besides the documents: whose paper it is, and its marks."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from tutor.rendering.document import Passage


@dataclass(frozen=True)
class Scheme:
    """A problem's marks."""

    parts: Mapping[str, Fraction] = field(default_factory=dict)
    """By label."""
    steps: Mapping[int, Fraction] = field(default_factory=dict)
    """By the ``id`` of the step."""


NO_MARKS = Scheme()


class Task(NamedTuple):
    """One problem of a paper."""

    title: str
    body: str
    """Already in the paper's format."""
    marks: Fraction | None = None


@dataclass(frozen=True)
class Paper:
    title: str
    tasks: tuple[Task, ...]
    holder: str = ""
    """The student or the variant."""
    role: str = ""
    """"sheet" or "key", or nothing for a plain walkthrough."""
    is_named: bool = False
    """Whether the holder is a student. If not, a sheet has a line for a name."""

    @property
    def marks(self) -> Fraction | None:
        given = [task.marks for task in self.tasks if task.marks is not None]
        return sum(given, Fraction()) if given else None

    @property
    def headings(self) -> list[str]:
        """A lone problem that gives the paper its title needs none."""
        if len(self.tasks) == 1:
            return ["" if self.tasks[0].title == self.title else self.tasks[0].title]
        return [f"{number}. {task.title}" for number, task in enumerate(self.tasks, 1)]


def is_marked_at_head(passage: Passage) -> bool:
    """Marks stand beside a step's last line, unless that belongs to a smaller step or only sums them up."""
    inner = [isinstance(block, Passage) for block in passage.blocks]
    return any(inner) and (inner[-1] or not passage.step.lines)


def points(marks: Fraction) -> str:
    return f"{float(marks):.2f}".rstrip("0").rstrip(".")
