"""A document as runs of items, each run to be kept on one page."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from math import ceil
from typing import NamedTuple, TypeAlias

from tutor.figures.drawing import Drawing
from tutor.printing.fitting import Ruled, grid_pieces, line_height, row_height, ruled, working_pieces
from tutor.printing.paper import Scheme
from tutor.printing.widths import EMS_PER_PIXEL, LINE, width
from tutor.rendering import document as d

_SHORT_STEP = 26
"""In ems, of some 68 on a page. A taller step may break between its paragraphs and equations."""
_TALLEST_FIGURE = 42
_FIGURE_GAP = 1.5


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


Content: TypeAlias = (
    Question | Heading | Aside | Boxed | Equations | Figures | d.Paragraph | d.Bullets | d.Grid
)


@dataclass(frozen=True)
class Item:
    content: Content
    marks: Fraction | None = None
    """For the margin."""
    holds: bool = False
    """Whether the next item has to be on the same page."""


def runs(document: d.Document, scheme: Scheme) -> list[list[Item]]:
    items = _blocks(document.statement, scheme, 1)
    if signs := _blocks(document.signs, scheme, 1):
        items.append(Item(Aside(tuple(signs))))
    for part in document.parts:
        is_worked = bool(part.passages or part.answer)
        question = Question(part.label, part.question, scheme.parts.get(part.label), is_worked)
        items.append(Item(question, holds=is_worked))
        items += _blocks(part.passages, scheme, 1)
        answer = _blocks(part.answer, scheme, 1)
        if sum(map(_height, answer)) > _SHORT_STEP:
            items += [Item(Boxed((piece,))) for piece in answer]
        elif answer:
            items.append(Item(Boxed(tuple(answer))))
    found: list[list[Item]] = []
    for item in items:
        if not found or not found[-1][-1].holds:
            found.append([])
        found[-1].append(item)
    return found


def _blocks(blocks: Sequence[d.Block], scheme: Scheme, level: int) -> list[Item]:
    """Words stay with the figure, equations or table that they lead to, and a figure with what follows."""
    items: list[Item] = []
    for previous, block in zip([None, *blocks], blocks, strict=False):
        fresh = _passage(block, scheme, level) if isinstance(block, d.Passage) else [*map(Item, _set(block))]
        if items and fresh and not isinstance(fresh[0].content, Heading):
            before, after = items[-1].content, fresh[0].content
            leads = isinstance(before, d.Paragraph) and not isinstance(block, d.Paragraph)
            leads = leads and not isinstance(previous, d.Passage)
            if leads or isinstance(before, Figures) or isinstance(after, Figures):
                items[-1] = replace(items[-1], holds=True)
        items += fresh
    return items


def _passage(passage: d.Passage, scheme: Scheme, level: int) -> list[Item]:
    items = _blocks(passage.blocks, scheme, level + bool(passage.heading))
    if passage.heading:
        items.insert(0, Item(Heading(passage.heading, level), holds=bool(items)))
    if items and (marks := scheme.steps.get(id(passage.step))):
        # Beside the step's last line, or its first where smaller steps with marks of their own end it.
        at = 0 if passage.blocks and isinstance(passage.blocks[-1], d.Passage) else -1
        items[at] = replace(items[at], marks=marks + (items[at].marks or 0))
    if sum(map(_height, items)) <= _SHORT_STEP:
        items[:-1] = [replace(item, holds=True) for item in items[:-1]]
    return items


def _set(block: d.Block) -> Iterator[Content]:
    match block:
        case d.Working(rows):
            yield from map(Equations, working_pieces(ruled(rows)))
        case d.Formula(maths):
            yield Equations(ruled([d.Row((), (maths,))]))
        case d.Grid():
            yield from grid_pieces(block)
        case d.Pictures(drawings):
            yield from _shelved(drawings)
        case d.Paragraph() | d.Bullets():
            yield block


def _scale(drawings: Sequence[Drawing]) -> float:
    room = LINE - _FIGURE_GAP * (len(drawings) - 1) - 0.2
    tallest = max(drawing.height for drawing in drawings)
    return min(EMS_PER_PIXEL, room / sum(drawing.width for drawing in drawings), _TALLEST_FIGURE / tallest)


def _shelved(drawings: Sequence[Drawing]) -> list[Figures]:
    """As many abreast as fit with little shrinking."""
    shelves: list[tuple[Drawing, ...]] = []
    for drawing in drawings:
        if shelves and _scale((*shelves[-1], drawing)) >= 0.85 * EMS_PER_PIXEL:
            shelves[-1] += (drawing,)
        else:
            shelves.append((drawing,))
    return [Figures(shelf, _scale(shelf)) for shelf in shelves]


def _height(item: Item) -> float:
    match item.content:
        case Equations(lines):
            return 1 + sum(map(line_height, lines))
        case Figures(drawings, scale):
            return 1 + scale * max(drawing.height for drawing in drawings)
        case d.Grid(headings, rows, totals):
            return 2 + sum(map(row_height, (headings, *rows, *totals)))
        case d.Paragraph(text):
            return 0.6 + 1.3 * ceil(width(text) / LINE)
        case d.Bullets(texts):
            return sum(_height(Item(d.Paragraph(text))) for text in texts)
    return 2.5
