"""A beam's influence line by equilibrium, with the unit load on each rigid part in turn."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from sympy import Add, Expr, S

from tutor.algebra.tidy import substituted, tidy
from tutor.methods.indeterminate.axial_states import is_axially_apart
from tutor.methods.influence.moving import Carrying, UnitLoad, under
from tutor.methods.influence.quantity import Quantity
from tutor.methods.solving import Linear
from tutor.methods.statics.actions import Action, simple_action
from tutor.methods.statics.assembly import Assembly, Part, Pull
from tutor.methods.statics.case import Case, Link, name_of
from tutor.methods.statics.segments import Beyond, Segment, beyond
from tutor.methods.statics.stability import stability_of
from tutor.methods.work import Work
from tutor.model.geometry import UP, Point
from tutor.model.structure import Joint, Restraint, Side
from tutor.trace.figures import FreeBody, Role, Stretch
from tutor.trace.finding import Piece
from tutor.trace.steps.influence import InfluenceCut, InfluenceValue, LoadPosition, LoadSide
from tutor.trace.unknown import Unknown
from tutor.trace.written import Balance, Line, put_in


class _Relation(NamedTuple):
    """The quantity in terms of some links, whatever their values."""

    names: Mapping[Link, Unknown]
    elsewhere: Expr
    on_piece: Expr = S.Zero
    piece: tuple[Expr, Expr] | None = None
    """Where the load is on the free body itself."""


def by_equilibrium(work: Work, quantity: Quantity) -> list[Piece] | None:
    """None, with nothing recorded, where equilibrium is not enough."""
    structure = work.structure
    along = [r for r in structure.restraints if r.freedom == "x" and is_axially_apart(structure)]
    case = Case(structure, (), "influence", dict.fromkeys(along, S.Zero), virtual=True)
    assembly = work.once("unloaded", lambda: Assembly(case, work.order))
    is_determinate = stability_of(work).degree == len(along[1:])
    if quantity.member:
        keep, side = _easier_side(assembly, quantity)
        if side.pulls and not is_determinate:
            return None
        relation = _cut(work, assembly, quantity, keep, side)
    elif is_determinate or all(link in along for link in quantity.shares):
        names = {link: _any(link, assembly) for link in quantity.shares}
        relation = _Relation(names, Add(*(share * names[link] for link, share in quantity.shares.items())))
    else:
        return None
    parts = [part for part in assembly.parts if part.members]
    return [piece for part in parts for piece in _on_part(work, assembly, part, quantity, relation)]


def _any(link: Link, assembly: Assembly) -> Unknown:
    name = name_of(link, assembly.structure)
    return Unknown(name.letter, name.sub, name.dimension, f"any position {name.scope}", name.sup, free=True)


def _ends(assembly: Assembly, part: Part) -> tuple[Joint, Joint]:
    joints = sorted(
        {joint for member in part.members for joint in member.ends}, key=assembly.position.__getitem__
    )
    return joints[0], joints[-1]


def _easier_side(assembly: Assembly, quantity: Quantity) -> tuple[Side, Beyond]:
    member = quantity.member
    assert member is not None
    axis, ends = assembly.structure.axes[0], _ends(assembly, assembly.part_of[member])

    def side(keep: Side) -> tuple[Side, Beyond]:
        found = beyond(assembly, Segment(axis, member, member.start.point.x, member.end.point.x, keep))
        return keep, found._replace(
            pulls=[p for p in found.pulls if not p.direction or p.direction.rise != 0]
        )

    def effort(option: tuple[Side, Beyond]) -> float:
        keep, found = option
        has_no_length = ends[keep == "right"].point.x == quantity.x
        return len(found.pulls) + (0.5 if has_no_length and found.pulls else 0)

    return min(side("left"), side("right"), key=effort)


def _cut(work: Work, assembly: Assembly, quantity: Quantity, keep: Side, side: Beyond) -> _Relation:
    assert quantity.member is not None
    structure, is_left = assembly.structure, keep == "left"
    near = _ends(assembly, assembly.part_of[quantity.member])[not is_left]
    start, end = (near.point.x, quantity.x) if is_left else (quantity.x, near.point.x)
    face, names = Point(quantity.x, S.Zero), {pull.link: _any(pull.link, assembly) for pull in side.pulls}
    free = Carrying(assembly, work.problem.units, list(dict.fromkeys((near, *side.joints))))
    free.add_stretch(Stretch(structure.axes[0], start, end, "end" if is_left else "start"))
    free.x = _inside(work, start, end)
    free.actions += [_pull(pull, names[pull.link]) for pull in side.pulls]
    values, figure = [], None
    with work.capture() as steps:
        for is_on_piece in (False, True) if start != end else (False,):
            name = Unknown(
                quantity.name.letter, quantity.name.sub, scope=f"{quantity.name.scope} {is_on_piece}"
            )
            other = Unknown("V" if quantity.release == "M" else "M", name.sub, free=True)
            body = replace(free, actions=list(free.actions))
            body.actions += [UnitLoad(near, Point(free.x, S.Zero)).action] if is_on_piece else []
            for inner in (name, other):
                way = None if inner.letter == "M" else UP.reversed() if is_left else UP
                body.actions.append(
                    replace(simple_action(inner.letter, "internal", face, way, inner), clockwise=not is_left)
                )
            is_moment = quantity.release == "M"
            balance = Balance("M", name.sub) if is_moment else Balance("F", "y")
            lines, zero = body.equation(balance, face if is_moment else UP, {})
            values.append(tidy(Linear.of(zero, [name]).solved_for(name)))
            figure = body.figure([face])
            work.record(
                LoadSide(
                    is_on_piece=is_on_piece,
                    is_only=start == end,
                    lines=(*lines, Line(name, values[-1])),
                    yields={name: values[-1]},
                )
            )
    assert isinstance(figure, FreeBody)
    is_part = near not in (structure.joints[0], structure.joints[-1])
    work.record(InfluenceCut(keep=keep, is_part=is_part, figures=(figure,), steps=tuple(reversed(steps))))
    return _Relation(names, values[0], values[-1], (start, end))


def _pull(pull: Pull, name: Unknown) -> Action:
    role: Role = "reaction" if isinstance(pull.link, Restraint) else "connection"
    action = simple_action(name.name, role, pull.joint.point, pull.direction, name)
    return replace(action, clockwise=pull.direction is None and pull.sense < 0)


def _inside(work: Work, start: Expr, end: Expr) -> Expr:
    """Where to draw the load: in the longest gap between joints, clear of their arrows."""
    number = work.order.number
    inner = (
        joint.point.x
        for joint in work.structure.joints
        if number(start) < number(joint.point.x) < number(end)
    )
    first, last = max(pairwise((start, *inner, end)), key=lambda gap: number(gap[1]) - number(gap[0]))
    return tidy(first + (last - first) * 2 / 5)


def _on_part(
    work: Work, assembly: Assembly, part: Part, quantity: Quantity, relation: _Relation
) -> list[Piece]:
    ends = _ends(assembly, part)
    start, end = (joint.point.x for joint in ends)
    load, scope = (
        UnitLoad(part.members[0], Point(_inside(work, start, end), S.Zero)),
        f"load on {ends[0].name}",
    )
    statics = work.once(scope, lambda: under(work, assembly, load, scope))
    known, name = statics.forces.known, statics.forces.name
    wanted = [link for link in relation.names if link not in assembly.case.given]
    idle: list[Link] = []
    if wanted:
        unseen = work.once((scope, "unseen"), lambda: under(work.scratch(), assembly, load, scope))
        zeros = [
            link
            for link, value in zip(assembly.links, unseen.find(assembly.links), strict=True)
            if value == 0
        ]
        needs_working = any(link not in known and link not in zeros for link in wanted)
        beside = {pull.link for pull in part.pulls} if needs_working else set()
        idle = [
            link for link in zeros if (link in wanted or link in beside) and link not in assembly.case.given
        ]
        known |= dict.fromkeys(zeros, S.Zero)
        work.values |= dict.fromkeys(map(name, zeros), S.Zero)
    recalled = tuple(Line(name(link), known[link]) for link in wanted if known.get(link, 0) != 0)
    pieces = []
    with work.capture() as steps:
        values = dict(zip(relation.names.values(), statics.find(relation.names), strict=True))
        stations = work.order.ascending([start, end, *(relation.piece or ())])
        inside = [gap for gap in pairwise(stations) if _within(work, gap, (start, end))]
        for gap in inside:
            form = (
                relation.on_piece
                if relation.piece and _within(work, gap, relation.piece)
                else relation.elsewhere
            )
            pieces.append(Piece(*gap, substituted(form, values)))
            if quantity.member or list(quantity.shares.values()) != [1] or not wanted:
                eta = Unknown(quantity.name.letter, quantity.name.sub, scope=f"{quantity.name.scope} {gap}")
                lines = (Line(eta, put_in(form, values)), Line(eta, pieces[-1].function))
                if form.is_Symbol or not any(v != 0 for v in values.values()):
                    lines = (
                        Line(eta, form.xreplace({own: name(link) for link, own in relation.names.items()})),
                        lines[1],
                    )
                work.record(
                    InfluenceValue(
                        limits=gap if len(inside) > 1 else None,
                        lines=lines,
                        yields={eta: pieces[-1].function},
                    )
                )
    work.record(
        LoadPosition(
            limits=(start, end),
            joints=ends,
            is_anywhere=len(part.members) == len(work.structure.members),
            idle=tuple(map(name, idle)),
            is_recalled=bool(recalled),
            lines=recalled,
            steps=tuple(steps),
        )
    )
    return pieces


def _within(work: Work, inner: tuple[Expr, Expr], outer: tuple[Expr, Expr]) -> bool:
    compare = work.order.compare
    return compare(inner[0], outer[0]) >= 0 and compare(inner[1], outer[1]) <= 0
