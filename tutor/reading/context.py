"""What every part of the reader shares: the faults so far, the quantities and what is known of order."""

from collections.abc import Mapping
from typing import Any

from sympy import Expr, Pow, Symbol, acos, asin, atan, pi

from tutor.algebra.calculus import has_x
from tutor.algebra.numeric import evaluate
from tutor.algebra.order import Contradiction, Order
from tutor.algebra.symbols import is_constant
from tutor.algebra.tidy import size, substituted, tidy
from tutor.model.geometry import Direction
from tutor.model.units import ANGLE, Dimension, Quantity
from tutor.reading import limits
from tutor.reading.faults import AlreadyReported, Faults, Refusal, quoted
from tutor.reading.quantities import Quantities, in_degrees
from tutor.reading.standard import BROKEN, Data


class Tie(Exception):
    """The given values make two positions coincide whose symbols would set them the wrong way round."""

    def __init__(self, symbols: set[Symbol]) -> None:
        super().__init__(symbols)
        self.symbols = symbols


def intact(item: Any) -> Any:
    if item is None or (isinstance(item, dict) and BROKEN in item):
        raise AlreadyReported
    return item


class Context:
    def __init__(self, data: Data, faults: Faults) -> None:
        self.data, self.faults = data, faults
        self.quantities = Quantities(data, faults, self._vet)
        self.values: dict[Symbol, Expr] = {}
        self.order = Order()
        self._scale = 1.0
        self._angles: list[Symbol] = []

    def value(self, table: Data, name: str, dimension: Dimension | None, key: str) -> Expr:
        return self.quantities.value(table[name], dimension, f"{key}.{name}")

    def positive(self, typed: Any, dimension: Dimension | None, key: str) -> Quantity:
        quantity = self.quantities.read(typed, dimension, key)
        if not self.presume(quantity.value, strictly=True):
            name = key.rpartition(".")[2]
            raise Refusal(
                f"{name} must be positive, and {quoted(typed)} is not.", "Give a value above zero.", key
            )
        return quantity

    def _vet(self, value: Expr) -> None:
        """What is under a root is taken to be positive."""
        for power in sorted(value.atoms(Pow), key=size) if value.free_symbols else ():
            if not has_x(power.base):
                if not power.exp.is_Integer and not self.presume(power.base):
                    raise Refusal(
                        "This takes the root of a negative number.", "Check the signs under the root."
                    )
                if power.exp.is_negative and self.sign(power.base) == 0:
                    raise Refusal("With the given values, this is a division by zero.", "Check [values].")

    def start_order(self, values: Mapping[Symbol, Quantity]) -> None:
        self.values = {name: quantity.value for name, quantity in values.items()}
        self._angles = [
            name for name, given in values.items() if given.unit and given.unit.dimension == ANGLE
        ]
        self.order = Order((), self.values)

    def draw_near(self, length: float) -> None:
        """Symbols are drawn at about the size of the lengths that are given as numbers."""
        self._scale = length
        self.order = Order(self.order.positives, self.values, length)

    def sign(self, expr: Expr) -> int | None:
        """With the given values put in exactly."""
        if self.values and not expr.is_Rational:
            given = substituted(expr, self.values)
            if is_constant(given):
                number = evaluate(given)
                return (number > 0) - (number < 0)
        return self.order.sign_if_known(expr)

    def presume(self, expr: Expr, strictly: bool = False) -> bool:
        """Takes it to be positive unless it is known not to be. Zero will do unless ``strictly``."""
        expr = tidy(expr)
        sign = self.sign(expr)
        if sign == 0 and not strictly and self.order.sign_if_known(expr) == -1:
            if self.quantities.sought.isdisjoint(name.name for name in expr.free_symbols):
                raise Tie(expr.free_symbols)
            return False
        if sign is not None:
            return sign > 0 or (sign == 0 and not strictly)
        try:
            if len(self.order.positives) >= limits.ASSUMPTIONS:
                raise OverflowError
            self.order = Order((*self.order.positives, expr), self.values, self._scale)
        except Contradiction:
            return False
        except OverflowError:
            raise Refusal(
                "The symbols can lie in too many different orders, which is past a limit.",
                'Put them in one chain, as in assume = ["a < b < c < L"], or use numbers for some.',
            ) from None
        return True

    def direction(self, typed: Any, key: str) -> Direction:
        """From degrees, or from a slope such as ``[3, -4]``."""
        if isinstance(typed, list):
            if len(typed) != 2:
                raise Refusal("A slope is two numbers, run and rise.", "Write it as in [3, -4].", key)
            run, rise = (self.quantities.value(part, None, key) for part in typed)
            if run == 0 and rise == 0:
                raise Refusal(
                    "The slope [0, 0] has no direction.", "Give a run and a rise, as in [3, -4].", key
                )
            return Direction.of_slope(run, rise, self.order)
        angle = self.quantities.read(typed, ANGLE, key)
        degrees = in_degrees(angle, self._angles)
        # One of pi and an inverse function, without the other to convert it, suggests radians.
        if degrees == angle.value and degrees.has(pi) != degrees.has(asin, acos, atan):
            cause = f"The angle {quoted(typed)} is taken in degrees."
            self.faults.warn(key, cause, f'For radians write "{typed} rad".')
        return Direction.at_angle(degrees)
