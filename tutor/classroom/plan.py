"""What the instructor asked for, in a form that can be sent to another process."""

from dataclasses import dataclass
from importlib import import_module
from typing import Any, NamedTuple

from tutor.classroom.students import Holder
from tutor.model.problem import Problem

SUFFIXES = {"html": ".html", "pdf": ".pdf", "latex": ".tex"}
QUIZ_FILES = {"moodle": "moodle.xml", "qti": "qti.zip"}
_PRESSES = {"html": "tutor.classroom.pages", "pdf": "tutor.printing.pdf", "latex": "tutor.printing.latex"}


class Source(NamedTuple):
    name: str
    """The file's, without its ending. With the seed, it decides the variants."""
    problem: Problem


@dataclass(frozen=True)
class Plan:
    sources: tuple[Source, ...]
    holders: tuple[Holder, ...]
    variants: int
    """The most that are wanted of each problem."""
    is_named: bool = False
    """Whether the holders are students."""
    title: str = ""
    form: str = "html"
    size: str = "a4"
    double_sided: bool = False
    seed: str = "0"
    timeout: float = 0

    @property
    def press(self) -> Any:
        """The module that sets this format: ``body`` for a problem, and ``whole`` for a paper."""
        return import_module(_PRESSES[self.form])
