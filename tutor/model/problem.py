"""A whole problem: the structure, its loads, the questions and how to show the working."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from sympy import Symbol

from tutor.algebra.order import Order
from tutor.errors import Fault
from tutor.model.loads import Load
from tutor.model.questions import Question
from tutor.model.structure import Member, Structure
from tutor.model.units import Quantity, Units


@dataclass(frozen=True)
class Display:
    """The ``[display]`` table. It changes the page, never the answers."""

    significant_figures: int = 3
    moment_side: Literal["compression", "tension"] = "compression"
    deflection_positive: Literal["up", "down"] = "up"
    algebra: Literal["full", "brief"] = "full"
    end_moments: Literal["anticlockwise", "clockwise"] = "anticlockwise"


@dataclass(frozen=True, eq=False, repr=False)
class Problem:
    structure: Structure
    loads: tuple[Load, ...]
    questions: tuple[Question, ...]
    title: str = ""
    statement: str = ""
    units: Units = field(default_factory=Units)
    order: Order = field(default_factory=Order)
    assumptions: tuple[tuple[Any, ...], ...] = ()
    """Each ``assume`` line as a chain of expressions, smallest first."""
    values: Mapping[Symbol, Quantity] = field(default_factory=dict)
    display: Display = field(default_factory=Display)
    warnings: tuple[Fault, ...] = ()
    data: Mapping[str, Any] = field(default_factory=dict)
    """The file's keys in their standard spelling, from which the problem can be read again."""
    file: str = ""
    lines: Mapping[str, int] = field(default_factory=dict)
    """The line of each key, such as ``questions[2]``, for faults found while solving."""

    @cached_property
    def spelling(self) -> dict[Member, str]:
        """Members that a question names, as it names them: FC, though the file lists CF."""
        return {member: name for question in reversed(self.questions) for name, member in question.members}

    def __repr__(self) -> str:
        return f"<Problem {self.title!r}: {self.structure.kind}, {len(self.questions)} questions>"
