"""A problem's text inside a link: UTF-8, then zlib, then URL-safe Base64 without padding."""

import zlib
from base64 import urlsafe_b64decode, urlsafe_b64encode

from tutor.errors import Fault, ProblemError
from tutor.web.limits import PROBLEM_BYTES


def within_limit(raw: bytes) -> bytes:
    if len(raw) > PROBLEM_BYTES:
        cause = f"This problem is too large for the app: the limit is {PROBLEM_BYTES:,} bytes."
        raise ProblemError(Fault(cause, "Use `tutor solve` for it."))
    return raw


def pack(text: str) -> str:
    raw = within_limit(text.encode(errors="replace"))
    return urlsafe_b64encode(zlib.compress(raw, 9)).decode().rstrip("=")


def unpack(packed: str) -> str:
    inflater = zlib.decompressobj()
    try:
        raw = within_limit(inflater.decompress(urlsafe_b64decode(packed + "==="), PROBLEM_BYTES + 1))
        if inflater.eof:
            return raw.decode()
    except (ValueError, zlib.error):
        pass
    raise ProblemError(Fault("This link is damaged or cut short.", "Copy the whole of it, and try again."))
