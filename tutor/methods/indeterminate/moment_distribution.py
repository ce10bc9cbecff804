"""Moment distribution, with the correction for sway, and its result beside the exact one."""

from collections.abc import Mapping
from dataclasses import replace

from sympy import Expr, Symbol

from tutor.algebra.symbols import is_constant
from tutor.algebra.tidy import substituted, tidy
from tutor.errors import WorkingError
from tutor.methods.indeterminate import axial
from tutor.methods.indeterminate.displacement.chords import chord_rotations
from tutor.methods.indeterminate.displacement.correction import Correction, Stage, trial_size, trial_start
from tutor.methods.indeterminate.displacement.distribution import Column, Distributed, Start
from tutor.methods.indeterminate.displacement.factors import Factors, Moved, starts_under_load
from tutor.methods.indeterminate.displacement.freedoms import record_freedoms, sway_figure
from tutor.methods.indeterminate.displacement.handover import handed_over
from tutor.methods.indeterminate.displacement.motion import IMPOSED, Motion
from tutor.methods.indeterminate.displacement.preliminaries import simplest_motion, state_rigidity, unsuitable
from tutor.methods.indeterminate.slope_deflection import Analysis, analysed
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.work import NeedsNumbers, Work
from tutor.model.questions import Question
from tutor.trace.step import Cell, Table
from tutor.trace.steps.displacement_method import Comparison, DistributionCase, LockedMoments
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line, Rounded

_MOST_UNITS = 4
_AGREEMENT = 0.005
"""Of the largest moment. A table that misses the exact moments by more is redone with more decimals."""
_MOST_EXTRA_FIGURES = 6


def objection(work: Work, question: Question) -> str | None:
    return unsuitable(work) or (None if work.problem.values else _too_symbolic(work))


def _too_symbolic(work: Work) -> str | None:
    motion, scratch = simplest_motion(work, is_distribution=True), work.scratch()
    factors = Factors(scratch, motion)
    if not all(map(is_constant, factors.shares.values())):
        return "its table needs numbers, and the distribution factors depend on the symbols"
    columns, starts = starts_under_load(scratch, motion, factors)
    moved = [factors.moved(sway.name, trial_size(scratch, factors, sway, columns)) for sway in motion.sways]
    trials = (value for found in moved for value in trial_start(found, columns).moments.values())
    if len(starts) > _MOST_UNITS or not all(map(is_constant, trials)):
        return "its table needs numbers, and the fixed-end moments are not multiples of a few quantities"
    length = motion.skeleton.spans[0].length
    pushes = (found[s.name][1] for found in moved for s in motion.springs if s.name in found and not s.joint)
    if len(moved) > 1 and not all(is_constant(tidy(scratch.in_numbers(push) * length)) for push in pushes):
        return "its corrections for sway need numbers, and a spring's or tie's force depends on the symbols"
    return None


def redundants(work: Work, question: Question) -> Statics:
    if reason := _too_symbolic(work):
        raise NeedsNumbers(f"Moment distribution does not suit this problem: {reason}.")
    axial.open_links(work)
    motion = simplest_motion(work, is_distribution=True)
    exact = analysed(work.scratch(), motion)
    factors = Factors(work, motion)
    record_freedoms(work, motion, is_distribution=True)
    state_rigidity(work, motion)
    for step in factors.steps():
        work.record(step)
    columns, starts = starts_under_load(work, motion, factors)
    chord_rotations(work, motion, [IMPOSED])
    _record_locked(work, motion, factors.moved(IMPOSED), {})
    stages, correction = _distributed(work, motion, factors, columns, starts, exact)
    for stage in stages:
        _record_stage(work, motion, factors, columns, stage)
    if motion.sways:
        work.record(correction.step())
    _compare(work, correction.moments, exact)
    return handed_over(work, question, motion, exact.values)


