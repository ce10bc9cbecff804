"""The bending moment of a whole beam as Macaulay's brackets, one or two for each load."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import accumulate
from math import comb, factorial
from operator import mul
from typing import NamedTuple

from sympy import Add, Expr, S, Symbol

from tutor.algebra.calculus import at, coefficients, derivative
from tutor.algebra.order import Order
from tutor.algebra.symbols import X
from tutor.algebra.tidy import substituted, tidy
from tutor.methods.deflection.beam import Beam
from tutor.methods.deflection.terms import sign_to_write
from tutor.methods.statics.resultants import spread
from tutor.model.loads import Couple, DistributedLoad, Force, Load
from tutor.model.structure import Restraint
from tutor.trace.written import Fraction, Term, Written, beside


class Bracket(NamedTuple):
    """size × ⟨x − start⟩ⁿ / n!, so that integrating it only raises the power."""

    start: Expr
    power: int
    size: Expr

    @property
    def coefficient(self) -> Expr:
        return tidy(self.size / factorial(self.power))

    def integrated(self) -> "Bracket":
        return self._replace(power=self.power + 1)

    def times(self, factor: Expr | int) -> "Bracket":
        return self if factor == 1 else self._replace(size=tidy(self.size * factor))

    def with_values(self, known: Mapping[Symbol, Expr]) -> "Bracket":
        return self if self.size.is_Rational else self._replace(size=substituted(self.size, known))

    def at(self, x: Expr) -> Expr:
        """With the bracket taken as an ordinary one."""
        return self.coefficient * (x - self.start) ** self.power

    def expanded(self) -> list[Expr]:
        """The coefficients of 1, x, x², … once the bracket is open."""
        n, coefficient = self.power, self.coefficient
        shifted = accumulate([-self.start] * n, mul, initial=coefficient)
        return [term * comb(n, k) if 0 < k < n else term for k, term in enumerate(shifted)][::-1]

    def term(self, bracket: Written | None, order: Order, cancelled: bool = False) -> Term:
        """``bracket`` is how the bracket and its power are written. The n! stays in sight until cancelled."""
        sign = sign_to_write(self.size, order)
        size, divisor = tidy(sign * self.size), factorial(self.power)
        is_over = divisor > 1 and not cancelled and size.as_numer_denom()[1] == 1
        factor = Fraction(size, S(divisor)) if is_over else tidy(size / divisor)
        if bracket is None:
            return beside(factor, sign=sign)
        return beside(bracket, sign=sign) if factor == 1 else beside(factor, bracket, sign=sign)


def is_polynomial(loads: Iterable[Load]) -> bool:
    return all(
        coefficients(load.intensity) is not None
        for load in loads
        if isinstance(load, DistributedLoad) and load.direction.rise != 0
    )


def derivatives(polynomial: Expr, x: Expr) -> Iterator[tuple[int, Expr]]:
    """Those that are not zero at x, each with its order."""
    n = 0
    while polynomial != 0:
        if (value := at(polynomial, x)) != 0:
            yield n, value
        polynomial, n = derivative(polynomial), n + 1


def moment_brackets(beam: Beam, reactions: Mapping[Restraint, Expr], loads: Iterable[Load]) -> list[Bracket]:
    """From left to right, with those at the far end, after which they add up to nothing."""
    found = []
    for restraint, value in reactions.items():
        x, way = beam.axis.joints[restraint.joint], restraint.direction
        found.append(Bracket(x, 1, tidy(value * way.sin)) if way else Bracket(x, 0, tidy(-value)))
    for load in loads:
        if isinstance(load, Force):
            found.append(Bracket(load.place.x, 1, tidy(load.value * load.direction.sin)))
        elif isinstance(load, Couple):
            found.append(Bracket(load.place.x, 0, tidy(-load.value)))
        elif isinstance(load, DistributedLoad):
            intensity = tidy(load.intensity * load.direction.sin * spread(load, beam.order))
            for x, sign in ((load.start, 1), (load.end, -1)):
                found += [Bracket(x, n + 2, tidy(sign * size)) for n, size in derivatives(intensity, x)]
    return in_order((bracket for bracket in found if bracket.size != 0), beam.order)


def in_order(brackets: Iterable[Bracket], order: Order) -> list[Bracket]:
    return sorted(brackets, key=lambda bracket: (order.number(bracket.start), bracket.power))


def merged(brackets: Iterable[Bracket]) -> list[Bracket]:
    sizes: dict[tuple[Expr, int], list[Expr]] = {}
    for start, power, size in brackets:
        sizes.setdefault((start, power), []).append(size)
    return [Bracket(*key, size) for key, parts in sizes.items() if (size := tidy(Add(*parts))) != 0]


def opened(brackets: Iterable[Bracket]) -> Expr:
    """Their sum where all of them count."""
    return tidy(Add(*(bracket.at(X) for bracket in brackets)))
