"""The table of moment distribution, kept to a fixed number of decimal places as it would be by hand."""

from collections.abc import Mapping, Sequence
from decimal import ROUND_HALF_UP, Decimal, localcontext
from itertools import groupby
from math import ceil
from typing import Literal, NamedTuple

from sympy import Expr, Rational, S

from tutor.algebra.numeric import DIGITS, ZERO, evaluate
from tutor.model.structure import Joint
from tutor.trace.step import Cell, Table
from tutor.trace.steps.displacement_method import Distribution, RowKind
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line, Rounded, plus

_WIDEST = 9
_TOLERANCE = 5
"""In the last decimal place."""
_ALL_DIGITS = 12


class Column(NamedTuple):
    name: Unknown
    joint: Joint
    role: Literal["balanced", "released", "held"]
    factor: Expr = S.Zero
    far: Unknown | None = None
    """The column that half of what it receives is carried to."""
    rank: tuple[float, ...] = ()
    """Which of equal factors takes up the rounding, so that a symmetric table stays symmetric."""


class Start(NamedTuple):
    """What one table starts from, as multiples of one ``unit`` such as wL²."""

    unit: Expr
    moments: Mapping[Unknown, Expr]
    targets: Mapping[Unknown, Expr]
    """The moment that a released end must finish with."""
    couples: Mapping[Joint, Expr]


class Distributed:
    """Every joint is balanced at once, then every carry-over made, until the joints are nearly in balance."""

    def __init__(self, columns: Sequence[Column], start: Start, figures: int) -> None:
        self._columns, self._start = columns, start
        given = (*start.moments.values(), *start.targets.values(), *start.couples.values())
        largest = max(evaluate(value).copy_abs() for value in given)
        size = (largest * Decimal("0.9999")).adjusted()
        self._shift = 0 if start.unit == 1 and 0 <= size < 5 else 1 - size
        self._place = Decimal(1).scaleb(min(0, size + self._shift - figures))
        self._factors = {c.name: _to(evaluate(c.factor), Decimal(1).scaleb(-figures)) for c in columns}
        self._rows: list[tuple[RowKind, dict[Unknown, Decimal]]] = []
        self._is_cut_short = False
        self.unit = start.unit / S(10) ** self._shift
        with localcontext(DIGITS):
            self._distribute()
            self._totals = {column.name: self._sum(column.name) for column in columns}
        self.moments = {name: _exact(total) * self.unit for name, total in self._totals.items()}

    def _entry(self, value: Expr) -> Decimal:
        return _to(evaluate(value).scaleb(self._shift), self._place)

    def _sum(self, name: Unknown) -> Decimal:
        return sum((row.get(name, ZERO) for _, row in self._rows), ZERO)

    def _add(self, kind: RowKind, row: Mapping[Unknown, Decimal]) -> None:
        if entries := {name: value for name, value in row.items() if value}:
            self._rows.append((kind, entries))

    def _carry(self, row: Mapping[Unknown, Decimal]) -> None:
        carried = {c.far: _to(row[c.name] / 2, self._place) for c in self._columns if c.far and c.name in row}
        self._add("carry", carried)

    def _distribute(self) -> None:
        start = self._start
        self._add("fixed", {name: self._entry(value) for name, value in start.moments.items()})
        released = {
            c.name: self._entry(start.targets.get(c.name, S.Zero)) - self._sum(c.name)
            for c in self._columns
            if c.role == "released"
        }
        self._add("release", released)
        self._carry(released)
        balanced = (column for column in self._columns if column.role == "balanced")
        joints = {joint: list(group) for joint, group in groupby(balanced, key=lambda column: column.joint)}
        while True:
            lacking = {
                joint: self._entry(start.couples.get(joint, S.Zero)) - sum(self._sum(c.name) for c in meeting)
                for joint, meeting in self._at(joints).items()
            }
            if not any(lacking.values()):
                return
            row: dict[Unknown, Decimal] = {}
            for joint, sharing in joints.items():
                row |= {c.name: _to(self._factors[c.name] * lacking[joint], self._place) for c in sharing}
                largest = max(sharing, key=lambda c: (self._factors[c.name], c.rank))
                row[largest.name] += lacking[joint] - sum(row[c.name] for c in sharing)
            self._add("balance", row)
            if max(map(abs, lacking.values())) <= _TOLERANCE * self._place:
                self._is_cut_short = True
                return
            self._carry(row)

    def _at(self, joints: Mapping[Joint, object]) -> dict[Joint, list[Column]]:
        return {joint: [column for column in self._columns if column.joint == joint] for joint in joints}

    def step(self, is_first: bool) -> Distribution:
        groups: list[list[Column]] = [[]]
        width = len(self._columns) / ceil(len(self._columns) / _WIDEST)
        for _, group in groupby(self._columns, key=lambda column: column.joint):
            meeting = list(group)
            if groups[-1] and sum(map(len, groups)) + len(meeting) / 2 > width * len(groups):
                groups.append([])
            groups[-1] += meeting
        couples = ((joint, self._entry(value)) for joint, value in self._start.couples.items())
        return Distribution(
            columns=tuple(tuple(column.name for column in group) for group in groups),
            rows=("factor", *(kind for kind, _ in self._rows)),
            unit=self.unit,
            tolerance=_shown(_TOLERANCE * self._place) if self._is_cut_short else None,
            couples=tuple((joint, _shown(value)) for joint, value in couples if value),
            is_first=is_first,
            tables=tuple(map(self._table, groups)),
        )

    def _in_full(self, value: Decimal) -> Rounded:
        """With every decimal place, so that the points of a column line up."""
        return Rounded(_exact(value), places=-self._place.adjusted())

    def _table(self, columns: list[Column]) -> Table:
        names = [column.name for column in columns]
        rows: list[tuple[Cell, ...]] = [tuple(_shown(self._factors[name]) for name in names)]
        rows += [
            tuple(self._in_full(row[name]) if name in row else None for name in names)
            for _, row in self._rows
        ]
        totals = tuple(
            Line(
                plus(_exact(row[name]) for _, row in self._rows if name in row),
                self._in_full(self._totals[name]),
            )
            for name in names
        )
        return Table(tuple(rows), (totals,))


def _to(value: Decimal, place: Decimal) -> Decimal:
    return value.quantize(place, ROUND_HALF_UP, DIGITS)


def _exact(value: Decimal) -> Expr:
    return Rational(*value.as_integer_ratio())


def _shown(value: Decimal) -> Rounded:
    return Rounded(_exact(value), _ALL_DIGITS)
