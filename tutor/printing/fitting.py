"""Breaking equations and tables so that they fit the paper, the same way for every format."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, groupby, takewhile
from math import ceil
from typing import NamedTuple

from tutor.printing.widths import LINE, height, width
from tutor.rendering.document import Grid, Maths, Row, Text

_ROOM = LINE - 2.5
"""Less the indent."""
_TALLEST = 26
"""Over a third of a page. Working that is taller is set in pieces, between which a page may end."""
_TALLEST_TABLE = 48
_MOST_SHRINKING = 0.78
_CELL_GAP = 1.2
_INDENT = Maths(r"\quad ")
_TOKEN = re.compile(r"\\[A-Za-z]+ ?|\\.|.", re.DOTALL)


class Ruled(NamedTuple):
    """One printed line of working."""

    label: Maths | None
    left: tuple[Maths, ...]
    right: Text
    number: int | None = None
    is_fresh: bool = False
    """Whether it starts an equation."""


def _enclosed(tokens: Iterator[str], opening: str = "{", closing: str = "}") -> str:
    """The rest of a group whose opening has been read."""
    depth, inside = 1, []
    for token in tokens:
        depth += (token.strip() == opening) - (token.strip() == closing)
        if not depth:
            break
        inside.append(token)
    return "".join(inside)


def _argument(tokens: Iterator[str]) -> str:
    token = next(tokens, "")
    return _enclosed(tokens) if token == "{" else token


def _is_long(latex: str, longest: float) -> bool:
    return width((Maths(latex),)) > longest


def _unbraced(latex: str, room: float, longest: float) -> Iterator[str]:
    """Tokens between any two of which a line can end. A group up to ``longest`` ems wide stays as one."""
    tokens = iter(_TOKEN.findall(latex))
    for token in tokens:
        name = token.strip()
        if name == r"\left":
            start, inner, end = next(tokens), _enclosed(tokens, r"\left", r"\right"), next(tokens)
            if start in "([" and _is_long(inner, longest):
                yield from (rf"\biggl{start}", *_unbraced(inner, room, longest), rf"\biggr{end}")
            else:
                yield rf"\left{start}{inner}\right{end}"
        elif name in (r"\frac", r"\tfrac", r"\dfrac"):
            top, bottom = _argument(tokens), _argument(tokens)
            if width((Maths(top),)) > room > width((Maths(bottom),)):
                yield from (rf"{name}{{1}}{{{bottom}}}", r"\bigl[", *_unbraced(top, room, longest), r"\bigr]")
            else:
                yield f"{name}{{{top}}}{{{bottom}}}"
        elif name in ("^", "_", r"\sqrt", r"\text", r"\mathrm", r"\bar", r"\overline", r"\hat"):
            yield f"{name}{{{_argument(tokens)}}}"
        elif token == "{":
            inner = _enclosed(tokens)
            yield from _unbraced(inner, room, longest) if _is_long(inner, longest) else [f"{{{inner}}}"]
        else:
            yield token


def _opened(maths: Maths, room: float) -> list[Maths]:
    """A term that is too wide for a line, in pieces. Inner brackets are opened only if that is not enough."""
    pieces = [maths]
    for longest in (0.8 * room, room / 3):
        pieces = [part for piece in pieces for part in _split(piece, room, longest)]
    return pieces


def _split(maths: Maths, room: float, longest: float) -> list[Maths]:
    if width((maths,)) <= room:
        return [maths]
    pieces, before = [""], "("
    for token in _unbraced(maths.latex, room, longest):
        is_operand = before.strip()[-1:] not in "([=" and before != "{}" and "langle" not in before
        if is_operand and token in ("+", "-", "="):
            pieces.append("{}")
        pieces[-1] += token
        before = token if token.strip() else before
    return [Maths(piece) for piece in pieces]


def _is_relation(piece: Text) -> bool:
    return isinstance(piece[0], Maths) and piece[0].latex.startswith("{}=")


def _wrapped(terms: Iterable[Maths], note: Text, room: float) -> list[Text]:
    """A side that will not fit after the one before starts a line."""
    lines: list[Text] = [()]
    pieces: list[Text] = [(piece,) for term in terms for piece in _opened(term, room - 1)]
    pieces += [(_INDENT, *note)] if note else []
    for index, piece in enumerate(pieces):
        side = takewhile(lambda later: not _is_relation(later), pieces[index + 1 :])
        needed = width(piece) + (sum(map(width, side)) if _is_relation(piece) else 0)
        if lines[-1] and width(lines[-1]) + needed > room:
            lines.append(() if piece[0] == _INDENT or _is_relation(piece) else (_INDENT,))
        lines[-1] += piece
    return lines


def _widest(texts: Iterable[Text]) -> float:
    return max(map(width, texts), default=0)


def ruled(rows: Sequence[Row], room: float = _ROOM) -> list[Ruled]:
    """Aligned at the relations where that fits. Otherwise a long left side runs on into the right."""
    room -= 3 if any(row.number for row in rows) else 0
    room -= _widest((row.label, ":  ") for row in rows if row.label)
    left = _widest(row.left for row in rows)
    if left + _widest((*row.right, *row.note, "  ") for row in rows) > room:
        left = _widest(row.left for row in rows if width(row.left) <= room / 4)
    lines = []
    for row in rows:
        stays = width(row.left) <= left
        first, *rest = _wrapped(row.right if stays else row.left + row.right, row.note, room - left)
        lines.append(Ruled(row.label, row.left if stays else (), first, is_fresh=bool(row.left)))
        lines += [Ruled(None, (), text) for text in rest]
        lines[-1] = lines[-1]._replace(number=row.number)
    return lines


def ruled_width(lines: Sequence[Ruled]) -> float:
    label = _widest((line.label, ":  ") for line in lines if line.label)
    number = 3.5 if any(line.number for line in lines) else 0
    return label + _widest(line.left for line in lines) + _widest(line.right for line in lines) + number


def line_height(line: Ruled) -> float:
    return height(line.left + line.right)


def row_height(row: Sequence[Text]) -> float:
    return max(map(height, row), default=1.6)


def _shares(heights: Sequence[float], tallest: float, may_start: Sequence[bool]) -> list[slice]:
    """Pieces of about one height. One starts where it should not only to avoid being far too tall."""
    most = sum(heights) / ceil(sum(heights) / tallest) if heights else 0
    starts, used = [0], 0.0
    for index, tall in enumerate(heights):
        if used >= (most if may_start[index] else tallest + _TALLEST / 2):
            starts.append(index)
            used = 0
        used += tall
    return [slice(start, end) for start, end in zip(starts, [*starts[1:], None], strict=True)]


def working_pieces(lines: Sequence[Ruled]) -> list[Sequence[Ruled]]:
    """A line that carries on from the one above stays with it."""
    is_fresh = [line.is_fresh for line in lines]
    return [lines[share] for share in _shares([line_height(line) for line in lines], _TALLEST, is_fresh)]


def _columns(grid: Grid, chosen: Sequence[int]) -> Grid:
    def cut(row: tuple[Text, ...]) -> tuple[Text, ...]:
        return tuple(row[index] if index < len(row) else () for index in chosen)

    headings = cut(grid.headings) if grid.headings else ()
    return Grid(headings, tuple(map(cut, grid.rows)), tuple(map(cut, grid.totals)))


def _bands(grid: Grid) -> list[Grid]:
    """A table too wide to be shrunk is set in bands of columns, each with the first column again."""
    rows = (grid.headings, *grid.rows, *grid.totals)
    count = max(map(len, rows))
    widths = [_CELL_GAP + _widest(row[n] for row in rows if n < len(row)) for n in range(count)]
    if sum(widths) * _MOST_SHRINKING <= LINE or count < 3:
        return [_columns(grid, range(count))]
    first, *others = widths
    share = sum(others) / ceil(sum(others) / max(LINE - first, LINE / 2))
    middles = [0, *(reach - wide / 2 for reach, wide in zip(accumulate(others), others, strict=True))]
    bands = (band for _, band in groupby(range(1, count), key=lambda column: middles[column] // share))
    return [_columns(grid, [0, *band]) for band in bands]


def grid_pieces(grid: Grid) -> list[Grid]:
    """Every row of a piece has as many cells. The totals follow the last rows."""
    return [
        replace(band, rows=band.rows[share], totals=() if share.stop else band.totals)
        for band in _bands(grid)
        for share in _shares([row_height(row) for row in band.rows], _TALLEST_TABLE, [True] * len(band.rows))
    ]
