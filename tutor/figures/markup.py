"""A drawing as SVG: styled by templates/figures.css inside a page, or by its own attributes as a file."""

import re
from functools import cache, lru_cache
from itertools import chain

from tutor.figures.drawing import (
    PALETTE,
    PENS,
    SCRIPT_DROP,
    SCRIPT_SIZE,
    Circle,
    Colour,
    Drawing,
    Group,
    Path,
    Shape,
    Text,
)
from tutor.figures.lettering import ITALICS, NORMAL, Words

WIDEST_TO_SHRINK = 540
"""A wider figure would be unreadable if shrunk to fit a phone, so it shrinks a little and then scrolls."""

# A file cannot reach the page's font. These have true italics, and are no wider than it.
_FILE_FONTS = "'STIX Two Text','Times New Roman','Liberation Serif',Times,'Libertinus Serif',serif"
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#x27;"})


def svg(drawing: Drawing, standalone: bool = False) -> str:
    width, height = drawing.width, drawing.height
    size = f'width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img"'
    description = _escaped(drawing.description)
    if standalone:
        body = "".join(_shape(shape, True) for shape in drawing.shapes())
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="{_FILE_FONTS}" '
            f'font-size="{NORMAL}" text-anchor="middle" stroke-linecap="round" stroke-linejoin="round">'
            f"<title>{description}</title>"
            f'<rect width="{width}" height="{height}" fill="{PALETTE["paper"]}"/>{body}</svg>'
        )
    body = "".join(_group(item) if isinstance(item, Group) else _shape(item) for item in drawing.items)
    kind = 'class="drawing wide" tabindex="0"' if width > WIDEST_TO_SHRINK else 'class="drawing"'
    return f'<svg {kind} {size} aria-label="{description}">{body}</svg>'


@lru_cache(maxsize=1024)
def xml_text(text: str) -> str:
    """Without the characters that XML cannot hold, even escaped."""
    return _NOT_XML.sub("", text)


def _escaped(text: str) -> str:
    return xml_text(text).translate(_ENTITIES)


def _group(group: Group) -> str:
    data = "".join(f' data-{name}="{_escaped(value)}"' for name, value in group.data)
    first = group.items[0]
    if group.hidden and isinstance(first, Path) and len(group.items) == 1:
        return f'<path class="{group.hidden}"{data} d="{_outline(first)}"/>'
    kind = _classes(group.hidden or "", "ink" if group.hidden else first.colour, "ink")
    return f"<g{kind}{data}>{''.join(_shape(shape, False, first.colour) for shape in group.items)}</g>"


def _shape(shape: Shape, standalone: bool = False, inherited: Colour = "ink") -> str:
    pen = "" if isinstance(shape, Text) else shape.pen
    look = _attributes(pen, shape.colour) if standalone else _classes(pen, shape.colour, inherited)
    if isinstance(shape, Path):
        return f'<path{look} d="{_outline(shape)}"/>'
    if isinstance(shape, Circle):
        return f'<circle{look} cx="{shape.centre[0]:g}" cy="{shape.centre[1]:g}" r="{shape.radius:g}"/>'
    size = "" if shape.size == NORMAL else f' font-size="{shape.size:g}"'
    x, y = map(_number, shape.at)
    return f'<text{look} x="{x}" y="{y}"{size}>{_spans(shape.runs, shape.size, standalone)}</text>'


@lru_cache(maxsize=2048)
def _outline(path: Path) -> str:
    end = "z" if PENS[path.pen].fill else ""
    return "".join([f"M{' '.join(map(_number, chain.from_iterable(line)))}{end}" for line in path.lines])


@lru_cache(maxsize=8192)
def _number(coordinate: float) -> str:
    """Coordinates are in tenths of a pixel, so the same few thousand come again and again."""
    return f"{coordinate:g}"


@lru_cache(maxsize=1024)
def _spans(words: Words, size: float, standalone: bool) -> str:
    spans, level = [], 0.0
    for letters, italic, shift in words:
        drop = round(SCRIPT_DROP[shift] * size, 1)
        look = f' dy="{drop - level:.3g}"' if drop != level else ""
        look += f' font-size="{size * SCRIPT_SIZE:.3g}"' if shift else ""
        look += ' font-style="italic"' if italic and standalone else ""
        content = _escaped(letters.translate(ITALICS) if italic and not standalone else letters)
        spans.append(f"<tspan{look}>{content}</tspan>" if look else content)
        level = drop
    return "".join(spans)


@cache
def _classes(pen: str, colour: Colour, inherited: Colour) -> str:
    names = f"{pen} {'' if colour == inherited else colour}".strip()
    return f' class="{names}"' if names else ""


@cache
def _attributes(name: str, colour: Colour) -> str:
    if not name:
        return f' fill="{PALETTE[colour]}"'
    pen = PENS[name]
    fill = "none" if pen.fill is None else PALETTE[colour if pen.fill == "own" else pen.fill]
    look = f' fill="{fill}"' + (f' fill-opacity="{pen.opacity:g}"' if pen.opacity < 1 else "")
    if pen.width:
        look += f' stroke="{PALETTE[colour]}" stroke-width="{pen.width:g}"'
    if pen.dash:
        look += f' stroke-dasharray="{" ".join(f"{length:g}" for length in pen.dash)}"'
    return look + (' stroke-linecap="square" stroke-linejoin="miter"' if pen.square else "")
