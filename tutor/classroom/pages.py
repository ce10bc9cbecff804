"""Sheets and keys as HTML, in the walkthrough's own style."""

from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any

from jinja2 import Template

from tutor.printing.paper import NO_MARKS, Paper, Scheme, is_marked_at_head, points
from tutor.printing.templating import words
from tutor.rendering.document import Document
from tutor.rendering.html import html_environment


@cache
def _names() -> dict[str, Any]:
    return {"say": words(), "points": points, "is_marked_at_head": is_marked_at_head}


def template(name: str) -> Template:
    return html_environment().get_template(f"classroom/{name}", globals=_names())


def body(document: Document, scheme: Scheme = NO_MARKS) -> str:
    def score(step: object) -> str:
        return points(scheme.steps[id(step)]) if id(step) in scheme.steps else ""

    return template("body.html").render(document=document, marks=scheme.parts, score=score)


def joined(papers: Iterable[Paper], size: str, double_sided: bool = False, name: str = "") -> Iterator[str]:
    return template("papers.html").generate(papers=papers, size=size, double_sided=double_sided, name=name)


def whole(paper: Paper, size: str) -> bytes:
    return "".join(joined([paper], size, name=words().name(paper))).encode()
