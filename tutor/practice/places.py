"""Whether a value that is true somewhere is true where the line, or the question, puts it."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import isclose

from tutor.notation.plain import plain
from tutor.practice import formula as f
from tutor.practice.claim import Claim
from tutor.practice.clauses import Clause
from tutor.practice.ledger import Ledger
from tutor.practice.positions import position_of
from tutor.practice.quantity import Quantity
from tutor.practice.scheme import Scheme
from tutor.practice.slips import Slip

_STEPS = 20
"""To each side of a rounded position, which comes within a millionth of a smooth peak."""


@dataclass
class Places:
    scheme: Scheme
    ledger: Ledger

    def misplaced(self, claim: Claim, place: f.Formula) -> Slip | None:
        """Of ``M_max = 75 at x = 2``, whose value is true whatever x may be."""
        knowledge, quantity = self.scheme.knowledge, claim.result
        if quantity is None or quantity.is_function or not (functions := self._functions_of(quantity)):
            return None
        if all(
            any(self._reaches(function, quantity, place, point.sample) for function in functions)
            for point in claim.points
        ):
            return None
        hint = f"the value of {plain(quantity.symbol, knowledge.style)} is right, but it is not at this x."
        if knowledge.structure.kind == "beam":
            hint += " Positions are measured as in the problem."
        return Slip("place", hint)

    def _functions_of(self, quantity: Quantity) -> list[Quantity]:
        """Those that it is a peak of, or a value of beside a joint."""
        scheme, names = self.scheme, self.scheme.knowledge.names
        letter, sub = (getattr(quantity.symbol, part, "") for part in ("letter", "sub"))
        if quantity in names.get("vmax", ()):
            letter = "v"
        elif sub not in ("max", "min") and not (scheme.forces and quantity in scheme.forces.ends):
            return []
        functions = (q for q in names.get(letter, ()) if q.is_function and not q.system)
        return [q for q in functions if not q.has_other_origin or q in self.ledger.used]

    def _reaches(self, function: Quantity, quantity: Quantity, place: f.Formula, sample: int) -> bool:
        knowledge = self.scheme.knowledge
        x, doubt = position_of(place, knowledge, sample)
        ends = [knowledge.number(end, sample) for end in function.span or ()]
        near = [x + doubt * step / _STEPS for step in range(-_STEPS, _STEPS + 1)] if doubt else [x]
        near += [end for end in ends if abs(end - x) <= doubt + 1e-9 * abs(x)]
        true = quantity.at(sample)
        # A deflection may be measured either way, but a greatest moment is not a least one.
        signs = (1, -1) if getattr(function.symbol, "letter", "") == "v" else (1,)
        return any(
            isclose(sign * function.at(sample, each), true, rel_tol=1e-6, abs_tol=1e-12)
            for each in near
            if not ends or ends[0] <= each <= ends[1]
            for sign in signs
        )

    def _asked(self, claim: Claim) -> Iterator[tuple[str, Quantity]]:
        """The forces at a section that a bare V, M or N could be, where the claim takes it otherwise."""
        nodes = list(claim.nodes())
        if any(isinstance(node, f.Position | f.Integral) for node in nodes):
            return
        parts = [part.label for part in self.scheme.solution.parts if part.find == "internal_forces"]
        for name in (node for node in nodes if isinstance(node, f.Name) and node.at is None):
            if f.meant(name, claim.binding).is_function:
                wanted = self.scheme.answers.wanted
                yield from ((label, q) for label in parts for q in wanted[label] if q in name.options)

    def is_off_the_section(self, claim: Claim, clause: Clause) -> bool:
        """Until a section's force is given, its bare name means it, unless the working has turned to x."""
        if clause.place or clause.span or (clause.label and not clause.balance):
            return False
        stated = self.ledger.stated
        is_open = any(all(entry.slips for entry in stated.get(q, ())) for _, q in self._asked(claim))
        return is_open and not any(
            entry.claim.is_formula and any(q.is_function for q in entry.claim.unknowns)
            for entry in self.ledger.entries
        )

    def elsewhere(self, claim: Claim, clause: Clause) -> str:
        """What to say of a bare V, M or N that is true, but not of the section that was asked about."""
        asked = None if clause.place or clause.span else next(self._asked(claim), None)
        if asked is None:
            return ""
        name = plain(asked[1].symbol, self.scheme.knowledge.style)
        return f"This is true of {name} elsewhere, but it is not the value that part ({asked[0]}) asks for."
