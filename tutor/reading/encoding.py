"""From a file's bytes to its text."""

import codecs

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
_SAVE = "Save the problem as plain text, in UTF-8."


def check_size(size: int, file: str = "") -> None:
    if size > limits.FILE_BYTES:
        cause = f"The file is too large: the limit is {limits.FILE_BYTES:,} bytes."
        raise ProblemError(Fault(cause, "Check that it is a problem file.", file=file))


def _encodings(raw: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if raw.startswith(mark):
            return (encoding,)
    # Unmarked UTF-16 shows itself by a zero in every other byte.
    even, odd = raw[:400:2].count(0), raw[1:400:2].count(0)
    if 4 * max(even, odd) > len(raw[:400]):
        return ("utf-16-be" if even > odd else "utf-16-le",)
    return "utf-8", "cp1252"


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
    for encoding in _encodings(raw):
        try:
            text = with_plain_line_ends(raw.decode(encoding))
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text
    raise ProblemError(Fault("This is not text in UTF-8, UTF-16 or Windows-1252.", _SAVE, file=file))
