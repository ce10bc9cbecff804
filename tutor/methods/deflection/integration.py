"""The curvature integrated twice, as double integration and Macaulay's method both write it."""

from collections.abc import Sequence
from typing import NamedTuple

from sympy import Expr, Symbol

from tutor.algebra.symbols import X
from tutor.algebra.tidy import tidy
from tutor.methods.deflection.beam import DIMENSIONS, Beam, Quantity
from tutor.methods.deflection.functions import Function
from tutor.model.units import Dimension
from tutor.trace.steps import deflection as steps
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line, Partial, Written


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
        self._has_rigidity = beam.EI != 1

    def constant(self, quantity: Quantity) -> Unknown:
        dimension = Dimension(1, 3 if quantity == "v" else 2) if self._has_rigidity else DIMENSIONS[quantity]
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
            is_whole=(branch.start, branch.end) == (beam.axis.start, beam.axis.end),
            rigidity=beam.EI,
            stiffness=None if flexibility is None or flexibility == 0 else tidy(beam.EI / flexibility),
            stiffnesses=beam.stiffnesses
            if flexibility is not None and branch.start == beam.axis.start
            else (),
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
