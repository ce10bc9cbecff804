"""The terms of two equations, paired off so that only those that differ are left."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from tutor.practice import formula as f
from tutor.practice.claim import Claim
from tutor.practice.formula import Formula
from tutor.practice.ledger import Ledger
from tutor.practice.quantity import Point, Quantity
from tutor.practice.reckoning import Reckoner
from tutor.trace.written import Origin

_MOST_LUMPED = 4
_MOST_TO_SEARCH = 10


@dataclass(frozen=True, eq=False)
class Addend:
    """A term, with everything taken to the left of the equation."""

    node: Formula
    values: tuple[float, ...]
    slacks: tuple[float, ...]
    believed: tuple[float, ...]
    """Its values with the student's own result for its unknown."""
    unknown: Quantity | None
    sizes: frozenset[str]
    """Of its factors, to three figures."""

    @property
    def origin(self) -> Origin | None:
        return self.node.origin if isinstance(self.node, f.Product) else None

    @property
    def is_nil(self) -> bool:
        return not any(self.values) and not any(self.believed)

    def times(self, scale: float) -> "Addend":
        values, believed = (tuple(scale * value for value in part) for part in (self.values, self.believed))
        return replace(
            self, values=values, believed=believed, slacks=tuple(abs(scale) * s for s in self.slacks)
        )


def _signed(node: Formula, sign: int) -> Iterator[tuple[Formula, int]]:
    node = f.bare(node)
    if isinstance(node, f.Sum):
        for term in node.terms:
            yield from _signed(term, sign)
    elif isinstance(node, f.Applied) and node.function == "minus":
        yield from _signed(node.inner, -sign)
    elif isinstance(node, f.Product) and len(node.factors) == 1 and not node.origin:
        yield from _signed(node.factors[0], sign)
    else:
        yield node, sign


def factors_of(node: Formula) -> Iterator[Formula]:
    """As they were typed, with a fraction such as the 3/5 of ``3/5 BC`` as one."""
    node = f.bare(node)
    if isinstance(node, f.Measured) or f.is_applied(node, "minus"):
        yield from factors_of(f.children(node)[0])
    elif isinstance(node, f.Product):
        factors: list[Formula] = []
        for factor in node.factors:
            inner, last = f.bare(factor), factors[-1] if factors else None
            is_unknown = isinstance(last, f.Name) and not last.options[0].is_given
            if f.is_applied(factor, "over") and last and not is_unknown:
                factors[-1] = f.Product((last, factor))
            elif isinstance(inner, f.Product) and f.is_applied(inner.factors[-1], "over"):
                factors.append(inner)
            else:
                factors += factors_of(factor)
        yield from factors
    else:
        yield node


def addends(claim: Claim, points: Sequence[Point], ledger: Ledger) -> list[Addend]:
    found = []
    for node, sign in _signed(claim.difference, 1):
        values = [Reckoner(claim.binding, point).of(node) for point in points]
        errors = [
            [(slope, ledger.errors(variable, point.sample)[0]) for variable, slope in value.slopes.items()]
            for value, point in zip(values, points, strict=True)
        ]
        pairs = list(zip(values, errors, strict=True))
        addend = Addend(
            node,
            tuple(value.value for value in values),
            tuple(value.slack + sum(abs(slope) * e.drift for slope, e in more) for value, more in pairs),
            tuple(value.value + sum(slope * e.size for slope, e in more) for value, more in pairs),
            next(iter(claim.unknowns_in(node)), None),
            frozenset(f"{abs(Reckoner(claim.binding, points[0]).of(x).value):.3g}" for x in factors_of(node)),
        )
        if addend.unknown or not addend.is_nil:
            found.append(addend.times(sign))
    return found


def are_equal(ours: Sequence[Addend], theirs: Sequence[Addend], times: float = 1.0) -> bool:
    """Whether the student's terms add up to ``times`` the others."""
    named = {addend.unknown for addend in ours} - {None}
    if named and {addend.unknown for addend in (*ours, *theirs)} != named:
        return False

    def agree(values: Sequence[tuple[float, ...]]) -> bool:
        for i in range(len(values[0])):
            gap = slack = 0.0
            for addend in ours:
                gap, slack = gap + addend.values[i], slack + addend.slacks[i]
            for addend, value in zip(theirs, values, strict=True):
                gap, slack = gap - times * value[i], slack + abs(times) * addend.slacks[i]
            if not abs(gap) <= slack:
                return False
        return True

    return agree([b.values for b in theirs]) or (not named and agree([b.believed for b in theirs]))


@dataclass
class Pairing:
    ours: list[Addend]
    """What is left of the student's terms."""
    theirs: list[Addend]
    matched: int
    lumps: int


def paired(ours: Sequence[Addend], theirs: Sequence[Addend]) -> Pairing:
    names = {addend.unknown for addend in theirs}
    idle = [a for a in ours if a.is_nil and a.unknown in names]
    pairing = Pairing([a for a in ours if a not in idle], [b for b in theirs if not b.is_nil], len(idle), 0)
    alike = [(a, b) for a in pairing.ours for b in pairing.theirs if are_equal([a], [b])]
    # Of two equal terms, a number is more likely the load than the force that was found.
    alike.sort(key=lambda pair: (pair[0].unknown is not pair[1].unknown, len(pair[0].sizes ^ pair[1].sizes)))
    for addend, other in alike:
        if addend in pairing.ours and other in pairing.theirs:
            pairing.ours.remove(addend)
            pairing.theirs.remove(other)
            pairing.matched += 1
    while (lump := next(_lumps(pairing), None)) is not None:
        pairing.ours = [addend for addend in pairing.ours if addend not in lump]
        pairing.theirs = [addend for addend in pairing.theirs if addend not in lump]
        pairing.matched += 1
        pairing.lumps += 1
    return pairing


def _lumps(pairing: Pairing) -> Iterator[tuple[Addend, ...]]:
    """One term on either side that is the sum of several on the other."""
    ours, theirs = pairing.ours, pairing.theirs
    if len(ours) + len(theirs) > _MOST_TO_SEARCH + 2 or len(ours) < 2:
        return
    for size in range(2, _MOST_LUMPED + 1):
        yield from (
            (a, *group) for a in ours for group in combinations(theirs, size) if are_equal([a], group)
        )
    yield from ((b, *group) for b in theirs for group in combinations(ours, 2) if are_equal(group, [b]))
