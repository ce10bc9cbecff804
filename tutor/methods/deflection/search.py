"""Where the slope is zero, and so where the deflection may be largest."""

from collections.abc import Sequence
from typing import ClassVar, Protocol

from sympy import Expr

from tutor.algebra.calculus import at
from tutor.algebra.roots import zeros_inside
from tutor.algebra.tidy import size
from tutor.methods.deflection.beam import Arc, Beam, Quantity
from tutor.methods.deflection.holds import Hold
from tutor.methods.deflection.peaks import Peak, candidates
from tutor.methods.work import NeedsNumbers
from tutor.model.structure import Side
from tutor.model.units import LENGTH
from tutor.trace.step import Cell, Table
from tutor.trace.steps.deflection import LevelIn, LevelSearch
from tutor.trace.unknown import Unknown
from tutor.trace.written import Beside, Line, Written

_MOST_LENGTHS_TABULATED = 12
_LONGEST_USEFUL_ROOT = 40


class Working(Protocol):
    """A method at work on one beam. What it finds is recorded, and has the page's signs."""

    beam: Beam
    holds: list[Hold]
    uses_areas: ClassVar[bool]

    @property
    def arcs(self) -> list[Arc]: ...

    @property
    def middle(self) -> Expr | None:
        """The midpoint, if the beam is symmetrical about it."""

    def value(self, quantity: Quantity, x: Expr, side: Side = "right") -> tuple[Written, Expr]: ...

    def prepare_search(self, arcs: Sequence[Arc], is_tabulated: bool) -> None:
        """Does what must come before these arcs are searched, and before a table of slopes."""

    def slope_working(self, x: Expr, side: Side) -> Written:
        """What a slope in that table is checked against."""

    def find_level(self, arc: Arc) -> None:
        """Records where in the arc the slope is zero."""


def search(working: Working) -> tuple[list[Peak], dict[Expr, Unknown]]:
    """The places to compare, and the names x₁, x₂… of those where the slope is zero."""
    beam, work, arcs = working.beam, working.beam.work, working.arcs
    roots = {arc: zeros_inside(work.in_numbers(arc.slope), arc.start, arc.end, work.order) for arc in arcs}
    if work.problem.values and any(size(x) > _LONGEST_USEFUL_ROOT for found in roots.values() for x in found):
        raise NeedsNumbers("The place where the slope is zero has no useful formula in these symbols.")
    peaks = candidates(beam, arcs, working.holds, [x for found in roots.values() for x in found])
    level = [peak.x for peak in peaks if peak.place == "level"]
    names = {x: Unknown("x", str(number), LENGTH) for number, x in enumerate(level, 1)}
    middle = working.middle if working.middle in level else None
    mirrored = {x for x in level if middle is not None and beam.order.number(x - middle) > 0}
    searched = [arc for arc, found in roots.items() if set(found) - {middle, *mirrored}]
    solved = {x for arc in searched for x in roots[arc]}
    stations = [x for x in level if x not in {middle, *solved, *mirrored}]
    is_tabulated = 1 < len(arcs) <= _MOST_LENGTHS_TABULATED and level != [middle]
    working.prepare_search(searched, is_tabulated)
    with work.capture() as inner:
        for arc in searched:
            with work.capture() as solving:
                working.find_level(arc)
            work.record(
                LevelIn(limits=(arc.start, arc.end), is_alone=len(searched) == 1, steps=tuple(solving))
            )
        for x in () if is_tabulated else stations:
            working.value("theta", x)
    work.record(
        LevelSearch(
            stretches=tuple((arc.start, arc.end) for arc in searched),
            stations=tuple(stations),
            middle=None if middle in solved else middle,
            is_halved=bool(mirrored - solved),
            is_alone=len(arcs) == 1,
            uses_areas=working.uses_areas,
            others=tuple(dict.fromkeys(peak.place for peak in peaks if peak.place != "level")),
            tables=(_slopes(working),) if is_tabulated else (),
            steps=tuple(inner),
            yields={name: x for x, name in names.items()},
        )
    )
    for peak in peaks:
        beam.point(peak.x)
    return peaks, names


def _slopes(working: Working) -> Table:
    """At the ends of the arcs, on both sides of a hinge. They show where the slope changes sign."""
    beam = working.beam
    rows: list[tuple[Cell, ...]] = []
    for arc in working.arcs:
        ends: list[tuple[Expr, Side]] = [(arc.start, "right"), (arc.end, "left")]
        for x, side in ends if not rows or arc.start in beam.hinges else ends[1:]:
            slope = Line(working.slope_working(x, side), beam.readable(beam.unscaled(at(arc.slope, x))))
            rows.append((Beside(x, side if x in beam.hinges else None), slope))
    return Table(tuple(rows))
