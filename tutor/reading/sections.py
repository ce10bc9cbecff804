"""Section properties: the defaults, and each member's own."""

from typing import Any

from tutor.algebra.symbols import symbol
from tutor.algebra.tidy import tidy
from tutor.model.structure import Section
from tutor.model.units import Quantity
from tutor.reading.context import Context
from tutor.reading.faults import Refusal
from tutor.reading.names import PRODUCTS, SECTION_DIMENSIONS
from tutor.reading.standard import Data

_RIGID = "rigid"


class Sections:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._defaults = self._given(context.data.get("section", {}), "section")
        for product, factor in (("EI", "I"), ("EA", "A")):
            whole = context.quantities.names.whole(product)
            if whole and not self._defaults.keys() & {product, factor}:
                self._defaults[product] = Quantity(symbol(whole))
        self.default = _section(self._defaults)
        own = {symbol(name) for name in SECTION_DIMENSIONS}
        free = {*context.quantities.names.declared, *context.data.get("vary", {})}
        self._meanings = {
            name: given
            for name, given in self._defaults.items()
            if isinstance(given, Quantity) and not given.value.free_symbols & own and name not in free
        }

    def _given(self, table: Data, key: str) -> dict[str, Any]:
        context, given = self._context, dict[str, Any]()
        for name, dimension in SECTION_DIMENSIONS.items():
            if name in table:
                with context.faults.at(f"{key}.{name}"):
                    if name == "alpha":
                        given[name] = context.value(table, name, dimension, key)
                    elif table[name] != _RIGID:
                        given[name] = context.positive(table[name], dimension, f"{key}.{name}")
                    elif name == "E":
                        raise Refusal("E cannot be rigid.", 'Write EI = "rigid", or EA = "rigid" for a bar.')
                    else:
                        given[name if name in PRODUCTS else f"E{name}"] = _RIGID
        for factor in "IA":
            if {"E", factor, f"E{factor}"} <= table.keys() and table[f"E{factor}"] != _RIGID:
                context.faults.add(
                    f"{key}.E{factor}",
                    f"E{factor} is given as well as E and {factor}.",
                    "Keep one or the other.",
                )
        return given

    def _from_defaults(self, name: str, given: Quantity, key: str) -> Quantity:
        """In a member's ``EI = "2*EI"``, EI is the default's value where ``[section]`` gives one."""
        value = given.value
        if not value.free_symbols:
            return given
        for known, default in sorted(self._meanings.items(), key=lambda item: -len(item[0])):
            value = value.subs(self._context.quantities.names.value(known), default.value)
        if value == given.value:
            return given
        self._context.faults.warn(
            f"{key}.{name}",
            "Where a member's property names one that [section] gives, that value is used.",
            "For a symbol of its own, use another name.",
        )
        return Quantity(tidy(value), self._meanings[name].unit if name in self._meanings else None)

    def of_member(self, table: Data, key: str) -> Section:
        own = {
            name: self._from_defaults(name, given, key) if isinstance(given, Quantity) else given
            for name, given in self._given(table, key).items()
        }
        if not own:
            return self.default
        merged = self._defaults | own
        for factor in "IA":
            product = f"E{factor}"
            if product in own or product not in merged or not own.keys() & {"E", factor}:
                continue
            # The member's own E, I or A outranks a default product.
            default = merged.pop(product)
            if isinstance(default, Quantity) and not merged.keys() >= {"E", factor}:
                name = factor if factor in own else "E"
                ratio = tidy(own[name].value / symbol(name))
                if ratio.free_symbols:
                    if factor not in own:
                        merged[product] = default
                        continue
                    raise Refusal(
                        f"This member has its own {name}, but [section] gives only the product {product}.",
                        f"Give the member its own {product}, or give E and {factor} separately in [section].",
                        f"{key}.{name}",
                    )
                merged[product] = Quantity(tidy(ratio * default.value), default.unit)
        return _section(merged)


def _section(given: dict[str, Any]) -> Section:
    return Section(
        **{name: value for name, value in given.items() if value is not _RIGID},
        rigid=given.get("EI") is _RIGID,
        inextensible=given.get("EA") is _RIGID,
    )
