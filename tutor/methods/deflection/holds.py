"""What each support says of the slope or the deflection at its joint."""

from dataclasses import dataclass, replace

from sympy import Expr, S

from tutor.algebra.symbols import is_constant
from tutor.algebra.tidy import tidy
from tutor.methods.deflection.beam import Beam, Quantity
from tutor.methods.deflection.sliding import floating_rollers, give, sliding
from tutor.methods.statics.equilibrium import Statics
from tutor.model.structure import Restraint, Side
from tutor.model.units import RIGIDITY
from tutor.trace.steps.deflection import Cause, HeldAt
from tutor.trace.unknown import Unknown
from tutor.trace.written import Equals, Line, Measured, Sum, Term, Written, minus, plus, times


@dataclass(frozen=True)
class Hold:
    restraint: Restraint
    cause: Cause
    quantity: Quantity
    x: Expr
    sides: tuple[Side, ...]
    """The sides of the joint on which there is beam for it to hold."""
    working: tuple[Written, ...]
    value: Expr
    scaled: Expr

    def lines(self, beam: Beam, name: Written) -> list[Line]:
        """A movement ends as a multiple of 1/EI, like the terms that it will be added to."""
        unit = beam.result(self.quantity, name, self.value).unit
        lines = [*(Line(name, step) for step in self.working), Line(name, self.value, unit=unit)]
        return [*lines, Line(name, beam.unscaled(self.scaled))] if self.rigidity(beam) else lines

    def step(self, beam: Beam, name: Unknown, value: Expr) -> HeldAt:
        """For when this is the very thing asked for."""
        support = beam.structure.support_at[self.restraint.joint]
        line = beam.result(self.quantity, name, value)
        return HeldAt(
            support=support, quantity=self.quantity, cause=self.cause, lines=(line,), yields={name: value}
        )

    def rigidity(self, beam: Beam) -> Equals | None:
        """The value of EI, where that takes it."""
        value = beam.work.section.get(beam.EI)
        if value is None or self.value == 0:
            return None
        return Equals(beam.EI, Measured(value, beam.work.unit(RIGIDITY) if is_constant(value) else None))


def holds(beam: Beam, statics: Statics) -> list[Hold]:
    """From left to right. Records how far any inclined roller slides."""
    found = []
    for restraint in sorted(beam.structure.restraints, key=lambda r: beam.order.number(r.joint.point.x)):
        joint, is_couple = restraint.joint, restraint.direction is None
        sides: list[Side] = [
            "left" if member.end == joint else "right"
            for member in beam.structure.members_at[joint]
            if not (is_couple and beam.structure.is_pinned(member, joint))
        ]
        # A lone inclined roller on a beam that is free to slide follows the beam wherever it goes.
        if restraint.freedom == "x" or not sides or floating_rollers(beam.structure) == [restraint]:
            continue
        cause, working, value = _movement(beam, statics, restraint)
        working = [step if beam.sign == 1 else _negated(step) for step in working]
        value = tidy(beam.sign * value)
        quantity: Quantity = "theta" if is_couple else "v"
        x = beam.axis.joints[joint]
        found.append(
            Hold(restraint, cause, quantity, x, tuple(sides), tuple(working), value, beam.scaled(value))
        )
    return found


def _negated(written: Written) -> Written:
    if isinstance(written, Sum):
        return plus(map(_negated, written.terms))
    return replace(written, sign=-written.sign) if isinstance(written, Term) else Term((written,), -1)


def _movement(beam: Beam, statics: Statics, restraint: Restraint) -> tuple[Cause, list[Written], Expr]:
    if restraint.stiffness is not None:
        return "spring", *give(statics, restraint)
    way = restraint.direction
    if way is None or not way.is_inclined:
        return "settlement" if restraint.settlement != 0 else "rigid", [], restraint.settlement
    name, slide = sliding(beam, statics, restraint.joint)
    support = beam.structure.support_at[restraint.joint]
    if slide == 0 and restraint.settlement == 0:
        return "still", [], S.Zero
    slope = tidy(way.run / way.rise)
    along = name if support.dx == 0 else minus(name, support.dx)
    drop = times(slope, along)
    formula = minus(support.dy, drop) if support.dy != 0 else times(tidy(-slope), along)
    return "sliding", [formula], tidy(support.dy - slope * (slide - support.dx))
