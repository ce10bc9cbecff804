"""The size of a label, from the widths of the page's font."""

import json
from functools import cache, lru_cache
from typing import NamedTuple, TypeAlias

from tutor.figures.drawing import SCRIPT_DROP, SCRIPT_SIZE
from tutor.notation.runs import Run
from tutor.resources import TEMPLATES

Words: TypeAlias = tuple[Run, ...]

NORMAL, SMALL, TINY = 15, 13, 11
_ASCENT, _DESCENT, _ROOT_ASCENT = 0.78, 0.26, 0.95
_UNKNOWN_WIDTH = 1050

# A maths font has no italic face: its italic letters are characters of their own.
ITALICS = {
    **{ord("A") + n: 0x1D434 + n for n in range(26)},
    **{ord("a") + n: 0x1D44E + n for n in range(26)},
    **{ord("α") + n: 0x1D6FC + n for n in range(25)},
    ord("h"): ord("ℎ"),
}


class Extent(NamedTuple):
    width: float
    above: float
    below: float


@cache
def _widths() -> dict[str, int]:
    table = json.loads((TEMPLATES / "fonts" / "widths.json").read_text(encoding="utf-8"))
    return {character: int(width) for width, characters in table.items() for character in characters}


@lru_cache(maxsize=4096)
def extent(words: Words, size: float) -> Extent:
    widths = _widths()
    width, above, below = 0.0, _ASCENT, _DESCENT
    for text, italic, shift in words:
        scale = SCRIPT_SIZE if shift else 1
        width += scale * sum(
            widths.get(c, _UNKNOWN_WIDTH) for c in (text.translate(ITALICS) if italic else text)
        )
        above = max(above, (_ROOT_ASCENT if "√" in text else _ASCENT) * scale - SCRIPT_DROP[shift])
        below = max(below, _DESCENT * scale + SCRIPT_DROP[shift])
    return Extent(width * size / 1000, above * size, below * size)


def upright(text: str) -> Words:
    return (Run(text),)


def italic(text: str) -> Words:
    return (Run(text, True),)


@lru_cache(maxsize=1024)
def spoken(words: Words) -> str:
    """For a text alternative."""
    marks = {"": "", "sub": "_", "sup": "^"}
    pieces = (marks[run.shift] * (run.shift != before.shift) + run.text for before, run in _paired(words))
    return " ".join("".join(pieces).split())


def _paired(words: Words) -> "zip[tuple[Run, Run]]":
    return zip((Run(""), *words), words, strict=False)
