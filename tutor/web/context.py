"""What a view can reach while it answers a request."""

from functools import cache
from typing import Any, NamedTuple
from urllib.parse import urlencode

from flask import abort, current_app, g, request
from jinja2 import Environment

from tutor.errors import Fault, ProblemError
from tutor.practice.fresh.topics import LEVELS, TOPICS
from tutor.rendering.environment import environment
from tutor.web.library import Library
from tutor.web.names import name_of
from tutor.web.pool import Pool
from tutor.web.sharing import unpack


class Context(NamedTuple):
    pool: Pool
    library: Library


def library() -> Library:
    context: Context = current_app.extensions["tutor"]
    return context.library


def run(job: str, *arguments: Any) -> Any:
    """``job`` is ``module:function``, in the package ``jobs``."""
    return current_app.extensions["tutor"].pool.run(f"tutor.web.jobs.{job}", *arguments)


def named_problem() -> str | None:
    """The text of the problem that the address names. ``g.source`` is then the query that names it."""
    if "p" in request.args:
        text, g.source = unpack(request.args["p"]), urlencode({"p": request.args["p"]})
        return text
    for shelf in ("example", "file", "shape"):
        if shelf in request.args:
            card = library().card(shelf, request.args[shelf]) or abort(404)
            if "text" not in card:
                raise ProblemError(Fault(card["fault"], "Use `tutor solve` for it."))
            g.source = urlencode({shelf: card["name"]})
            return str(card["text"])
    return None


@cache
def _environment() -> Environment:
    pages = environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    pages.globals.update(TOPICS=TOPICS, LEVELS=LEVELS)
    pages.filters["name_of"] = name_of
    return pages


def render(page: str, **names: Any) -> str:
    """Every address in a page is relative, so the app can be served under any prefix."""
    root = "../" * (request.path.count("/") - 1) or "./"
    template = _environment().get_template(f"web/{page}.html")
    return template.render(root=root, source=g.get("source", ""), **names)
