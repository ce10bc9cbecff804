"""LaTeX to MathML, through latex2mathml's tree so that all text is escaped by us."""

import re
from functools import lru_cache
from html import escape, unescape
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

from tutor.errors import WorkingError

_NUMBER = re.compile(r"(\d+(?:\.\d+)?)")
_PRIMES = {"′": "′", "″": "″", "′′": "″"}
_LEAVES = {"mi", "mn", "mo", "mtext"}


def mathml_tree(latex: str) -> Element:
    """With characters in place of entities. An unknown command, which would print as typed, is an error."""
    tree = convert_to_element(latex)
    for element in tree.iter():
        if element.text:
            if "\\" in element.text:
                raise WorkingError(f"latex2mathml does not know {element.text} in {latex}")
            element.text = unescape(element.text)
            if element.tag == "mi" and element.text in "±∓·":
                element.tag = "mo"
    return tree


@lru_cache(maxsize=4096)
def mathml(latex: str) -> str:
    """Most terms on a page differ only in their numbers, so each shape is converted once."""
    pieces = _NUMBER.split(latex)
    shape = _shape(tuple(pieces[::2]))
    return shape.format(*pieces[1::2]) if shape else converted(latex)


@lru_cache(maxsize=4096)
def _shape(between: tuple[str, ...]) -> str | None:
    """The MathML with a field for each number; None where a number is not simply printed, as in x^2y."""
    stand_ins = [str(9001 + index) for index in range(len(between) - 1)]
    markup = converted("".join(a + b for a, b in zip(between, [*stand_ins, ""], strict=True)))
    markup = markup.replace("{", "{{").replace("}", "}}")
    for index, stand_in in enumerate(stand_ins):
        if markup.count(number := f"<mn>{stand_in}</mn>") != 1:
            return None
        markup = markup.replace(number, f"<mn>{{{index}}}</mn>")
    return markup


def converted(latex: str) -> str:
    return "<math>" + "".join(_markup(child) for row in mathml_tree(latex) for child in row) + "</math>"


def _markup(element: Element) -> str:
    tag = element.tag
    if tag == "mrow" and len(element) == 1 and element[0].tag != "mo":
        return _markup(element[0])
    if tag in ("msup", "msubsup") and (primes := _PRIMES.get("".join(element[-1].itertext()))):
        # The font's primes are raised already, and would float away as superscripts.
        base = f"<mrow>{_markup(element[0])}<mi>{primes}</mi></mrow>"
        return base if tag == "msup" else f"<msub>{base}{_markup(element[1])}</msub>"
    attributes = "".join(f' {key}="{escape(value)}"' for key, value in element.attrib.items())
    if tag == "mi" and element.text and "Α" <= element.text <= "Ω":
        attributes = ' mathvariant="normal"'
    if tag == "mo" and element.text == "/":
        attributes = ' lspace="0" rspace="0"'
    inner = escape(element.text or "", quote=False) if tag in _LEAVES else "".join(map(_markup, element))
    return f"<{tag}{attributes}>{inner}</{tag}>"
