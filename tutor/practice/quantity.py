"""A quantity that a student may name, as numbers at sample values of the problem's symbols."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from math import nan
from typing import NamedTuple

from sympy import Expr, Symbol

from tutor.algebra.numeric import Lookup, evaluate
from tutor.algebra.symbols import X
from tutor.errors import WorkingError
from tutor.model.problem import Problem
from tutor.model.structure import Axis
from tutor.model.units import Dimension, Unit
from tutor.trace.evaluation import Evaluation
from tutor.trace.unknown import Unknown
from tutor.trace.written import Sense, Written

_SAMPLES = 3


class Point(NamedTuple):
    """Where a line is tested: a sample of the symbols and, if it matters, a value of x."""

    sample: int
    x: float = nan


@dataclass(eq=False)
class Quantity:
    symbol: Written
    find: Callable[[int, float], float]
    """Its value in a sample, at an x that only a function heeds."""
    dimension: Dimension | None = None
    is_function: bool = False
    is_given: bool = False
    """A symbol of the problem, which no line can get wrong."""
    system: str = ""
    """Empty for the structure as it was set. Names in one line are taken from one system."""
    span: tuple[Expr, Expr] | None = None
    """The values of x over which a function holds, where that is known."""
    axis: Axis | None = None
    is_whole: bool = False
    """A function that holds across the segments of a beam, as one in Macaulay's brackets does."""
    is_spare: bool = False
    """Known to the marker though the walkthrough does not name it."""
    sense: Sense | None = None
    unit: Unit | None = None
    """That a question asks for it in, and so that a bare number may be in."""
    remark: str = ""
    """How it differs from the plain reading of its name: "x measured from B"."""
    breaks: tuple[Expr, ...] = ()
    """For a force under a moving load, the load's positions at which its formula may change."""
    needs_sense: bool = False
    """A bending moment with a reaction's name, meant only where the line says sagging or hogging."""
    _found: dict[tuple[int, float], float] = field(default_factory=dict, repr=False)

    @property
    def has_other_origin(self) -> bool:
        return self.remark.startswith("x ")

    def at(self, sample: int, x: float = nan) -> float:
        key = (sample, x if self.is_function else 0.0)
        if key not in self._found:
            self._found[key] = self.find(sample, x)
        return self._found[key]


class Samples:
    """Values of the symbols at which two expressions that agree may be taken to be the same."""

    def __init__(self, problem: Problem) -> None:
        self._given = {name: evaluate(quantity.value) for name, quantity in problem.values.items()}
        self._lookups = [self._exactly(lookup) for lookup in problem.order.samples(_SAMPLES)]
        self.plain = tuple(range(len(self._lookups)))
        self._nudged: dict[tuple[int, Symbol], int] = {}

    def _exactly(self, lookup: Lookup) -> Lookup:
        return lambda name: self._given[name] if name in self._given else lookup(name)

    def with_value(self, name: Symbol, value: Expr) -> tuple[int, ...]:
        """Further samples, in which one symbol has been solved for."""
        first = len(self._lookups)

        def changed(lookup: Lookup) -> Lookup:
            return lambda other: evaluate(value, lookup) if other == name else lookup(other)

        self._lookups += [changed(self._lookups[sample]) for sample in self.plain]
        return tuple(range(first, len(self._lookups)))

    def rate(self, find: Callable[[int, float], float], name: Symbol, sample: int, x: float) -> float:
        """The derivative by a load. Forces and energies are at most quadratic, so a long step is exact."""
        lookup = self._lookups[sample]
        step = lookup(name) + 1

        def nudged(way: int) -> Lookup:
            return lambda other: lookup(other) + way * step * (other == name)

        if (sample, name) not in self._nudged:
            self._nudged[sample, name] = len(self._lookups)
            self._lookups += [nudged(1), nudged(-1)]
        after, before = (find(self._nudged[sample, name] + index, x) for index in (0, 1))
        is_level = abs(after - before) <= 1e-13 * abs(after)
        return 0.0 if is_level else (after - before) / float(2 * step)

    def value(
        self,
        written: Written,
        sample: int,
        x: float = nan,
        values: Mapping[Unknown, Written] | None = None,
    ) -> float:
        """Not a number where it has no value."""
        put = {X: Decimal(repr(x))}
        try:
            return float(Evaluation(values or {}, self._lookups[sample], put, points=12).of(written))
        except (ArithmeticError, WorkingError):
            return nan
