"""``assume`` and ``[values]``: what is said about the symbols."""

from itertools import pairwise

from sympy import Expr, Symbol

from tutor.algebra.symbols import is_constant, symbol
from tutor.errors import listed
from tutor.model.units import Quantity
from tutor.reading.context import Context, intact
from tutor.reading.faults import Refusal, nearest, quoted, typed
from tutor.reading.names import SECTION_DIMENSIONS, check_symbol
from tutor.reading.parser import parse_chain
from tutor.reading.unit_table import alike, described


def read_values(context: Context) -> dict[Symbol, Quantity]:
    values: dict[Symbol, Quantity] = {}
    for name, given in context.data.get("values", {}).items():
        with context.faults.at(key := f"values.{name}"):
            check_symbol(name)
            earlier = {other.name: quantity.value for other, quantity in values.items()}
            quantity = context.quantities.read(given, None, key, meanings=earlier)
            if not is_constant(quantity.value):
                raise Refusal(
                    f"The value of {name} must be a number, and {quoted(given)} has a symbol in it.",
                    'Write it as in "6 m". It may use the values above it.',
                )
            if context.order.sign(quantity.value) <= 0:
                raise Refusal(
                    f"Symbols are positive, so {name} cannot be {quoted(given)}.",
                    f'Give its size here, and put the sign where it is used: "-{name}".',
                )
            values[symbol(name)] = quantity
    context.start_order(values)
    return values


def read_assumptions(context: Context) -> dict[str, tuple[Expr, ...]]:
    """Each line that has a symbol in it, with its sides from smallest to largest."""
    chains = {}
    for number, line in enumerate(context.data.get("assume", []), 1):
        with context.faults.at(key := f"assume[{number}]"):
            sides, relations = parse_chain(intact(line))
            ways = {relation[0] for relation in relations}
            if ways not in ({"<"}, {">"}):
                raise Refusal(
                    f"{quoted(line)} does not give an order.",
                    'Write it with < alone or > alone: "L/2 < a < L".',
                )
            chain = [context.quantities.value(side.source(line), None, key) for side in sides]
            for (first, second), relation in zip(pairwise(chain), relations, strict=True):
                low, high = (first, second) if ways == {"<"} else (second, first)
                if not context.presume(high - low, strictly="=" not in relation):
                    raise Refusal(
                        f"The assumption {typed(low)} < {typed(high)} cannot hold.",
                        "Check it against the other assumptions and the values. Every symbol is positive.",
                    )
            if any(side.free_symbols for side in chain):
                chains[line] = tuple(chain if ways == {"<"} else reversed(chain))
    return chains


def check_given(context: Context, name: str, quantity: Quantity, key: str) -> None:
    """That a symbol given a number is one of the problem's, and that the number is of its dimension."""
    quantities = context.quantities
    used = {known.name for known in quantities.symbols}
    if name not in used and name not in SECTION_DIMENSIONS:
        close = nearest(name, used)
        known = f"Its symbols are {listed(sorted(used), 'and')}." if used else "Use it in a load or a length."
        fault = (key, f"The problem has no symbol {name}.", f"Did you mean {close}?" if close else known)
        (context.faults.add if close or key.startswith("vary") else context.faults.warn)(*fault)
        return
    wanted = quantities.dimensions_of(symbol(name))
    if wanted and not quantity.unit:
        quantities.bare(quantity.value, wanted[0], key)
    if quantity.unit and wanted and not any(alike(quantity.unit.dimension, each) for each in wanted):
        # In moment = "2*P" the 2 may well be a lever arm.
        report = (
            context.faults.add if quantities.dimensions_of(symbol(name), alone=True) else context.faults.warn
        )
        given = described(quantity.unit.dimension)
        report(key, f"{name} is given as {given}, but is used as {described(wanted[0])}.", "Check its unit.")
