"""Steps that any method may take."""

from typing import Literal, NamedTuple

from sympy import Expr

from tutor.trace.step import Step
from tutor.trace.unknown import Unknown


class Recall(Step):
    """Results of an earlier part that this one needs."""

    kind = "recall"
    part: str
    is_short: bool
    """Whether they fit in a sentence."""


class Simultaneous(Step):
    kind = "simultaneous"
    numbers: tuple[int, ...]
    unknowns: tuple[Unknown, ...]


class Substitution(Step):
    """One move in solving simultaneous equations: what is known so far goes into equation ``number``."""

    kind = "substitution"
    number: int
    put: tuple[Unknown, ...]
    back: bool = False


class Numbers(Step):
    """The numbers go in last. Its own lines give each in the file's units."""

    kind = "numbers"


class Calculation(Step):
    """Lines that need no sentence of their own."""

    kind = "calculation"


class Candidate(NamedTuple):
    root: Expr
    side: str
    """Where it falls: "before", "start", "inside", "end" or "after"."""


class Roots(Step):
    """An equation in x solved, and each root kept or rejected."""

    kind = "roots"
    start: Expr
    end: Expr
    candidates: tuple[Candidate, ...]
    way: Literal["plain", "formula", "square", "numerical", "sign"]
