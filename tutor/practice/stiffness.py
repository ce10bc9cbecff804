"""What a student works out member by member: strain energies, stiffnesses and distribution factors."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise, product

from sympy import Expr, Rational

from tutor.algebra.tidy import tidy
from tutor.model.structure import Joint, Member, Structure
from tutor.model.units import MOMENT
from tutor.practice import formula as f
from tutor.practice.forces import Forces, Measuring
from tutor.practice.knowledge import Knowledge
from tutor.practice.quantity import Point, Quantity
from tutor.practice.reckoning import Reckoner
from tutor.trace.unknown import Unknown

_MIRRORED = (4, 2, 6)
"""A middle span's K in EI/L: as usual, under symmetry and under antisymmetry."""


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
    """With 4EI/L throughout, with 3EI/L where the far end is pinned, and with a middle span's short cuts."""
    structure, middle = knowledge.structure, _middle_spans(knowledge)

    def factor(
        member: Member, joint: Joint, is_modified: bool, mirrored: int, sample: int, _: float
    ) -> float:
        shares = {
            other: _stiffness(structure, other, joint, is_modified, mirrored if other in middle else 4)
            * knowledge.number(other.EI / other.length, sample)
            for other in structure.members_at[joint]
            if other.EI is not None
        }
        return 0.0 if _is_fixed(structure, joint) else shares[member] / (sum(shares.values()) or 1)

    for member in (member for member in structure.members if member.EI is not None):
        for near, far in pairwise((*member.ends, member.start)):
            for way in product((True, False), _MIRRORED if middle else (4,)):
                name = Unknown("DF", near.name + far.name)
                quantity = Quantity(name, partial(factor, member, near, *way), is_spare=True)
                knowledge.add(quantity, name.name)


def add_stiffnesses(knowledge: Knowledge) -> None:
    """As 4EI/L or 3EI/L, or relatively as I/L or ¾I/L. Books name a member's K from either end."""
    structure, middle = knowledge.structure, _middle_spans(knowledge)
    rigidities = {member: member.EI for member in structure.members if member.EI is not None}
    for member, rigidity in rigidities.items():
        least = min(rigidities.values(), key=knowledge.number)
        common = (1, member.section.factor("E"), least.as_coeff_Mul()[1], least)
        for near, far in pairwise((*member.ends, member.start)):
            factors = [
                _stiffness(structure, member, *way)
                for way in product((near, far), (True, False), _MIRRORED if member in middle else (4,))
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


def _middle_spans(knowledge: Knowledge) -> list[Member]:
    """Those that a line of symmetry would cut in half."""
    structure = knowledge.structure
    xs = sorted((joint.point.x for joint in structure.joints), key=knowledge.number)
    return [
        member
        for member in structure.members
        if member.direction.rise == 0 and not any(_is_fixed(structure, end) for end in member.ends)
        if tidy(member.start.point.x + member.end.point.x - xs[0] - xs[-1]) == 0
    ]


def _stiffness(structure: Structure, member: Member, joint: Joint, is_modified: bool, held: int) -> int:
    far = member.other(joint)
    if structure.is_pinned(member, joint) or _is_overhang(structure, member, joint):
        return 0
    onward = (other for other in structure.members_at[far] if other != member and not other.bar)
    is_free = not _is_fixed(structure, far) and all(_is_overhang(structure, other, far) for other in onward)
    return 3 if structure.is_pinned(member, far) or (is_modified and is_free) else held
