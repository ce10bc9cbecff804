"""The things that stand on a printed page, and about how tall each is, in ems."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil
from typing import NamedTuple, TypeAlias

from tutor.figures.drawing import Drawing
from tutor.printing.fitting import Ruled, line_height, row_height
from tutor.printing.widths import LINE, width
from tutor.rendering import document as d


class Question(NamedTuple):
    label: str
    text: d.Text
    marks: Fraction | None
    is_worked: bool


class Heading(NamedTuple):
    text: d.Text
    level: int


class Aside(NamedTuple):
    """The sign convention."""

    items: tuple["Item", ...]


class Boxed(NamedTuple):
    items: tuple["Item", ...]


class Equations(NamedTuple):
    lines: Sequence[Ruled]


class Figures(NamedTuple):
    """Side by side, at so many ems to a pixel."""

    drawings: tuple[Drawing, ...]
    scale: float


class Beside(NamedTuple):
    """A figure in a column so many ems wide, with its working to the right."""

    figures: Figures
    column: float
    items: tuple["Item", ...]


Content: TypeAlias = (
    Question | Heading | Aside | Boxed | Equations | Figures | Beside | d.Paragraph | d.Bullets | d.Grid
)
LOOSE, WEAK, STRONG, FIRM = range(4)


@dataclass(frozen=True)
class Item:
    content: Content
    marks: Fraction | None = None
    """For the margin."""
    tie: int = LOOSE
    """How much it matters that the next item is on the same page."""


def height(items: Iterable[Item], room: float = LINE) -> float:
    return sum(_height(item.content, room) for item in items)


def _height(content: Content, room: float) -> float:
    match content:
        case Equations(lines):
            return 1 + sum(map(line_height, lines))
        case Figures(drawings, scale):
            return 1 + scale * max(drawing.height for drawing in drawings)
        case Beside(figures, column, items):
            return max(_height(figures, room), height(items, room - column))
        case Aside(items) | Boxed(items):
            return 1.5 + height(items, room)
        case d.Grid(headings, rows, totals):
            return 2 + sum(map(row_height, (headings, *rows, *totals)))
        case d.Paragraph(text):
            return 0.6 + 1.3 * ceil(width(text) / room)
        case d.Bullets(texts):
            return sum(_height(d.Paragraph(text), room) for text in texts)
        case Question():
            return 4
    return 2.5
