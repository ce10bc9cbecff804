"""One way of writing all the equations of a problem, so that ½ and 0.333 never stand side by side."""

from collections.abc import Iterable
from math import lcm

from sympy import Add, Expr, S

from tutor.algebra.symbols import is_constant
from tutor.algebra.tidy import tidy
from tutor.methods.solving import Linear
from tutor.notation.numbers import terminating
from tutor.trace.unknown import Unknown
from tutor.trace.written import Fraction, Line, Rounded, Term, Written, beside, plus, times

_LARGEST_COMMON_DENOMINATOR = 30


class Coefficients:
    """Fractions where the member equations have a few plain ones, else decimals. Symbols stay exact."""

    def __init__(self, equations: Iterable[Linear], rigidity: Expr) -> None:
        self._rigidity = rigidity
        numbers = [self._split(c)[0] for equation in equations for c in equation.coefficients.values()]
        is_numeric = bool(numbers) and all(map(is_constant, numbers))
        self._in_fractions = (
            all(number.is_Rational for number in numbers)
            and any(terminating(number) is None for number in numbers)
            and lcm(*(number.q for number in numbers)) <= _LARGEST_COMMON_DENOMINATOR
        )
        self._in_decimals = is_numeric and not self._in_fractions

    def _split(self, coefficient: Expr) -> tuple[Expr, Expr]:
        if is_constant(coefficient):
            return coefficient, S.One
        return tidy(coefficient / self._rigidity), self._rigidity

    def value(self, value: Expr) -> Written:
        is_plain = all(
            terminating(number) is not None and (rest is S.One or not is_constant(rest))
            for number, rest in (term.as_coeff_Mul() for term in Add.make_args(value))
        )
        return Rounded(value, 1) if self._in_decimals and not is_plain else value

    def term(self, coefficient: Expr, name: Unknown) -> Written:
        number, rest = self._split(coefficient)
        if self._in_fractions and number.is_Rational and number.q != 1:
            return beside(_fraction(number), rest * name, sign=-1 if number < 0 else 1)
        return beside(coefficient, name) if coefficient.is_Add else self.value(coefficient * name)

    def product(self, share: Expr, value: Written) -> Written:
        """A coefficient with a value put in place of its unknown."""
        sign = -1 if share.could_extract_minus_sign() else 1
        if (size := tidy(sign * share)) == 1:
            return Term((value,), sign)
        is_fraction = self._in_fractions and size.is_Rational and size.q != 1
        return times(_fraction(size) if is_fraction else self.value(size), value, sign=sign)

    def expression(self, linear: Linear) -> Written:
        """What ``linear`` sets to zero, with its unknowns in their own order."""
        constant = [self.value(tidy(-linear.constant))] if linear.constant != 0 else []
        return plus([*(self.term(value, name) for name, value in linear.coefficients.items()), *constant])

    def equation(self, linear: Linear) -> Line:
        """With a positive first term."""
        sign = -1 if next(iter(linear.coefficients.values())).could_extract_minus_sign() else 1
        left = plus(self.term(tidy(sign * value), name) for name, value in linear.coefficients.items())
        return Line(left, self.value(tidy(sign * linear.constant)), number=linear.number or None)


def _fraction(number: Expr) -> Fraction:
    return Fraction(S(abs(number.p)), S(number.q))
