"""The elastic curve from an integration: its constants found, and then its values read off."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import pairwise, zip_longest
from typing import ClassVar

from sympy import Add, Expr, S

from tutor.algebra.symbols import X
from tutor.algebra.tidy import size, tidy
from tutor.methods.deflection.beam import Arc, Beam, Quantity, multiple, short
from tutor.methods.deflection.conditions import Condition, conditions
from tutor.methods.deflection.constants import solve
from tutor.methods.deflection.functions import Function
from tutor.methods.deflection.holds import holds
from tutor.methods.deflection.integration import Branch, inside
from tutor.methods.deflection.peaks import record_zeros
from tutor.methods.deflection.sliding import floating_rollers, slide_name
from tutor.methods.deflection.symmetry import middle_of
from tutor.methods.statics.equilibrium import Statics
from tutor.model.structure import Side
from tutor.trace.finding import Piece
from tutor.trace.steps import deflection as steps
from tutor.trace.steps.common import Recall
from tutor.trace.unknown import Unknown
from tutor.trace.written import At, Line, Sense, Written


class Integrated:
    """Making one records how the constants, and any redundants, are found."""

    uses_areas: ClassVar[bool] = False

    def __init__(
        self,
        beam: Beam,
        statics: Statics,
        branches: Sequence[Branch],
        constants: Sequence[Unknown],
        redundants: Mapping[Unknown, Sense | None],
        also: Sequence[Condition] = (),
    ) -> None:
        self.beam, self.work = beam, beam.work
        rollers = floating_rollers(beam.structure)
        slide = [slide_name(rollers[0].joint)] if len(rollers) > 1 else []
        self.holds = holds(beam, statics)
        every = [*conditions(beam, branches, self.holds), *also]
        with self.work.capture() as inner:
            self.known = solve(self.work, every, [*slide, *constants], dict(redundants))
        self.work.record(
            steps.Conditions(
                constants=len(constants),
                others=(*redundants, *slide),
                is_joined=len(branches) > 1,
                has_brackets=branches[0].v.has_brackets,
                steps=tuple(inner),
            )
        )
        self.branches = [
            b._replace(theta=b.theta.solved(self.known), v=b.v.solved(self.known)) for b in branches
        ]
        self._constants, self._redundants = constants, redundants
        self._values: dict[Unknown, Expr] = {}
        self._stated_in: str | None = None
        self._seen: set[tuple[str, Unknown]] = set()
        """The formulas shown so far, each with its part."""

    @cached_property
    def arcs(self) -> list[Arc]:
        return [arc for branch in self.branches for arc in _arcs(self.beam, branch)]

    @cached_property
    def middle(self) -> Expr | None:
        return middle_of(self.beam, self.holds, [Piece(a.start, a.end, a.deflection) for a in self.arcs])

    def state(self, is_asked: bool = False) -> None:
        """Writes out θ(x) and v(x) with their constants, the first time that they are needed."""
        if self._stated_in is not None and not is_asked:
            return
        self._stated_in = self.work.label
        self.work.cite(*self._redundants, *self._constants)
        found, groups = {}, []
        for branch in self.branches:
            lines = []
            for function in (branch.theta, branch.v):
                found[function.name] = function.unscaled()
                lines.append(self._formula(function, branch))
                if is_asked and (factorised := function.factorised()) is not None:
                    lines.append(Line(function.name, factorised))
            groups.append(((branch.start, branch.end), tuple(lines)))
        self.work.record(
            steps.ElasticCurve(
                lengths=tuple(groups),
                redundants=len(self._redundants),
                lines=tuple(line for _, lines in groups for line in lines),
                yields=found,
                figures=(self.beam.sketch(self.arcs),) if is_asked else (),
            )
        )

    def _formula(self, function: Function, branch: Branch) -> Line:
        self._seen.add((self.work.label, function.name))
        return Line(self.beam.times_rigidity(function.name), function.written(), where=inside(branch))

    def _recalled(self, quantity: Quantity, branches: Iterable[Branch]) -> list[Line]:
        """The formulas that this part has not shown yet."""
        label = self.work.label
        return [
            self._formula(b.of(quantity), b)
            for b in branches
            if (label, b.of(quantity).name) not in self._seen
        ]

    def _branch(self, quantity: Quantity, x: Expr, side: Side) -> Branch:
        """Where two lengths meet and agree, the one with the shorter formula."""
        is_jump = quantity == "theta" and x in self.beam.hinges
        sides: tuple[Side, ...] = (side,) if is_jump else ("left", "right")
        options = (self.branches[self.beam.index_at(self.branches, x, each)] for each in sides)
        return min(options, key=lambda branch: size(branch.of(quantity).plain))

    def value(self, quantity: Quantity, x: Expr, side: Side = "right") -> tuple[Written, Expr]:
        self.state()
        beam, branch = self.beam, self._branch(quantity, x, side)
        function, is_jump = branch.of(quantity), quantity == "theta" and x in beam.hinges
        name = beam.name(quantity, x, side) if beam.is_named(x) else At(function.name, short(x))
        if isinstance(name, Unknown) and name in self._values:
            self.work.cite(name)
            return name, self._values[name]
        value = beam.unscaled(function.at(x, side))
        for hold in self.holds:
            is_given = (hold.quantity, hold.x) == (quantity, x) and hold.cause in ("rigid", "settlement")
            if is_given and isinstance(name, Unknown) and not is_jump:
                self.work.record(hold.step(beam, name, value))
                return name, value
        found = {name: value} if isinstance(name, Unknown) else {}
        self._values |= found
        recalled = self._recalled(quantity, [branch])
        put = Line(beam.times_rigidity(name), function.put(x, side, {}))
        self.work.record(
            steps.ValueAt(
                quantity=quantity,
                x=x,
                joint=beam.joint_at.get(x),
                point=beam.point(x) if found else None,
                side=side if is_jump else None,
                function=function.name,
                part=self._stated_in if recalled else None,
                lines=(*recalled, put, beam.result(quantity, name, value)),
                yields=found,
            )
        )
        return name, value

    def prepare_search(self, arcs: Sequence[Arc], is_tabulated: bool) -> None:
        self.state()
        searched = (self.branches[self.beam.index_at(self.branches, arc.start)] for arc in arcs)
        if lines := self._recalled("theta", self.branches if is_tabulated else searched):
            self.work.record(Recall(part=str(self._stated_in), is_short=False, lines=tuple(lines)))

    def slope_working(self, x: Expr, side: Side) -> Written:
        return self.beam.over_rigidity(self._branch("theta", x, side).theta.put(x, side, {}))

    def find_level(self, arc: Arc) -> None:
        function = self.branches[self.beam.index_at(self.branches, arc.start)].theta
        acting = function.until(arc.start)
        opening = [acting.written(is_open=True)] if acting.has_brackets else []
        record_zeros(self.beam, function.name, arc.slope, arc, opening, function.has_brackets)


def _arcs(beam: Beam, branch: Branch) -> Iterator[Arc]:
    """The brackets are opened one after another, so the time grows only with their number."""
    waiting = list(reversed(branch.v.brackets))
    stations = beam.order.ascending([branch.start, *(b.start for b in branch.v.brackets), branch.end])
    slope, deflection = branch.theta.plain, branch.v.plain
    terms: list[Expr] = []
    for start, end in pairwise(stations):
        while waiting and beam.order.compare(waiting[-1].start, start) <= 0:
            more = waiting.pop().expanded()
            terms = [tidy(a + b) for a, b in zip_longest(terms, more, fillvalue=S.Zero)]
        powers = [(n, term) for n, coefficient in enumerate(terms) for term in Add.make_args(coefficient)]
        yield Arc(
            start,
            end,
            tidy(Add(slope, *(multiple(n * term, X ** (n - 1)) for n, term in powers if n))),
            tidy(Add(deflection, *(multiple(term, X**n) for n, term in powers))),
        )
