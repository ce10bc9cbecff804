"""What all the figures of one problem share: the numbers they are drawn at, and the spelling of labels."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache

from sympy import Expr, S

from tutor.algebra.calculus import has_x
from tutor.algebra.symbols import X, is_constant
from tutor.algebra.tidy import tidy
from tutor.figures.lettering import NORMAL, Words, extent
from tutor.figures.plane import EAST, turned, unit
from tutor.model.geometry import Direction, Point
from tutor.model.loads import Couple, DistributedLoad, Force
from tutor.model.problem import Problem
from tutor.model.structure import Axis, Joint, Structure
from tutor.model.units import LENGTH, Dimension, Unit, Units
from tutor.notation.marks import word
from tutor.notation.numbers import terminating
from tutor.notation.runs import mark_runs, runs
from tutor.notation.spelling import unit_mark
from tutor.notation.style import Style
from tutor.trace.written import Measured, Rounded, Written

Function = Callable[[float], float]

_TYPICAL_DEGREES = S(35)
_LONGEST_EXACT = 48
_ELEMENTARY: dict[str, Function] = {"sin": math.sin, "cos": math.cos}


@dataclass(frozen=True, eq=False)
class Setting:
    """All that a figure may know of its problem. Variants that agree in it share one, and their drawings."""

    structure: Structure
    units: Units
    style: Style
    moments_on_tension_side: bool
    loaded_points: tuple[Point, ...]
    turned_joints: frozenset[Joint | None]
    """Those at which a couple is applied."""
    distributed: tuple[DistributedLoad, ...]

    @staticmethod
    @lru_cache(maxsize=2)
    def of(problem: Problem, style: Style) -> "Setting":
        loads = problem.loads
        return _shared(
            problem.structure,
            problem.units,
            style,
            problem.display.moment_side == "tension",
            tuple(load.place.point for load in loads if isinstance(load, Force | Couple)),
            frozenset(load.place.joint for load in loads if isinstance(load, Couple)),
            tuple(load for load in loads if isinstance(load, DistributedLoad)),
        )

    def number(self, expr: Expr, x: float | None = None) -> float:
        if expr.is_Rational:
            return float(expr.p / expr.q)
        if x is not None and has_x(expr):
            return self.function(expr)(x)
        return _number(expr, self.style)

    def function(self, expr: Expr) -> Function:
        """Of x, in floating point, which is ample for a curve and far quicker than exact evaluation."""
        if not has_x(expr):
            value = self.number(expr)
            return lambda _: value
        if expr == X:
            return lambda x: x
        parts = [self.function(argument) for argument in expr.args]
        if expr.is_Add:
            return lambda x: math.fsum([part(x) for part in parts])
        if expr.is_Mul:
            return lambda x: math.prod([part(x) for part in parts])
        if expr.is_Pow and expr.exp.is_Integer and expr.exp.p > 0:
            return lambda x: math.pow(parts[0](x), parts[1](x))
        if outer := _ELEMENTARY.get(type(expr).__name__):
            return lambda x: outer(parts[0](x))
        return lambda x: self.style.order.number(expr, x)

    def point(self, point: Point, x: float | None = None) -> complex:
        """In the model's units, but with y downwards."""
        return complex(self.number(point.x, x), -self.number(point.y, x))

    def on_axis(self, axis: Axis, position: float) -> complex:
        along = position - self.number(axis.start)
        return self.point(axis.members[0].start.point) + along * self.way(axis.direction)

    def degrees(self, angle: Expr) -> float:
        """A symbol's typical value suits a length, so an angle has its own."""
        free = angle.free_symbols - set(self.style.order.values)
        return self.number(angle.xreplace(dict.fromkeys(free, _TYPICAL_DEGREES)))

    def way(self, direction: Direction) -> complex:
        if direction.degrees is not None:
            way = turned(EAST, self.degrees(direction.degrees))
            return complex(round(way.real, 12), round(way.imag, 12))
        return unit(complex(self.number(direction.run), -self.number(direction.rise)))

    def words(self, written: Written) -> Words:
        return _words(written, self.style)

    def value(self, expr: Expr, unit: Unit | None = None) -> Words:
        """A number as a decimal with its unit, or an expression in symbols as it stands."""
        if not is_constant(expr):
            return self.words(Measured(expr, unit) if expr.free_symbols == {X} and expr != X else expr)
        exact = terminating(expr)
        is_short = exact is not None and len(exact.as_tuple().digits) <= self.style.significant_figures + 1
        return self.words(Measured(expr if is_short else Rounded(expr), unit))

    def height(self, expr: Expr) -> Words:
        """As a value, except that a short fraction stays one: 4/3, not 1.33."""
        is_short = expr.is_Rational and expr.q < 100 and abs(expr.p) < 10_000
        return self.words(expr) if is_short else self.value(expr)

    def given(self, expr: Expr, dimension: Dimension, x: float | None = None) -> Words:
        """The magnitude of a load or a length, exactly as the working has it."""
        size = tidy(-expr) if self.number(expr, x) < 0 else expr
        unit = self.units.of(dimension)
        return self.words(Measured(size, unit)) if is_constant(size) else self.value(size, unit)

    def movement(self, expr: Expr) -> Words:
        """The size of a settlement or a misfit."""
        fine = self.units.fine
        if fine and expr.is_Rational:
            return self.value(abs(expr) / fine.scale, fine)
        return self.given(expr, LENGTH)

    def brief(self, written: Written) -> Words:
        """As it is written, unless that is a number whose exact form is too long for a picture."""
        words = self.words(written)
        number, unit = (written.number, written.unit) if isinstance(written, Measured) else (written, None)
        if not isinstance(number, Expr) or number.is_Rational or not is_constant(number):
            return words
        is_long = number.is_Add or extent(self.words(number), NORMAL).width > _LONGEST_EXACT
        return self.words(Measured(Rounded(number, 1), unit)) if is_long else words

    def distance(self, start: Expr, end: Expr) -> Words:
        length = end - start
        length = length if length.is_Rational else tidy(length)
        if is_constant(length):
            return self.brief(
                Measured(length * (1 if self.number(length) > 0 else -1), self.units.of(LENGTH))
            )
        return self.given(length, LENGTH)

    def unit(self, dimension: Dimension) -> Words:
        found = self.units.of(dimension)
        return tuple(mark_runs(unit_mark(found))) if found else ()

    @cached_property
    def heaviest(self) -> float:
        """The greatest intensity of any distributed load, to which the others are drawn in proportion."""
        return max((abs(w) for load in self.distributed for w in self.intensities(load, 4)), default=0.0)

    def intensities(self, load: DistributedLoad, steps: int, x: float | None = None) -> list[float]:
        start, end, intensity = (
            self.number(load.start, x),
            self.number(load.end, x),
            self.function(load.intensity),
        )
        return [intensity(start + (end - start) * n / steps) for n in range(steps + 1)]


_shared = lru_cache(maxsize=32)(Setting)


@lru_cache(maxsize=1024)
def _number(expr: Expr, style: Style) -> float:
    return style.order.number(expr)


@lru_cache(maxsize=2048)
def _words(written: Written, style: Style) -> Words:
    return tuple(runs(written, style))


@lru_cache(maxsize=4096)
def name_words(name: str) -> Words:
    return tuple(mark_runs(word(name))) if name else ()
