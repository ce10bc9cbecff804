"""``[vary]``: the numbers from which a class's variants are drawn."""

import re
from collections.abc import Sequence
from decimal import Context as DecimalContext
from typing import Any, overload

from sympy import Expr

from tutor.algebra.symbols import is_constant
from tutor.model.problem import Problem
from tutor.model.units import Unit
from tutor.reading import limits
from tutor.reading.assumptions import check_given
from tutor.reading.context import Context, intact
from tutor.reading.faults import Faults, Refusal, quoted
from tutor.reading.names import check_symbol
from tutor.reading.quantities import Quantities, Typed
from tutor.reading.unit_table import alike

_END = r"[-−]?\d+(?:\.\d+)?(?: ?[^\W\d_eE][\w/]*)?"
# "40-80" would otherwise be read as a difference, and every student would get −40.
_RANGE_IN_WORDS = re.compile(rf"(?:from )?{_END} ?(?:\.\.\.?|[-−–—…:]| to ) ?{_END}")
_LIST_IN_WORDS = re.compile(rf"{_END}(?:(?:, |; ?){_END})+")


def as_typed(value: Expr, unit: Unit | None = None) -> Typed:
    """A rational number as a person would type it."""
    decimal = DecimalContext(prec=14).divide(value.p, value.q)
    number: Typed = str(value)
    if value.q == 1:
        number = int(value)
    elif decimal.as_integer_ratio() == (value.p, value.q):
        number = float(decimal)
    return f"{number} {unit}" if unit and unit.powers else number


class Range(Sequence[Typed]):
    """Evenly spaced quantities, made only when they are asked for."""

    def __init__(self, first: Expr, step: Expr, length: int, unit: Unit | None) -> None:
        self._first, self._step, self._length, self._unit = first, step, length, unit

    def __len__(self) -> int:
        return self._length

    @overload
    def __getitem__(self, index: int) -> Typed: ...
    @overload
    def __getitem__(self, index: slice) -> list[Typed]: ...
    def __getitem__(self, index: int | slice) -> Typed | list[Typed]:
        if isinstance(index, slice):
            return [self[each] for each in range(self._length)[index]]
        return as_typed(self._first + range(self._length)[index] * self._step, self._unit)


def _range(quantities: Quantities, table: dict[str, Typed], key: str) -> Range:
    if not table.keys() >= {"from", "to"}:
        raise Refusal("A range needs from and to.", "Write { from = 10, to = 50, step = 5 }.")
    given = [quantities.read(table.get(name, 1), None, f"{key}.{name}") for name in ("from", "to", "step")]
    units = [quantity.unit for quantity in given if quantity.unit]
    unit = units[0] if units else None
    if unit and not all(alike(unit.dimension, other.dimension) for other in units):
        raise Refusal("from, to and step are not of one dimension.", "Check their units.")
    scale = unit.scale if unit else 1
    if scale != 1 and any(not each.unit and each.value != 0 for each in given[: len(table)]):
        raise Refusal(
            f"A bare number in this range could be in {unit} or in the file's units.",
            "Give each of them its unit.",
        )
    first, last, step = (quantity.value / scale for quantity in given)
    step = step if "step" in table else given[2].value
    if not all(number.is_Rational for number in (first, last, step)):
        raise Refusal("A range is made of plain numbers.", "List the choices instead, as in [1, 2, 3].")
    if step <= 0 or last < first:
        raise Refusal("This range is empty.", "Make from no more than to, and step above zero.")
    length = int((last - first) / step) + 1
    if length > limits.RANGE_STEPS:
        raise Refusal(
            f"This range has too many steps: the limit is {limits.RANGE_STEPS:,}.", "Use a larger step."
        )
    return Range(first, step, length, unit)


def _choices(quantities: Quantities, typed: Any, key: str) -> Sequence[Typed]:
    if isinstance(typed, dict):
        return _range(quantities, typed, key)
    choices = tuple(typed) if isinstance(typed, list) else (typed,)
    for words in (" ".join(choice.split()) for choice in choices if isinstance(choice, str)):
        if _RANGE_IN_WORDS.fullmatch(words):
            fix = "Write a range as { from = 10, to = 50, step = 5 }, or work out a difference."
            raise Refusal(f"{quoted(words)} looks like a range, but stands for one choice.", fix)
        if _LIST_IN_WORDS.fullmatch(words):
            fix = 'Write a list as [4, 5, 6] or ["4 m", "5 m"].'
            raise Refusal(f"{quoted(words)} looks like a list, but stands for one choice.", fix)
    return choices


def check_vary(context: Context) -> None:
    for name, typed in context.data.get("vary", {}).items():
        with context.faults.at(key := f"vary.{name}"):
            check_symbol(name)
            choices = _choices(context.quantities, intact(typed), key)
            if not choices:
                raise Refusal(f"{name} has no choices.", "List some, as in [4, 5, 6].")
            for choice in (choices[0], choices[-1]) if isinstance(choices, Range) else choices:
                quantity = context.quantities.read(choice, None, key)
                if not is_constant(quantity.value):
                    raise Refusal(
                        f"The choice {quoted(choice)} has a symbol in it.", 'Give numbers, such as "4 m".'
                    )
                check_given(context, name, quantity, key)


def vary_choices(problem: Problem) -> dict[str, Sequence[Typed]]:
    """The quantities, as typed, that each varied symbol may take."""
    quantities = Quantities(dict(problem.data), Faults())
    return {
        name: _choices(quantities, typed, f"vary.{name}")
        for name, typed in problem.data.get("vary", {}).items()
    }
