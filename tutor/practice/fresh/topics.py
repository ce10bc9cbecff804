"""The topics of the course, and where a problem belongs among them."""

from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from tutor.model.problem import Problem


class Topic(NamedTuple):
    title: str
    kinds: tuple[str, ...]
    """Of structure, for new problems. One that is repeated comes up more often."""


TOPICS = {
    "stability": Topic("Stability and determinacy", ("beam", "truss", "frame")),
    "reactions": Topic("Support reactions", ("beam", "beam", "truss", "frame")),
    "trusses": Topic("Forces in trusses", ("truss",)),
    "beams": Topic("Shear and moment in beams", ("beam",)),
    "frames": Topic("Forces in frames", ("frame",)),
    "deflection": Topic("Deflection of beams", ("beam",)),
    "energy": Topic("Energy methods", ("beam", "truss", "frame")),
    "indeterminate": Topic("Indeterminate structures", ("beam", "beam", "beam", "frame", "truss")),
    "influence": Topic("Influence lines", ("beam", "beam", "truss")),
}
LEVELS = {1: "Gentle", 2: "Standard", 3: "Hard"}

_MOVEMENTS = {"elastic_curve", "max_deflection", "displacement", "size"}


def topic_of(problem: "Problem", degree: int | None) -> str:
    """The most advanced that it touches. ``degree`` is None for an unstable structure."""
    kind = problem.structure.kind
    finds = {question.find for question in problem.questions}
    methods = {question.method for question in problem.questions if question.find in _MOVEMENTS}
    if degree is None or finds == {"determinacy"}:
        return "stability"
    if "influence_line" in finds:
        return "influence"
    if degree:
        return "indeterminate"
    if "strain_energy" in finds or methods & {"castigliano", "unit_load"} or (methods and kind != "beam"):
        return "energy"
    if methods:
        return "deflection"
    if finds <= {"determinacy", "reactions"}:
        return "reactions"
    return {"truss": "trusses", "beam": "beams", "frame": "frames"}[kind]


def level_of(problem: "Problem") -> int:
    """By the size of the structure, on the scale that new problems are drawn to."""
    structure = problem.structure
    if structure.kind == "truss":
        return 1 + (len(structure.members) > 6) + (len(structure.members) > 14)
    if structure.hinges or len(structure.supports) > 3 or len(problem.loads) > 3:
        return 3
    return 2 if len(problem.loads) > 2 or len(structure.members) > 2 else 1
