"""What a student works out member by member: strain energies, stiffnesses and distribution factors."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise

from sympy import Expr, Rational

from tutor.model.structure import Joint, Member, Structure
from tutor.model.units import MOMENT
from tutor.practice import formula as f
from tutor.practice.forces import Forces, Measuring
from tutor.practice.knowledge import Knowledge
from tutor.practice.quantity import Point, Quantity
from tutor.practice.reckoning import Reckoner
from tutor.trace.unknown import Unknown


def add_energies(knowledge: Knowledge, forces: Forces) -> None:
    def stored(force: Quantity, rigidity: Expr, span: tuple[Expr, Expr], sample: int) -> float:
        start, end = (f.Number(knowledge.number(x, sample), "") for x in span)
        squared = f.Integral(f.Power(f.Name("", (force,)), f.Number(2, "")), start, end)
        return Reckoner({}, Point(sample)).of(squared).value / (2 * knowledge.number(rigidity, sample))

    def energy(member: Member, sample: int, _: float) -> float:
        if member in forces.links:
            return stored(forces.links[member], member.EA, (0 * member.length, member.length), sample)
        return sum(
            stored(force, rigidity, segment.limits, sample)
            for force, (segment, letter) in forces.cuts.items()
            if segment.member == member and not isinstance(segment, Measuring)
            if (rigidity := {"M": member.EI, "N": member.EA}.get(letter)) is not None
        )

    for member in knowledge.structure.members:
        if member.EI is not None or member.EA is not None:
            _add(knowledge, Unknown("U", member.name, MOMENT), partial(energy, member))


def add_distribution_factors(knowledge: Knowledge) -> None:
    """Both with 4EI/L throughout, and with 3EI/L where the far end is pinned."""
    structure = knowledge.structure

    def factor(member: Member, joint: Joint, is_modified: bool, sample: int, _: float) -> float:
        shares = {
            other: _stiffness(structure, other, joint, is_modified)
            * knowledge.number(other.EI / other.length, sample)
            for other in structure.members_at[joint]
            if other.EI is not None
        }
        return 0.0 if _is_fixed(structure, joint) else shares[member] / (sum(shares.values()) or 1)

    for member in (member for member in structure.members if member.EI is not None):
        for near, far in pairwise((*member.ends, member.start)):
            for is_modified in (True, False):
                name = Unknown("DF", near.name + far.name)
                quantity = Quantity(name, partial(factor, member, near, is_modified), is_spare=True)
                knowledge.add(quantity, name.name)


def add_stiffnesses(knowledge: Knowledge) -> None:
    """As 4EI/L or 3EI/L, or relatively as I/L or ¾I/L. Books name a member's K from either end."""
    structure = knowledge.structure
    rigidities = {member: member.EI for member in structure.members if member.EI is not None}
    for member, rigidity in rigidities.items():
        least = min(rigidities.values(), key=knowledge.number)
        common = (1, member.section.factor("E"), least.as_coeff_Mul()[1], least)
        for near, far in pairwise((*member.ends, member.start)):
            factors = [
                _stiffness(structure, member, end, way) for end in (near, far) for way in (True, False)
            ]
            multiples = [*factors, *(Rational(factor, 4) for factor in factors), *([1] * any(factors))]
            values = (k * rigidity / (member.length * divisor) for divisor in common for k in multiples)
            name = Unknown("K", near.name + far.name)
            for value in dict.fromkeys(values):
                knowledge.add(Quantity(name, knowledge.finder(value), is_spare=True), name.name)


def _add(knowledge: Knowledge, name: Unknown, find: Callable[[int, float], float]) -> None:
    knowledge.add(Quantity(name, find, name.dimension, is_spare=True), *knowledge.spellings(name, False))


def _is_fixed(structure: Structure, joint: Joint) -> bool:
    return any(r.joint == joint and r.direction is None for r in structure.restraints)


def _is_overhang(structure: Structure, member: Member, joint: Joint) -> bool:
    far = member.other(joint)
    onward = [other for other in structure.members_at[far] if other != member]
    return (
        far not in structure.support_at
        and len(onward) < 2
        and all(structure.kind == "beam" and _is_overhang(structure, other, far) for other in onward)
    )


def _stiffness(structure: Structure, member: Member, joint: Joint, is_modified: bool) -> int:
    far = member.other(joint)
    if structure.is_pinned(member, joint) or _is_overhang(structure, member, joint):
        return 0
    onward = (other for other in structure.members_at[far] if other != member and not other.bar)
    is_free = not _is_fixed(structure, far) and all(_is_overhang(structure, other, far) for other in onward)
    return 3 if structure.is_pinned(member, far) or (is_modified and is_free) else 4
