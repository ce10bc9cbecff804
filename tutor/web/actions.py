"""What the pages' scripts ask of the server. None of this is promised to anything else."""

from typing import Any, TypeVar

from flask import Blueprint, abort, request

from tutor.web.context import run
from tutor.web.limits import LINE_LENGTH, WORKING_LINES
from tutor.web.sharing import pack, unpack, within_limit

T = TypeVar("T")

blueprint = Blueprint("actions", __name__, url_prefix="/api")


def _given(name: str, kind: type[T]) -> T:
    try:
        body = request.get_json()
    except RecursionError:
        body = None
    value = body.get(name) if isinstance(body, dict) else None
    return value if isinstance(value, kind) else abort(400, f"The request needs {name}.")


def _working() -> list[str]:
    lines = _given("lines", list)
    if len(lines) > WORKING_LINES:
        abort(422, f"The working is too long: the limit is {WORKING_LINES} lines. Remove some.")
    if not all(isinstance(line, str) and len(line) <= LINE_LENGTH for line in lines):
        abort(422, f"A line is too long: the limit is {LINE_LENGTH} characters.")
    return [" ".join(line.split()) for line in lines]


@blueprint.post("/open")
def open_file() -> dict[str, Any]:
    """Files come in many encodings, which the reader knows and a browser does not."""
    if request.mimetype != "application/octet-stream":
        abort(415)
    return {"text": run("editing:from_file", within_limit(request.get_data()))}


@blueprint.post("/draft")
def draft() -> dict[str, Any]:
    text = within_limit(_given("text", str).encode(errors="replace")).decode()
    scale = request.json.get("scale")
    scale = float(scale) if isinstance(scale, int | float) and 1e-9 < scale < 1e9 else None
    if "form" in request.json:
        result: dict[str, Any] = run("editing:from_form", text, _given("form", dict), scale)
    else:
        result = run("editing:from_text", text, scale)
    return result | {"packed": pack(result["text"])}


@blueprint.post("/mark")
def mark() -> dict[str, Any]:
    return dict(run("practising:marked", unpack(_given("problem", str)), _working()))


@blueprint.post("/hint")
def hint() -> dict[str, Any]:
    return dict(run("practising:hints", unpack(_given("problem", str)), _working()))
