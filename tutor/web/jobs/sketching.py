"""The editor's figure: as much of an unfinished problem as can be drawn."""

import re
from typing import Any

from tutor.errors import ProblemError
from tutor.figures import draw, svg
from tutor.model.problem import Problem
from tutor.notation.style import Style
from tutor.reading import read_data
from tutor.reading.faults import typed
from tutor.trace.figures import Layout

_DRAWN = ("kind", "units", "assume", "values", "section", "joints", "members", "hinges", "supports", "loads")
_KEY = re.compile(r"(\w*)(?:\[([0-9]+)\]|\.([^.]*))?")
_ROUNDS = 6


def drawable(data: dict[str, Any]) -> Problem | None:
    """Leaves out whatever is at fault, and then whatever rested on that."""
    data = {name: value for name, value in data.items() if name in _DRAWN}
    for _ in range(_ROUNDS):
        try:
            return read_data(data)
        except ProblemError as error:
            data = _without(data, {found.groups() for f in error.faults if (found := _KEY.match(f.key))})
    return None


def _without(data: dict[str, Any], faulty: set[tuple[str | None, ...]]) -> dict[str, Any]:
    kept = {}
    for table, value in data.items():
        if (table, None, None) in faulty:
            continue
        if isinstance(value, list):
            value = [item for n, item in enumerate(value, 1) if (table, str(n), None) not in faulty]
        elif isinstance(value, dict):
            value = {name: item for name, item in value.items() if (table, None, name) not in faulty}
        kept[table] = value
    return kept


def figure(problem: Problem, scale: float | None) -> dict[str, Any]:
    """``scale`` is in pixels to the unit of length. Symbolic positions are given at their sample values."""
    structure = problem.structure
    drawing = draw(Layout(structure, problem.loads, editable=True, scale=scale), problem, Style.of(problem))
    return {
        "svg": svg(drawing),
        "description": drawing.description,
        "transform": drawing.transform and drawing.transform._asdict(),
        "joints": [[joint.name, *map(problem.order.number, joint.point)] for joint in structure.joints],
        "middles": [
            [f"{member.start.name}-{member.end.name}", typed(member.length / 2)]
            for member in structure.members
        ],
    }
