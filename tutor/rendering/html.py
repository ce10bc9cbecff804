"""A document as HTML: one file that needs no network and reads without JavaScript."""

import json
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from typing import Any

from jinja2 import Environment
from markupsafe import Markup, escape

from tutor.figures import svg
from tutor.rendering.assets import asset, font, script, style
from tutor.rendering.checking import Checks
from tutor.rendering.document import Maths, Text
from tutor.rendering.environment import environment
from tutor.rendering.mathml import mathml
from tutor.rendering.walkthrough import walkthrough
from tutor.solution import Solution

Links = Mapping[str, Sequence[tuple[str, str]]]
"""Words and an address."""


@lru_cache(maxsize=1024)
def _escaped(words: str) -> str:
    return str(escape(words))


def _maths(maths: Maths) -> str:
    if not maths.key:
        return mathml(maths.latex)
    centre = "" if maths.centre is None else f' data-centre="{maths.centre}"'
    return f'<span data-key="{_escaped(maths.key)}"{centre}>{mathml(maths.latex)}</span>'


def _text(text: Text) -> Markup:
    """Punctuation stays on the line of the mathematics before it."""
    pieces: list[str] = []
    for index, inline in enumerate(text):
        if isinstance(inline, Maths):
            pieces.append(_maths(inline))
        elif index and inline[:1] in ",.;:)" and isinstance(text[index - 1], Maths):
            pieces[-1] = f'<span class="tied">{pieces[-1]}{inline[:1]}</span>{_escaped(inline[1:])}'
        else:
            pieces.append(_escaped(inline))
    return Markup("".join(pieces))


def _data(value: Any) -> Markup:
    """JSON, for an attribute in single quotes."""
    text = json.dumps(value, ensure_ascii=False, separators=(",", ":"))
    return Markup(str(escape(text)).replace("&#34;", '"'))


@cache
def html_environment() -> Environment:
    """For any template that uses the macros of html/blocks.html."""
    html = environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    html.filters.update(
        text=_text,
        data=_data,
        svg=lambda drawing: Markup(svg(drawing)),
        kind=lambda block: type(block).__name__,
    )
    html.globals.update(asset=asset, font=font, style=style, script=script)
    return html


def page(
    solution: Solution, links: Links | None = None, template: str = "html/page.html", **names: Any
) -> str:
    """``links`` are each part's other methods, by its label. A ``template`` extends html/page.html."""
    return (
        html_environment()
        .get_template(template)
        .render(
            document=walkthrough(solution),
            solution=solution,
            checks=Checks(solution),
            links=links or {},
            **names,
        )
    )
