"""What moment distribution starts from: each joint's factors, and the moments with every joint locked."""

from collections.abc import Mapping
from typing import NamedTuple

from sympy import Add, Expr, S

from tutor.algebra.symbols import is_constant
from tutor.algebra.tidy import collected, tidy
from tutor.methods.indeterminate.displacement.distribution import Column, Start
from tutor.methods.indeterminate.displacement.fixed_end import fixed_end_moments
from tutor.methods.indeterminate.displacement.known import known_moments
from tutor.methods.indeterminate.displacement.member_equations import bending_term
from tutor.methods.indeterminate.displacement.motion import IMPOSED, Motion, single
from tutor.methods.indeterminate.displacement.preliminaries import rigidities
from tutor.methods.indeterminate.displacement.spans import End, Overhang
from tutor.methods.work import Work
from tutor.model.structure import Joint
from tutor.notation.numbers import terminating
from tutor.trace.step import Cell, Table
from tutor.trace.steps.displacement_method import DistributionFactors
from tutor.trace.unknown import Unknown
from tutor.trace.written import Equals, Fraction, Line, Rounded, Term, Written, beside, times

Moved = dict[Unknown, tuple[Written, Expr]]
"""Moments and springs' forces, as they are written and as values."""


class _Stiffness(NamedTuple):
    written: Written
    value: Expr
    carries: bool


class Factors:
    def __init__(self, work: Work, motion: Motion) -> None:
        self._motion, self._skeleton, self._rigidity = motion, motion.skeleton, rigidities(work, motion)
        self._stiffness = {joint: self._stiffnesses(joint) for joint in motion.rotations}
        self.shares = {
            name: tidy(
                work.in_numbers(own.value) / work.in_numbers(Add(*(k.value for k in meeting.values())))
            )
            for meeting in self._stiffness.values()
            for name, own in meeting.items()
        }

    def _stiffnesses(self, joint: Joint) -> dict[Unknown, _Stiffness]:
        found = {}
        for end in self._skeleton.attached[joint]:
            carries = not self._skeleton.is_simple(end.far)
            factor, rigidity, length = S(4 if carries else 3), self._rigidity[end.span], end.span.length
            written = Fraction(beside(factor, rigidity), length)
            found[self._skeleton.moment(end)] = _Stiffness(written, tidy(factor * rigidity / length), carries)
        springs = (spring for spring in self._motion.springs if spring.joint == joint)
        return found | {
            spring.name: _Stiffness(spring.stiffness, spring.stiffness, False) for spring in springs
        }

    def steps(self) -> list[DistributionFactors]:
        rows: list[tuple[Cell, ...]] = [
            (
                None if index else Unknown(joint.name),
                Unknown("k", "r") if name.sup else Unknown(name.sub),
                Line(own.value, own.written),
                _share(self.shares[name]),
                Fraction(S.One, S(2)) if own.carries else S.Zero,
            )
            for joint, meeting in self._stiffness.items()
            for index, (name, own) in enumerate(meeting.items())
        ]
        skeleton, balanced = self._skeleton, self._motion.rotations
        step = DistributionFactors(
            has_modified=any(
                skeleton.is_simple(e.far) for joint in balanced for e in skeleton.attached[joint]
            ),
            has_spring=any(spring.joint for spring in self._motion.springs),
            has_overhang=any(overhang.joint in balanced for overhang in skeleton.overhangs),
            tables=(Table(tuple(rows)),),
        )
        return [step] if rows else []

    def columns(self, known: Mapping[End | Overhang, Expr]) -> list[Column]:
        """Joint by joint. A span that is pinned at both ends has none, unless there is a moment on it."""
        skeleton, position = self._skeleton, self._skeleton.assembly.position
        middle = (min(position.values())[0] + max(position.values())[0]) / 2
        parts: list[End | Overhang] = [*skeleton.ends, *skeleton.overhangs]
        columns = []
        for joint in skeleton.joints:
            meeting = [part for part in parts if part.joint == joint]
            if skeleton.structure.kind == "beam":
                meeting.sort(key=lambda part: position[part.member.other(joint)])
            for part in meeting:
                name, (x, y) = skeleton.moment(part), position[part.member.other(joint)]
                far = part.far if isinstance(part, End) else None
                onward = skeleton.moment(far) if far and far in skeleton.elastic_ends else None
                if name in self.shares:
                    columns.append(
                        Column(name, joint, "balanced", self.shares[name], onward, (abs(x - middle), y))
                    )
                elif part in known and onward:
                    columns.append(Column(name, joint, "released", S.One, onward))
                elif part in skeleton.elastic_ends or known.get(part, 0) != 0:
                    columns.append(Column(name, joint, "held"))
            for spring in (spring for spring in self._motion.springs if spring.joint == joint):
                share = self.shares.get(spring.name, S.Zero)
                columns.append(Column(spring.name, joint, "held" if share == 0 else "balanced", share))
        return columns

    def moved(self, mode: Expr, size: Expr = S.One) -> Moved:
        """The end moments and springs' forces from so much of a mode, with every other joint locked."""
        motion, skeleton, found = self._motion, self._skeleton, {}
        for end in skeleton.elastic_ends:
            rows = (single(end.joint, "rotation"), single(end.far.joint, "rotation"), motion.chord(end.span))
            near, far, chord = (tidy(size * motion.share(row, mode)) for row in rows)
            is_modified = skeleton.is_simple(end.far)
            written, value = bending_term(
                end, self._rigidity[end.span], is_modified, (near, far), (chord, chord)
            )
            if near == 0 and (is_modified or far == 0):
                stiffness = Fraction(
                    beside(S(3 if is_modified else 6), self._rigidity[end.span]), end.span.length
                )
                written = times(stiffness, _turn(chord, end.span.length), sign=-1)
            found[skeleton.moment(end)] = written, tidy(value)
        for spring in motion.springs:
            strain = tidy(size * motion.share(spring.row, mode) - (spring.slack if mode == IMPOSED else 0))
            written = times(spring.stiffness, strain, sign=spring.sign)
            found[spring.name] = written, tidy(spring.sign * spring.stiffness * strain)
        return {name: pair for name, pair in found.items() if pair[1] != 0}


