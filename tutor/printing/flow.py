"""A document as runs of items, each run to be kept on one page."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import takewhile

from tutor.figures.drawing import Drawing
from tutor.printing.fitting import grid_pieces, ruled, ruled_width, working_pieces
from tutor.printing.items import (
    FIRM,
    LOOSE,
    STRONG,
    WEAK,
    Aside,
    Beside,
    Boxed,
    Equations,
    Figures,
    Heading,
    Item,
    Question,
    height,
)
from tutor.printing.paper import Scheme, is_marked_at_head
from tutor.printing.widths import EMS_PER_PIXEL, LINE
from tutor.rendering import document as d

_TALLEST_RUN = {WEAK: 40, STRONG: 60}
"""In ems, of some 68 on a page. A run that is taller is parted at a tie of this strength."""
_SHORT_STEP = 22
"""A taller step may break between its paragraphs and equations, unless they belong to a figure."""
_TALLEST_FIGURE = 42
_FIGURE_GAP = 1.5
_LEAST_SCALE = 0.85 * EMS_PER_PIXEL
_COLUMNS = (16, 20, 24)
"""For a figure beside its working. With few widths, the working of one step lines up with the next."""


def runs(document: d.Document, scheme: Scheme) -> list[list[Item]]:
    items = _blocks(document.statement, scheme, 1)
    if signs := _blocks(document.signs, scheme, 1):
        items.append(Item(Aside(tuple(signs))))
    for part in document.parts:
        items += _part(part, scheme)
    found: list[list[Item]] = []
    for item in items:
        if not found or found[-1][-1].tie == LOOSE:
            found.append([])
        found[-1].append(item)
    return [piece for run in found for piece in _parted(run)]


def _parted(run: list[Item]) -> list[list[Item]]:
    """At the last of its weakest ties that leaves a first piece short enough."""
    weakest = min((item.tie for item in run[:-1]), default=FIRM)
    if weakest == FIRM or height(run) <= _TALLEST_RUN[weakest]:
        return [run]
    ends = [index for index, item in enumerate(run[:-1], 1) if item.tie == weakest]
    end = max((end for end in ends if height(run[:end]) <= _TALLEST_RUN[WEAK]), default=ends[0])
    return _parted(run[:end]) + _parted(run[end:])


def _tie(items: list[Item], start: int, end: int, strength: int) -> None:
    items[start:end] = [replace(item, tie=max(item.tie, strength)) for item in items[start:end]]


def _part(part: d.PartText, scheme: Scheme) -> list[Item]:
    is_worked = bool(part.passages or part.answer)
    question = Question(part.label, part.question, scheme.parts.get(part.label), is_worked)
    items = [Item(question, tie=FIRM if is_worked else LOOSE), *_blocks(part.passages, scheme, 1)]
    # A question and a line recalled from an earlier part are too little for the foot of a page.
    opening = list(takewhile(lambda item: not isinstance(item.content, Heading), items))
    if is_worked and height(opening) < _SHORT_STEP / 2:
        _tie(items, 0, len(opening), STRONG)
    answer = _blocks(part.answer, scheme, 1)
    if height(answer) > _SHORT_STEP:
        return items + [Item(Boxed((piece,))) for piece in answer]
    if answer:
        # Diagrams are tall, but their extremes belong on the same page if it has room.
        last = [items[-1], *takewhile(lambda item: item.tie > WEAK, reversed(items[:-1]))]
        box = Item(Boxed(tuple(answer)))
        is_read_off = isinstance(items[-1].content, Figures) and height([*last, box]) <= _TALLEST_RUN[STRONG]
        _tie(items, len(items) - 1, len(items), STRONG if is_read_off else WEAK)
        items.append(box)
    return items


def _blocks(blocks: Sequence[d.Block], scheme: Scheme, level: int) -> list[Item]:
    """Words stay with the figure, equations or table that they lead to."""
    items: list[Item] = []
    for previous, block in zip([None, *blocks], blocks, strict=False):
        fresh = _passage(block, scheme, level) if isinstance(block, d.Passage) else [*map(Item, _set(block))]
        if items and fresh and not isinstance(fresh[0].content, Heading):
            leads = isinstance(previous, d.Paragraph) and not isinstance(block, d.Paragraph)
            if leads or isinstance(block, d.Pictures | d.Grid):
                _tie(items, len(items) - 1, len(items), FIRM if leads else WEAK)
        items += fresh
    return items


def _passage(passage: d.Passage, scheme: Scheme, level: int) -> list[Item]:
    items = _blocks(passage.blocks, scheme, level + bool(passage.heading))
    if passage.heading:
        items.insert(0, Item(Heading(passage.heading, level), tie=FIRM if items else LOOSE))
    if items and (marks := scheme.steps.get(id(passage.step))):
        at = 0 if is_marked_at_head(passage) else -1
        items[at] = _scored(items[at], marks, at)
    own = [block.drawings[-1] for block in passage.blocks if isinstance(block, d.Pictures)]
    for index in reversed(range(len(items))):
        content = items[index].content
        if isinstance(content, Figures) and any(content.drawings[-1] is drawing for drawing in own):
            items[index:] = _with_figures(content, items[index:])
            follows_steps = any(isinstance(item.content, Heading) for item in items[1:index])
            _tie(items, 0, index, WEAK if follows_steps else STRONG)
    if height(items) <= _SHORT_STEP:
        _tie(items, 0, -1, STRONG)
    return items


def _scored(item: Item, marks: Fraction, at: int) -> Item:
    if not isinstance(item.content, Beside):
        return replace(item, marks=marks + (item.marks or 0))
    inner = list(item.content.items)
    inner[at] = _scored(inner[at], marks, at)
    return replace(item, content=item.content._replace(items=tuple(inner)))


def _with_figures(figures: Figures, items: list[Item]) -> list[Item]:
    """The first item is the figures. What follows stays with them: beside them if there is room."""
    first, *rest = items
    count = len(list(takewhile(lambda item: not isinstance(item.content, Heading | Figures | Beside), rest)))
    working = rest[:count]
    if not first.marks and (beside := _beside(figures, working)):
        return [Item(beside, tie=working[-1].tie), *rest[count:]]
    # A table that comes after some working is about that working, and not about the figure.
    tables = (index for index, item in enumerate(working) if index > 1 and isinstance(item.content, d.Grid))
    _tie(items, 0, next(tables, count + 1) - 1, STRONG)
    _tie(items, 0, min(count, 1), FIRM)
    return items


def _beside(figures: Figures, working: Sequence[Item]) -> Beside | None:
    contents = [item.content for item in working]
    widths = [ruled_width(content.lines) for content in contents if isinstance(content, Equations)]
    if not widths or len(figures.drawings) > 1 or any(isinstance(content, d.Grid) for content in contents):
        return None
    for least in (figures.scale, _LEAST_SCALE):
        for column in _COLUMNS:
            scale = min(figures.scale, (column - _FIGURE_GAP) / figures.drawings[0].width)
            is_short = height(working, LINE - column) <= _TALLEST_RUN[WEAK]
            if scale >= least and column + max(widths) <= LINE and is_short:
                return Beside(figures._replace(scale=scale), column, tuple(working))
    return None


def _set(block: d.Block) -> Iterator[Equations | Figures | d.Grid | d.Paragraph | d.Bullets]:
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
        if shelves and _scale((*shelves[-1], drawing)) >= _LEAST_SCALE:
            shelves[-1] += (drawing,)
        else:
            shelves.append((drawing,))
    return [Figures(shelf, _scale(shelf)) for shelf in shelves]
