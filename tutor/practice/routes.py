"""The questions that were not set, but whose working would explain a name that the student uses."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from tutor.errors import WorkingError
from tutor.methods.work import UNANSWERABLE
from tutor.model.problem import Problem
from tutor.model.questions import Question
from tutor.model.structure import Freedom
from tutor.practice.knowledge import key_of
from tutor.solution import Solution
from tutor.solver import solve

UNWORKABLE = (*UNANSWERABLE, WorkingError)

_CURVE: list[tuple[str, str | None]] = [
    ("elastic_curve", "macaulay"),
    ("elastic_curve", "double_integration"),
]
_ROUTES: dict[str, list[tuple[str, str | None]]] = {
    r"(v|y|theta)\d*'*|[Cc]\dx?": _CURVE,
    r"(v|y|[dD]elta)max": [("max_deflection", None)],
    r"[MVN](max|min)|xc\d*": [("diagrams", None)],
    r"U\w*": [("strain_energy", None)],
    r"(FEM|MF|psi|DF|K)\w+|M\w+F|Delta\d?": [("end_moments", "slope_deflection")],
    r"([dD]elta|f)\d\d": [("reactions", "force")],
}
_MOVEMENT = re.compile(r"(theta|[dD]elta|[uvy])([xy]?)([A-Za-z]\d*)([xyhvHV]?)")


def routes_to(name: str, problem: Problem) -> Iterator[Question]:
    key, structure = key_of(name).removeprefix("EI"), problem.structure
    for pattern, ways in _ROUTES.items():
        if re.fullmatch(pattern, key):
            yield from (
                Question(find, "other", method=method)
                for find, method in ways
                if structure.kind == "beam" or find not in ("elastic_curve", "max_deflection")
            )
    if re.fullmatch(r"m[A-Z\d]*|n[A-Z]\w+", key):
        asked = (q for q in problem.questions if q.find == "displacement" and q.method != "unit_load")
        yield from (replace(question, method="unit_load") for question in asked)
    found = _MOVEMENT.fullmatch(key)
    for joint in (j for j in structure.joints if found and j.name == found[3]):
        assert found is not None
        directions: list[Freedom] = ["rotation"] if found[1] == "theta" else ["y"]
        directions += ["x"] if found[1] != "theta" and structure.kind != "beam" else []
        if directions != ["rotation"] or structure.kind != "truss":
            place = structure.place_of(joint)
            yield from (Question("displacement", "", place=place, direction=way) for way in directions)
        if found[1] == "theta" and structure.kind != "truss":
            yield Question("end_moments", "other", method="slope_deflection")


@lru_cache(maxsize=64)
def worked(problem: Problem, question: Question) -> Solution | None:
    """None where that question cannot be asked of the problem."""
    try:
        solution = solve(replace(problem, questions=(question,)))
    except UNWORKABLE:
        return None
    return solution if solution.problem.structure is problem.structure else None