def _share(share: Expr) -> Written:
    is_plain_fraction = share.is_Rational and share.q < 100 and terminating(share) is None
    return Equals(share, Rounded(share)) if is_plain_fraction else Rounded(share)


def _turn(chord: Expr, length: Expr) -> Written:
    """ψ as a movement over the length, where that movement is just Δ."""
    sign = -1 if chord.could_extract_minus_sign() else 1
    across = tidy(sign * chord * length)
    if across.is_Symbol:
        return Term((Fraction(across, length),), sign)
    return Rounded(chord, 1) if chord.is_Rational and terminating(chord) is None else chord


def starts_under_load(work: Work, motion: Motion, factors: Factors) -> tuple[list[Column], list[Start]]:
    """The columns, and one start for each unit, such as wL² and PL, that the moments are made of."""
    skeleton = motion.skeleton
    known, fixed = known_moments(work, skeleton), fixed_end_moments(work, skeleton)
    columns = factors.columns(known)
    locked = {skeleton.moment(end): value for end, value in known.items()}
    locked |= {skeleton.moment(end): value for end, value in fixed.items()}
    for name, (_, value) in factors.moved(IMPOSED).items():
        locked[name] = locked.get(name, S.Zero) + work.in_numbers(value)
    moments = {column.name: by_unit(locked.get(column.name, S.Zero)) for column in columns}
    targets = {skeleton.moment(end): by_unit(value) for end, value in known.items() if end in fixed}
    couples = {joint: by_unit(skeleton.couple(joint)) for joint in motion.rotations}
    every = (*moments.values(), *targets.values(), *couples.values())
    return columns, [
        Start(
            unit,
            {name: parts[unit] for name, parts in moments.items() if unit in parts},
            {name: parts[unit] for name, parts in targets.items() if unit in parts},
            {joint: parts[unit] for joint, parts in couples.items() if unit in parts},
        )
        for unit in dict.fromkeys(unit for parts in every for unit in parts)
    ]


def by_unit(value: Expr) -> dict[Expr, Expr]:
    """The number that multiplies each product of symbols."""
    return collected(value, lambda factor: not is_constant(factor))
