"""The terms of a sum of work, and the lines that add them up."""

from collections.abc import Sequence
from typing import NamedTuple

from sympy import Add, Expr, S

from tutor.algebra.tidy import tidy
from tutor.methods.energy.elements import System, is_idle
from tutor.methods.work import Work
from tutor.model.loads import Strain
from tutor.model.structure import Member, Restraint
from tutor.model.units import LENGTH
from tutor.trace.steps.energy import Extensions, Source
from tutor.trace.unknown import Unknown
from tutor.trace.written import Fraction, Line, Power, Written, beside, plus, times


class Share(NamedTuple):
    """A product, to be divided by a stiffness if it has one."""

    source: Source
    factors: tuple[Written, ...]
    product: Expr
    stiffness: Expr | None = None
    sign: int = 1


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
        work.record(Extensions(members=tuple(new), causes=causes, lines=tuple(lines), yields=found))
    return values


def common_stiffness(shares: Sequence[Share]) -> Expr | None:
    """The EI or AE of which every share's stiffness is a plain multiple, if there is one."""
    bases = {None if share.stiffness is None else share.stiffness.as_coeff_Mul()[1] for share in shares}
    return bases.pop() if len(bases) == 1 else None


def added(name: Written, shares: Sequence[Share], halved: bool = False) -> tuple[list[Line], Expr]:
    """The lines that lead up to the value of the sum, and that value."""
    divisor = S(2 if halved else 1)
    value = tidy(_value(shares) / divisor)
    common = common_stiffness(shares)
    if common is None or (len(shares) == 1 and len(shares[0].factors) == 1):
        return [Line(name, plus(_term(share, 1 / divisor) for share in shares))], value
    left = beside(divisor * common, name)
    return [
        Line(left, plus(_term(share, common) for share in shares)),
        Line(left, tidy(divisor * common * value)),
    ], value


def _term(share: Share, scale: Expr) -> Written:
    divisor = tidy((share.stiffness or S.One) / scale)
    if divisor == 1:
        return times(*share.factors, sign=share.sign)
    [first, *rest] = share.factors
    if not rest and isinstance(first, Expr) and first.is_Integer and not divisor.is_Rational:
        return times(Fraction(abs(first), divisor), sign=share.sign * (-1 if first < 0 else 1))
    top, bottom = divisor.as_numer_denom()
    over = Fraction(bottom, top) if top != 1 else bottom
    return times(*((*share.factors, over) if rest else (over, first)), sign=share.sign)


def equated(shares: Sequence[Share]) -> tuple[list[Line], Expr]:
    """The line that sets the sum to zero, and what the sum comes to."""
    return [Line(plus(_term(share, S.One) for share in shares), S.Zero)], _value(shares)


def _value(shares: Sequence[Share]) -> Expr:
    return tidy(Add(*(share.sign * share.product / (share.stiffness or 1) for share in shares)))
