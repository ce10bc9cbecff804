"""Puts the Flask application together, and says what went wrong when something does."""

import mimetypes

from flask import Flask, Response, current_app, jsonify, make_response, request
from werkzeug.exceptions import HTTPException

from tutor.errors import Fault, ProblemError
from tutor.resources import TEMPLATES
from tutor.web import actions, guards, pages
from tutor.web.context import Context, render
from tutor.web.library import Library
from tutor.web.limits import REQUEST_BYTES
from tutor.web.pool import Busy, Pool

_WORDS = {
    404: Fault("There is nothing at this address.", "Check the link, or start from the examples."),
    413: Fault(
        f"This is too large: the limit is {REQUEST_BYTES:,} bytes.", "Check that it is a problem file."
    ),
}


def create_app(pool: Pool, library: Library, local_names_only: bool = False) -> Flask:
    # Windows may call a script plain text, and a browser then refuses it as a module.
    mimetypes.add_type("text/javascript", ".js")
    app = Flask(__name__, static_folder=TEMPLATES / "web" / "static", static_url_path="/static")
    app.config["MAX_CONTENT_LENGTH"] = REQUEST_BYTES
    app.json.sort_keys = False  # type: ignore[attr-defined]
    app.extensions["tutor"] = Context(pool, library)
    app.register_blueprint(pages.blueprint)
    app.register_blueprint(actions.blueprint)
    if local_names_only:
        app.before_request(guards.refuse_other_names)
    app.after_request(guards.add_headers)
    app.register_error_handler(Exception, _explained)
    return app


def _explained(error: Exception) -> Response:
    faults: tuple[Fault, ...]
    if isinstance(error, ProblemError):
        status, heading, faults = 422, "This problem cannot be solved as it stands", error.faults
    elif isinstance(error, Busy):
        status, heading = 503, "Please wait a moment"
        faults = (Fault("The server is busy.", "Try again in a few seconds."),)
    elif isinstance(error, HTTPException):
        status, heading = error.code or 400, error.name.capitalize()
        faults = (_WORDS.get(status) or Fault(str(error.description)),)
    else:
        current_app.logger.error("%s failed", request.path, exc_info=error)
        status, heading = 500, "The tutor went wrong"
        faults = (
            Fault("The fault is in the tutor, not in your problem.", "Please report it, with this link."),
        )
    if request.path.startswith("/api/"):
        response = jsonify(error=" ".join(f"{fault.cause} {fault.fix}".strip() for fault in faults))
    else:
        response = make_response(render("error", heading=heading, faults=faults))
    response.status_code = status
    if status == 503:
        response.headers["Retry-After"] = "2"
    return response
