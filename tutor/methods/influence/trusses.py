"""A truss's influence line: its ordinates at the joints that the load passes over."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from sympy import Add, Expr, S

from tutor.algebra.calculus import at
from tutor.algebra.tidy import tidy
from tutor.methods.influence.moving import UnitLoad, under
from tutor.methods.influence.quantity import Quantity
from tutor.methods.statics import bodies
from tutor.methods.statics.assembly import Assembly
from tutor.methods.statics.bodies import Body
from tutor.methods.statics.case import Case, Link
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.statics.planner import Move, Planner
from tutor.methods.statics.visits import write_out
from tutor.methods.work import Work
from tutor.model.structure import Joint, Member
from tutor.trace.figures import Layout
from tutor.trace.step import Step
from tutor.trace.steps.influence import InfluenceValue, LoadPosition
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line, plus, times

Plan = list[list[Move]]


def ordinates(work: Work, quantity: Quantity, path: Sequence[Joint]) -> dict[Joint, Expr]:
    """Joints that lie on the same free bodies share one working."""
    structure = work.structure
    assembly = work.once(
        "unloaded", lambda: Assembly(Case(structure, (), "influence", virtual=True), work.order)
    )
    needs_reactions = len(structure.restraints) == 3 and not _at_a_joint(assembly, quantity, ())
    known = _reactions(work, assembly, path) if needs_reactions else {}
    plan = _at_a_joint(assembly, quantity, known) or _by_sections(assembly, quantity, known)
    used = list(dict.fromkeys(e.body for visit in plan for move in visit for e in move.equations))
    groups: dict[tuple[bool, ...], list[Joint]] = {}
    for joint in path:
        groups.setdefault(tuple(assembly.part_of[joint] in body.parts for body in used), []).append(joint)
    found: dict[Joint, Expr] = {}
    for index, (is_loaded, joints) in enumerate(groups.items()):
        scope = f"{quantity.name.scope} {index}"
        statics = under(work, assembly, _load(joints), scope)
        statics.forces.known |= {
            link: at(v, joints[0].point.x) if len(joints) == 1 else v for link, v in known.items()
        }
        other = _other_side(assembly, quantity, known, used[0]) if is_loaded == (True,) else None
        with work.capture() as steps:
            write_out(statics.forces, assembly, other or plan)
            value = _combined(work, statics, quantity, scope)
        if steps:
            shown = tuple(map(_without_section_line, steps) if index else steps)
            work.record(LoadPosition(joints=tuple(joints), is_anywhere=len(groups) == 1, steps=shown))
        found |= {joint: at(value, joint.point.x) for joint in joints}
    return {joint: found[joint] for joint in path}


def _without_section_line(step: Step) -> Step:
    """The first position of the load has shown where the truss is cut."""
    return replace(step, figures=tuple(figure for figure in step.figures if not isinstance(figure, Layout)))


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
            joints=tuple(path),
            is_anywhere=True,
            is_for_reactions=True,
            is_recalled=not is_new,
            lines=lines,
            steps=tuple(steps),
        )
    )
    return found


def _planned(
    assembly: Assembly,
    quantity: Quantity,
    known: Iterable[Link],
    choice: Sequence[Body],
    may_carry: bool = False,
) -> Plan | None:
    number = assembly.number_of.__getitem__
    return Planner(assembly, choice, map(number, known)).plan(list(map(number, quantity.shares)), may_carry)


def _at_a_joint(assembly: Assembly, quantity: Quantity, known: Collection[Link]) -> Plan | None:
    """Where one equation at an end of the member is enough, as for a hanger."""
    for joint in (joint for bar in quantity.shares if isinstance(bar, Member) for joint in bar.ends):
        plan = _planned(assembly, quantity, known, [bodies.body_of("joint", [assembly.part_of[joint]])])
        if plan and [len(move.solves) for visit in plan for move in visit] == [1]:
            return plan
    return None


def _by_sections(assembly: Assembly, quantity: Quantity, known: Collection[Link]) -> Plan:
    bars = [link for link in quantity.shares if isinstance(link, Member)]
    sections = [body for bar in bars for body in bodies.sections_through(assembly, bar)]
    overall = [bodies.whole(assembly), *([] if known else bodies.sides_of_hinges(assembly))]
    choice = [*sections, *overall, *bodies.each_part(assembly)]
    plan = _planned(assembly, quantity, known, choice, may_carry=True)
    assert plan is not None
    return plan


def _other_side(assembly: Assembly, quantity: Quantity, known: Collection[Link], body: Body) -> Plan | None:
    """The piece that the load is not on has the shorter equation."""
    if body.kind != "section":
        return None
    rest = bodies.body_of("section", (part for part in assembly.parts if part not in body.parts))
    return _planned(assembly, quantity, known, [rest])


def _combined(work: Work, statics: Statics, quantity: Quantity, scope: str) -> Expr:
    """The quantity itself, where it is a component of an inclined reaction."""
    known = statics.forces.known
    value = tidy(Add(*(share * known[link] for link, share in quantity.shares.items())))
    if list(quantity.shares.values()) != [S.One]:
        name = Unknown(quantity.name.letter, quantity.name.sub, scope=scope)
        written = plus(times(share, known[link]) for link, share in quantity.shares.items())
        work.record(InfluenceValue(lines=(Line(name, written), Line(name, value)), yields={name: value}))
    return value
