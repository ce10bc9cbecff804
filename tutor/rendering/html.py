"""A document as HTML: one file that needs no network and reads without JavaScript."""

from base64 import b64encode
from functools import cache
from typing import Any

from jinja2 import Environment
from markupsafe import Markup, escape

from tutor.figures import svg
from tutor.rendering.document import Maths, Text
from tutor.rendering.environment import environment
from tutor.rendering.mathml import mathml
from tutor.rendering.walkthrough import walkthrough
from tutor.resources import TEMPLATES
from tutor.solution import Solution


def _maths(maths: Maths) -> str:
    if not maths.key:
        return mathml(maths.latex)
    centre = "" if maths.centre is None else f' data-centre="{maths.centre}"'
    return f'<span data-key="{escape(maths.key)}"{centre}>{mathml(maths.latex)}</span>'


def _text(text: Text) -> Markup:
    """Punctuation stays on the line of the mathematics before it."""
    pieces: list[str] = []
    for index, inline in enumerate(text):
        if isinstance(inline, Maths):
            pieces.append(_maths(inline))
        elif index and inline[:1] in ",.;:)" and isinstance(text[index - 1], Maths):
            pieces[-1] = f'<span class="tied">{pieces[-1]}{inline[:1]}</span>{escape(inline[1:])}'
        else:
            pieces.append(escape(inline))
    return Markup("".join(pieces))


@cache
def asset(name: str) -> Markup:
    """A style sheet or a script from the templates, to be put inside the page."""
    return Markup((TEMPLATES / name).read_text(encoding="utf-8"))


@cache
def font() -> str:
    return b64encode((TEMPLATES / "fonts" / "STIXTwoMath.woff2").read_bytes()).decode()


@cache
def html_environment() -> Environment:
    """For any template that uses the macros of html/blocks.html."""
    html = environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    html.filters.update(
        text=_text, svg=lambda drawing: Markup(svg(drawing)), kind=lambda block: type(block).__name__
    )
    html.globals.update(asset=asset, font=lambda: Markup(font()))
    return html


def page(solution: Solution, **names: Any) -> str:
    template = html_environment().get_template("html/page.html")
    return template.render(document=walkthrough(solution), solution=solution, **names)
