"""What both methods do first: see whether they suit, and note what is known and what can move."""

from collections.abc import Sequence
from dataclasses import replace

from sympy import Add, Expr, S

from tutor.algebra.tidy import tidy
from tutor.methods.indeterminate.axial_states import is_axially_apart
from tutor.methods.indeterminate.displacement.motion import IMPOSED, Motion, single
from tutor.methods.indeterminate.displacement.spans import End, Overhang, Skeleton, Span
from tutor.methods.indeterminate.linkage import Row
from tutor.methods.numbers import given_lines
from tutor.methods.rigidity import EI, flexural
from tutor.methods.statics.actions import Entry, moment_terms
from tutor.methods.statics.free_body import Isolated
from tutor.methods.statics.real import as_set
from tutor.methods.statics.stability import stability_of
from tutor.methods.work import Work
from tutor.model.geometry import RIGHT, UP, Point
from tutor.model.loads import Strain
from tutor.model.structure import Joint
from tutor.trace.figures import Arrow, Figure, Layout, Sway
from tutor.trace.step import Table
from tutor.trace.steps.displacement_method import ChordRotations, Freedoms, KnownMoment, RigidityInNumbers
from tutor.trace.unknown import Unknown
from tutor.trace.written import Balance, Fraction, Line, Term, Written, plus

_MOST_SWAYS_DRAWN = 4


def motion_of(work: Work, by_storey: bool = False) -> Motion:
    skeleton = work.once("skeleton", lambda: Skeleton(work, as_set(work).assembly))
    return work.once(("motion", by_storey), lambda: Motion(skeleton, by_storey))


def unsuitable(work: Work) -> str | None:
    structure = work.structure
    if structure.kind == "truss":
        return "the members of a truss do not bend"
    if not stability_of(work).degree:
        return f"the {structure.kind} is determinate, so equilibrium alone solves it"
    motion = motion_of(work)
    members = (member for span in motion.skeleton.spans for member in span.members)
    if not is_axially_apart(structure) and (member := next((m for m in members if m.EA is not None), None)):
        return f"it takes members to keep their lengths, and {member.name} is given an area"
    if not motion.skeleton.elastic_ends:
        return "equilibrium alone gives its end moments, and only other forces are redundant"
    if motion.is_overbraced:
        return "its rigid members hold one another, so no displacement settles their moments"
    return None


def rigidities(work: Work, motion: Motion) -> dict[Span, Expr]:
    """EI stays a symbol, unless it must be weighed against a spring."""
    of = flexural(work).of
    spans = (span for span in motion.skeleton.spans if span.bends)
    return {span: span.members[0].EI if motion.springs else of[span.members[0]] for span in spans}


def state_rigidity(work: Work, motion: Motion) -> None:
    """Springs and imposed movements need the value of EI now, rather than at the end."""
    flexural(work)
    if EI in work.section and (motion.springs or (motion.modes[IMPOSED] and not motion.skeleton.scope)):
        work.once(
            RigidityInNumbers, lambda: work.record(RigidityInNumbers(lines=tuple(given_lines(work, EI))))
        )


def record_freedoms(work: Work, motion: Motion, is_distribution: bool) -> None:
    skeleton, structure = motion.skeleton, motion.skeleton.structure
    arrows = tuple(
        Arrow(joint.point, None, name, "reaction", skeleton.turn < 0)
        for joint, name in motion.rotations.items()
    )
    figures: list[Figure] = []
    if not is_distribution:
        figures += [Layout(structure, arrows=arrows, dimensioned=False)] if arrows else []
        figures += [sway_figure(work, motion, sway.name) for sway in motion.sways[:_MOST_SWAYS_DRAWN]]
    simple = (end for end in skeleton.ends if skeleton.is_simple(end))
    held = [
        r for r in structure.restraints if not (r.direction or r.stiffness) and skeleton.attached[r.joint]
    ]
    work.record(
        Freedoms(
            is_distribution=is_distribution,
            rotations=tuple(motion.rotations.items()),
            sways=tuple(motion.sways),
            fixed=tuple(r.joint for r in held if r.settlement == 0),
            turned=tuple((r.joint, skeleton.turn * r.settlement) for r in held if r.settlement != 0),
            simple=tuple(dict.fromkeys(end.joint for end in simple)),
            overhangs=tuple(overhang.name for overhang in skeleton.overhangs),
            rigid=tuple(end.name for end in skeleton.ends if end.is_start and not end.span.bends),
            through=tuple(span.name for span in skeleton.spans if len(span.members) > 1),
            figures=tuple(figures),
        )
    )


