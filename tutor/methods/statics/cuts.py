"""N, V and M from the equilibrium of one side of a cut."""

from dataclasses import replace
from functools import lru_cache

from sympy import Expr, S

from tutor.algebra.calculus import has_x
from tutor.algebra.symbols import X
from tutor.algebra.tidy import tidy
from tutor.methods.solving import Linear
from tutor.methods.statics.actions import simple_action
from tutor.methods.statics.assembly import Assembly
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.statics.free_body import Isolated
from tutor.methods.statics.segments import Segment, beyond, divided, easier_side
from tutor.model.geometry import RIGHT, UP, Direction, Point
from tutor.model.structure import Place, Restraint, Side
from tutor.model.units import FORCE, MOMENT
from tutor.trace.figures import Measure, Stretch
from tutor.trace.steps.statics import Cut, Equilibrium
from tutor.trace.unknown import Unknown
from tutor.trace.written import Balance

# SymPy's printer is slow, and the same few positions come up again and again.
_text = lru_cache(maxsize=4096)(str)


def name_in(statics: Statics, segment: Segment, quantity: str) -> Unknown:
    """M(x) and its like; in a virtual system, m(x)."""
    case = statics.case
    places = " ".join(map(_text, (segment.start, segment.end, segment.position)))
    scope = f"{case.scope} {segment.axis.name} {places}"
    letter = quantity.lower() if case.virtual else quantity
    return Unknown(
        letter, segment.name, MOMENT if quantity == "M" else FORCE, scope, function=has_x(segment.position)
    )


def cut(
    statics: Statics, segment: Segment, quantities: str = "M", assembly: Assembly | None = None
) -> dict[Unknown, Expr]:
    """Each of "N", "V" and "M" that is asked for, in that order, as a function of the segment's x.

    With ``statics.apart`` as the assembly, the free body is part of that one member.
    """
    names = {quantity: name_in(statics, segment, quantity) for quantity in quantities}
    if new := "".join(quantity for quantity, name in names.items() if name not in statics.cuts):
        _work_out(statics, segment, new, assembly or statics.assembly)
    statics.work.cite(*names.values())
    return {name: statics.cuts[name] for name in names.values()}


def section_at(statics: Statics, place: Place, side: Side, quantities: str) -> dict[Unknown, Expr]:
    """Just to that side of a place on an axis."""
    assert place.axis is not None
    compare, found = statics.work.order.compare, divided(statics, place.axis, [place.x])
    segment = next(s for s in found if compare(s.end if side == "left" else s.start, place.x) == 0)
    has_one_value = place.joint is None or len(statics.structure.members_at[place.joint]) == 1
    name = "" if place.joint is None else place.joint.name
    if not has_one_value and statics.structure.kind == "frame":
        name = f"{name},{segment.member.name}"
    return cut(statics, easier_side(statics, replace(segment, position=place.x, name=name)), quantities)


def _isolate(statics: Statics, segment: Segment, assembly: Assembly) -> Isolated:
    side, axis, member = beyond(assembly, segment), segment.axis, segment.member
    links = [p.link for p in side.pulls if assembly.is_axial or getattr(p.link, "freedom", "") != "x"]
    if not statics.case.scope and any(
        isinstance(link, Restraint) and link not in statics.forces.known for link in links
    ):
        statics.reactions()
    statics.find(links, assembly)
    is_left = segment.keep == "left"
    near = member.start if is_left else member.end
    lower, upper = segment.limits
    share = S(3) / 5 if is_left or segment.position != X else S(2) / 5
    joints = list(dict.fromkeys((near, *(joint for other in side.members for joint in other.ends))))
    free = Isolated(assembly, statics.work.problem.units, joints, x=lower + share * (upper - lower))
    free.add_members(side.members)
    # The stretch runs to the segment's far end at first, so that it can be compared with the loads.
    far = segment.end if is_left else segment.start
    ends = (axis.joints[near], far) if is_left else (far, axis.joints[near])
    free.add_stretch(Stretch(axis, *ends, "end" if is_left else "start"))
    statics.forces.add_pulls(free, (pull for pull in side.pulls if pull.link in links), by_value=True)
    free.add_point_loads(side.loads)
    for index, stretch in enumerate(free.stretches):
        free.add_distributed(
            stretch.axis, stretch.start, stretch.end, {far: segment.position} if stretch.cut else {}
        )
        if stretch.cut:
            free.stretches[index] = replace(stretch, **{stretch.cut: segment.position})
    return free


def _measures(segment: Segment, face: Point, assembly: Assembly) -> list[Measure]:
    axis, position = segment.axis, segment.position
    if not has_x(position):
        return []
    held = [member for member in axis.members if assembly.part_of[member] is assembly.part_of[segment.member]]
    start, end = axis.joints[held[0].start], axis.joints[held[-1].end]
    if position == X and segment.keep == "right":
        return [Measure(face, axis.point(end), tidy(end - X))]
    if position == X and start != 0:
        return [Measure(face, axis.point(start), tidy(X - start))]
    return [Measure(axis.point(position.xreplace({X: S.Zero})), face, X)]


def _balance(direction: Direction, primed: str) -> tuple[Balance, Direction]:
    if direction.is_inclined:
        return Balance("F", primed), direction
    return (Balance("F", "x"), RIGHT) if direction.rise == 0 else (Balance("F", "y"), UP)


def _work_out(statics: Statics, segment: Segment, quantities: str, assembly: Assembly) -> None:
    work, free = statics.work, _isolate(statics, segment, assembly)
    along, face = segment.axis.direction, segment.axis.point(segment.position)
    outward = along if segment.keep == "left" else along.reversed()
    ways = {"N": outward, "V": outward.normal().reversed(), "M": None}
    for quantity in "NVM" if assembly.is_axial else "VM":
        name = name_in(statics, segment, quantity)
        action = simple_action(quantity, "internal", face, ways[quantity], name)
        free.actions.append(replace(action, clockwise=segment.keep == "right"))
    with work.capture() as steps:
        for quantity in quantities:
            name = name_in(statics, segment, quantity)
            if quantity == "N" and not assembly.is_axial:
                statics.cuts[name] = work.values[name] = S.Zero
                continue
            about: Point | Direction = face
            balance = Balance("M", "")
            if quantity != "M":
                balance, about = _balance(*((along, "x'") if quantity == "N" else (along.normal(), "y'")))
            lines, zero = free.equation(balance, about, {})
            statics.cuts[name] = value = tidy(Linear.of(zero, [name]).solved_for(name))
            lines.append(statics.forces.plain(work.result(name, value)))
            work.record(
                Equilibrium(balance=balance, unknowns=(name,), lines=tuple(lines), yields={name: value})
            )
    origin = tidy(segment.position.xreplace({X: S.Zero}))
    joint_at = {x: joint for joint, x in segment.axis.joints.items()}
    work.record(
        Cut(
            member=segment.member,
            limits=segment.limits if has_x(segment.position) else None,
            stretch=(segment.start, segment.end),
            ends=(joint_at.get(segment.start), joint_at.get(segment.end)),
            origin=origin,
            origin_joint=joint_at.get(origin),
            keep=segment.keep,
            is_axial=assembly.is_axial or "N" not in quantities or has_x(segment.position),
            has_integral=has_x(segment.position) and any(a.moment and a.value.has(X) for a in free.actions),
            is_alone=assembly is not statics.assembly,
            figures=(free.figure([face], measures=_measures(segment, face, assembly)),),
            steps=tuple(steps),
        )
    )
