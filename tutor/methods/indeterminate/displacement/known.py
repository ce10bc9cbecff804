"""The end moments that statics gives: those of overhangs, and of ends that turn freely."""

from dataclasses import replace

from sympy import Add, Expr, S

from tutor.algebra.tidy import tidy
from tutor.methods.indeterminate.axial_states import is_axially_apart
from tutor.methods.indeterminate.displacement.spans import End, Overhang, Skeleton
from tutor.methods.statics.actions import Action, Entry, moment_terms, simple_action
from tutor.methods.statics.case import EndForce, name_of
from tutor.methods.statics.free_body import Isolated
from tutor.methods.work import Work
from tutor.model.geometry import RIGHT, UP, Point
from tutor.model.structure import Freedom
from tutor.trace.figures import Figure
from tutor.trace.steps.displacement_method import KnownMoment
from tutor.trace.written import Balance, Line, Written, plus


def turning_terms(free: Isolated, centre: Point, turn: int) -> list[Entry]:
    """The moments of a body's loads, in the page's sense."""
    entries = (entry for action in free.actions for entry in moment_terms(action, centre, free.number))
    return [Entry(replace(term, sign=term.sign * turn), turn * value) for term, value in entries]


def known_moments(work: Work, skeleton: Skeleton) -> dict[End | Overhang, Expr]:
    """Those of the overhangs, and of every end that turns freely."""
    known = work.once(("known end moments", skeleton), lambda: _find_known(work, skeleton))
    work.cite(*(skeleton.moment(end) for end, value in known.items() if value != 0))
    return known


def _holding(skeleton: Skeleton, overhang: Overhang, axis: Freedom) -> Action:
    """A force at the root of an overhang, which has no moment there."""
    name = name_of(EndForce(overhang.member, overhang.joint, axis), skeleton.structure)
    return simple_action(name.name, "connection", overhang.joint.point, RIGHT if axis == "x" else UP, name)


def _find_known(work: Work, skeleton: Skeleton) -> dict[End | Overhang, Expr]:
    known: dict[End | Overhang, Expr] = {}

    def record(end: End | Overhang, terms: list[Written], right: Expr, *figures: Figure) -> None:
        name, joint = skeleton.moment(end), end.joint
        balance = Line(plus((name, *terms)), right, balance=Balance("M", joint.name))
        lines = (*([balance] if terms else []), work.result(name, known[end]))
        overhang = end.name if isinstance(end, Overhang) else ""
        work.record(
            KnownMoment(
                joint=joint, overhang=overhang, lines=lines, figures=figures, yields={name: known[end]}
            )
        )

    for overhang in skeleton.overhangs:
        if not skeleton.assembly.case.loads:
            known[overhang] = work.values[skeleton.moment(overhang)] = S.Zero
            continue
        free = skeleton.loaded(overhang.members, overhang.joints)
        entries = turning_terms(free, overhang.joint.point, skeleton.turn)
        known[overhang] = tidy(-Add(*(entry.value for entry in entries)))
        free.actions.append(skeleton.end_couple(overhang))
        if not is_axially_apart(skeleton.structure):
            free.actions.append(_holding(skeleton, overhang, "x"))
        free.actions.append(_holding(skeleton, overhang, "y"))
        figures = [free.figure([overhang.joint.point])] if entries else []
        record(overhang, [entry.term for entry in entries], S.Zero, *figures)
    for end in filter(skeleton.is_simple, skeleton.ends):
        is_pinned = skeleton.is_pinned(end)
        beside = [] if is_pinned else skeleton.overhangs_at(end.joint)
        couple = skeleton.couple(end.joint, end.member if is_pinned else None)
        known[end] = tidy(couple - Add(*(known[overhang] for overhang in beside)))
        if known[end] != 0:
            record(end, [skeleton.moment(overhang) for overhang in beside], couple)
        else:
            work.values[skeleton.moment(end)] = S.Zero
    return known
