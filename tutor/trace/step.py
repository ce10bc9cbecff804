"""What every kind of step has in common. A step holds mathematics and facts; its words are in a template."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import field
from typing import ClassVar, TypeAlias, dataclass_transform

from tutor.frozen import Frozen
from tutor.trace.figures import Figure
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line, Written, unknowns_in

Cell: TypeAlias = Line | Written | str | None
"""A ``Line`` in a table is checked like any other, and only its right side is shown."""


class Table(Frozen):
    """The headings are words, so they are in the step's template."""

    rows: tuple[tuple[Cell, ...], ...]
    totals: tuple[tuple[Cell, ...], ...] = ()

    @property
    def lines(self) -> Iterator[Line]:
        return (cell for row in (*self.rows, *self.totals) for cell in row if isinstance(cell, Line))


@dataclass_transform(frozen_default=True, kw_only_default=True, field_specifiers=(field,))
class _ByKeyword(Frozen):
    """Two steps are never the same step, however alike."""

    __eq__ = object.__eq__
    __hash__ = object.__hash__


class Step(_ByKeyword):
    kind: ClassVar[str]
    """Also the name of its template."""
    lines: tuple[Line, ...] = ()
    yields: Mapping[Unknown, Written] = field(default_factory=dict)
    """The quantities that it finds. A value may hold x, and unknowns that are found later."""
    tables: tuple[Table, ...] = ()
    figures: tuple[Figure, ...] = ()
    steps: tuple["Step", ...] = ()

    def runs_of_lines(self) -> Iterator[Iterable[Line]]:
        """Each run is checked in order, since a line may carry on from the one before."""
        yield self.lines
        yield from (table.lines for table in self.tables)

    @property
    def uses(self) -> tuple[Unknown, ...]:
        """The quantities in its lines that other steps find."""
        sides = (side for run in self.runs_of_lines() for line in run for side in (line.left, line.right))
        found = dict.fromkeys(name for side in sides if side is not None for name in unknowns_in(side))
        return tuple(name for name in found if name not in self.yields and not name.free)

    def __repr__(self) -> str:
        return f"<Step {self.kind}>"


def walk(steps: Iterable[Step], depth: int = 0) -> Iterator[tuple[Step, int]]:
    """Every step in reading order, with how deeply it is nested."""
    for step in steps:
        yield step, depth
        yield from walk(step.steps, depth + 1)
