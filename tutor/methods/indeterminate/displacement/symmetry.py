"""Whether a structure and its loads are their own image in a vertical mirror."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator

from sympy import Expr

from tutor.algebra.calculus import at, coefficients
from tutor.algebra.tidy import tidy
from tutor.methods.indeterminate.axial_states import is_axially_apart
from tutor.methods.statics.assembly import Assembly
from tutor.model.geometry import Direction, Point
from tutor.model.loads import Couple, DistributedLoad, Force
from tutor.model.structure import Joint

_Seen = Callable[[Point], Point]


def mirror_images(assembly: Assembly) -> dict[Joint, Joint] | None:
    """Each joint's opposite number, or None where there is no such symmetry."""
    joints, position = assembly.structure.joints, assembly.position.__getitem__
    width = min(joints, key=position).point.x + max(joints, key=position).point.x

    def plain(point: Point) -> Point:
        return Point(tidy(point.x), tidy(point.y))

    def mirrored(point: Point) -> Point:
        return plain(Point(width - point.x, point.y))

    joint_at = {plain(joint.point): joint for joint in joints}
    if any(mirrored(joint.point) not in joint_at for joint in joints):
        return None
    if Counter(_features(assembly, plain, 1)) != Counter(_features(assembly, mirrored, -1)):
        return None
    return {joint: joint_at[mirrored(joint.point)] for joint in joints}


def _features(assembly: Assembly, seen: _Seen, hand: int) -> Iterator[Hashable]:
    """All that decides the moments, as it is or, with ``hand`` at −1, in the mirror."""
    structure = assembly.structure

    def vector(size: Expr, way: Direction) -> tuple[Expr, Expr]:
        return tidy(hand * size * way.cos), tidy(size * way.sin)

    for member in structure.members:
        ends = frozenset((seen(joint.point), structure.is_pinned(member, joint)) for joint in member.ends)
        yield ends, member.bar, member.EI, member.EA
    for held in structure.restraints:
        if held.freedom == "inclined":
            yield hand
        elif held.freedom != "x" or not is_axially_apart(structure):
            settlement = held.settlement if held.freedom == "y" else tidy(hand * held.settlement)
            yield seen(held.joint.point), held.freedom, held.stiffness, settlement
    for load in assembly.case.loads:
        if isinstance(load, Force):
            yield seen(load.place.point), vector(load.value, load.direction)
        elif isinstance(load, Couple):
            on = load.place.member.ends if load.place.member and load.place.joint else ()
            yield seen(load.place.point), tidy(hand * load.value), frozenset(seen(j.point) for j in on)
        elif not isinstance(load, DistributedLoad):
            yield frozenset(seen(joint.point) for joint in load.member.ends), tidy(load.extension)
        elif (polynomial := coefficients(load.intensity)) is not None and len(polynomial) <= 2:
            heights = ((x, vector(at(load.intensity, x), load.direction)) for x in (load.start, load.end))
            yield frozenset((seen(load.axis.point(x)), height) for x, height in heights), load.projected
        else:
            # Its ends do not describe a curved load, so it is taken to spoil the symmetry.
            yield hand
