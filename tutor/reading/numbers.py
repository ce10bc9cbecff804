"""Putting numbers in place of symbols in a problem's data, as if they had been typed there."""

import re
from collections.abc import Mapping
from copy import deepcopy

from sympy import Expr

from tutor.algebra.symbols import is_constant, symbol
from tutor.algebra.tidy import substituted
from tutor.model import units
from tutor.model.units import Dimension, Quantity, Unit
from tutor.reading.faults import Faults, Refusal, quoted, typed
from tutor.reading.fields import quantity
from tutor.reading.names import PRODUCTS, SECTION_DIMENSIONS, check_symbol
from tutor.reading.parser import parse_chain
from tutor.reading.quantities import Quantities, Typed, in_degrees
from tutor.reading.standard import Data
from tutor.reading.survey import is_unit_key, slots
from tutor.reading.tokens import standard_name
from tutor.reading.unit_table import alike
from tutor.reading.vary import as_typed

_DIMENSIONS = {
    **dict.fromkeys(("x", "from", "to", "dx", "dy", "misfit"), units.LENGTH),
    **dict.fromkeys(("fx", "fy", "force"), units.FORCE),
    **dict.fromkeys(("wx", "wy", "wn", "kx", "ky"), units.INTENSITY),
    **dict.fromkeys(("moment", "kr"), units.MOMENT),
    **dict.fromkeys(("angle", "rotation"), units.ANGLE),
    **SECTION_DIMENSIONS,
}


def with_numbers(data: Data, numbers: Mapping[str, object], faults: Faults) -> Data:
    """Standard data in which the symbols are replaced, with its units named and no ``[vary]``."""
    as_given: dict[str, Typed] = {}
    for name, number in numbers.items():
        with faults.at(f"vary.{name}"):
            check_symbol(name := standard_name(str(name)))
            as_given[name] = quantity(number)
    values = data.get("values", {}) | as_given
    quantities = Quantities(data | {"values": values}, faults)
    faults.stop_if_any()
    given = _read(values, quantities)
    # A symbol that a question solves for has to stay one.
    given = {name: given[name] for name in as_given if name not in quantities.sought}

    result = deepcopy({name: value for name, value in data.items() if name != "vary"})
    result["units"] = {base: name for base, name in vars(quantities.units).items() if name}
    result["values"] = {name: value for name, value in values.items() if name not in given}
    _add_implied(result, given)
    for holder, index, key in slots(result):
        if not is_unit_key(key):
            with faults.at(key):
                replace = _in_assumption if key.startswith("assume") else _in_quantity
                holder[index] = replace(holder[index], key, given, quantities)
    faults.stop_if_any()
    return {name: value for name, value in result.items() if value != {}}


def _read(values: Mapping[str, Typed], quantities: Quantities) -> dict[str, Quantity]:
    found: dict[str, Quantity] = {}
    for name, number in values.items():
        with quantities.faults.at(key := f"values.{name}"):
            above = {other: known.value for other, known in found.items()}
            found[name] = quantities.read(number, None, key, meanings=above)
            if not is_constant(found[name].value):
                raise Refusal(
                    f"{quoted(number)} has a symbol in it.", f'Give {name} a number, such as "4 m".'
                )
    quantities.faults.stop_if_any()
    return found


def _add_implied(data: Data, given: Mapping[str, Quantity]) -> None:
    """Section properties that were left out are symbols too, and so may now have numbers."""
    section = data.setdefault("section", {})
    typed_keys = set(section)
    bars = [
        member
        for member in data.get("members", [])
        if isinstance(member, dict) and member.get("type") == "bar"
    ]
    for name in sorted(given.keys() & SECTION_DIMENSIONS.keys()):
        own = "".join(PRODUCTS.get(name, [name]))
        rivals = {own, f"E{own}", own[1:]}
        if typed_keys & rivals:
            continue
        if own in ("A", "EA") and data["kind"] != "truss":
            # An area in [section] would make the bending members stretch as well.
            for bar in bars:
                if not bar.keys() & rivals:
                    bar[own] = name
        else:
            section[own] = name


def _in_assumption(text: str, key: str, given: Mapping[str, Quantity], quantities: Quantities) -> Typed:
    for side in reversed(parse_chain(text)[0]):
        number = _in_quantity(side.source(text), key, given, quantities)
        text = f"{text[: side.start]}{number}{text[side.end :]}"
    return text


def _in_quantity(text: str, key: str, given: Mapping[str, Quantity], quantities: Quantities) -> Typed:
    name = re.sub(r"\[\d+\]$", "", key).rpartition(".")[2]
    is_slope = name == "angle" and key.endswith("]")
    dimension = units.LENGTH if key.startswith("joints") else None if is_slope else _DIMENSIONS.get(name)
    if key.startswith("values"):
        dimension = None
    before = quantities.read(text, dimension, key, with_x=name in ("wx", "wy", "wn"))
    used = {known: given[known.name] for known in before.value.free_symbols if known.name in given}
    if not used:
        return text
    meanings = {known.name: number.value for known, number in used.items()}
    for product, factors in PRODUCTS.items():
        if whole := quantities.names.whole(product):
            meanings[product] = meanings.get(whole, symbol(whole))
        else:
            first, second = (meanings.get(factor, symbol(factor)) for factor in factors)
            meanings[product] = first * second
    if name == "angle" and not is_slope:
        angles = [known for known, number in used.items() if number.unit]
        degrees = in_degrees(before, angles)
        return _written(substituted(degrees, {known: number.value for known, number in used.items()}), None)
    value = quantities.read(text, dimension, key, name in ("wx", "wy", "wn"), meanings).value
    return _written(value, before.unit or _shared_unit(before.value, list(used.values()), dimension))


def _shared_unit(before: Expr, numbers: list[Quantity], dimension: Dimension | None) -> Unit | None:
    """``"2L"`` with L as 4 ft is 8 ft. A lone symbol keeps even a wrong unit, to be refused."""
    unit = next((number.unit for number in numbers if number.unit), None)
    if unit and (before.is_Symbol or (-before).is_Symbol):
        return unit
    fitting = (n.unit for n in numbers if n.unit and dimension and alike(n.unit.dimension, dimension))
    return next(fitting, None)


def _written(value: Expr, unit: Unit | None) -> Typed:
    in_unit = value / unit.scale if unit else value
    if in_unit.is_Rational:
        return as_typed(in_unit, unit)
    return as_typed(value) if value.is_Rational else typed(value)
