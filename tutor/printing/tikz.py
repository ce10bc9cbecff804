"""A drawing as TikZ commands, in the pens and colours that the preamble defines."""

from collections.abc import Iterator

from tutor.figures.drawing import PALETTE, PENS, Circle, Drawing, Path, Pen, Text
from tutor.printing.tex_text import escaped
from tutor.printing.widths import EMS_PER_PIXEL

_POINTS_PER_PIXEL = 10 * EMS_PER_PIXEL
_LABEL_SIZE = 0.93
"""Computer Modern is wider than the font for which labels are placed."""


def _style(pen: Pen) -> str:
    options = [f"draw, line width={pen.width * _POINTS_PER_PIXEL:.2f}pt"] if pen.width else []
    if pen.fill:
        options.append("fill" if pen.fill == "own" else f"fill={pen.fill}")
    if pen.opacity < 1:
        options.append(f"fill opacity={pen.opacity:g}")
    if pen.dash:
        on, off = (length * _POINTS_PER_PIXEL for length in pen.dash)
        options.append(f"dash pattern=on {on:.1f}pt off {off:.1f}pt")
    return ", ".join(options + (["line cap=rect, line join=miter"] if pen.square else []))


def definitions() -> str:
    colours = [rf"\definecolor{{{name}}}{{HTML}}{{{code[1:].upper()}}}" for name, code in PALETTE.items()]
    pens = [rf"\tikzset{{pen {name}/.style={{{_style(pen)}}}}}" for name, pen in PENS.items()]
    return "\n".join(colours + pens)


def _words(text: Text) -> Iterator[str]:
    for letters, italic, shift in text.runs:
        words = (
            escaped(letters).replace(" ", r"\ ") if "\\drawn" not in escaped(letters) else escaped(letters)
        )
        if italic and letters.isascii() and letters.isalpha():
            words = f"${letters}$"
        yield rf"\text{shift.replace('sup', 'super')}script{{{words}}}" if shift else words


def tikz(drawing: Drawing) -> str:
    """In pixels, with y downwards."""
    commands = [rf"\useasboundingbox (0,0) rectangle ({drawing.width},{drawing.height});"]
    for shape in drawing.shapes():
        if isinstance(shape, Text):
            size = shape.size * _POINTS_PER_PIXEL * _LABEL_SIZE
            place = f"({shape.at[0]:g},{shape.at[1]:g})"
            commands.append(
                rf"\node[{shape.colour}, label size={size:.1f}] at {place} {{{''.join(_words(shape))}}};"
            )
            continue
        outline = _circle(shape) if isinstance(shape, Circle) else _lines(shape)
        commands.append(rf"\path[{shape.colour}, pen {shape.pen}] {outline};")
    return "\n".join(commands)


def _circle(circle: Circle) -> str:
    return f"({circle.centre[0]:g},{circle.centre[1]:g}) circle[radius={circle.radius:g}]"


def _lines(path: Path) -> str:
    end = "--cycle" if PENS[path.pen].fill else ""
    return "\n  ".join("--".join(f"({x:.1f},{y:.1f})" for x, y in line) + end for line in path.lines if line)
