"""Slips that show in the student's line alone, since one small change to it makes it true."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from math import sqrt

from tutor.notation.plain import plain
from tutor.practice import formula as f
from tutor.practice.addends import addends
from tutor.practice.claim import Claim, is_nil
from tutor.practice.conditions import Conditions
from tutor.practice.confusions import Confusions
from tutor.practice.equations import Equations
from tutor.practice.following import Following
from tutor.practice.formula import Formula
from tutor.practice.knowledge import Knowledge
from tutor.practice.ledger import NONE, Ledger
from tutor.practice.quantity import Quantity
from tutor.practice.reckoning import Reckoner, Value
from tutor.practice.senses import POSITIVE, sense_of
from tutor.practice.slips import Slip, are_siblings, is_miscopy
from tutor.practice.spelling import Speller
from tutor.trace.written import Balance

_TENS = [10.0**power for power in range(-12, 13) if power]
_OTHER_RATIO = {"sin": "cos", "cos": "sin"}


@dataclass
class Repairs:
    knowledge: Knowledge
    equations: Equations
    ledger: Ledger
    claim: Claim

    def _name(self, quantity: Quantity) -> str:
        return plain(quantity.symbol, self.knowledge.style)

    def _text(self, node: Formula) -> str:
        return Speller(self.knowledge.style, self.claim.binding).text(node)

    def _is_true_with(self, node: Formula, other: Formula, times: float = 1.0) -> bool:
        """With ``other`` in place of ``node``, and with the student's own earlier results if need be."""
        claim, gaps = self.claim, []
        for point in claim.points:
            value = Reckoner(claim.binding, point).of(other)
            slopes = {variable: slope * times for variable, slope in value.slopes.items()}
            put = {node: Value(value.value * times, value.slack * abs(times), slopes)}
            gaps.append(Reckoner(claim.binding, point, put).of(claim.difference))
        if all(map(is_nil, gaps)):
            return True
        for gap, point in zip(gaps, claim.points, strict=True):
            errors = [(slope, self.ledger.errors(v, point.sample)[0]) for v, slope in gap.slopes.items()]
            drift = sum(abs(slope) * error.drift for slope, error in errors)
            if not abs(gap.value + sum(slope * error.size for slope, error in errors)) <= gap.slack + drift:
                return False
        return True

    def of_whole(self, label: Balance | None) -> Slip | None:
        conditions = Conditions(self.knowledge, self.equations, self.ledger, self.claim)
        return self._other_axis(label) or conditions.slip() or self._result()

    def _other_axis(self, label: Balance | None) -> Slip | None:
        """A_y in what the student calls ΣFx."""
        is_resolved = label and label.quantity == "F" and label.subscript in ("x", "y")
        return self._sibling([label.subscript]) if label and is_resolved else None

    def _sibling(self, axes: Collection[str]) -> Slip | None:
        for node in (node for node in self.claim.nodes() if isinstance(node, f.Name)):
            quantity = f.meant(node, self.claim.binding)
            for other in (q for q in self.knowledge.by_unknown.values() if are_siblings(quantity, q)):
                is_meant = getattr(other.symbol, "sub", "") in axes and other.system == quantity.system
                if is_meant and self._is_true_with(node, f.Name("", (other,))):
                    names = self._name(other), self._name(quantity)
                    return Slip(
                        "axis", "x and y are mixed up: it is {} that belongs here, not {}.".format(*names)
                    )
        return None

    def _result(self) -> Slip | None:
        claim, quantity = self.claim, self.claim.result
        if quantity is None:
            return None
        side = claim.right if claim.unknowns_in(claim.left) else claim.left
        name, letter = self._name(quantity), getattr(quantity.symbol, "letter", "")
        if self._is_true_with(side, side, -1) or self._follows_negated():
            return Slip("sign", self._sign(quantity))
        if slip := Confusions(self.knowledge, claim, quantity, side).slip():
            return slip
        if letter == "U" and self._is_true_with(side, side, 0.5):
            return Slip("half", f"this is twice {name}: the ½ is missing, as in M²/(2EI) or N²L/(2AE).")
        if isinstance(f.bare(side), f.Sum) and not quantity.is_function:
            return None
        for times in _TENS:
            if self._is_true_with(side, side, 1 / times):
                size = f"{max(times, 1 / times):,.0f} times too {'large' if times > 1 else 'small'}"
                return Slip(
                    "ten", f"{name} has the right digits but is {size}: check the units and powers of ten."
                )
        if (
            quantity.dimension
            and quantity.dimension.length
            and self.knowledge.problem.units.length in ("ft", "in")
        ):
            for times in (12.0**power for power in (1, 2, 3, 4, -1, -2, -3, -4)):
                if self._is_true_with(side, side, times):
                    return Slip(
                        "unit",
                        f"{name} is out by a factor of {max(times, 1 / times):g}: feet and inches are mixed.",
                    )
        for other in self.knowledge.by_unknown.values():
            is_twin = are_siblings(quantity, other) and other.system == quantity.system and other.at(0)
            if is_twin and Claim(f.Name("", (other,)), side, claim.binding, claim.points).holds():
                return Slip(
                    "axis", f"x and y are mixed up: this is the value of {self._name(other)}, not of {name}."
                )
        return None

    def _follows_negated(self) -> bool:
        claim = self.claim
        negated = Claim(claim.left, f.Applied("minus", claim.right), claim.binding, claim.points)
        return (
            not claim.has_x and Following(self.knowledge, self.equations, self.ledger).source(negated) == NONE
        )

    def _sign(self, quantity: Quantity) -> str:
        name, sense = self._name(quantity), sense_of(quantity, self.knowledge)
        if sense == "axial" and not quantity.is_function:
            state = "tension" if quantity.at(0) > 0 else "compression"
            return f"{name} has the right size, but it is in {state}. Tension is positive."
        rule = f" It is positive {POSITIVE[sense]}." if isinstance(sense, str) else ""
        if sense == "bending" and self.knowledge.structure.kind != "beam":
            rule = " It is positive when it stretches the right-hand side, looking along the member."
        return f"{name} has the right size but the wrong sign.{rule}"

    def of_a_swap(self) -> Slip | None:
        """Of x for y in a line of several terms, or of sine for cosine."""
        has_terms = len(addends(self.claim, self.claim.points[:1], self.ledger)) > 1 and not self.claim.result
        return (self._sibling(["x", "y"]) if has_terms else None) or self._ratio()

    def _ratio(self) -> Slip | None:
        members, number = self.knowledge.structure.members, self.knowledge.number
        cosines = {abs(number(part)) for m in members for part in (m.direction.cos, m.direction.sin)}
        for node in self.claim.nodes():
            other: Formula
            if isinstance(node, f.Applied) and node.function in _OTHER_RATIO:
                other = f.Applied(_OTHER_RATIO[node.function], node.inner)
            elif isinstance(node, f.Number) and any(
                0 < c < 1 and abs(c - node.value) <= node.slack for c in cosines
            ):
                value = sqrt(max(1 - node.value**2, 0))
                other = f.Number(value, f"{value:.3g}", 4 * node.slack)
            else:
                continue
            if self._is_true_with(node, other):
                return Slip(
                    "sine", f"sine and cosine are swapped: {self._text(node)} should be {self._text(other)}."
                )
        return None

    def of_a_part(self) -> Slip | None:
        """Only where just one such change makes the line true, or the hint would be a guess."""
        found = list(dict.fromkeys(self._changes()))
        return found[0] if len(found) == 1 else None

    def _changes(self) -> Iterator[Slip]:
        claim = self.claim
        terms = addends(claim, claim.points[:1], self.ledger)
        is_energy = any(getattr(q.symbol, "letter", "") == "U" for q in claim.unknowns)
        for term in terms if len(terms) > 2 else ():
            if self._is_true_with(term.node, term.node, -1):
                yield Slip("sign", f"the term {self._text(term.node)} has the wrong sign.")
            elif is_energy and not term.unknown and self._is_true_with(term.node, term.node, 0.5):
                yield Slip(
                    "half", f"the term {self._text(term.node)} is twice what it should be: its ½ is missing."
                )
        if slip := self._sibling(["x", "y"]):
            yield slip._replace(hint=slip.hint.replace("are mixed", "may be mixed"))
        exponents = {f.bare(node.exponent) for node in claim.nodes() if isinstance(node, f.Power)}
        for node in claim.nodes():
            if isinstance(node, f.Number) and node in exponents:
                for power in (node.value + 1, node.value - 1):
                    if self._is_true_with(node, f.Number(power, "")):
                        yield Slip("term", f"a power is wrong: {node.text} should be {power:g}.")
            elif isinstance(node, f.Number) and node.value:
                yield from self._numbers(node)

    def _numbers(self, node: f.Number) -> Iterator[Slip]:
        for times in (10, 100, 1000, 1e6, 0.1, 0.01, 0.001, 1e-6):
            if self._is_true_with(node, node, times):
                yield Slip("ten", f"{node.text} should be {node.value * times:g}: a power of ten is out.")
                return
        knowledge = self.knowledge
        parts = list(self.claim.nodes())
        powers = sum(isinstance(part, f.Power) for part in parts)
        if self.claim.result and sum(isinstance(part, f.Number) for part in parts) - powers < 2:
            return  # A false result is always one number away from a true one.
        data = (abs(knowledge.number(value)) for value in knowledge.data if value.is_number)
        # A divisor is a formula's own, as in wL²/12, whatever number the problem happens to have.
        is_divisor = any(f.is_applied(part, "over") and f.children(part)[0] is node for part in parts)
        seen = {f"{v:g}": (f.Number(v, ""), "the problem") for v in data if v and not is_divisor}
        for entry in self.ledger.entries:
            numbers = (part for part in entry.claim.nodes() if isinstance(part, f.Number))
            seen |= {
                number.text: (number, f"line {entry.line}") for number in numbers if len(number.text) > 1
            }
        for text, (number, where) in seen.items():
            if is_miscopy(node.text, text) and self._is_true_with(node, number):
                yield Slip(
                    "miscopy", f"{node.text} may be miscopied: the line is true with the {text} of {where}."
                )
                return
