"""What the student has written so far, and so what they take each quantity to be."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import isfinite, nan
from typing import NamedTuple

from tutor.practice.claim import Claim
from tutor.practice.quantity import Point, Quantity
from tutor.practice.reckoning import Value, Variable
from tutor.practice.slips import power_of_ten

Lines = frozenset[int]
NONE: Lines = frozenset()
_TWO_FIGURES = 0.05


class Error(NamedTuple):
    """How far something is from the truth: by ``size``, give or take ``drift``, because of these lines."""

    size: float = 0.0
    drift: float = 0.0
    lines: Lines = NONE

    def plus(self, other: "Error", times: float = 1.0) -> "Error":
        lines = self.lines | other.lines if times and other.size else self.lines
        return Error(self.size + times * other.size, self.drift + abs(times) * other.drift, lines)


@dataclass(eq=False)
class Entry:
    claim: Claim
    line: int = 0
    """0 for an equation that is true and that the student did not write."""
    slips: Lines = NONE
    """The wrong lines that it rests on, which may be itself."""

    def error(self, gap: Value) -> Error:
        if self.slips:
            return Error(gap.value, gap.slack, self.slips)
        # A right line may have been rounded, and the student may go on with either value.
        return Error(0.0, abs(gap.value) if self.line else 0.0)


def slopes_of(gap: Value) -> dict[Variable, float]:
    return {variable: slope for variable, slope in gap.slopes.items() if abs(slope) > 1e-300}


class Ledger:
    def __init__(self) -> None:
        self.entries: list[Entry] = []
        self.stated: dict[Quantity, list[Entry]] = {}
        """The lines that hold each unknown alone."""
        self.used: set[Quantity] = set()
        self.ordinates: dict[Variable, Entry] = {}
        """The lines that give a function's value at one position, such as v(0) = 0."""
        self.system = ""
        self.is_heading_virtual = False
        """Whether a heading has said that the working turns to a virtual or a primary system."""

    def add(self, entry: Entry) -> None:
        claim = entry.claim
        self.entries.append(entry)
        self.used.update(claim.unknowns)
        if claim.unknowns:
            self.system = max(quantity.system for quantity in claim.unknowns)
        if len(claim.unknowns) == 1 and len(slopes_of(claim.gap(claim.points[0]))) == 1:
            [quantity] = claim.unknowns
            if not quantity.is_function or claim.is_formula:
                self.stated.setdefault(quantity, []).append(entry)
            elif entry.slips:
                self.ordinates |= {v: entry for point in claim.points for v in claim.gap(point).slopes}

    def errors(self, variable: Variable, sample: int) -> list[Error]:
        """In each value that the student has given it, the latest first."""
        found: list[Error] = []
        point = Point(sample, nan if variable.x is None else variable.x)
        entries = [entry for entry in self.stated.get(variable.quantity, []) if entry.claim.reaches(point)]
        entries += [self.ordinates[variable]] if variable in self.ordinates else []
        for entry in reversed(entries[-4:]):
            gap = entry.claim.gap(point)
            if (slope := sum(gap.slopes.values())) and isfinite(gap.value):
                found.append(Error().plus(entry.error(gap), -1 / slope))
        if found and found[0].lines and (true := variable.value(sample)):
            given = true + found[0].size
            if power := power_of_ten(given / true, _TWO_FIGURES):
                # After a slip in its unit, the student goes on with the same digits.
                found.append(Error(0.0, abs(given / 10.0**power - true)))
        return found or [Error()]

    def belief(self, quantity: Quantity, point: Point) -> tuple[float, Error]:
        """The value that the student last gave it."""
        variable = Variable(quantity, point.x if quantity.is_function else None)
        error = self.errors(variable, point.sample)[0]
        return variable.value(point.sample) + error.size, error

    def mistaken(self) -> Iterator[tuple[Quantity, Entry]]:
        """The quantities whose latest value is false."""
        return ((quantity, entries[-1]) for quantity, entries in self.stated.items() if entries[-1].slips)