def _record_locked(work: Work, motion: Motion, moved: Moved, trial: Mapping[Symbol, Expr]) -> None:
    springs = {spring.name for spring in motion.springs}
    lines, yields = [], {}
    for end, (written, value) in moved.items():
        name = Unknown(
            end.letter, end.sub, end.dimension, f"locked {trial}", end.sup if end in springs else "Delta"
        )
        yields[name] = value = work.in_numbers(substituted(value, trial))
        result = Line(name, Rounded(value, 1), where=(trial,)) if trial else work.result(name, value)
        lines += [Line(name, written, where=result.where), result]
    if lines:
        work.record(LockedMoments(is_imposed=not trial, lines=tuple(lines), yields=yields))


def _distributed(
    work: Work, motion: Motion, factors: Factors, columns: list[Column], starts: list[Start], exact: Analysis
) -> tuple[list[Stage], Correction]:
    """With as many decimals as it takes to agree with the exact moments."""

    def size(value: Expr) -> float:
        return abs(work.order.number(value))

    def stage(number: int, starts: list[Start], moved: Moved, figures: int) -> Stage:
        springs = {spring.name: moved[spring.name][1] for spring in motion.springs if spring.name in moved}
        found = Stage(number, [Distributed(columns, start, figures) for start in starts], springs)
        found.find_props(work, motion)
        return found

    does_sway = any(exact.displacements[sway.name] != 0 for sway in motion.sways)
    trials = [factors.moved(s.name, trial_size(work, factors, s, columns)) for s in motion.sways if does_sway]
    largest = max(size(exact.values[column.name]) for column in columns)
    locked = max(
        (size(start.unit * value) for start in starts for value in start.moments.values()), default=0
    )
    least = work.problem.display.significant_figures
    for figures in range(max(least, 3), least + _MOST_EXTRA_FIGURES + 1):
        stages = [stage(0, starts, factors.moved(IMPOSED), figures)]
        for number, moved in enumerate(trials, 1):
            start = trial_start(moved, columns)
            stages.append(stage(number, [start] if start.moments else [], moved, figures))
        correction = Correction(stages[0], stages[1:], columns)
        error = max(size(value - exact.values[name]) for name, value in correction.moments.items())
        if error <= _AGREEMENT * (largest or locked or 1):
            return stages, correction
    raise WorkingError("moment distribution does not converge on the exact moments")


def _record_stage(work: Work, motion: Motion, factors: Factors, columns: list[Column], stage: Stage) -> None:
    sway = motion.sways[stage.number - 1] if stage.number else None
    trial = trial_size(work, factors, sway, columns) if sway else None
    with work.capture() as steps:
        if sway and trial is not None:
            chord_rotations(work, motion, [sway.name])
            _record_locked(work, motion, factors.moved(sway.name, sway.name), {sway.name: trial})
        for table in stage.tables:
            work.record(table.step(is_first=not work.has_done(Distributed)))
            work.once(Distributed, lambda: None)
        for prop in stage.steps:
            for shears in prop.steps:
                work.values.update(shears.yields)
            work.record(prop)
    work.record(
        DistributionCase(
            props=tuple(motion.sways),
            sway=sway,
            trial=trial,
            table_count=len(stage.tables),
            figures=(sway_figure(work, motion, sway.name, is_propped=True),) if sway else (),
            steps=tuple(steps),
        )
    )


def _compare(work: Work, moments: Mapping[Unknown, Expr], exact: Analysis) -> None:
    """The equations that the table iterates on give the exact moments, which the rest of the work uses."""
    is_numeric = all(is_constant(exact.values[name]) for name in moments)
    rows: list[tuple[Cell, ...]] = [
        (
            name,
            Rounded(value, 1),
            Line(name, Rounded(exact.values[name], 1)),
            *([] if is_numeric else [exact.values[name]]),
        )
        for name, value in moments.items()
        if value != 0 or exact.values[name] != 0
    ]
    lines = [replace(line, number=None, detail=True) for line in exact.lines]
    work.record(
        Comparison(
            is_numeric=is_numeric,
            lines=tuple(lines),
            tables=(Table(tuple(rows)),),
            yields=exact.displacements | exact.values,
        )
    )
