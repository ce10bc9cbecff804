"""What double integration and Macaulay's method share, from the conditions onwards."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property, partial
from itertools import pairwise, zip_longest
from typing import NamedTuple

from sympy import Add, Expr, S, Symbol

from tutor.algebra.calculus import at
from tutor.algebra.symbols import X
from tutor.algebra.tidy import tidy
from tutor.methods.deflection.beam import DIMENSIONS, Arc, Beam, Quantity, short
from tutor.methods.deflection.conditions import Condition, solve
from tutor.methods.deflection.functions import Function
from tutor.methods.deflection.holds import Hold, holds
from tutor.methods.deflection.sliding import floating_rollers, slide_name
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.zeros import zeros
from tutor.model.structure import Side
from tutor.model.units import Dimension
from tutor.trace.figures import Figure
from tutor.trace.step import Table
from tutor.trace.steps import deflection as steps
from tutor.trace.unknown import Unknown
from tutor.trace.written import At, Between, Line, Partial, Sense, Written, put_in

_MOST_SLOPES_TABULATED = 12


class Branch(NamedTuple):
    """A length of the beam with one formula for its slope and one for its deflection."""

    start: Expr
    end: Expr
    theta: Function
    v: Function

    def of(self, quantity: Quantity) -> Function:
        return self.v if quantity == "v" else self.theta


class Names:
    """The first working to want the plain names C_1, v(x)… has them. A later one has its own scope."""

    def __init__(self, beam: Beam, method: str) -> None:
        self.scope = "" if beam.work.once(Names, lambda: method) == method else method
        self.constants: list[Unknown] = []

    def constant(self, quantity: Quantity) -> Unknown:
        dimension = Dimension(1, 3 if quantity == "v" else 2)
        self.constants.append(Unknown("C", str(len(self.constants) + 1), dimension, self.scope))
        return self.constants[-1]

    def function(self, quantity: Quantity, sub: str = "") -> Unknown:
        return Unknown(quantity, sub, DIMENSIONS[quantity], self.scope, function=True)


def record_integration(
    beam: Beam,
    branch: Branch,
    curvature: Sequence[Written],
    flexibility: Expr | None,
    hinges: Sequence[tuple[Expr, Unknown]] = (),
) -> None:
    """``curvature`` is EI v″ as it is written, line by line. Each line is checked by differentiating."""
    theta, v = branch.theta, branch.v
    first, second = (
        Unknown("v", v.name.sub, scope=v.name.scope, sup=sup, function=True) for sup in ("'", "''")
    )
    where = inside(branch)
    lines = [Line(beam.times_rigidity(second), right, where=where) for right in curvature]
    lines += [
        Line(beam.times_rigidity(first), theta.written(), where=where),
        Line(beam.times_rigidity(v.name), v.written(), where=where),
    ]
    found = {theta.name: theta.unscaled(), v.name: v.unscaled()}
    found |= {first: Partial(v.name, X), second: Partial(theta.name, X)}
    beam.work.record(
        steps.Integration(
            limits=(branch.start, branch.end),
            is_first=branch.start == beam.axis.start,
            rigidity=beam.EI,
            stiffness=None if flexibility is None or flexibility == 0 else tidy(beam.EI / flexibility),
            is_rigid=flexibility == 0,
            has_brackets=any(bracket.start != branch.start for bracket in v.brackets),
            hinges=tuple((beam.joint_at[x], constant) for x, constant in hinges),
            lines=tuple(lines),
            yields=found,
        )
    )


def inside(branch: Branch) -> tuple[dict[Symbol, Expr], ...]:
    """Where to check a line with brackets: after the last, so that all of them count."""
    if not branch.v.brackets:
        return ()
    return ({X: (3 * branch.v.brackets[-1].start + 4 * branch.end) / 7},)


class Integrated:
    """The elastic curve, once its constants are found."""

    def __init__(
        self,
        beam: Beam,
        statics: Statics,
        branches: Sequence[Branch],
        constants: Sequence[Unknown],
        redundants: Mapping[Unknown, Sense | None],
        also: Sequence[Condition] = (),
    ) -> None:
        self.beam, self.work, self.branches = beam, beam.work, list(branches)
        rollers = floating_rollers(beam.structure)
        slide = [slide_name(rollers[0].joint)] if len(rollers) > 1 else []
        self.holds = holds(beam, statics)
        conditions = [*self._conditions(), *also]
        with self.work.capture() as inner:
            self.known = solve(self.work, conditions, [*slide, *constants], dict(redundants))
        self.work.record(
            steps.Conditions(
                constants=len(constants),
                others=(*redundants, *slide),
                is_joined=len(branches) > 1,
                has_brackets=any(b.start != beam.axis.start for b in branches[0].v.brackets),
                steps=tuple(inner),
            )
        )
        self._constants = constants
        self.branches = [
            b._replace(theta=b.theta.solved(self.known), v=b.v.solved(self.known)) for b in branches
        ]
        self._values: dict[tuple[Quantity, Expr, Side], tuple[Written, Expr]] = {}
        self._is_stated = False

    def _conditions(self) -> Iterator[Condition]:
        """From left to right. Where a support holds both sides of a joint, that does for continuity."""
        ends = {branch.end: pair for pair in pairwise(self.branches) for branch in pair[:1]}
        held: dict[Expr, list[Hold]] = {}
        for hold in self.holds:
            held.setdefault(hold.x, []).append(hold)
        for x in sorted({*ends, *held}, key=self.beam.order.number):
            here = sorted(held.get(x, ()), key=lambda hold: hold.quantity)
            for hold in here:
                yield from (self._held(hold, side) for side in hold.sides[: 2 if x in ends else 1])
            quantities: list[Quantity] = ["v"] if x in self.beam.hinges else ["theta", "v"]
            for quantity in quantities if x in ends else ():
                if not any(hold.quantity == quantity for hold in here):
                    yield self._continuous(quantity, x, *(branch.of(quantity) for branch in ends[x]))

    def _function(self, quantity: Quantity, x: Expr, side: Side) -> Function:
        return self.branches[self.beam.index_at(self.branches, x, side)].of(quantity)

    def _is_two_valued(self, quantity: Quantity, x: Expr) -> bool:
        return quantity == "theta" and x in self.beam.hinges and len(self.branches) == 1

    def _held(self, hold: Hold, side: Side) -> Condition:
        beam, x, function = self.beam, hold.x, self._function(hold.quantity, hold.x, side)
        name: Written = At(function.name, x)
        if self._is_two_valued(hold.quantity, x):
            name = beam.name("theta", x, side)
            self.work.values[name] = hold.value
        return Condition(
            partial(
                steps.BoundaryCondition,
                support=beam.structure.support_at[hold.restraint.joint],
                quantity=hold.quantity,
                cause=hold.cause,
                is_again=side != hold.sides[0],
            ),
            hold.lines(beam, name),
            lambda known: Line(function.put(x, side, known), put_in(hold.scaled, known)),
            function.at(x, side) - hold.scaled,
        )

    def _continuous(self, quantity: Quantity, x: Expr, left: Function, right: Function) -> Condition:
        beam = self.beam
        return Condition(
            partial(
                steps.Continuity,
                x=x,
                joint=beam.joint_at.get(x),
                quantity=quantity,
                is_hinge=x in beam.hinges,
            ),
            [Line(At(left.name, x), At(right.name, x))],
            lambda known: Line(left.put(x, "left", known), right.put(x, "right", known)),
            left.at(x) - right.at(x),
        )

    @cached_property
    def arcs(self) -> list[Arc]:
        return [arc for branch in self.branches for arc in _arcs(self.beam, branch)]

    def state(self, drawn: bool = False) -> None:
        """Writes out θ(x) and v(x) with their constants, the first time that they are needed."""
        functions = [(branch, function) for branch in self.branches for function in (branch.theta, branch.v)]
        figures: tuple[Figure, ...] = (self.beam.sketch(self.arcs),) if drawn else ()
        if self._is_stated and not drawn:
            return
        self._is_stated = True
        self.work.cite(*self._constants)
        found = {function.name: function.unscaled() for _, function in functions}
        lines = tuple(Line(f.name, found[f.name], where=inside(branch)) for branch, f in functions)
        limits = tuple((branch.start, branch.end) for branch in self.branches)
        self.work.record(steps.ElasticCurve(limits=limits, lines=lines, yields=found, figures=figures))

    def value(self, quantity: Quantity, x: Expr, side: Side = "right") -> tuple[Written, Expr]:
        self.state()
        beam, function = self.beam, self._function(quantity, x, side)
        value = beam.unscaled(function.at(x, side))
        name: Written = At(function.name, short(x))
        lines, found = [], {}
        if x in beam.joint_at:
            lines += [] if self._is_two_valued(quantity, x) else [Line(beam.name(quantity, x, side), name)]
            name = beam.name(quantity, x, side)
            found[name] = value
        self.work.cite(function.name)
        lines += [
            Line(name, beam.over_rigidity(function.put(x, side, {}))),
            beam.result(quantity, name, value),
        ]
        has_sides = quantity == "theta" and x in beam.hinges
        self.work.record(
            steps.ValueAt(
                quantity=quantity,
                x=x,
                joint=beam.joint_at.get(x),
                side=side if has_sides else None,
                lines=tuple(lines),
                yields=found,
            )
        )
        return name, value

    def prepare_search(self, arcs: Sequence[Arc]) -> tuple[Table, ...]:
        """The slope at each end of each arc, which shows where it changes sign."""
        self.state()
        if not 1 < len(self.arcs) <= _MOST_SLOPES_TABULATED:
            return ()
        rows = []
        for arc in self.arcs:
            cells = []
            for x, side in ((arc.start, "right"), (arc.end, "left")):
                function, value = self._function("theta", x, side), self.beam.unscaled(at(arc.slope, x))
                cells.append(
                    Line(self.beam.over_rigidity(function.put(x, side, {})), self.beam.readable(value))
                )
            rows.append((Between(arc.start, arc.end), *cells))
        return (Table(tuple(rows)),)

    def find_level(self, arc: Arc) -> None:
        function = self._function("theta", arc.start, "right")
        self.work.cite(function.name)
        slope = self.work.in_numbers(arc.slope)
        acting = function.until(arc.start)
        zeros(
            self.work,
            slope,
            arc.start,
            arc.end,
            [acting.written(is_open=True), slope] if acting.brackets else (),
        )


def _arcs(beam: Beam, branch: Branch) -> Iterator[Arc]:
    """The brackets are opened one after another, so the time grows only with their number."""
    functions = branch.theta, branch.v
    plain = [Add(function.body, *function.constants) for function in functions]
    stations = beam.order.ascending([branch.start, *(b.start for b in branch.v.brackets), branch.end])
    waiting = [list(reversed(function.brackets)) for function in functions]
    sums: list[list[Expr]] = [[], []]
    for start, end in pairwise(stations):
        for brackets, terms in zip(waiting, sums, strict=True):
            while brackets and beam.order.compare(brackets[-1].start, start) <= 0:
                more = brackets.pop().expanded()
                terms[:] = [tidy(a + b) for a, b in zip_longest(terms, more, fillvalue=S.Zero)]
        slope, deflection = (
            tidy(Add(rest, *(c * X**n for n, c in enumerate(terms))))
            for rest, terms in zip(plain, sums, strict=True)
        )
        yield Arc(start, end, slope, deflection)
