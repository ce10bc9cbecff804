"""Dimensions, units and quantities as they were typed."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from sympy import Expr, S


class Dimension(NamedTuple):
    """Powers of force and length. ``angle`` marks a rotation, which is otherwise a pure number."""

    force: int = 0
    length: int = 0
    angle: int = 0

    def times(self, other: "Dimension", power: int = 1) -> "Dimension":
        return Dimension(*(a + b * power for a, b in zip(self, other, strict=True)))


NUMBER = Dimension()
FORCE = Dimension(1, 0)
LENGTH = Dimension(0, 1)
ANGLE = Dimension(0, 0, 1)
MOMENT = Dimension(1, 1)
INTENSITY = Dimension(1, -1)
STRESS = Dimension(1, -2)
AREA = Dimension(0, 2)
SECOND_MOMENT = Dimension(0, 4)
RIGIDITY = Dimension(1, 2)


@dataclass(frozen=True)
class Unit:
    powers: tuple[tuple[str, int], ...]
    """Names from the table of units, with their exponents: ``(("kN", 1), ("m", -2))``."""
    dimension: Dimension
    scale: Expr = S.One
    """One of this unit, in the file's units (for an angle, in radians)."""

    def __hash__(self) -> int:
        return hash(self.powers)

    def __str__(self) -> str:
        """In a form that a problem file accepts: ``kN*m``, ``kN/m^2``."""
        top = "*".join(name + (f"^{n}" if n > 1 else "") for name, n in self.powers if n > 0)
        bottom = "".join(f"/{name}" + (f"^{-n}" if n < -1 else "") for name, n in self.powers if n < 0)
        return (top or ("1" if bottom else "")) + bottom


@dataclass(frozen=True)
class Units:
    """The file's units. Either is None where the file names none."""

    force: str | None = None
    length: str | None = None

    def of(self, dimension: Dimension) -> Unit | None:
        return _unit(self.force, self.length, dimension)

    @property
    def fine(self) -> Unit | None:
        """For settlements and misfits: millimetres in a file in metres, and inches in one in feet."""
        name, count = {"m": ("mm", 1000), "ft": ("in", 12)}.get(self.length or "", ("", 1))
        return Unit(((name, 1),), LENGTH, S.One / count) if name else None


@lru_cache(maxsize=256)
def _unit(force: str | None, length: str | None, dimension: Dimension) -> Unit | None:
    powers = [(name, n) for name, n in zip((force, length, "rad"), dimension, strict=True) if n]
    named = tuple((name, n) for name, n in powers if name)
    return Unit(named, dimension) if named and len(named) == len(powers) else None


@dataclass(frozen=True)
class Quantity:
    """A value in the file's units that remembers the unit it was typed in, so a page can convert it."""

    value: Expr
    unit: Unit | None = None

    @property
    def typed(self) -> Expr:
        return self.value / self.unit.scale if self.unit else self.value
