"""Figures in a textbook's style: ``draw`` lays one out, and ``svg`` writes it."""

from collections.abc import Callable
from typing import Any

from tutor.figures.areas import draw_areas
from tutor.figures.diagram import draw_diagram
from tutor.figures.drawing import Drawing
from tutor.figures.elastic_curve import draw_elastic_curve
from tutor.figures.free_body import draw_free_body
from tutor.figures.layout import draw_layout
from tutor.figures.markup import svg
from tutor.figures.mechanism import draw_mechanism, draw_sway
from tutor.figures.released import draw_released
from tutor.figures.setting import Setting
from tutor.model.problem import Problem
from tutor.notation.style import Style
from tutor.trace.figures import (
    Areas,
    Diagram,
    ElasticCurve,
    Figure,
    FreeBody,
    Layout,
    Mechanism,
    MullerBreslau,
    Sway,
)

__all__ = ["Drawing", "draw", "svg"]

_DRAWERS: dict[type[Figure], Callable[[Any, Setting], Drawing]] = {
    Layout: draw_layout,
    FreeBody: draw_free_body,
    Diagram: draw_diagram,
    Areas: draw_areas,
    ElasticCurve: draw_elastic_curve,
    Mechanism: draw_mechanism,
    Sway: draw_sway,
    MullerBreslau: draw_released,
}


def draw(figure: Figure, problem: Problem, style: Style) -> Drawing:
    return _DRAWERS[type(figure)](figure, Setting.of(problem, style))
