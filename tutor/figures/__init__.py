"""Figures in a textbook's style: ``draw`` lays one out, and ``svg`` writes it."""

from dataclasses import replace
from functools import lru_cache
from importlib import import_module

from tutor.figures.drawing import Drawing
from tutor.figures.markup import svg
from tutor.figures.setting import Setting
from tutor.model.problem import Problem
from tutor.notation.style import Style
from tutor.trace import figures

__all__ = ["Drawing", "draw", "svg"]

# Each module is imported when its kind of figure is first drawn.
_DRAWERS: dict[type[figures.Figure], tuple[str, str]] = {
    figures.Layout: ("layout", "draw_layout"),
    figures.FreeBody: ("free_body", "draw_free_body"),
    figures.Diagram: ("diagram", "draw_diagram"),
    figures.Areas: ("areas", "draw_areas"),
    figures.ElasticCurve: ("elastic_curve", "draw_elastic_curve"),
    figures.Mechanism: ("mechanism", "draw_mechanism"),
    figures.Sway: ("mechanism", "draw_sway"),
    figures.MullerBreslau: ("released", "draw_released"),
}


def draw(figure: figures.Figure, problem: Problem, style: Style) -> Drawing:
    setting = Setting.of(problem, style)
    if figure.structure is problem.structure and figure.structure is not setting.structure:
        # An equal structure, which is then known by its identity and not compared member by member.
        figure = replace(figure, structure=setting.structure)
    return _drawn(figure, setting)


@lru_cache(maxsize=192)
def _drawn(figure: figures.Figure, setting: Setting) -> Drawing:
    """A virtual system, or a joint with none of the varied loads, looks the same in many variants."""
    module, function = _DRAWERS[type(figure)]
    drawer = getattr(import_module(f"{__name__}.{module}"), function)
    drawing: Drawing = drawer(figure, setting)
    return drawing
