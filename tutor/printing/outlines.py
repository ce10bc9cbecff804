"""A word that TeX has no font for, shaped by Typst and traced as a TikZ path."""

import re
from collections.abc import Iterator
from functools import lru_cache
from xml.etree.ElementTree import Element, fromstring

from tutor.printing.pdf import can_print, compiled, has_typst
from tutor.printing.typst_maths import string

_PAGE = """#set page(width: auto, height: auto, margin: 0pt, fill: none)
#set text(font: "New Computer Modern", size: 100pt, top-edge: "baseline", bottom-edge: "baseline")
"""
_LINK = "{http://www.w3.org/1999/xlink}href"
_NUMBER = re.compile(r"-?(?:\d+\.?\d*|\.\d+)(?:e-?\d+)?")


@lru_cache(maxsize=256)
def outlined(word: str) -> str:
    """In hundredths of an em from the start of the baseline. Empty where there is no font for the word."""
    if not has_typst() or not can_print(word):
        return ""
    picture = fromstring(compiled(f"{_PAGE}#{string(word)}", "svg"))
    glyphs = {f"#{symbol.get('id')}": symbol[0].get("d", "") for symbol in picture.iterfind(".//{*}symbol")}
    paths = ["".join(_traced(glyphs.get(use.get(_LINK, ""), ""), at)) for use, at in _placed(picture, 0j)]
    wide = float(picture.get("viewBox", "").split()[2])
    return f"(0,0) ({wide:.0f},0)\n" + "\n".join(filter(None, paths)) if any(paths) else ""


def _placed(parent: Element, origin: complex) -> Iterator[tuple[Element, complex]]:
    for element in parent:
        if element.tag.endswith("}use"):
            yield element, origin + complex(float(element.get("x", 0)), float(element.get("y", 0)))
        elif element.tag.endswith("}g"):
            across, down = map(float, ["0", "0", *_NUMBER.findall(element.get("transform", ""))][-2:])
            yield from _placed(element, origin + complex(across, -down))


def _traced(outline: str, origin: complex) -> Iterator[str]:
    def spelt(*points: complex) -> list[str]:
        return [f"({(origin + point).real:.1f},{(origin + point).imag:.1f})" for point in points]

    start = here = 0j
    for command, rest in re.findall(r"([MLHVCQZ])([^MLHVCQZ]*)", outline, re.IGNORECASE):
        numbers = [float(number) for number in _NUMBER.findall(rest)]
        base, kind = here if command.islower() else 0j, command.upper()
        if kind == "Z":
            here = start
            yield "--cycle\n"
            continue
        if kind == "H":
            points = [complex(base.real + numbers[0], here.imag)]
        elif kind == "V":
            points = [complex(here.real, base.imag + numbers[0])]
        else:
            points = [base + complex(x, y) for x, y in zip(numbers[::2], numbers[1::2], strict=True)]
        if kind == "Q":
            points = [(here + 2 * points[0]) / 3, (points[1] + 2 * points[0]) / 3, points[1]]
        here = points[-1]
        start = here if kind == "M" else start
        form = "{}" if kind == "M" else "..controls{}and{}..{}" if len(points) == 3 else "--{}"
        yield form.format(*spelt(*points))
