"""Figures in a textbook's style: ``draw`` lays one out, and ``svg`` writes it."""

from tutor.figures.drawing import Drawing
from tutor.figures.markup import svg
from tutor.figures.sheet import Sheet
from tutor.model.problem import Problem
from tutor.notation.style import Style
from tutor.trace.figures import Figure

__all__ = ["Drawing", "draw", "svg"]


def draw(figure: Figure, problem: Problem, style: Style) -> Drawing:
    sheet, number, structure = Sheet(), problem.order.number, problem.structure
    at = {joint: complex(number(joint.point.x), -number(joint.point.y)) for joint in structure.joints}
    origin = at[structure.joints[0]]
    scale = 300 / max(abs(point - origin) for point in at.values())
    sheet.path([[(at[end] - origin) * scale for end in member.ends] for member in structure.members], "bar")
    return sheet.finish(f"The {structure.kind}.")
