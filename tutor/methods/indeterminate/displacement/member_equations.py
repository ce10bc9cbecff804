"""Each end moment and each spring's force in terms of the unknown displacements."""

from collections.abc import Mapping

from sympy import Add, Expr, S

from tutor.algebra.tidy import tidy
from tutor.methods.indeterminate.displacement.chords import chord_rotations
from tutor.methods.indeterminate.displacement.coefficients import Coefficients
from tutor.methods.indeterminate.displacement.fixed_end import fixed_end_moments
from tutor.methods.indeterminate.displacement.known import known_moments
from tutor.methods.indeterminate.displacement.motion import IMPOSED, Motion, single
from tutor.methods.indeterminate.displacement.preliminaries import rigidities, state_rigidity
from tutor.methods.indeterminate.displacement.spans import End
from tutor.methods.rigidity import flexural
from tutor.methods.solving import Linear
from tutor.methods.work import Work
from tutor.model.structure import Member
from tutor.trace.steps.displacement_method import MemberEquations, SpringForces
from tutor.trace.unknown import Unknown
from tutor.trace.written import Bracketed, Fraction, Line, Term, Written, beside, plus, times

_TWO, _THREE = S(2), S(3)
_HALF = Fraction(S.One, _TWO)


def member_equations(
    work: Work, motion: Motion, fixed: Mapping[End, Expr] | None = None
) -> tuple[dict[Unknown, Expr], Coefficients]:
    """With the moments that statics gives among them. ``fixed`` stands for the loads' fixed-end moments."""
    skeleton = motion.skeleton
    known = known_moments(work, skeleton)
    fixed = fixed_end_moments(work, skeleton) if fixed is None else fixed
    chords = chord_rotations(work, motion, list(motion.modes))
    state_rigidity(work, motion)
    rigidity = rigidities(work, motion)
    bending, locked = {}, {}
    for end in skeleton.elastic_ends:
        near, far = (motion.total(single(e.joint, "rotation")) for e in (end, end.far))
        chord = chords.get(end.span, (S.Zero, S.Zero))
        bending[end] = bending_term(end, rigidity[end.span], end.far in known, (near, far), chord)
        locked[end] = fixed[end] + ((known[end.far] - fixed[end.far]) / 2 if end.far in known else 0)
    found = {end: _gathered(work, motion, bending[end][1] + locked[end]) for end in bending}
    linear = {end: Linear.of(value, motion.unknowns) for end, value in found.items()}
    style, lines = Coefficients(linear.values(), flexural(work).reference), []
    for end, (written, value) in bending.items():
        name, terms = skeleton.moment(end), [written] if value != 0 else []
        terms += [style.value(fixed[end])] if fixed[end] != 0 else []
        halves = ((fixed[end.far], -1), (known[end.far], 1)) if end.far in known else ()
        terms += [times(_HALF, style.value(moment), sign=sign) for moment, sign in halves if moment != 0]
        lines.append(Line(name, plus(terms)))
        if (before := Linear.of(value + locked[end], motion.unknowns)).constant != linear[end].constant:
            lines.append(Line(name, style.expression(before), detail=True))
        is_open = bool(linear[end].coefficients)
        lines.append(Line(name, style.expression(linear[end])) if is_open else work.result(name, found[end]))
    modified = [end for end in found if end.far in known]
    moments = {skeleton.moment(end): value for end, value in found.items()}
    work.record(
        MemberEquations(
            has_plain=len(modified) < len(found),
            has_modified=bool(modified),
            has_far_moment=any(known[end.far] != 0 for end in modified),
            has_chord=bool(chords),
            has_fixed=any(value != 0 for value in fixed.values()),
            is_still=all(value == 0 for _, value in bending.values()),
            lines=tuple(lines),
            yields=moments,
        )
    )
    values = {skeleton.moment(end): value for end, value in known.items()} | moments
    return values | _spring_forces(work, motion, style), style


def bending_term(
    end: End, rigidity: Expr, is_modified: bool, turns: tuple[Expr, Expr], chord: tuple[Written, Expr]
) -> tuple[Written, Expr]:
    """The end moment that the near and far joints' turns and the chord's cause: as written, and its value."""
    (near, far), (psi, angle), length = turns, chord, end.span.length
    if is_modified:
        factor, value = _THREE, near - angle
        inside: list[Written] = [near, *([Term((psi,), -1)] if angle != 0 else [])]
    else:
        factor, value = _TWO, 2 * near + far - 3 * angle
        twice = beside(_TWO, near) if near != 0 else near
        inside = [twice, far, *([times(_THREE, psi, sign=-1)] if angle != 0 else [])]
    turning = near if len(inside) == 1 and near.is_Symbol else Bracketed(plus(inside))
    return beside(Fraction(beside(factor, rigidity), length), turning), factor * rigidity / length * value


def _gathered(work: Work, motion: Motion, value: Expr) -> Expr:
    """One term for each unknown, and a last that is in numbers where EI is known."""
    linear = Linear.of(value, motion.unknowns)
    constant = tidy(-linear.constant)
    return Add(linear.left, constant if motion.skeleton.scope else work.in_numbers(constant))


def _spring_forces(work: Work, motion: Motion, style: Coefficients) -> dict[Unknown, Expr]:
    lines, found = [], {}
    for spring in motion.springs:
        strain = tidy(motion.total(spring.row) - spring.slack * IMPOSED)
        found[spring.name] = _gathered(work, motion, spring.sign * spring.stiffness * strain)
        link = spring.link
        stiffness = Fraction(link.EA, link.length) if isinstance(link, Member) else spring.stiffness
        if not (strain.is_Symbol and isinstance(stiffness, Expr)):
            lines.append(Line(spring.name, times(stiffness, strain, sign=spring.sign)))
        lines.append(Line(spring.name, style.expression(Linear.of(found[spring.name], motion.unknowns))))
    if lines:
        ties = len(motion.skeleton.ties)
        work.record(
            SpringForces(has_springs=len(found) > ties, has_bars=ties > 0, lines=tuple(lines), yields=found)
        )
    return found
