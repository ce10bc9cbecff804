"""Our LaTeX as Typst mathematics, by way of its MathML tree."""

import re
from collections.abc import Iterable
from functools import lru_cache
from xml.etree.ElementTree import Element

from tutor.errors import WorkingError
from tutor.rendering.mathml import mathml_tree

_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]")
_ACCENTS = {"¯": "macron", "―": "overline", "^": "hat", "˙": "dot", "~": "tilde", "→": "arrow"}
_PRIMES = {"′": 1, "″": 2, "‴": 3, "⁗": 4}
_FUNCTIONS = frozenset(["sin", "cos", "tan", "max", "min", "ln", "log", "lim", "det"])


def string(text: str) -> str:
    """A string literal, which is the only way in which a user's text reaches Typst."""
    return '"' + _UNPRINTABLE.sub(" ", text).replace("\\", "\\\\").replace('"', '\\"') + '"'


@lru_cache(maxsize=4096)
def typst_maths(latex: str) -> str:
    return _row(mathml_tree(latex)[0], is_outer=True) if latex.strip() else ""


def words(text: str) -> str:
    return f"#text({string(text)});"


def run_together(pieces: Iterable[str]) -> str:
    """A space in the source would be printed beside words, so there is none there."""
    source = ""
    for piece in filter(None, pieces):
        source += piece if not source or source.endswith(";") or piece.startswith("#") else f" {piece}"
    return source


def _characters(text: str) -> str:
    return " ".join(c if c.isalpha() or c in "+−=<>" else f"\\u{{{ord(c):x}}}" for c in text)


def _leaf(element: Element) -> str:
    text = element.text or ""
    if element.tag == "mtext":
        # Typst would space a unit's string as a word, and its dot or slash as an operator.
        if text in ("·", "/"):
            return f'class("normal", {"dot" if text == "·" else "slash"})'
        is_unit = text.isascii() and text.isalpha()
        return f"upright({_characters(text)})" if is_unit else words(text.replace("\xa0", " "))
    if element.tag == "mn" and re.fullmatch(r"\d+(\.\d+)?", text, re.ASCII):
        return text
    if text in _FUNCTIONS:
        return f"op({string(text)})"
    if size := element.get("minsize"):
        return f"stretch({_characters(text)}, size: #{float(size.rstrip('em')) * 1.1:.2f}em)"
    if text == "/":
        return 'class("normal", slash)'
    style = {"normal": "upright", "bold": "bold"}.get(element.get("mathvariant", ""))
    return f"{style}({_characters(text)})" if style else _characters(text)


def _row(elements: Iterable[Element], is_outer: bool = False) -> str:
    pieces = [_element(element) for element in elements]
    if pieces[:1] in (["−"], ["+"]) and len(pieces) > 1:
        pieces[0] = f'class("unary", {pieces[0]})'
    return run_together(pieces) or ("" if is_outer else "nil")


def _scripted(element: Element, places: tuple[str, ...]) -> str:
    base, *scripts = element
    parts = []
    for place, script in zip(places, scripts, strict=True):
        text = "".join(script.itertext())
        if place == "t" and text and set(text) <= _PRIMES.keys():
            parts.append(f"tr: primes(#{sum(map(_PRIMES.__getitem__, text))})")
        elif text == "∘" and not len(base) and not base.text:
            return "degree"
        else:
            parts.append(f"{place}: {_element(script)}")
    return f"attach({_element(base)}, {', '.join(parts)})"


def _element(element: Element) -> str:
    match element.tag:
        case "mi" | "mn" | "mo" | "mtext":
            return _leaf(element) or "nil"
        case "mspace":
            size = re.fullmatch(r"-?[\d.]+em", element.get("width", ""))
            return f"#h({size[0] if size else '0em'});"
        case "mrow" if len(element) > 1 and element[0].get("fence"):
            return f"lr({_row(element)})"
        case "mstyle" if element.get("displaystyle") == "false":
            return f"inline({_row(element)})"
        case "mrow" | "mstyle" | "mpadded" | "menclose":
            return _row(element)
        case "mfrac":
            return f"frac({_element(element[0])}, {_element(element[1])})"
        case "msqrt":
            return f"sqrt({_row(element)})"
        case "mroot":
            return f"root({_element(element[1])}, {_element(element[0])})"
        case "mover" if element[1].text in _ACCENTS:
            return f"{_ACCENTS[element[1].text]}({_element(element[0])})"
        case "msub" | "munder":
            return _scripted(element, ("b",))
        case "msup" | "mover":
            return _scripted(element, ("t",))
        case "msubsup" | "munderover":
            return _scripted(element, ("b", "t"))
    raise WorkingError(f"no Typst for <{element.tag}>")