def sway_figure(work: Work, motion: Motion, sway: Unknown, is_propped: bool = False) -> Figure:
    """The joints' movement, with straight chords between them."""
    skeleton, number = motion.skeleton, work.order.number
    moved = {
        joint: complex(*(number(motion.share(single(joint, axis), sway)) for axis in ("x", "y")))
        for joint in skeleton.joints
    }
    for span in skeleton.spans:
        start, end, covered = moved[span.joints[0]], moved[span.joints[-1]], 0.0
        for member, joint in zip(span.members, span.joints[1:-1], strict=False):
            covered += number(member.length / span.length)
            moved[joint] = start + (end - start) * covered
    for overhang in skeleton.overhangs:
        moved |= dict.fromkeys(overhang.joints, moved[overhang.joint])
    own = next(other for other in motion.sways if other.name == sway)
    props = (other for other in motion.sways if other is not own and is_propped)
    return Sway(
        skeleton.structure,
        tuple((joint, by.real, by.imag) for joint, by in moved.items()),
        ((own.joint, sway),)
        if motion.share(single(own.joint, "y" if own.axis == "x" else "x"), sway) == 0
        else (),
        tuple((prop.joint, RIGHT if prop.axis == "x" else UP) for prop in props),
    )


def chord_rotations(work: Work, motion: Motion, modes: Sequence[Expr]) -> dict[Span, tuple[Written, Expr]]:
    """Records ψ in these modes, for each span that bends and whose chord turns."""
    skeleton = motion.skeleton
    scope = " ".join((skeleton.scope, *(f"{mode}{getattr(mode, 'scope', '')}" for mode in modes)))

    def total(row: Row) -> Expr:
        return Add(*(motion.share(row, mode) * mode for mode in modes))

    lines, found, names = [], {}, {}
    for span in dict.fromkeys(end.span for end in skeleton.elastic_ends):
        if (across := total(motion.across(span))) != 0:
            name, terms = Unknown("psi", span.name, scope=scope), Add.make_args(across)
            names[name] = value = total(motion.chord(span))
            sign = -1 if all(term.could_extract_minus_sign() for term in terms) else 1
            written = Term((Fraction(sign * across, span.length),), sign)
            is_plain = all(term.is_Symbol or (-term).is_Symbol or term in (1, -1) for term in terms)
            lines += [Line(name, written), *([] if is_plain else [Line(name, value)])]
            found[span] = written if is_plain else value, value
    if not found:
        return found
    causes = _causes(skeleton) if IMPOSED in modes and motion.modes[IMPOSED] else ()
    moves = {j: (total(single(j, "x")), total(single(j, "y"))) for j in skeleton.joints}
    is_evident = all(motion.axis_of(mode) for mode in modes if mode in (s.name for s in motion.sways))
    rows = tuple((Unknown(joint.name), *pair) for joint, pair in moves.items() if any(v != 0 for v in pair))
    tables = () if is_evident and (not causes or work.structure.kind == "beam") else (Table(rows),)
    step = ChordRotations(
        causes=causes, is_trial=IMPOSED not in modes, lines=tuple(lines), tables=tables, yields=names
    )
    work.record(step)
    return found


def _causes(skeleton: Skeleton) -> tuple[str, ...]:
    if skeleton.scope:
        return ("release",)
    settled = ["settlement"] if any(r.settlement != 0 for r in skeleton.structure.restraints) else []
    strains = (load.cause for load in skeleton.assembly.case.loads if isinstance(load, Strain))
    return tuple(dict.fromkeys((*settled, *strains)))


def turning_terms(free: Isolated, centre: Point, turn: int) -> list[Entry]:
    """The moments of a body's loads, in the page's sense."""
    entries = (entry for action in free.actions for entry in moment_terms(action, centre, free.number))
    return [Entry(replace(term, sign=term.sign * turn), turn * value) for term, value in entries]


def known_moments(work: Work, skeleton: Skeleton) -> dict[End | Overhang, Expr]:
    """Those of the overhangs, and of every end that turns freely."""
    known = work.once(("known end moments", skeleton), lambda: _find_known(work, skeleton))
    work.cite(*(skeleton.moment(end) for end, value in known.items() if value != 0))
    return known


def _find_known(work: Work, skeleton: Skeleton) -> dict[End | Overhang, Expr]:
    known: dict[End | Overhang, Expr] = {}

    def record(end: End | Overhang, terms: list[Written], right: Expr, joint: Joint) -> None:
        name = skeleton.moment(end)
        balance = Line(plus((name, *terms)), right, balance=Balance("M", joint.name))
        lines = (*([balance] if terms else []), work.result(name, known[end]))
        overhang = end.name if isinstance(end, Overhang) else ""
        work.record(KnownMoment(joint=joint, overhang=overhang, lines=lines, yields={name: known[end]}))

    for overhang in skeleton.overhangs:
        free = skeleton.loaded(overhang.members, overhang.joints)
        entries = turning_terms(free, overhang.joint.point, skeleton.turn)
        known[overhang] = tidy(-Add(*(entry.value for entry in entries)))
        record(overhang, [entry.term for entry in entries], S.Zero, overhang.joint)
    for end in filter(skeleton.is_simple, skeleton.ends):
        is_pinned = skeleton.is_pinned(end)
        beside = [] if is_pinned else skeleton.overhangs_at(end.joint)
        couple = skeleton.couple(end.joint, end.member if is_pinned else None)
        known[end] = tidy(couple - Add(*(known[overhang] for overhang in beside)))
        if known[end] != 0:
            record(end, [skeleton.moment(overhang) for overhang in beside], couple, end.joint)
        else:
            work.values[skeleton.moment(end)] = S.Zero
    return known
