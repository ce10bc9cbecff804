"""A student's line beside one true equation, and the words for their terms."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import isclose

from tutor.model.units import FORCE, MOMENT, Dimension
from tutor.notation.plain import plain, plain_mark
from tutor.notation.spelling import unit_mark
from tutor.practice import formula as f
from tutor.practice.addends import Addend
from tutor.practice.claim import Claim
from tutor.practice.equations import Equation
from tutor.practice.formula import Formula
from tutor.practice.knowledge import Knowledge
from tutor.practice.ledger import Ledger
from tutor.practice.quantity import Point
from tutor.practice.reckoning import Reckoner
from tutor.practice.spelling import Speller


@dataclass
class Comparison:
    """ "Ours" is the student's ``claim``, and "theirs" the ``equation``."""

    knowledge: Knowledge
    ledger: Ledger
    claim: Claim
    equation: Equation
    points: Sequence[Point]

    def values(self, node: Formula) -> list[float]:
        return [abs(Reckoner(self.equation.claim.binding, point).of(node).value) for point in self.points]

    def ours(self, node: Formula) -> str:
        return Speller(self.knowledge.style, self.claim.binding).text(node).lstrip("−")

    def theirs(self, node: Formula) -> str:
        return Speller(self.knowledge.style, self.equation.claim.binding).text(node)

    def measure(self, text: str, values: Sequence[float], dimension: Dimension | None) -> str:
        unit = self.knowledge.problem.units.of(dimension) if dimension else None
        is_number = not any(letter.isalpha() for letter in text) and isclose(min(values), max(values))
        return f"{text} {plain_mark(unit_mark(unit))}" if unit and is_number else text

    def name(self, term: Addend) -> str:
        """As "the 300 kN resultant", "the 50 kN load at D" or "B_y"."""
        origin = term.origin
        if origin is None or not isinstance(term.node, f.Product):
            return f"the term {self.theirs(term.node)}"
        if term.unknown is not None:
            return plain(term.unknown.symbol, self.knowledge.style)
        if origin.source not in ("load", "resultant"):
            return origin.key
        pairs = zip(term.node.factors, origin.roles, strict=True)
        size = f.Product(tuple(factor for factor, role in pairs if role not in ("cosine", "arm")))
        values, text = self.values(size), self.theirs(size)
        is_number = not any(letter.isalpha() for letter in text)
        noun = "resultant" if origin.source == "resultant" else "load" if origin.direction else "couple"
        joint = next((j.name for j in self.knowledge.structure.joints if j.point == origin.point), None)
        place = f" at {joint}" if joint and origin.source == "load" else ""
        if not is_number:
            return f"the {noun} {text}{place}"
        amount = self.measure(f"{values[0]:.5g}", values, FORCE if origin.direction else MOMENT)
        return f"the {amount} {noun}{place}"

    @property
    def centre(self) -> str:
        balance = self.equation.balance
        return balance.subscript or "the cut" if balance else ""

    @property
    def is_moment(self) -> bool:
        return self.equation.balance is not None and self.equation.balance.quantity == "M"

    def part(self, term: Addend) -> str:
        is_turning = term.origin is not None and "arm" in term.origin.roles
        return f"the moment of {self.name(term)} about {self.centre}" if is_turning else self.name(term)
