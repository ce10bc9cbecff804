"""Section properties: the defaults, and each member's own."""

from typing import Any

from sympy import Expr

from tutor.algebra.symbols import symbol
from tutor.algebra.tidy import tidy
from tutor.model import units
from tutor.model.structure import Section
from tutor.model.units import Quantity
from tutor.reading.context import Context
from tutor.reading.faults import Refusal
from tutor.reading.names import PRODUCTS
from tutor.reading.standard import Data

DIMENSIONS = {
    "E": units.STRESS,
    "I": units.SECOND_MOMENT,
    "A": units.AREA,
    "EI": units.RIGIDITY,
    "EA": units.FORCE,
}
_RIGID = "rigid"


class Sections:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._defaults = self._given(context.data.get("section", {}), "section", {})
        for product, factor in (("EI", "I"), ("EA", "A")):
            whole = context.quantities.names.whole(product)
            if whole and not self._defaults.keys() & {product, factor}:
                self._defaults[product] = Quantity(symbol(whole))
        self._meanings = self._default_meanings()
        self.default = _section(self._defaults)

    def _given(self, table: Data, key: str, meanings: dict[str, Expr]) -> dict[str, Any]:
        context, given = self._context, dict[str, Any]()
        for name, dimension in DIMENSIONS.items():
            if name in table:
                with context.faults.at(f"{key}.{name}"):
                    if table[name] != _RIGID:
                        given[name] = context.positive(table[name], dimension, f"{key}.{name}", meanings)
                    elif name == "E":
                        raise Refusal("E cannot be rigid.", 'Write EI = "rigid", or EA = "rigid" for a bar.')
                    else:
                        given[name if name in PRODUCTS else f"E{name}"] = _RIGID
        if "alpha" in table:
            with context.faults.at(f"{key}.alpha"):
                given["alpha"] = context.value(table, "alpha", units.NUMBER, key)
        for factor in "IA":
            if {"E", factor, f"E{factor}"} <= table.keys() and table[f"E{factor}"] != _RIGID:
                context.faults.add(
                    f"{key}.E{factor}",
                    f"E{factor} is given as well as E and {factor}.",
                    "Keep one or the other.",
                )
        return given

    def _default_meanings(self) -> dict[str, Expr]:
        """In a member's ``EI = "2*EI"``, EI is the default's value where ``[section]`` gives one."""
        names = self._context.quantities.names
        own = {symbol(name) for name in ("E", "I", "A", *PRODUCTS)}
        varied = self._context.data.get("vary", {})
        meanings = {
            name: given.value
            for name, given in self._defaults.items()
            if isinstance(given, Quantity) and not given.value.free_symbols & own
            if name not in names.declared and name not in varied
        }
        for product, factors in PRODUCTS.items():
            standard = "".join(factors)
            if standard in meanings:
                meanings[product] = meanings[standard]
            elif meanings.keys() & set(factors) and not names.whole(product):
                first, second = (meanings.get(factor, symbol(factor)) for factor in factors)
                meanings[product] = first * second
        return meanings

    def of_member(self, table: Data, key: str) -> Section:
        own = self._given(table, key, self._meanings)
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
