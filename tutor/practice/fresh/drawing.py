"""Draws problems until one is stable, solvable and comes out in friendly numbers."""

from collections.abc import Iterator
from random import Random
from typing import Any

from sympy import Expr

from tutor.errors import Fault, ProblemError
from tutor.methods.statics.stability import stability
from tutor.model.problem import Problem
from tutor.practice.fresh.asking import Ask, questions, usual_asks
from tutor.practice.fresh.beams import beam, without_plain_joints
from tutor.practice.fresh.frames import frame
from tutor.practice.fresh.sketch import Sketch
from tutor.practice.fresh.topics import TOPICS, level_of, topic_of
from tutor.practice.fresh.trusses import truss
from tutor.reading import read_data
from tutor.solver import solve

_DRAWS = 200
_MOST_ASKS = 4
_ROUNDS = 3
_MOVEMENTS = ("delta", "U")
_NEED_NO_JOINT = {"determinacy", "reactions", "end_moments", "diagrams", "influence_line"}


def fresh(topic: str, level: int, seed: int) -> dict[str, Any]:
    """A problem file's data. The same arguments give the same problem."""
    random = Random(f"{topic} {level} {seed}")
    kind = random.choice(TOPICS[topic].kinds)
    is_indeterminate = topic == "indeterminate" or (topic == "stability" and random.random() < 0.6)
    return _first(random, topic, kind, level, is_indeterminate, [])


def another(like: Problem, level: int | None, seed: int) -> dict[str, Any]:
    """Of the same topic and kind of structure, and asked the same things by the same methods if they suit."""
    state = stability(like.structure, like.order)
    topic = topic_of(like, state.degree if state.is_stable else None)
    level, kind = level or level_of(like), like.structure.kind
    if topic == "stability" or kind not in TOPICS[topic].kinds:
        return fresh(topic, level, seed)
    asks = [(question.find, question.method) for question in like.questions]
    # The last questions are the ones that give a problem its topic.
    return _first(Random(seed), topic, kind, level, state.degree > 0, asks[-_MOST_ASKS:])


def _first(
    random: Random, topic: str, kind: str, level: int, is_indeterminate: bool, asks: list[Ask]
) -> dict[str, Any]:
    tries = [asks] * _ROUNDS if asks else []
    tries += [usual_asks(random, topic, kind, level) for _ in range(3 * _ROUNDS)]
    sketches = _friendly(random, topic, kind, level, is_indeterminate)
    for asked, sketch in zip(tries, sketches, strict=False):
        if kind == "beam" and _is_about_spans(asked):
            sketch = without_plain_joints(sketch)
        data = {"title": sketch.name} | sketch.data() | questions(random, sketch, asked, level)
        if _is_worth_asking(data, topic, int(is_indeterminate)):
            return data
    raise ProblemError(
        Fault("No problem of this kind could be drawn.", "Try again, or choose another level.")
    )


def _is_about_spans(asks: list[Ask]) -> bool:
    finds = {find for find, _ in asks}
    return bool(finds & {"end_moments", "influence_line", "determinacy"}) and finds <= _NEED_NO_JOINT


def _friendly(random: Random, topic: str, kind: str, level: int, is_indeterminate: bool) -> Iterator[Sketch]:
    for _ in range(_DRAWS):
        if kind == "truss":
            sketch = truss(random, level, is_indeterminate, is_bridge=topic == "influence")
        else:
            sketch = (beam if kind == "beam" else frame)(random, level, is_indeterminate)
        if topic in ("influence", "stability"):
            sketch.loads = []
        # Redundants are seldom round, whatever the loads.
        if not sketch.loads or is_indeterminate or _has_round_forces(sketch):
            yield sketch


def _has_round_forces(sketch: Sketch) -> bool:
    """Reactions are in halves and bar forces in quarters, and no support stands idle."""
    finds = ["reactions", "member_forces"] if sketch.kind == "truss" else ["reactions"]
    reactions, *bars = (part.answers for part in solve(read_data(sketch.data() | {"questions": finds})).parts)
    bearing = {name[0] for name, answer in reactions.items() if answer.value}
    return (
        bearing >= set(sketch.supports)
        and all((2 * answer.exact).is_Integer for answer in reactions.values())
        and all((4 * answer.exact).is_Integer for forces in bars for answer in forces.values())
    )


def _is_worth_asking(data: dict[str, Any], topic: str, degree: int) -> bool:
    try:
        solution = solve(problem := read_data(data))
    except ProblemError:
        return False
    findings = (finding for part in solution.parts for finding in part.findings)
    is_still = any(f.name in _MOVEMENTS and isinstance(f.value, Expr) and f.value == 0 for f in findings)
    return not is_still and topic_of(problem, degree) == topic
