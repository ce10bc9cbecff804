"""Cutting an expression into numbers, names and signs, however they were typed."""

import re
import unicodedata
from decimal import Decimal
from fractions import Fraction
from typing import Literal, NamedTuple

from tutor.reading import limits
from tutor.reading.faults import Refusal, quoted


class Token(NamedTuple):
    kind: Literal["number", "name", "sign", "end"]
    text: str
    """In standard spelling: ``omega`` for ω, ``*`` for ×, ``1500`` for 1 500."""
    start: int
    end: int
    spaced: bool
    """Whether a space comes before it."""


_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma tau "
    "upsilon phi chi psi omega"
)
GREEK = {chr(ord("α") + index): name for index, name in enumerate(_GREEK_NAMES.split())}
GREEK |= {letter.upper(): GREEK[letter].title() for letter in "γδθλξπσφψω"}

# One character for one, so that spans still point into the text as typed.
_SAME = {
    "-": "−–—‐‑‒﹣",
    "*": "×·⋅∙•∗✕",
    "/": "÷∕⁄",
    "(": "[{",
    ")": "]}",
    "'": "′’‘",
    '"': "″”“",
    "°": "º˚",
    "^": "ˆ",
    " ": "\u200b\u200e\u200f\u2060\ufeff\u00ad",
    "μ": "µ",
    "φ": "ϕ",
    "θ": "ϑ",
    "ε": "ϵ",
    "Δ": "∆",
    "l": "ℓ",
}
_PLAIN = {ord(other): plain for plain, others in _SAME.items() for other in others}
SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉"
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_FRACTIONS = "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
_DIGITS = str.maketrans(SUBSCRIPTS + _RAISED, "0123456789" * 2)
_TAIL = f"[A-Za-z0-9_{SUBSCRIPTS}]*"
_LETTERS = "".join(GREEK)
_TOKEN = re.compile(
    rf"""(?P<space>\s+)
    |(?P<fraction>(?:[0-9]+\s?)?[{_FRACTIONS}])
    |(?P<comma>[0-9][0-9.]*(?:,[0-9]+)+(?:\.[0-9]+)?)
    |(?P<number>(?:(?:[1-9][0-9]{{0,2}}(?:\s[0-9]{{3}})+(?![0-9])|[0-9]+(?:_[0-9]+)*)(?:\.[0-9]*)?|\.[0-9]+)
        (?:[eE][-+]?[0-9]+)?)
    |(?P<times>(?<=[0-9\s])[xX](?=\s*10\s*(?:\^|\*\*|[⁻{_RAISED}])))
    |(?P<name>(?:[A-Za-z]{_TAIL}|Δ{_TAIL}|[{_LETTERS}](?:_{_TAIL}|[0-9{SUBSCRIPTS}]*))'*|°)
    |(?P<raised>[⁻⁺]?[{_RAISED}]+)
    |(?P<sign>\*\*|<=|>=|''|[-+*/^()√<>≤≥=.'"])""",
    re.VERBOSE,
)
_SIGNS = {"**": "^", "≤": "<=", "≥": ">=", "''": '"'}
# The point in "in." and "in.^4" does not multiply.
_ABBREVIATION = re.compile(rf"(?<=in|ft|lb)\.(?=\s*(?:$|[\^/{_RAISED}]))")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]+)?")


def _plain(text: str) -> str:
    if not text.isascii():
        # Equation editors paste italic letters from another block, and some keyboards type wide ones.
        text = "".join(
            unicodedata.normalize("NFKC", c)[0] if c >= "\uff01" or c in "ℎ\u2126" else c for c in text
        )
    return text.translate(_PLAIN)


def standard_name(name: str) -> str:
    """``omega`` for ω and ``P1`` for P₁."""
    return name if name.isascii() else "".join(GREEK.get(c, c) for c in _plain(name).translate(_DIGITS))


def without_commas(number: str) -> str:
    """The number where its commas can only group thousands. Otherwise it is refused."""
    grouped = number.replace(",", "")
    if _THOUSANDS.fullmatch(number):
        if number.count(",") > 1 or "." in number:
            return grouped
        decimal = number.replace(",", ".").rstrip("0").rstrip(".")
        raise Refusal(f"{number} could mean {grouped} or {decimal}.", f"Write {grouped} or {decimal}.")
    if number.count(",") == 1:
        decimal = number.replace(".", "").replace(",", ".")
        raise Refusal(f"{number} has a decimal comma.", f"Write {decimal}, with a point.")
    raise Refusal(f"{quoted(number)} is not a number.", "Leave out the commas, and use a point for decimals.")


def exact(number: str) -> Fraction:
    """The value of a number token: 6.5 is 13/2."""
    if "/" in number:
        return Fraction(number)
    mantissa, _, exponent = number.lower().partition("e")
    if (
        len(mantissa) > limits.DIGITS
        or len(exponent) > 4
        or abs(Decimal(number).adjusted()) > limits.MAGNITUDE
    ):
        raise out_of_range()
    return Fraction(Decimal(number))


def out_of_range() -> Refusal:
    return Refusal(
        "A number here is too large, too small or too long.",
        f"The limits are 1e-{limits.MAGNITUDE} to 1e{limits.MAGNITUDE} in size, and {limits.DIGITS} digits.",
    )


def tokenize(text: str) -> list[Token]:
    """The tokens, of which the last is an ``end``. Raises ``Refusal``."""
    if len(text) > limits.EXPRESSION_LENGTH:
        raise Refusal(
            f"This expression is too long: {len(text):,} characters, and the limit is "
            f"{limits.EXPRESSION_LENGTH}.",
            "Shorten it.",
        )
    plain, position, spaced = _plain(text), 0, False
    tokens: list[Token] = []
    while position < len(plain):
        found = _TOKEN.match(plain, position)
        if not found:
            character = text[position]
            shown = quoted(character) if character.isprintable() else f"The character U+{ord(character):04X}"
            raise Refusal(
                f"{shown} has no meaning in {quoted(text)}.",
                "A quantity is made of numbers, symbols, + - * / ^, brackets and a unit.",
            )
        kind, word, (start, position) = found.lastgroup, found[0], found.span()
        where = (start, position, spaced)
        if kind == "number":
            tokens.append(Token("number", "".join(word.replace("_", "").split()), *where))
        elif kind == "comma":
            tokens.append(Token("number", without_commas(word), *where))
        elif kind == "fraction":
            part = Fraction(unicodedata.numeric(word[-1])).limit_denominator(8)
            tokens.append(Token("number", str(exact(word[:-1].strip() or "0") + part), *where))
        elif kind == "name":
            tokens.append(Token("name", standard_name(word), *where))
        elif kind == "raised":
            tokens.append(Token("sign", "^", start, start, spaced))
            if word[0] == "⁻":
                tokens.append(Token("sign", "-", start, start + 1, False))
            tokens.append(Token("number", word.lstrip("⁻⁺").translate(_DIGITS), start, position, False))
        elif kind != "space" and not _ABBREVIATION.match(plain, start):
            tokens.append(Token("sign", "*" if kind == "times" else _SIGNS.get(word, word), *where))
        spaced = kind == "space"
    return [*tokens, Token("end", "", len(text), len(text), spaced)]
