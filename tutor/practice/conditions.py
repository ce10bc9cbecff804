"""A boundary condition that the supports do not give."""

from dataclasses import dataclass
from math import isclose

from tutor.model.units import ANGLE, LENGTH
from tutor.notation.plain import plain
from tutor.practice.claim import Claim
from tutor.practice.equations import Equations
from tutor.practice.following import Following, scale_between
from tutor.practice.knowledge import Knowledge
from tutor.practice.ledger import Ledger, slopes_of
from tutor.practice.quantity import Quantity
from tutor.practice.reckoning import Reckoner, Value
from tutor.practice.slips import Slip


@dataclass
class Conditions:
    knowledge: Knowledge
    equations: Equations
    ledger: Ledger
    claim: Claim

    def slip(self) -> Slip | None:
        """A deflection or a slope set to zero where it is not, outright or with its formula written out."""
        claim, gap = self.claim, self.claim.gap(self.claim.points[0])
        if claim.has_x:
            return None
        variables = list(slopes_of(gap))
        if len(variables) == 1 and variables[0].x is not None and _is_movement(variables[0].quantity):
            sides = (Reckoner(claim.binding, claim.points[0]).of(side) for side in (claim.left, claim.right))
            if any(not side.slopes and not side.value for side in sides):
                return self._boundary(variables[0].quantity, variables[0].x)
        if not variables or not all(getattr(q.symbol, "letter", "") == "C" for q in claim.unknowns):
            return None
        following = Following(self.knowledge, self.equations, self.ledger)
        worked = (
            equation.claim for quantity in claim.unknowns for equation in self.equations.holding(quantity)
        )
        for source in (*(entry.claim for entry in self.ledger.entries[::-1]), *worked):
            function = next((q for q in source.unknowns if _is_movement(q)), None)
            for places in following.places(claim, source) if function and source.has_x else ():
                if all(
                    self._is_zeroed(claim.gap(p), source.gap(q), q.sample)
                    for p, q in zip(claim.points, places, strict=True)
                ):
                    assert function is not None
                    return self._boundary(function, places[0].x)
        return None

    def _is_zeroed(self, ours: Value, theirs: Value, sample: int) -> bool:
        scale = scale_between(ours, theirs)
        lost = sum(slope * v.value(sample) for v, slope in theirs.slopes.items() if v.x is not None)
        if scale is None or not lost:
            return False
        return abs(ours.value - scale * (theirs.value - lost)) <= ours.slack + abs(scale) * theirs.slack

    def _boundary(self, function: Quantity, x: float) -> Slip:
        structure, number = self.knowledge.structure, self.knowledge.number
        axis, is_slope = function.axis or structure.axes[0], _is_slope(function)
        joint = next((j for j, at in axis.joints.items() if isclose(number(at), x, abs_tol=1e-9)), None)
        mark = next(
            (plain(m, self.knowledge.style) for m in self.knowledge.marks(axis) if isclose(number(m), x)),
            f"{x:.4g}",
        )
        what, place = "slope" if is_slope else "deflection", joint.name if joint else f"x = {mark}"
        support = structure.support_at.get(joint) if joint else None
        if support is None:
            reason = "nothing holds the beam there"
        elif is_slope and support.type in ("pin", "roller"):
            reason = f"a {support.type} stops the beam from deflecting, but lets it turn"
        else:
            reason = f"that support lets the beam {'turn' if is_slope else 'move'}"
        return Slip(
            "boundary", f"the boundary condition is wrong: the {what} is not zero at {place}, since {reason}."
        )


def _is_slope(quantity: Quantity) -> bool:
    return quantity.dimension == ANGLE or getattr(quantity.symbol, "sup", "") == "'"


def _is_movement(quantity: Quantity) -> bool:
    is_named = getattr(quantity.symbol, "letter", "") in ("v", "theta")
    return quantity.is_function and is_named and (quantity.dimension == LENGTH or _is_slope(quantity))
