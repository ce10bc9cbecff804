"""Putting numbers in place of symbols in a problem's data, as if they had been typed there."""

from collections.abc import Mapping
from contextlib import suppress
from copy import deepcopy

from tutor.algebra.symbols import symbol
from tutor.model.units import ANGLE, LENGTH, NUMBER
from tutor.reading import tree
from tutor.reading.faults import Faults, Refusal
from tutor.reading.names import PRODUCTS, SECTION_SYMBOLS, check_symbol
from tutor.reading.parser import parse, parse_chain
from tutor.reading.quantities import Quantities, Typed
from tutor.reading.standard import Data, quantity
from tutor.reading.survey import is_unit_key, slots, without_degrees
from tutor.reading.tokens import standard_name
from tutor.reading.vary import as_typed


def with_numbers(data: Data, numbers: Mapping[str, object], faults: Faults) -> Data:
    """``data`` has been read without fault, and names its units."""
    given: dict[str, Typed] = {}
    for name, number in numbers.items():
        with faults.at(f"vary.{name}"):
            check_symbol(name := standard_name(str(name)))
            given[name] = quantity(number)
    faults.stop_if_any()
    quantities = Quantities(data, Faults(), tuple(given))
    result = deepcopy(data)
    result.pop("vary", None)
    # A value may be typed in terms of those above it.
    for name, number in given.items():
        if isinstance(number, str):
            with faults.at(f"values.{name}"):
                given[name] = _replaced(number, "", given | {}, quantities, skip=name)
    result["values"] = {name: value for name, value in data.get("values", {}).items() if name not in given}
    section = result.setdefault("section", {})
    for name in given:
        if name in SECTION_SYMBOLS or name in PRODUCTS:
            own = "".join(PRODUCTS.get(name, name))
            if _is_implied(data, own):
                section[own] = name
    for holder, index, key in slots(result):
        if not is_unit_key(key):
            with faults.at(key):
                holder[index] = _replaced(holder[index], key, given, quantities)
    return {name: value for name, value in result.items() if value != {}}


def _is_implied(data: Data, name: str) -> bool:
    """Whether the symbol is one that ``[section]`` leaves out, and not one that a quantity is typed with."""
    section = data.get("section", {})
    if name in section or (name in PRODUCTS and name[1] in section):
        return False
    return f"E{name}" not in section and (name != "E" or not section.keys() >= {"EI", "EA"})


def _replaced(
    text: str, key: str, given: Mapping[str, Typed], quantities: Quantities, skip: str = ""
) -> Typed:
    bare = without_degrees(text, key)[0]
    is_chain = key.startswith("assume")
    symbols = frozenset(filter(quantities.names.could_be_symbols, _glued_words(bare, is_chain)))
    with_x = key.startswith("loads") and key.rpartition(".")[2] in ("wx", "wy", "wn")
    sides = parse_chain(bare, symbols)[0] if is_chain else [parse(bare, symbols)]
    names = [(node, side) for side in sides for node in side.walk() if isinstance(node, tree.Name)]
    raised = {node.base for side in sides for node in side.walk() if isinstance(node, tree.Power)}
    result = bare
    for node, _ in reversed(names):
        parts = quantities.names.parts(node.name, with_x)
        pieces = [_piece(part, given, quantities) if part != skip else part for part in parts]
        if pieces != list(parts):
            if result.strip() == node.source(bare) and len(parts) == 1 and parts[0] in given:
                return given[parts[0]]
            joined = "*".join(pieces)
            if len(parts) > 1:
                # An exponent belongs to the last of a run, so it goes inside the bracket.
                joined = f"({joined}" if node in raised else f"({joined})"
                if node in raised:
                    power = next(
                        p for s in sides for p in s.walk() if isinstance(p, tree.Power) and p.base is node
                    )
                    end = len(result) - (len(bare) - power.end)
                    result = f"{result[:end]}){result[end:]}"
            result = result[: node.start] + joined + result[node.end :]
    if result == bare:
        return text
    return result if is_chain else _worked_out(result, key, quantities)


def _glued_words(text: str, is_chain: bool) -> list[str]:
    sides = parse_chain(text)[0] if is_chain else [parse(text)]
    return [
        node.word for side in sides for node in side.walk() if isinstance(node, tree.Measured) and node.glued
    ]


def _piece(name: str, given: Mapping[str, Typed], quantities: Quantities) -> str:
    if name in PRODUCTS:
        whole = quantities.names.whole(name)
        if whole in given:
            return f"({given[whole]})"
        if not whole and not given.keys().isdisjoint(PRODUCTS[name]):
            return "(" + "*".join(_piece(factor, given, quantities) for factor in PRODUCTS[name]) + ")"
    return f"({given[name]})" if name in given else name


def _worked_out(text: str, key: str, quantities: Quantities) -> Typed:
    """``"8 m"`` for ``"2(4 m)"``. What is not a plain number is left as it is."""
    with suppress(Refusal):
        found = quantities.read(text, None, key, with_x=True)
        measures = [node for node in parse(text).walk() if isinstance(node, tree.Measured)]
        if found.typed.is_Rational and (found.unit or not measures or found.value.is_Rational):
            # A product of a measured and a bare number is in the file's units, whatever its dimension.
            linear = len(measures) == 1
            return as_typed(found.typed, found.unit) if linear else as_typed(found.value)
    return text
