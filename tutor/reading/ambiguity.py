"""Forms that can be read in two ways. Each is settled by the rest of the file, refused or warned of."""

import re
from collections.abc import Iterator
from dataclasses import replace

from tutor.model.units import ANGLE, Dimension, Units
from tutor.reading import tree
from tutor.reading.dimensions import measures_in, typed_dimension
from tutor.reading.faults import Refusal, quoted
from tutor.reading.names import PRODUCTS, Names
from tutor.reading.parser import parse
from tutor.reading.tokens import GREEK
from tutor.reading.tree import Node
from tutor.reading.unit_table import alike, unit_in

_LIKE_A_SYMBOL = re.compile(r"[A-LN-Za-z](?:[0-9_].*)?")


def may_be_symbol(word: str, key: str, names: Names) -> bool:
    """Of a unit's word typed hard against its number. On a spring, k is the usual symbol."""
    return names.could_be_symbols(word) or (word == "k" and key.startswith("supports"))


def one_reading(text: str, dimension: Dimension | None, key: str, names: Names, units: Units) -> Node:
    node = _with_final_unit(parse(text), text, units)
    for measure in measures_in(node):
        if measure.glued and may_be_symbol(measure.word, key, names):
            found = typed_dimension(node)
            if found is not None and dimension is not None and not alike(found, dimension):
                node = _with_final_unit(parse(text, frozenset([measure.word])), text, units)
                break
            number, rest = measure.inner.source(text), text[measure.inner.end : measure.end]
            raise Refusal(
                f"{quoted(text)} could mean {number} in the unit {rest}, "
                f"or {number} times the symbol {rest}.",
                f'Write "{number} {rest}" for the unit, or "{number}*{rest}" for the symbol.',
            )
    for part in node.walk():
        if isinstance(part, tree.Divisor) and part.loose:
            cut = part.inner.children[0].end
            under = f"{text[: part.start]}({part.source(text)}){text[part.end :]}"
            beside = f"{text[:cut]}*{text[cut:].lstrip()}"
            raise Refusal(f"{quoted(text)} could mean {under} or {beside}.", "Write the one you mean.")
        if isinstance(part, tree.Product):
            _refuse_word_after_unit(part, text)
    return node


def _refuse_word_after_unit(product: tree.Product, text: str) -> None:
    """``"5 kN down"`` and ``"5 kN/M"`` would otherwise bring in a symbol."""
    for before, factor in zip(product.factors, product.factors[1:], strict=False):
        name = next((part for part in factor.walk() if isinstance(part, tree.Name)), None)
        if isinstance(before, tree.Measured) and name and name.name != "pi":
            has_sign = bool(text[before.end : factor.start].strip())
            if name.name != "x" and not (has_sign and _LIKE_A_SYMBOL.fullmatch(name.name)):
                raise Refusal(
                    f"In {quoted(text)}, {name.name} comes after the unit but is not part of one.",
                    "Check its spelling and case, and put the unit last. A direction is given by the sign: "
                    "right, up and anticlockwise are positive.",
                )


def _with_final_unit(node: Node, text: str, units: Units) -> Node:
    """``"3 + 4 m"`` is 7 m."""
    if not isinstance(node, tree.Sum):
        return node
    *before, last = node.terms
    measure = last.inner if isinstance(last, tree.Negative) else last
    if not isinstance(measure, tree.Measured) or any(typed_dimension(term) for term in before):
        return node
    symbolic = any(isinstance(part, tree.Name) and part.name not in ("x", "pi") for part in node.walk())
    unit = unit_in(measure.powers, units)
    if symbolic and unit.scale != 1 and unit.dimension != ANGLE:
        raise Refusal(
            f"In {quoted(text)} the unit could belong to the whole sum or to its last term.",
            f'Write "({text[: measure.inner.end]}) {unit}" '
            f'or "{text[: measure.start]}({measure.source(text)})".',
        )
    bare = replace(last, inner=measure.inner) if isinstance(last, tree.Negative) else measure.inner
    return replace(measure, start=node.start, inner=replace(node, terms=(*before, bare)))


def doubts(node: Node, names: Names, with_x: bool) -> Iterator[tuple[str, str]]:
    """The cause and fix of a warning, wherever the reading taken may not be the one meant."""
    for part in node.walk():
        if isinstance(part, tree.Call) and part.function in ("sin", "cos", "tan", "cot"):
            angle = part.inner.inner if isinstance(part.inner, tree.Bracket) else part.inner
            if isinstance(angle, tree.Number) and angle.value > 7:
                call = f"{part.function}({angle.text}"
                yield f"{call}) is taken in radians.", f"For degrees write {call} deg)."
        elif isinstance(part, tree.Name):
            if part.name == "t" and "t" not in names.declared:
                yield "t is read as a symbol, and not as tonnes.", "Give a weight as a force."
            for name in names.parts(part.name, with_x):
                if fix := _if_not_one_symbol(name, names, with_x):
                    yield f"{name} is read as one symbol.", fix


def _if_not_one_symbol(name: str, names: Names, with_x: bool) -> str:
    """For ``PL`` where only L is a symbol elsewhere, or for a misspelt unit."""
    if len(name) < 2 or name in names.declared or name in PRODUCTS or name in GREEK.values():
        return ""
    if name[:2] in ("GP", "MP", "KP", "KN"):
        return "Check it if a unit was meant."
    if name[-2] == "_" or name.endswith(("max", "min")):
        return ""
    if (with_x and name[-1] == "x") or name[-1] in names.known:
        return f"If you mean a product, write {name[:-1]}*{name[-1]}."
    if not name.isalpha() or name[1:] in ("x", "y", "o"):
        return ""
    if name[0] in names.known:
        return f"If you mean a product, write {name[0]}*{name[1:]}."
    return "Check it if a unit or a product was meant." if name[0].islower() or len(name) > 3 else ""
