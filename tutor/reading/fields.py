"""Rules for single values. Each takes a value and its key, and gives its standard form or refuses it."""

import math
import unicodedata
from collections.abc import Callable, Mapping
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real
from typing import Any

from sympy import Expr

from tutor.errors import listed
from tutor.reading import limits
from tutor.reading import vocabulary as words
from tutor.reading.faults import Refusal, nearest, quoted, typed
from tutor.reading.tokens import out_of_range
from tutor.reading.vocabulary import Words

Rule = Callable[[Any, str], Any]


def keyword(value: object, known: Words) -> str:
    found = known.find(value) if isinstance(value, str) else None
    if found:
        return found
    close = nearest(words.folded(value[:80]), known.meanings) if isinstance(value, str) else None
    hint = f'Did you mean "{known.meanings[close]}"? ' if close else ""
    raise Refusal(
        f"{quoted(value)} is not known here.", f"{hint}The choices are {listed(known.standard, 'and')}."
    )


def quantity(value: object, key: str = "") -> int | float | str:
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, Expr | Decimal | Fraction):
        return typed(value)
    if isinstance(value, bool) or not isinstance(value, Real):
        raise Refusal(f"{quoted(value)} is not a quantity.", 'Give a number, or text such as "2L" or "5 kN".')
    if isinstance(value, Integral):
        if abs(int(value)) >= 10 ** (limits.MAGNITUDE + 1):
            raise out_of_range()
        return int(value)
    if not math.isfinite(value):
        raise Refusal(f"{value} is not a finite number.", "Give a number.")
    return float(value)


def plain_name(value: object, key: str = "") -> str:
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise Refusal(f"{quoted(value)} is not a name.", 'Give a name in quotes, such as "A".')
    return unicodedata.normalize("NFKC", str(quantity(value))).replace("’", "'").replace("′", "'")


def plain_text(most: int) -> Rule:
    def rule(value: object, key: str) -> str:
        if isinstance(value, bool) or not isinstance(value, str | int | float):
            raise Refusal(f"{quoted(value)} is not text.", "Put the words in quotes.")
        text = str(quantity(value))
        if len(text) > most:
            raise Refusal(f"This is too long: the limit is {most:,} characters.", "Shorten it.")
        # Control characters and stray surrogates cannot be written to XML, or even to UTF-8.
        return "".join(
            " " if c not in "\n\t" and (unicodedata.category(c) in ("Cc", "Cs") or c in "\ufffe\uffff") else c
            for c in text
        ).strip()

    return rule


def flag(value: object, key: str) -> bool:
    found = {"true": True, "yes": True, "false": False, "no": False}.get(str(value).strip().lower())
    if found is None:
        raise Refusal(f"{quoted(value)} is neither true nor false.", "Write true or false.")
    return found


def one_of(known: Words) -> Rule:
    return lambda value, key: keyword(value, known)


def stiffness(value: object, key: str) -> object:
    """``EI = "constant"``, as questions put it, leaves EI a symbol."""
    word = words.folded(value[:20]) if isinstance(value, str) else ""
    if word in ("constant", "const", "uniform"):
        return key.rpartition(".")[2]
    return "rigid" if word == "rigid" else quantity(value)


def significant_figures(value: object, key: str) -> int:
    if str(quantity(value)) not in map(str, range(1, 16)):
        raise Refusal(
            f"{quoted(value)} is not a number of significant figures.", "Give a whole number, 1 to 15."
        )
    return int(str(value))


def within(items: Any, most: int) -> Any:
    if len(items) > most:
        raise Refusal(f"There are too many entries: {len(items):,}, and the limit is {most:,}.", "Use fewer.")
    return items


def several(value: object, key: str) -> object:
    if isinstance(value, list | tuple):
        return [quantity(item) for item in within(value, limits.CHOICES)]
    return quantity(value)


def ends(value: object, key: str) -> object:
    return (
        [plain_name(item) for item in within(value, 9)]
        if isinstance(value, list | tuple)
        else plain_name(value)
    )


def or_table(short: Rule, table: Rule) -> Rule:
    return lambda value, key: (table if isinstance(value, Mapping) else short)(value, key)
