"""What the browser may do with our pages, and which requests are answered at all."""

from base64 import b64encode
from functools import cache
from hashlib import sha256
from ipaddress import ip_address
from urllib.parse import urlsplit

from flask import Response, abort, request

from tutor.rendering.assets import script


@cache
def _policy() -> str:
    # A walkthrough is one file, with its script inside. The hash is of our own text, never of a page's.
    digest = b64encode(sha256(script().encode()).digest()).decode()
    return (
        f"default-src 'none'; script-src 'self' 'sha256-{digest}'; style-src 'self' 'unsafe-inline'; "
        "img-src 'self' data:; font-src 'self' data:; connect-src 'self'; form-action 'self'; "
        "base-uri 'none'; frame-ancestors 'none'"
    )


def add_headers(response: Response) -> Response:
    response.headers["Content-Security-Policy"] = _policy()
    response.headers["X-Content-Type-Options"] = "nosniff"
    # A link holds its whole problem.
    response.headers["Referrer-Policy"] = "no-referrer"
    return response


def refuse_other_names() -> None:
    """Another site can point its own name at 127.0.0.1, and so read a folder meant for this computer."""
    try:
        name = urlsplit(f"//{request.host}").hostname or ""
        if name == "localhost" or name.endswith(".localhost") or ip_address(name).is_loopback:
            return
    except ValueError:
        pass
    abort(403, "This app answers only to localhost. Start it with --host to share it.")
