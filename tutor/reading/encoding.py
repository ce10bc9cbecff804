"""From a file's bytes to its text."""

import codecs
import re

from tutor.errors import Fault, ProblemError
from tutor.reading import limits

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_NOT_TEXT = {
    b"PK\x03\x04": "a Word, Excel or zip file",
    b"\xd0\xcf\x11\xe0": "a Word or Excel file",
    b"%PDF": "a PDF",
    b"{\\rtf": "rich text (RTF)",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
}
# What Cyrillic, Greek or East Asian text turns into when it is read as Windows-1252.
_OTHER_CODE_PAGE = re.compile(r"[À-ÖØ-öø-ÿ]{4}|[¡-ÿ]{6}")
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_SAVE = "Save the problem as plain text, in UTF-8."


def check_size(size: int, file: str = "") -> None:
    if size > limits.FILE_BYTES:
        cause = f"The file is too large: the limit is {limits.FILE_BYTES:,} bytes."
        raise ProblemError(Fault(cause, "Check that it is a problem file.", file=file))


def _decoded(raw: bytes) -> str:
    for mark, encoding in _MARKS:
        if raw.startswith(mark):
            return raw.decode(encoding)
    # Unmarked UTF-16 shows itself by a zero in every other byte.
    even, odd = raw[:400:2].count(0), raw[1:400:2].count(0)
    if 4 * max(even, odd) > len(raw[:400]):
        return raw.decode("utf-16-be" if even > odd else "utf-16-le")
    text = raw.decode("utf-8", "surrogateescape")
    strays = len(_STRAY_BYTE.findall(text))
    if 2 * strays < len(text) - len(text.encode("ascii", "ignore")) or not strays:
        # UTF-8, into which another editor may have put a few characters of its own.
        return _STRAY_BYTE.sub(lambda found: bytes([ord(found[0]) & 0xFF]).decode("cp1252"), text)
    text = raw.decode("cp1252")
    if found := _OTHER_CODE_PAGE.search(text):
        raise UnicodeDecodeError("cp1252", raw, *found.span(), "another code page")
    return text


def with_plain_line_ends(text: str) -> str:
    if "\n" not in text:
        text = text.translate(dict.fromkeys(map(ord, "\v\f\x85\u2028\u2029"), "\n"))
    return (
        text.lstrip("\ufeff")
        .rstrip("\x1a\0")
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace("\r", "\n")
    )


def decode(raw: bytes, file: str = "") -> str:
    """UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ends. Raises ``ProblemError``."""
    check_size(len(raw), file)
    for mark, what in _NOT_TEXT.items():
        if raw.startswith(mark):
            raise ProblemError(Fault(f"This is {what}, not a problem file.", _SAVE, file=file))
    try:
        text = with_plain_line_ends(_decoded(raw))
        if "\0" not in text:
            return text
        line = None
    except UnicodeDecodeError as error:
        line = raw.count(b"\n", 0, error.start) + 1 if error.object == raw else None
    raise ProblemError(
        Fault("This is not text in UTF-8, UTF-16 or Windows-1252.", _SAVE, line=line, file=file)
    )
