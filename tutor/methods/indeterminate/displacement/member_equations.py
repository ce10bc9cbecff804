"""Each end moment and each spring's force in terms of the unknown displacements."""

from collections.abc import Mapping

from sympy import Add, Expr, S

from tutor.algebra.tidy import tidy
from tutor.methods.indeterminate.displacement.fixed_end import fixed_end_moments
from tutor.methods.indeterminate.displacement.motion import IMPOSED, Motion, single
from tutor.methods.indeterminate.displacement.preliminaries import (
    chord_rotations,
    known_moments,
    rigidities,
    state_rigidity,
)
from tutor.methods.indeterminate.displacement.solution import in_order
from tutor.methods.indeterminate.displacement.spans import End
from tutor.methods.solving import Linear
from tutor.methods.work import Work
from tutor.model.structure import Member
from tutor.trace.steps.displacement_method import MemberEquations, SpringForces
from tutor.trace.unknown import Unknown
from tutor.trace.written import Bracketed, Fraction, Line, Term, Written, beside, plus, times

_TWO, _THREE = S(2), S(3)


def member_equations(
    work: Work, motion: Motion, fixed: Mapping[End, Expr] | None = None
) -> dict[Unknown, Expr]:
    """With the moments that statics gives among them. ``fixed`` stands for the loads' fixed-end moments."""
    skeleton = motion.skeleton
    known = known_moments(work, skeleton)
    fixed = fixed_end_moments(work, skeleton) if fixed is None else fixed
    chords = chord_rotations(work, motion, list(motion.modes))
    state_rigidity(work, motion)
    rigidity, lines, found = rigidities(work, motion), [], {}
    for end in skeleton.elastic_ends:
        name, far = skeleton.moment(end), end.far
        terms: list[Written] = [fixed[end]] if fixed[end] != 0 else []
        value = fixed[end]
        if far in known:
            halves = [(moment, sign) for moment, sign in ((fixed[far], -1), (known[far], 1)) if moment != 0]
            terms += [times(Fraction(S.One, _TWO), moment, sign=sign) for moment, sign in halves]
            value += (known[far] - fixed[far]) / 2
        turns = [motion.total(single(e.joint, "rotation")) for e in (end, far)]
        chord = chords.get(end.span, (S.Zero, S.Zero))
        written, bending = bending_term(end, rigidity[end.span], far in known, (turns[0], turns[1]), chord)
        found[name] = _gathered(work, motion, bending + value)
        lines.append(Line(name, plus(terms if bending == 0 else [written, *terms])))
        linear = Linear.of(found[name], motion.unknowns)
        lines.append(Line(name, in_order(linear)) if linear.coefficients else work.result(name, found[name]))
    modified = [end for end in skeleton.elastic_ends if end.far in known]
    work.record(
        MemberEquations(
            has_plain=len(modified) < len(skeleton.elastic_ends),
            has_modified=bool(modified),
            has_far_moment=any(known[end.far] != 0 for end in modified),
            has_chord=bool(chords),
            lines=tuple(lines),
            yields=found,
        )
    )
    return (
        {skeleton.moment(end): value for end, value in known.items()} | found | _spring_forces(work, motion)
    )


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


def _spring_forces(work: Work, motion: Motion) -> Mapping[Unknown, Expr]:
    lines, found = [], {}
    for spring in motion.springs:
        strain = tidy(motion.total(spring.row) - spring.slack * IMPOSED)
        found[spring.name] = _gathered(work, motion, spring.sign * spring.stiffness * strain)
        link = spring.link
        stiffness = Fraction(link.EA, link.length) if isinstance(link, Member) else spring.stiffness
        lines += [
            Line(spring.name, beside(stiffness, strain, sign=spring.sign)),
            Line(spring.name, found[spring.name]),
        ]
    if lines:
        ties = len(motion.skeleton.ties)
        work.record(
            SpringForces(has_springs=len(found) > ties, has_bars=ties > 0, lines=tuple(lines), yields=found)
        )
    return found
