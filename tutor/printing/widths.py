"""Estimates, in ems, of the room that mathematics and words take in Computer Modern."""

import re
from functools import lru_cache
from xml.etree.ElementTree import Element

from tutor.rendering.document import Maths, Text
from tutor.rendering.mathml import mathml_tree

LINE = 45.5
"""The width of the text on either size of paper, which templates/typst and templates/latex set."""
EMS_PER_PIXEL = 0.062
"""Figures are drawn at the size that makes their labels a little smaller than the text."""

_SPACED = {**dict.fromkeys("=<>≤≥≈≠≡→⇒", 1.34), **dict.fromkeys("+−±∓×", 1.22), "∑": 1.6, "∫": 1.0}
_SCRIPT = 0.78


def _letters(text: str) -> float:
    return sum(
        0.33 if c in " .,:;()[]|′·⟨⟩" else 0.85 if c.isupper() or c in "mw" else 0.5 if c < "\u2e80" else 1
        for c in text
    )


def _width(element: Element) -> float:
    tag, text = element.tag, element.text or ""
    if tag == "mspace":
        return float(re.sub(r"[^\d.]", "", element.get("width", "")) or 0)
    if text:
        grown = 0.35 if element.get("fence") or element.get("minsize") else 0.05 if tag != "mn" else 0
        return _SPACED.get(text) or _letters(text) + grown
    parts = [_width(child) for child in element]
    if tag == "mfrac":
        return max(parts) + 0.24
    if tag in ("msub", "msup", "msubsup"):
        return parts[0] + _SCRIPT * max(parts[1:])
    if tag in ("mover", "munder", "munderover"):
        return max(parts)
    return sum(parts) + (tag == "msqrt")


@lru_cache(maxsize=4096)
def _maths(latex: str) -> float:
    return _width(mathml_tree(latex)) if latex.strip() else 0


def width(text: Text) -> float:
    return sum(_maths(inline.latex) if isinstance(inline, Maths) else _letters(inline) for inline in text)


def height(text: Text) -> float:
    """Of one line, with the space to the next."""
    is_tall = any(isinstance(inline, Maths) and re.search(r"frac|\\int", inline.latex) for inline in text)
    return 2.9 if is_tall else 1.6
