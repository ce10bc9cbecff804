"""Names the slip that turns one term of a true equation into the student's."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import isclose, isfinite, log10, sqrt
from typing import Literal, NamedTuple

from tutor.model.units import FORCE, INTENSITY, LENGTH, MOMENT, Dimension
from tutor.notation.plain import plain, plain_mark
from tutor.notation.spelling import unit_mark
from tutor.practice import formula as f
from tutor.practice.addends import Addend, are_equal
from tutor.practice.claim import Claim
from tutor.practice.equations import Equation
from tutor.practice.formula import Formula, Reckoner, Value
from tutor.practice.knowledge import Knowledge
from tutor.practice.ledger import Ledger
from tutor.practice.quantity import Point, Quantity
from tutor.practice.spelling import Speller

Cause = Literal[
    "sign", "sine", "axis", "arm", "miscopy", "ten", "unit", "omission", "couple", "resultant", "centroid",
    "half", "boundary", "extra", "term", "arithmetic", "",
]  # fmt: skip

_SIZES = {"force": FORCE, "couple": MOMENT, "intensity": INTENSITY, "length": LENGTH, "arm": LENGTH}


class Slip(NamedTuple):
    cause: Cause
    hint: str


def power_of_ten(ratio: float, doubt: float = 1e-6) -> int:
    power = round(log10(ratio)) if isfinite(ratio) and ratio > 0 else 0
    return power if isclose(ratio, 10.0**power, rel_tol=doubt) else 0


def is_miscopy(typed: str, true: str) -> bool:
    """One digit changed, dropped or doubled, or two changed places."""
    first, second = sorted((typed, true), key=len)
    if len(first) != len(second):
        return len(first) > 1 and any(second[:i] + second[i + 1 :] == first for i in range(len(second)))
    differ = [i for i, (a, b) in enumerate(zip(first, second, strict=True)) if a != b]
    is_swap = len(differ) == 2 and sorted(first) == sorted(second)
    return len(first) > 1 and (len(differ) == 1 or is_swap)


def are_siblings(first: Quantity, second: Quantity) -> bool:
    """As A_x and A_y are."""
    letters, subs = ({getattr(q.symbol, part, None) for q in (first, second)} for part in ("letter", "sub"))
    return len(letters) == 1 and subs == {"x", "y"}


@dataclass
class Slips:
    """Compares the terms of the student's ``claim`` with those of one ``equation``."""

    knowledge: Knowledge
    ledger: Ledger
    claim: Claim
    equation: Equation
    points: Sequence[Point]

    def _values(self, node: Formula) -> list[float]:
        return [abs(Reckoner(self.equation.claim.binding, point).of(node).value) for point in self.points]

    def _ours(self, node: Formula) -> str:
        return Speller(self.knowledge.style, self.claim.binding).text(node).lstrip("−")

    def _theirs(self, node: Formula) -> str:
        return Speller(self.knowledge.style, self.equation.claim.binding).text(node)

    def _measure(self, text: str, values: Sequence[float], dimension: Dimension | None) -> str:
        unit = self.knowledge.problem.units.of(dimension) if dimension else None
        is_number = not any(letter.isalpha() for letter in text) and isclose(min(values), max(values))
        return f"{text} {plain_mark(unit_mark(unit))}" if unit and is_number else text

    def name(self, term: Addend) -> str:
        """As "the 300 kN resultant", "the 50 kN load at D" or "B_y"."""
        origin = term.origin
        if origin is None or not isinstance(term.node, f.Product):
            return f"the term {self._theirs(term.node)}"
        if term.unknown is not None:
            return plain(term.unknown.symbol, self.knowledge.style)
        if origin.source not in ("load", "resultant"):
            return origin.key
        pairs = zip(term.node.factors, origin.roles, strict=True)
        size = f.Product(tuple(factor for factor, role in pairs if role not in ("cosine", "arm")))
        values, text = self._values(size), self._theirs(size)
        is_number = not any(letter.isalpha() for letter in text)
        noun = "resultant" if origin.source == "resultant" else "load" if origin.direction else "couple"
        joint = next((j.name for j in self.knowledge.structure.joints if j.point == origin.point), None)
        place = f" at {joint}" if joint and origin.source == "load" else ""
        if not is_number:
            return f"the {noun} {text}{place}"
        amount = self._measure(f"{values[0]:.5g}", values, FORCE if origin.direction else MOMENT)
        return f"the {amount} {noun}{place}"

    @property
    def centre(self) -> str:
        balance = self.equation.balance
        return balance.subscript or "the cut" if balance else ""

    @property
    def _is_moment(self) -> bool:
        return self.equation.balance is not None and self.equation.balance.quantity == "M"

    def _part(self, term: Addend) -> str:
        is_turning = term.origin is not None and "arm" in term.origin.roles
        return f"the moment of {self.name(term)} about {self.centre}" if is_turning else self.name(term)

    def omission(self, terms: Sequence[Addend]) -> Slip:
        names = list(dict.fromkeys(map(self._part, terms)))
        verb = "is" if len(names) == 1 else "are"
        return Slip("omission", f"{' and '.join(names)} {verb} left out.")

    def extra(self, term: Addend) -> Slip:
        text, balance = self._ours(term.node), self.equation.balance
        if term.unknown and balance and self._is_moment:
            name = plain(term.unknown.symbol, self.knowledge.style)
            return Slip(
                "extra",
                f"{text} does not belong: on this free body {name} has no moment about {self.centre}.",
            )
        return Slip("extra", f"the term {text} does not belong in this equation.")

    def sign(self, term: Addend, typed: Addend | None = None) -> Slip:
        origin, unknown = term.origin, term.unknown
        hint = f"{self._part(term)} has the wrong sign"
        if origin and origin.source == "member" and unknown:
            if typed and typed.unknown is None and unknown.at(0) < 0:
                return Slip("sign", f"{hint}: {self.name(term)} is in compression, so its value is negative.")
            return Slip("sign", f"{hint}: draw it in tension, pulling away from the joint.")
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
            Value(a / b, abs(s / b) + abs(a * t / b**2), {})
            for a, b, s, t in zip(typed.values, values, typed.slacks, term.slacks, strict=True)
        ]
        if all(ratio.value > 0 for ratio in ratios) or is_sure:
            found = max(self._factors(typed, term, ratios), default=None, key=lambda pair: pair[0])
            if found and (found[0] > 1 or is_sure):
                more = "" if ratios[0].value > 0 else " Its sign is wrong too."
                return Slip(found[1].cause, found[1].hint + more)
        power = power_of_ten(
            ratios[0].value, ratios[0].slack / abs(ratios[0].value) if ratios[0].value else 0
        )
        if power and are_equal([typed], [term], 10.0**power):
            return Slip("ten", f"{self._part(term)} is out by a factor of {10 ** abs(power):g}.")
        if not is_sure:
            return None
        subject = f"the term for {self._part(term)}" if term.origin else "one term"
        return Slip(
            "term", f"{subject} should be {self._theirs(term.node)} in size, not {self._ours(typed.node)}."
        )

    def _misnamed(self, typed: Addend, term: Addend, is_sure: bool) -> Slip | None:
        assert typed.unknown is not None
        name = plain(typed.unknown.symbol, self.knowledge.style)
        if term.unknown and are_siblings(typed.unknown, term.unknown):
            return Slip(
                "axis", f"x and y are mixed up: it is {self.name(term)} that belongs here, not {name}."
            )
        if is_sure and term.unknown:
            return Slip("term", f"it is {self.name(term)} that belongs here, not {name}.")
        return None

    def _typed_like(self, typed: Addend, sizes: Sequence[Value]) -> Formula | None:
        """The part of the student's term that has these sizes."""
        for node in _pieces(typed.node):
            values = [Reckoner(self.claim.binding, point).of(node) for point in self.points]
            pairs = zip(values, sizes, strict=True)
            if all(abs(abs(a.value) - abs(b.value)) <= a.slack + b.slack for a, b in pairs):
                return node
        return None

    def _factors(self, typed: Addend, term: Addend, ratios: Sequence[Value]) -> Iterator[tuple[int, Slip]]:
        """Each factor that might be the one changed, with the weight of the evidence for it."""
        if term.origin is None or not isinstance(term.node, f.Product):
            return
        sizes = [[Value(v, 1e-9 * v, {}) for v in self._values(factor)] for factor in term.node.factors]
        if term.unknown and not typed.unknown:
            sizes[0] = [
                Value(abs(v), e.drift + 1e-9 * abs(v), {})
                for v, e in (self.ledger.belief(term.unknown, p) for p in self.points)
            ]
        is_there = [self._typed_like(typed, size) is not None for size in sizes]
        for index, (factor, role) in enumerate(zip(term.node.factors, term.origin.roles, strict=True)):
            used = [
                Value(abs(r.value) * s.value, r.slack * s.value, {})
                for r, s in zip(ratios, sizes[index], strict=True)
            ]
            node = self._typed_like(typed, used)
            is_dropped = node is None and all(abs(u.value - 1) <= u.slack for u in used)
            others = is_there[:index] + is_there[index + 1 :]
            weight = (
                (node is not None or is_dropped) * (2 + all(others))
                - is_there[index]
                + sum(others)
                - len(others)
            )
            if role == "couple" and is_there[index] and len(list(_pieces(typed.node))) > 2:
                yield (
                    5,
                    Slip(
                        "couple",
                        f"{self.name(term)} is a moment already: it is not multiplied by a distance.",
                    ),
                )
            elif role == "cosine" and all(
                abs(u.value - sqrt(max(1 - s.value**2, 0))) <= u.slack
                for u, s in zip(used, sizes[index], strict=True)
            ):
                other = f", not {self._ours(node)}" if node else ""
                hint = f"sine and cosine are swapped: {self.name(term)} is resolved with {self._theirs(factor)} here{other}."
                yield 4, Slip("sine", hint)
            elif role == "shape" and all(abs(u.value - 1) <= u.slack for u in used) and not is_there[index]:
                yield (
                    3 + all(others),
                    Slip("resultant", f"{self.name(term)} is that of a triangle, so it needs its ½."),
                )
            elif (node is not None or is_dropped) and not (index == 0 and typed.unknown):
                yield weight, self._factor(term, factor, role, node, sizes[index], used)

    def _factor(
        self,
        term: Addend,
        factor: Formula,
        role: str,
        node: Formula | None,
        true: list[Value],
        used: list[Value],
    ) -> Slip:
        assert term.origin is not None
        name, dimension = self.name(term), _SIZES.get(role)
        right = self._measure(self._theirs(factor), [size.value for size in true], dimension)
        wrong = self._measure(self._ours(node), [size.value for size in used], dimension) if node else ""
        but = f", not {wrong}." if wrong else ", and is left out."
        is_ten = power_of_ten(used[0].value / true[0].value, used[0].slack / (used[0].value or 1) + 1e-6)
        if role == "arm":
            hint = f"the lever arm of {name} about {self.centre} is {right}{but}"
            if term.origin.source == "resultant":
                return Slip("centroid", f"{hint} A resultant acts through the centroid of its load.")
            if self._is_along(term, used):
                return Slip("axis", f"{hint} It is measured at right angles to the force, not along it.")
            return Slip("arm", hint)
        if role == "cosine":
            return Slip("sine", f"{name} is resolved with {right}{but}")
        if role in ("length", "shape"):
            what = "loaded length" if role == "length" else "factor for its shape"
            return Slip("resultant", f"{name} is the area of its load: the {what} is {right}{but}")
        if not wrong:
            return Slip("term", f"the size of {name} is left out of its term.")
        cause: Cause = "ten" if is_ten else "miscopy"
        ending = ": a power of ten is out." if is_ten else ": it is miscopied."
        if term.unknown is None:
            subject = (
                f"the intensity of the load with {name}" if role == "intensity" else f"the size of {name}"
            )
            is_plain = role != "intensity" and right in name
            return Slip(
                cause,
                f"{name} is written as {wrong}{ending}"
                if is_plain
                else f"{subject} is {right}, not {wrong}{ending}",
            )
        stated = [entry for entry in self.ledger.stated.get(term.unknown, ()) if entry.claim.result]
        if not stated:
            return Slip(
                cause if is_ten else "term", f"the value put in for {name} is wrong: it is not {wrong}."
            )
        source = stated[-1].claim
        side = source.right if source.unknowns_in(source.left) else source.left
        earlier = Speller(self.knowledge.style, source.binding).text(side)
        return Slip(
            cause,
            f"{name} is {earlier} on line {stated[-1].line}, but {self._ours(node or factor)} is used here{ending}",
        )

    def _is_along(self, term: Addend, used: list[Value]) -> bool:
        """Whether the student took the other coordinate of the force for its lever arm."""
        origin = term.origin
        if origin is None or origin.centre is None:
            return False
        offsets = (origin.point.x - origin.centre.x, origin.point.y - origin.centre.y)
        return any(
            all(
                abs(abs(self.knowledge.samples.value(offset, *point)) - size.value) <= size.slack
                for point, size in zip(self.points, used, strict=True)
            )
            for offset in offsets
        )


def _pieces(node: Formula) -> Iterator[Formula]:
    """A term's factors, its fractions such as the 3/5 of ``3/5 BC``, and the term itself."""
    node = f.bare(node)
    if isinstance(node, f.Measured) or f.is_applied(node, "minus"):
        yield from _pieces(f.children(node)[0])
        return
    if isinstance(node, f.Product):
        factors = node.factors
        for index, factor in enumerate(factors):
            is_divided = index + 1 < len(factors) and f.is_applied(factors[index + 1], "over")
            if f.is_applied(factor, "over") and index:
                yield f.Product(factors[index - 1 : index + 1])
                yield factor
            elif not (is_divided and isinstance(factor, f.Number)):
                inner = f.bare(factor)
                is_fraction = isinstance(inner, f.Product) and f.is_applied(inner.factors[-1], "over")
                yield from [inner] if is_fraction else _pieces(inner)
        if len(factors) > 2:
            yield from (f.Product(factors[start:end]) for start, end in ((0, -1), (1, None)))
    yield node
