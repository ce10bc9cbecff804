"""A result that belongs to a neighbouring quantity, or comes from a neighbouring formula."""

from dataclasses import dataclass
from math import isclose

from tutor.notation.plain import plain
from tutor.practice import formula as f
from tutor.practice.claim import Claim
from tutor.practice.knowledge import Knowledge, key_of
from tutor.practice.quantity import Quantity
from tutor.practice.reckoning import Value
from tutor.practice.slips import Slip
from tutor.trace.unknown import Unknown

_FIXED_END_DIVISORS = (8, 12, 20, 30)
"""Of PL/8, wL²/12, and wL²/20 and wL²/30 under a triangle."""


@dataclass
class Confusions:
    knowledge: Knowledge
    claim: Claim
    quantity: Quantity
    side: f.Formula
    """What the line gives for the quantity."""

    def slip(self) -> Slip | None:
        name = self.quantity.symbol
        if not isinstance(name, Unknown):
            return None
        if name.letter == "DF":
            return self._other_factor(name)
        if name.sub in ("max", "min"):
            return self._other_extreme(name)
        return self._divisor() if name.sup == "F" else None

    def _name(self, quantity: Quantity) -> str:
        return plain(quantity.symbol, self.knowledge.style)

    def _is_value_of(self, other: Quantity, side: f.Formula) -> bool:
        claim = Claim(f.Name("", (other,)), side, self.claim.binding, self.claim.points)
        return bool(other.at(0)) and claim.holds()

    def _other_factor(self, name: Unknown) -> Slip | None:
        for joint, members in self.knowledge.structure.members_at.items():
            ends = [joint.name + member.other(joint).name for member in members]
            for end in (end for end in ends if name.sub in ends and end != name.sub):
                for other in self.knowledge.names.get(key_of(f"DF{end}"), ()):
                    if self._is_value_of(other, self.side):
                        hint = f"the factors at {joint.name} are swapped: this is {self._name(other)}."
                        return Slip("swap", f"{hint} Each end takes its own stiffness over the joint's sum.")
        return None

    def _other_extreme(self, name: Unknown) -> Slip | None:
        word, other_word = ("highest", "min") if name.sub == "max" else ("lowest", "max")
        for other in self.knowledge.names.get(name.letter + other_word, ()):
            for side, what in ((self.side, ""), (f.Applied("minus", self.side), "the size of ")):
                if self._is_value_of(other, side):
                    rule = f"{self._name(self.quantity)} is signed: it is the {word} point of the diagram."
                    return Slip("swap", f"{rule} This is {what}{self._name(other)}.")
        return None

    def _divisor(self) -> Slip | None:
        """Only where all above the line is the problem's own, so that nothing else can be at fault."""
        nodes, knowledge = list(f.walk(self.side)), self.knowledge
        divisors = [f.children(node)[0] for node in nodes if f.is_applied(node, "over")]
        if len(divisors) != 1 or not isinstance(divisor := divisors[0], f.Number):
            return None
        powers = [f.bare(node.exponent) for node in nodes if isinstance(node, f.Power)]
        numbers = [n.value for n in nodes if isinstance(n, f.Number) and n not in (divisor, *powers)]
        data = [abs(knowledge.number(value)) for value in knowledge.data]
        if not all(any(isclose(number, datum) for datum in data) for number in numbers):
            return None
        for true in _FIXED_END_DIVISORS:
            if self.claim.holds({divisor: Value(true, 0.0, {})}):
                hint = (
                    f"check the formula for this fixed-end moment: it divides by {true}, not {divisor.text}."
                )
                return Slip("term", hint)
        return None
