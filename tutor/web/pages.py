"""The addresses that a person sees."""

import secrets

from flask import Blueprint, Response, abort, g, redirect, request, send_file
from werkzeug.wrappers import Response as Redirect

from tutor.practice.fresh.topics import LEVELS, TOPICS
from tutor.resources import TEMPLATES
from tutor.web.context import library, named_problem, render, run
from tutor.web.sharing import pack

blueprint = Blueprint("pages", __name__)

_SHARED = {
    "figures.css": (TEMPLATES / "figures.css", "text/css"),
    "page.css": (TEMPLATES / "html" / "page.css", "text/css"),
    "maths.woff2": (TEMPLATES / "fonts" / "STIXTwoMath.woff2", "font/woff2"),
}


@blueprint.get("/")
def gallery() -> str:
    folder = library().folder
    return render("gallery", gallery=library().gallery(), folder=folder and folder.resolve().name)


@blueprint.get("/edit")
def edit() -> str:
    settings = {"text": named_problem(), "finds": run("editing:finds")}
    return render("editor", settings=settings, shapes=library().cards("shape"))


@blueprint.get("/solve")
def solve() -> str | Redirect:
    if (text := named_problem()) is None:
        return redirect("./")
    part, method = request.args.get("part", ""), request.args.get("method", "")
    return str(run("solving:page", text, g.source, part, method))


@blueprint.get("/practice")
def practice() -> str:
    if (text := named_problem()) is None:
        return render("topics")
    level = request.args.get("level", type=int)
    sheet = run("practising:sheet", text)
    return render("practice", sheet=sheet, packed=pack(text), level=level if level in LEVELS else None)


@blueprint.get("/fresh")
def fresh() -> Redirect:
    level, seed = (
        request.args.get("level", type=int),
        request.args.get("seed", secrets.randbits(32), type=int),
    )
    like, topic = named_problem(), request.args.get("topic")
    if level not in (None, *LEVELS) or (like is None and topic not in TOPICS):
        abort(404)
    text = run("drawing:like", like, level, seed) if like else run("drawing:on", topic, level or 1, seed)
    return redirect(f"practice?p={pack(text)}" + (f"&level={level}" if level else ""))


@blueprint.get("/figure/<shelf>/<path:name>")
def figure(shelf: str, name: str) -> Response:
    response = Response(
        (library().card(shelf, name) or {}).get("figure") or abort(404), mimetype="image/svg+xml"
    )
    response.add_etag()
    response.make_conditional(request)
    return response


@blueprint.get("/static/shared/<name>")
def shared(name: str) -> Response:
    """What the app has in common with the offline walkthrough."""
    return send_file(*(_SHARED.get(name) or abort(404)))
