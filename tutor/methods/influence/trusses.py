"""A truss's influence line: its ordinates at the joints that the load passes over."""

from collections.abc import Sequence

from sympy import Add, Expr, S

from tutor.algebra.calculus import at
from tutor.algebra.tidy import tidy
from tutor.methods.influence.moving import UnitLoad, under
from tutor.methods.influence.quantity import Quantity
from tutor.methods.statics import bodies
from tutor.methods.statics.assembly import Assembly
from tutor.methods.statics.case import Case, Link
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.statics.planner import Move, Planner
from tutor.methods.statics.visits import write_out
from tutor.methods.work import Work
from tutor.model.structure import Joint, Member
from tutor.trace.steps.influence import InfluenceValue, LoadPosition
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line, plus, times


def ordinates(work: Work, quantity: Quantity, path: Sequence[Joint]) -> dict[Joint, Expr]:
    """One plan of free bodies serves for every position. Joints that lie on the same bodies share a working."""
    structure = work.structure
    assembly = work.once(
        "unloaded", lambda: Assembly(Case(structure, (), "influence", virtual=True), work.order)
    )
    known = _reactions(work, assembly, path) if len(structure.restraints) == 3 else {}
    plan = _plan(assembly, quantity, known)
    used = list(dict.fromkeys(e.body for visit in plan for move in visit for e in move.equations))
    groups: dict[tuple[bool, ...], list[Joint]] = {}
    for joint in path:
        groups.setdefault(tuple(assembly.part_of[joint] in body.parts for body in used), []).append(joint)
    found = {}
    for index, joints in enumerate(groups.values()):
        scope = f"{quantity.name.scope} {index}"
        statics = under(work, assembly, _load(joints), scope)
        statics.forces.known |= {
            link: at(v, joints[0].point.x) if len(joints) == 1 else v for link, v in known.items()
        }
        with work.capture() as steps:
            write_out(statics.forces, assembly, plan)
            value = _combined(work, statics, quantity, scope)
        if steps:
            work.record(LoadPosition(joints=tuple(joints), is_anywhere=len(groups) == 1, steps=tuple(steps)))
        found |= {joint: at(value, joint.point.x) for joint in joints}
    return {joint: found[joint] for joint in path}


def _load(joints: Sequence[Joint]) -> UnitLoad:
    middle = joints[len(joints) // 2]
    return UnitLoad(middle, middle.point, moves=len(joints) > 1)


def _reactions(work: Work, assembly: Assembly, path: Sequence[Joint]) -> dict[Link, Expr]:
    is_new = not work.has_done("reactions to a moving load")
    statics = work.once(
        "reactions to a moving load", lambda: under(work, assembly, _load(path), "moving load")
    )
    with work.capture() as steps:
        found: dict[Link, Expr] = dict(statics.reactions().items())
    lines = () if is_new else tuple(Line(statics.forces.name(link), value) for link, value in found.items())
    work.record(
        LoadPosition(
            joints=tuple(path), is_anywhere=True, is_recalled=not is_new, lines=lines, steps=tuple(steps)
        )
    )
    return found


def _plan(assembly: Assembly, quantity: Quantity, known: dict[Link, Expr]) -> list[list[Move]]:
    bars = [link for link in quantity.shares if isinstance(link, Member)]
    sections = [body for bar in bars for body in bodies.sections_through(assembly, bar)]
    overall = [bodies.whole(assembly), *([] if known else bodies.sides_of_hinges(assembly))]
    planner = Planner(
        assembly,
        [*sections, *overall, *bodies.each_part(assembly)],
        map(assembly.number_of.__getitem__, known),
    )
    plan = planner.plan([assembly.number_of[link] for link in quantity.shares])
    assert plan is not None
    return plan


def _combined(work: Work, statics: Statics, quantity: Quantity, scope: str) -> Expr:
    """The quantity itself, where it is a component of an inclined reaction."""
    known = statics.forces.known
    value = tidy(Add(*(share * known[link] for link, share in quantity.shares.items())))
    if list(quantity.shares.values()) != [S.One]:
        name = Unknown(quantity.name.letter, quantity.name.sub, scope=scope)
        written = plus(times(share, known[link]) for link, share in quantity.shares.items())
        work.record(InfluenceValue(lines=(Line(name, written), Line(name, value)), yields={name: value}))
    return value
