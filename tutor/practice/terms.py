"""Names the slip in one term: that it is missing, or extra, or changed."""

from collections.abc import Sequence
from dataclasses import dataclass

from tutor.notation.plain import plain
from tutor.practice.addends import Addend, are_equal
from tutor.practice.comparison import Comparison
from tutor.practice.factors import Factors
from tutor.practice.reckoning import Value
from tutor.practice.slips import Slip, are_siblings, power_of_ten


@dataclass
class Terms:
    both: Comparison

    def omission(self, terms: Sequence[Addend]) -> Slip:
        names = list(dict.fromkeys(map(self.both.part, terms)))
        verb = "is" if len(names) == 1 else "are"
        return Slip("omission", f"{' and '.join(names)} {verb} left out.")

    def extra(self, term: Addend) -> Slip:
        text, balance = self.both.ours(term.node), self.both.equation.balance
        if term.unknown and balance and self.both.is_moment:
            name = plain(term.unknown.symbol, self.both.knowledge.style)
            return Slip(
                "extra",
                f"{text} does not belong: on this free body {name} has no moment about {self.both.centre}.",
            )
        return Slip("extra", f"the term {text} does not belong in this equation.")

    def sign(self, term: Addend, typed: Addend | None = None) -> Slip:
        origin, unknown = term.origin, term.unknown
        hint = f"{self.both.part(term)} has the wrong sign"
        if origin and origin.source == "member" and unknown:
            if typed and typed.unknown is None and unknown.at(0) < 0:
                return Slip(
                    "sign", f"{hint}: {self.both.name(term)} is in compression, so its value is negative."
                )
            return Slip("sign", f"{hint}: draw it in tension, pulling away from the joint.")
        if origin and origin.source == "reaction" and typed and typed.unknown:
            return Slip("sign", f"{hint}: reactions are drawn to the right, upwards and anticlockwise.")
        return Slip("sign", f"{hint}.")

    def changed(self, typed: Addend, term: Addend, is_sure: bool) -> Slip | None:
        """``is_sure`` when enough other terms match that these two must be meant for each other."""
        if typed.unknown and typed.unknown is not term.unknown:
            return self._misnamed(typed, term, is_sure)
        if are_equal([typed], [term], -1):
            return self.sign(term, typed)
        values = term.values if typed.unknown else term.believed
        if not all(values):
            return None
        ratios = [
            Value(a / b, abs(s / b) + abs(a / b * t / b), {})
            for a, b, s, t in zip(typed.values, values, typed.slacks, term.slacks, strict=True)
        ]
        if all(ratio.value > 0 for ratio in ratios) or is_sure:
            found = max(
                Factors(self.both, typed, term, is_sure).candidates(ratios),
                default=None,
                key=lambda pair: pair[0],
            )
            if found and (found[0] >= 2 or is_sure):
                more = "" if ratios[0].value > 0 else " Its sign is wrong too."
                return Slip(found[1].cause, found[1].hint + more)
        power = power_of_ten(
            ratios[0].value, ratios[0].slack / abs(ratios[0].value) if ratios[0].value else 0
        )
        if power and are_equal([typed], [term], 10.0**power):
            return Slip("ten", f"{self.both.part(term)} is out by a factor of {10 ** abs(power):g}.")
        if not is_sure:
            return None
        subject = f"the term for {self.both.part(term)}" if term.origin else "one term"
        return Slip(
            "term",
            f"{subject} should be {self.both.theirs(term.node)} in size, not {self.both.ours(typed.node)}.",
        )

    def _misnamed(self, typed: Addend, term: Addend, is_sure: bool) -> Slip | None:
        assert typed.unknown is not None
        name = plain(typed.unknown.symbol, self.both.knowledge.style)
        if term.unknown and are_siblings(typed.unknown, term.unknown):
            return Slip(
                "axis", f"x and y are mixed up: it is {self.both.name(term)} that belongs here, not {name}."
            )
        if is_sure and term.unknown:
            return Slip("term", f"it is {self.both.name(term)} that belongs here, not {name}.")
        return None
