"""Points and directions in the plane."""

from dataclasses import dataclass
from typing import NamedTuple

from sympy import Expr, S, cos, pi, sin

from tutor.algebra.order import Order
from tutor.algebra.tidy import square_root, tidy


class Point(NamedTuple):
    x: Expr
    y: Expr


@dataclass(frozen=True)
class Direction:
    """``run`` along x and ``rise`` along y in every ``length``. One typed as an angle keeps its degrees."""

    run: Expr
    rise: Expr
    length: Expr = S.One
    degrees: Expr | None = None

    @staticmethod
    def at_angle(degrees: Expr) -> "Direction":
        return Direction(cos(degrees * pi / 180), sin(degrees * pi / 180), S.One, degrees)

    @staticmethod
    def of_slope(run: Expr, rise: Expr, order: Order) -> "Direction":
        """Raises ``Undecided`` when the length depends on an order that is not known."""
        run, rise = tidy(run), tidy(rise)
        if run == 0 or rise == 0:
            return Direction(run, rise, order.magnitude(run + rise))
        return Direction(run, rise, square_root(run**2 + rise**2, order.sign))

    @property
    def cos(self) -> Expr:
        return self._part(self.run, self.rise)

    @property
    def sin(self) -> Expr:
        return self._part(self.rise, self.run)

    def _part(self, along: Expr, across: Expr) -> Expr:
        return tidy(along / self.length) if across == 0 else along / self.length

    @property
    def is_inclined(self) -> bool:
        return bool(self.run != 0 and self.rise != 0)

    def reversed(self) -> "Direction":
        return Direction(-self.run, -self.rise, self.length, self._turned(180))

    def normal(self) -> "Direction":
        """A quarter turn anticlockwise."""
        return Direction(-self.rise, self.run, self.length, self._turned(90))

    def _turned(self, by: int) -> Expr | None:
        return None if self.degrees is None else self.degrees + by


RIGHT = Direction(S.One, S.Zero)
UP = Direction(S.Zero, S.One)
