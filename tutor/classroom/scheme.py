"""Sharing a question's marks: first among the stages of its working, and then within each stage."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import ceil
from typing import NamedTuple

from tutor.model.problem import Problem
from tutor.printing.paper import Scheme
from tutor.solution import Part, Solution
from tutor.trace.step import Step

_MINOR, _ROUTINE, _EQUATION, _RESULT, _CRUX = 1, 2, 3, 5, 9
_KINDS = {
    # These repeat, check or only introduce what other steps find.
    0: "recall joint_check force_summary comparison compatibility",
    _MINOR: "resultants held_at mirrored turned_sign rigidity_in_numbers energy_diagram rest_by_statics",
    _ROUTINE: "count freedoms primary_structure key_values turning_point known_moment level_search",
    _EQUATION: "stability mechanism zero_force",
    _RESULT: "coefficients integration bracket_moment curvature_diagram conjugate_beam conjugate_piece "
    "second_theorem elastic_curve distribution_factors solved_end_moments superposition back_substitution "
    "table_integral requirement redundant_equations",
    _CRUX: "segment_integrals bar_table bar_products member_equations distribution",
}
_WEIGHTS = {kind: weight for weight, kinds in _KINDS.items() for kind in kinds.split()}
_UNDIVIDED = {"numbers": _ROUTINE, "zero_shear": _ROUTINE, "contraflexure": _ROUTINE, "simultaneous": _RESULT}
"""Algebra and arithmetic are marked by their outcome, however many lines they take."""
_PREPARATIONS = frozenset(
    [
        "real_system",
        "virtual_system",
        "variable_load",
        "loaded_primary",
        "unit_system",
        "in_terms_of_redundants",
    ]
)
"""Statics that a method needs first. However long, it is worth no more than the crux of the method."""
_DRAWINGS = frozenset(["diagrams", "influence_diagram", "areas"])
"""Steps whose figures are what was asked for. Together they are due a third of the marks."""


class _Stage(NamedTuple):
    step: Step
    weight: int
    rank: int
    """The weight of its hardest step, which decides who goes without when marks are few."""
    within: tuple["_Stage", ...] = ()


def question_marks(problem: Problem) -> dict[str, Fraction]:
    return {q.label: Fraction(q.marks.p, q.marks.q) for q in problem.questions if q.marks is not None}


def _own_weight(step: Step) -> int:
    if step.kind in _DRAWINGS:
        return _CRUX
    if step.kind == "unit_forces":
        return 0 if step.steps else _RESULT  # After its steps, it only draws what they found.
    if step.kind == "equilibrium" and step.yields:
        if all(value == 0 for value in step.yields.values()):
            return _MINOR
        if all(name.letter in ("N", "V") and name.sub not in ("x", "y") for name in step.yields):
            return _ROUTINE
    return _WEIGHTS.get(step.kind, _EQUATION if step.lines or step.tables or step.yields else 0)


def _stages(steps: Sequence[Step]) -> Iterator[_Stage]:
    for step in steps:
        own = _UNDIVIDED.get(step.kind) or _own_weight(step)
        alone = [_Stage(step, own, own)] if own else []
        if inner := () if step.kind in _UNDIVIDED else tuple(_stages(step.steps)):
            within = (*alone, *inner)
            weight = sum(stage.weight for stage in within)
            if step.kind in _PREPARATIONS:
                weight = min(weight, _CRUX)
            yield _Stage(step, weight, max(stage.rank for stage in within), within)
        else:
            yield from alone


def _with_drawings_raised(stages: Sequence[_Stage]) -> list[_Stage]:
    drawings = sum(stage.step.kind in _DRAWINGS for stage in stages)
    rest = sum(stage.weight for stage in stages if stage.step.kind not in _DRAWINGS)
    return [
        stage._replace(weight=max(stage.weight, ceil(rest / 2 / drawings)))
        if stage.step.kind in _DRAWINGS
        else stage
        for stage in stages
    ]


def _apportioned(count: int, stages: Sequence[_Stage]) -> list[int]:
    """By largest remainders, but first to those that have nothing, and alike to stages that are alike."""
    whole = sum(stage.weight for stage in stages)
    given = [count * stage.weight // whole for stage in stages]
    alike: dict[tuple[str, int, int], list[int]] = {}
    # Where like stages cannot have the same, the one with the most working has more.
    for index, stage in sorted(enumerate(stages), key=lambda pair: -len(pair[1].step.lines)):
        alike.setdefault((stage.step.kind, stage.weight, stage.rank), []).append(index)

    def claim(group: list[int]) -> tuple[int, int]:
        first = group[0]
        is_owed = not given[first] and stages[first].rank > _MINOR
        return stages[first].rank if is_owed else 0, count * stages[first].weight % whole

    heaviest = max(alike.values(), key=lambda group: (stages[group[0]].weight, -len(group)))
    for group in sorted(alike.values(), key=claim, reverse=True):
        left = count - sum(given)
        for index in (heaviest if left == len(heaviest) < len(group) else group)[:left]:
            given[index] += 1
    return given


def _shared(count: int, stages: Sequence[_Stage]) -> Iterator[tuple[Step, int]]:
    """A stage is marked as a whole unless each step of substance in it can earn something."""
    for stage, share in zip(stages, _apportioned(count, stages), strict=True):
        inner = list(_shared(share, stage.within)) if share and stage.within else []
        is_whole = len(inner) < 2 or any(not earned for _, earned in inner)
        if share or stage.rank > _MINOR:
            yield from [(stage.step, share)] if is_whole else inner


def _count(stages: Sequence[_Stage]) -> int:
    return sum(_count(stage.within) or 1 for stage in stages)


def step_marks(total: Fraction, part: Part) -> dict[int, Fraction]:
    """In whole or half marks. An odd fraction of the total goes to the step that earns most."""
    stages = _with_drawings_raised(list(_stages(part.steps)))
    if not stages:
        return {id(step): total for step in part.steps[-1:]}
    unit = Fraction(1) if total >= 2 * _count(stages) else Fraction(1, 2)
    count, odd = divmod(total, unit)
    if not count:
        return {id(max(stages, key=lambda stage: stage.weight).step): total}
    marks = {id(step): share * unit for step, share in _shared(count, stages) if share}
    marks[max(marks, key=marks.__getitem__)] += odd
    return marks


def scheme(solution: Solution) -> Scheme:
    parts = question_marks(solution.problem)
    steps: dict[int, Fraction] = {}
    for part in solution.parts:
        if total := parts.get(part.label):
            steps |= step_marks(total, part)
    return Scheme(parts, steps)
