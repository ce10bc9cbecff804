"""Strings and numbers in a TOML or JSON file, as people type and paste them."""

import json
import math
import re
import tomllib
from decimal import Decimal
from typing import Any

from tutor.reading import limits
from tutor.reading.faults import Refusal, printable, quoted
from tutor.reading.tokens import out_of_range, without_commas

_DOUBLE = '"“”„‟«»'
_SINGLE = "'‘’‚"
QUOTES = _DOUBLE + _SINGLE
_STRICT = re.compile(
    r'''"""(?:[^"\\]++|\\.|"(?!""))*+"{3,5}|"(?!"")(?:[^"\\\n]++|\\.)*+"'''
    r"""|'''(?:[^']++|'(?!''))*+'{3,5}|'(?!'')[^'\n]*+'""",
    re.DOTALL,
)
_BLOCK = re.compile(f"[{_DOUBLE}]{{3}}\n?(.*?)[{_DOUBLE}]{{3}}", re.DOTALL)
_NUMBER = re.compile(
    r"[-+]?(?:[0-9]+(?:_[0-9]+)*(?:\.(?:[0-9]+(?:_[0-9]+)*)?)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
)
_WITH_COMMAS = re.compile(r"([-+]?)([0-9][0-9.]*(?:,[0-9]+)+(?:\.[0-9]+)?)([eE][-+]?[0-9]+)?")
_GROUPED = re.compile(r"[-+]?[1-9][0-9]{0,2}(?:\s[0-9]{3})+(?:\.[0-9]+)?")
_WORDS: dict[str, Any] = {"true": True, "false": False, "null": None, "nan": math.nan}
_WORDS |= dict.fromkeys(("inf", "infinity"), math.inf)
_MINUS = str.maketrans("−–—‐‑‒", "------")


def string_at(text: str, start: int, follows: re.Pattern[str], is_json: bool) -> tuple[str, int]:
    """The string that opens at ``start``, and where it ends. ``follows`` matches what may come after it."""
    strict = _STRICT.match(text, start)
    if strict and follows.match(text, strict.end()):
        return _unescaped(strict[0], is_json), strict.end()
    if not strict and (block := _BLOCK.match(text, start)):
        return block[1], block.end()
    # A word processor has curled one quote or both.
    closers = _DOUBLE if text[start] in _DOUBLE else _SINGLE
    line = text[start : start + limits.TEXT_LENGTH + 2].partition("\n")[0]
    for found in re.finditer(f"[{closers}]", line[1:]):
        if follows.match(text, end := start + 1 + found.end()):
            inside = line[1 : found.end()]
            if not re.search(f"[{closers}][\\s,]+[{closers}]", inside):
                return inside, end
    if strict:
        return _unescaped(strict[0], is_json), strict.end()
    if found_first := re.search(f"[{closers}]", line[1:]) if not line.startswith(line[0] * 3) else None:
        return line[1 : found_first.end()], start + 1 + found_first.end()
    raise Refusal(
        "A quote is opened and never closed.", 'Close it. Text of several lines goes between """ marks.'
    )


def _unescaped(literal: str, is_json: bool) -> str:
    if "\\" not in literal and literal[:3] not in ('"""', "'''"):
        return literal[1:-1]
    try:
        text: str = json.loads(literal, strict=False) if is_json else tomllib.loads(f"s = {literal}")["s"]
    except ValueError:
        raise Refusal(
            "This text has a backslash or a control character that cannot be read.",
            "Type a backslash twice. Text is plain, not LaTeX.",
        ) from None
    return text


def bare_value(word: str) -> Any:
    """A value with no quotes. A decimal that a float would round is kept as text."""
    plain = word.translate(_MINUS)
    if _GROUPED.fullmatch(plain[:100]):
        plain = "".join(plain.split())
    if _NUMBER.fullmatch(plain):
        plain = plain.replace("_", "")
        if len(plain) > limits.DIGITS or len(plain.lower().partition("e")[2]) > 4:
            raise out_of_range()
        if plain.lstrip("+-").isdigit():
            return int(plain)
        return float(plain) if Decimal(repr(float(plain))) == Decimal(plain) else plain
    if plain.lower().lstrip("+-") in _WORDS:
        return _WORDS[plain.lower().lstrip("+-")]
    if found := _WITH_COMMAS.fullmatch(plain[:100]):
        return bare_value(found[1] + without_commas(found[2]) + (found[3] or ""))
    shown = printable(word)
    if shown.startswith("(") and "," in shown:
        raise Refusal(f"{shown} is in round brackets.", f"Write [{shown.strip('()')}].")
    raise Refusal("Anything but a plain number needs quotes.", f"Write {quoted(word)}.")
