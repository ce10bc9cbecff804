"""The marks on the paper, with every choice of brackets and order already made."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from tutor.trace.written import Origin

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi "
    "chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
)
GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ", strict=True))


class Digits(NamedTuple):
    text: str


class Letters(NamedTuple):
    """A name, in italics."""

    text: str


class Upright(NamedTuple):
    """A unit or the name of a function."""

    text: str


class Operator(NamedTuple):
    text: str
    spaced: bool = True


class Row(NamedTuple):
    items: tuple["Mark", ...]


class Over(NamedTuple):
    top: "Mark"
    bottom: "Mark"


class Scripted(NamedTuple):
    base: "Mark"
    sub: "Mark | None" = None
    sup: "Mark | None" = None


class Radical(NamedTuple):
    inner: "Mark"


class Fence(NamedTuple):
    inner: "Mark"
    ends: str = "()"


Mark: TypeAlias = Digits | Letters | Upright | Operator | Row | Over | Scripted | Radical | Fence

GAP = Operator(" ", spaced=False)


class Signed(NamedTuple):
    """One term of a sum. A sign of 0 is ±."""

    sign: int
    mark: Mark
    origin: Origin | None = None


SIGNS = {1: "+", -1: "−", 0: "±"}


def row(items: Iterable[Mark]) -> Mark:
    found = tuple(items)
    return found[0] if len(found) == 1 else Row(found)


def joined(terms: Sequence[Signed]) -> Mark:
    items: list[Mark] = []
    for sign, mark, _ in terms:
        if items or sign != 1:
            items.append(Operator(SIGNS[sign], spaced=bool(items)))
        items.append(mark)
    return row(items) if items else Digits("0")


@lru_cache(maxsize=1024)
def word(text: str) -> Mark:
    """A name's letters in italics and its digits upright."""
    if text in GREEK:
        return Letters(GREEK[text])
    if text in ("max", "min"):
        return Upright(text)
    return row(
        Digits(part) if part.isdigit() else Letters(part) if part.isalpha() else _punctuation(part)
        for part in re.findall(r"\d+|[^\W\d_]+|.", text)
    )


def _punctuation(text: str) -> Mark:
    return Operator("′" if text == "'" else text, spaced=False)


def is_tall(mark: Mark) -> bool:
    """Whether brackets round it have to grow."""
    if isinstance(mark, Row):
        return any(map(is_tall, mark.items))
    if isinstance(mark, Fence | Radical):
        return is_tall(mark.inner)
    return is_tall(mark.base) if isinstance(mark, Scripted) else isinstance(mark, Over)


def first_of(mark: Mark) -> Mark:
    if isinstance(mark, Row):
        return first_of(mark.items[0])
    return first_of(mark.base) if isinstance(mark, Scripted) else mark
