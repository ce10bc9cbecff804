"""Which factor of a term the student changed: its size, its cosine, its lever arm or its length."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import sqrt

from tutor.model.units import FORCE, INTENSITY, LENGTH, MOMENT
from tutor.practice import formula as f
from tutor.practice.addends import Addend, factors_of
from tutor.practice.comparison import Comparison
from tutor.practice.formula import Formula
from tutor.practice.reckoning import Reckoner, Value
from tutor.practice.slips import Slip, is_miscopy, power_of_ten
from tutor.practice.spelling import Speller

_SIZES = {"force": FORCE, "couple": MOMENT, "intensity": INTENSITY, "length": LENGTH, "arm": LENGTH}

Sizes = Sequence[Value]
"""At each point where the lines are compared."""


@dataclass
class Factors:
    both: Comparison
    typed: Addend
    term: Addend
    is_sure: bool
    """Enough other terms match that these two must be meant for each other."""

    def _has(self, node: Formula, sizes: Sizes) -> bool:
        values = (Reckoner(self.both.claim.binding, point).of(node) for point in self.both.points)
        pairs = zip(values, sizes, strict=True)
        return all(abs(abs(a.value) - abs(b.value)) <= a.slack + b.slack for a, b in pairs)

    def _typed_like(self, sizes: Sizes) -> Formula | None:
        return next((node for node in _pieces(self.typed.node) if self._has(node, sizes)), None)

    def _is_aligned(self, sizes: Sequence[Sizes]) -> bool:
        """Whether the student's factors are just these, one for one."""
        typed = list(factors_of(self.typed.node))
        for size in sizes:
            if (node := next((node for node in typed if self._has(node, size)), None)) is None:
                return False
            typed.remove(node)
        return not typed

    def candidates(self, ratios: Sizes) -> Iterator[tuple[float, Slip]]:
        """Each factor that might be the one changed, with the weight of the evidence for it."""
        both, typed, term = self.both, self.typed, self.term
        if term.origin is None or not isinstance(term.node, f.Product):
            return
        sizes = [[Value(v, 1e-9 * v, {}) for v in both.values(factor)] for factor in term.node.factors]
        if term.unknown and not typed.unknown:
            beliefs = (both.ledger.belief(term.unknown, point) for point in both.points)
            sizes[0] = [Value(abs(v), error.drift + 1e-9 * abs(v), {}) for v, error in beliefs]
        is_there, name = [self._typed_like(size) is not None for size in sizes], both.name(term)
        for index, (factor, role) in enumerate(zip(term.node.factors, term.origin.roles, strict=True)):
            true, others = sizes[index], is_there[:index] + is_there[index + 1 :]
            used = [
                Value(abs(r.value) * s.value, r.slack * s.value, {})
                for r, s in zip(ratios, true, strict=True)
            ]
            node, is_one = self._typed_like(used), all(abs(u.value - 1) <= u.slack for u in used)
            is_aligned = self._is_aligned([*sizes[:index], *([used] if node else []), *sizes[index + 1 :]])
            if role == "couple" and is_there[index] and len(list(factors_of(typed.node))) > 1:
                yield 9, Slip("couple", f"{name} is a moment already: it is not multiplied by a distance.")
            elif role == "cosine" and all(map(_is_complement, used, true)):
                other = f", not {both.ours(node)}" if node else ""
                hint = (
                    f"sine and cosine are swapped: {name} is resolved with {both.theirs(factor)} here{other}."
                )
                yield 4 + 4 * is_aligned, Slip("sine", hint)
            elif role == "shape" and is_one and not is_there[index]:
                hint = f"{name} is that of a triangle, so it needs its ½."
                yield 3 + all(others) + 4 * is_aligned, Slip("resultant", hint)
            elif (node or is_one) and not (index == 0 and typed.unknown):
                weight = 2 + all(others) - is_there[index] - others.count(False) + 3 * is_aligned
                if slip := self._slip(factor, role, node, true, used):
                    yield weight + 0.1 * (role == "arm"), slip

    def _slip(
        self, factor: Formula, role: str, node: Formula | None, true: Sizes, used: Sizes
    ) -> Slip | None:
        both, origin = self.both, self.term.origin
        assert origin is not None
        name, dimension = both.name(self.term), _SIZES.get(role)
        right = both.measure(both.theirs(factor), [size.value for size in true], dimension)
        wrong = both.measure(both.ours(node), [size.value for size in used], dimension) if node else ""
        but = f", not {wrong}." if wrong else ", and is left out."
        if role == "arm":
            hint = f"the lever arm of {name} about {both.centre} is {right}{but}"
            if origin.source == "resultant":
                return Slip("centroid", f"{hint} A resultant acts through the centroid of its load.")
            if self._is_along(used):
                return Slip("axis", f"{hint} It is measured at right angles to the force, not along it.")
            return Slip("arm", hint)
        if role == "cosine":
            return Slip("sine", f"{name} is resolved with {right}{but}")
        if role in ("length", "shape"):
            what = "loaded length" if role == "length" else "factor for its shape"
            return Slip("resultant", f"{name} is the area of its load: the {what} is {right}{but}")
        if node is None:
            return Slip("term", f"the size of {name} is left out of its term.")
        is_ten = power_of_ten(used[0].value / true[0].value, used[0].slack / (used[0].value or 1) + 1e-6)
        texts = [
            (both.ours(node), self._earlier()[0] or both.theirs(factor)),
            (f"{used[0].value:.3g}", f"{true[0].value:.3g}"),
        ]
        is_alike = any(is_miscopy(*pair) or len("".join(pair)) == 2 for pair in texts)
        if not (is_ten or is_alike or self.is_sure or len(origin.roles) > 1):
            return None  # Any false number at all could be blamed on this term.
        if not (words := self._size_in_words(role, right, wrong, node)):
            return None
        ending = ": a power of ten is out." if is_ten else ": it is miscopied." if is_alike else "."
        return Slip("ten" if is_ten else "miscopy", words + ending)

    def _size_in_words(self, role: str, right: str, wrong: str, node: Formula) -> str:
        both, unknown, name = self.both, self.term.unknown, self.both.name(self.term)
        if unknown is None and role == "intensity":
            return f"the intensity of the load with {name} is {right}, not {wrong}"
        if unknown is None:
            return (
                f"{name} is written as {wrong}"
                if right in name
                else f"the size of {name} is {right}, not {wrong}"
            )
        earlier, line = self._earlier()
        if not earlier:
            return f"the value put in for {name}, {wrong}, is wrong" if self.is_sure else ""
        return f"{name} is {earlier} on line {line}, but {both.ours(node)} is used here"

    def _earlier(self) -> tuple[str, int]:
        """What the student last gave for the term's unknown, and on which line."""
        entries = self.both.ledger.stated.get(self.term.unknown, []) if self.term.unknown else []
        for entry in (entry for entry in reversed(entries) if entry.claim.result):
            source = entry.claim
            side = source.right if source.unknowns_in(source.left) else source.left
            return Speller(self.both.knowledge.style, source.binding).text(side), entry.line
        return "", 0

    def _is_along(self, used: Sizes) -> bool:
        """Whether the student took the other coordinate of the force for its lever arm."""
        origin, value = self.term.origin, self.both.knowledge.samples.value
        if origin is None or origin.centre is None:
            return False
        pairs = list(zip(self.both.points, used, strict=True))
        return any(
            all(abs(abs(value(offset, *point)) - size.value) <= size.slack for point, size in pairs)
            for offset in (origin.point.x - origin.centre.x, origin.point.y - origin.centre.y)
        )


def _is_complement(used: Value, true: Value) -> bool:
    return abs(used.value - sqrt(max(1 - true.value**2, 0))) <= used.slack


def _pieces(node: Formula) -> Iterator[Formula]:
    """A term's factors, all of them but the first or the last, and the term itself."""
    factors = tuple(factors_of(node))
    yield from factors
    yield from (f.Product(part) for part in (factors[:-1], factors[1:]) if len(part) > 1)
    yield from (part for factor in factors if isinstance(factor, f.Product) for part in factor.factors[1:])
    yield node
