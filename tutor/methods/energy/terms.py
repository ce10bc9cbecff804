"""The terms of a sum of work, and the lines that add them up."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from sympy import Add, Expr, S

from tutor.algebra.tidy import tidy
from tutor.methods.energy.elements import System, is_idle
from tutor.methods.work import Work
from tutor.model.loads import Strain
from tutor.model.structure import Member, Restraint
from tutor.model.units import LENGTH
from tutor.trace.steps.energy import Extensions, Source, Sources
from tutor.trace.unknown import Unknown
from tutor.trace.written import Bracketed, Fraction, Line, Power, Written, beside, plus, times


class Share(NamedTuple):
    """A product, to be divided by a stiffness if it has one."""

    source: Source
    factors: tuple[Written, ...]
    product: Expr
    stiffness: Expr | None = None
    sign: int = 1

    @property
    def value(self) -> Expr:
        return tidy(self.sign * self.product / (self.stiffness or 1))

    @property
    def is_finished(self) -> bool:
        return self.factors == (self.product,)

    @property
    def base(self) -> Expr:
        """The EI or AE of which its stiffness is a plain multiple, or 1."""
        return S.One if self.stiffness is None else self.stiffness.as_coeff_Mul()[1]


def sources_of(shares: Iterable[Share]) -> Sources:
    return Counter(share.source for share in shares)


def spring_shares(real: System, other: System, is_square: bool = False) -> list[Share]:
    shares = []
    for element, (_, force) in real.items():
        if (
            element.quantity == "R"
            and element.stiffness is not None
            and force != 0
            and not is_idle(other, element)
        ):
            second = other[element].value
            top = Power(force, S(2)) if is_square else times(force, second)
            value = tidy(force * second / element.stiffness)
            shares.append(Share("springs", (Fraction(top, element.stiffness),), value))
    return shares


def imposed_shares(work: Work, unit: System) -> list[Share]:
    """The work of a unit system on strains and settlements, which no force brings about."""
    strains: dict[Member, list[Strain]] = {}
    for load in work.problem.loads:
        if isinstance(load, Strain):
            strains.setdefault(load.member, []).append(load)
    tensions: dict[Member, Expr] = {}
    moved = []
    for element, (_, force) in unit.items():
        if isinstance(support := element.part, Restraint):
            if support.settlement != 0 and force != 0:
                moved.append(
                    Share("settlement", (force, support.settlement), force * support.settlement, sign=-1)
                )
        elif element.quantity == "N" and (member := element.member) in strains:
            # The strain is spread evenly, so it is the mean tension that works.
            tensions[member] = tidy(tensions.get(member, S.Zero) + force * element.length / member.length)
    extensions = _extensions(work, {member: strains[member] for member, n in tensions.items() if n != 0})
    return [Share("strain", (tensions[m], e), tensions[m] * e) for m, e in extensions.items()] + moved


def _extensions(work: Work, strains: dict[Member, list[Strain]]) -> dict[Member, Expr]:
    values = {member: tidy(Add(*(strain.extension for strain in found))) for member, found in strains.items()}
    names = {member: Unknown("e", member.name, LENGTH) for member in strains}
    work.cite(*names.values())
    if new := [member for member in strains if names[member] not in work.values]:
        lines = []
        for member in new:
            terms = (
                times(member.alpha, s.value, member.length) if s.cause == "temperature" else s.value
                for s in strains[member]
            )
            lines += [Line(names[member], plus(terms)), work.result(names[member], values[member])]
        causes = frozenset(strain.cause for member in new for strain in strains[member])
        found = {names[member]: values[member] for member in new}
        work.record(Extensions(causes=causes, lines=tuple(lines), yields=found))
    return values


def value_of(shares: Iterable[Share]) -> Expr:
    return tidy(Add(*(share.value for share in shares)))


def lone_divisor(shares: Sequence[Share]) -> Expr | None:
    """The stiffness, where the whole sum is one finished product over it."""
    return shares[0].stiffness if len(shares) == 1 and shares[0].is_finished else None


def added(name: Written, shares: Sequence[Share], halved: bool = False) -> tuple[list[Line], Expr]:
    """The lines that lead up to the value of the sum, and that value. A common EI or AE goes to the left."""
    two = S(2 if halved else 1)
    value, bases = tidy(value_of(shares) / two), {share.base for share in shares}
    if not shares or lone_divisor(shares):
        return [], value
    common = bases.pop() if len(bases) == 1 else S.One
    left = name if two * common == 1 else beside(two * common, name)
    total = tidy(two * common * value)
    lines = [Line(left, summed(shares, common))]
    alone = [share for share in shares if share.base == common]
    others = dict.fromkeys(share.base for share in shares if share.base != common)
    each = [value_of(share for share in shares if share.base == base) for base in others]
    each += [tidy(share.value * common) for share in alone]
    is_worked = all(share.is_finished and share.stiffness == common for share in shares)
    if not is_worked and sum(len(Add.make_args(term)) for term in each) > len(Add.make_args(total)):
        lines.append(Line(left, plus(each), detail=True))
    return [*lines, *([Line(left, total)] if left is not name else [])], value


def summed(shares: Sequence[Share], scale: Expr = S.One) -> Written:
    """The sum times ``scale``, with the terms over one stiffness gathered in a bracket."""
    groups: dict[Expr, list[Share]] = {}
    for share in shares:
        groups.setdefault(share.base, []).append(share)
    terms: list[Written] = []
    for base, group in groups.items():
        own = [_term(share, base) for share in group]
        if base == scale:
            terms += own
        elif lone_divisor(group) and not group[0].product.is_Add:
            terms.append(group[0].value)
        else:
            terms.append(times(Fraction(S.One, base), Bracketed(plus(own))))
    return plus(terms)


def _term(share: Share, base: Expr) -> Written:
    """With its stiffness as a multiple of ``base``."""
    multiple = S.One if share.stiffness is None else tidy(share.stiffness / base)
    if multiple == 1:
        return times(*share.factors, sign=share.sign)
    over = Fraction(S(multiple.q), S(multiple.p)) if multiple.p != 1 else S(multiple.q)
    inner = times(*share.factors)
    return times(over, share.product if share.is_finished else Bracketed(inner), sign=share.sign)
