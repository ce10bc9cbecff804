"""From a syntax tree to an exact value. The caller says what names and units mean."""

from collections.abc import Callable
from math import comb, prod

import sympy
from sympy import Add, Expr, Mul, Rational, S

from tutor.algebra import numeric
from tutor.algebra.symbols import is_constant
from tutor.reading import limits, tree
from tutor.reading.faults import Refusal
from tutor.reading.tokens import out_of_range
from tutor.reading.tree import Node

Resolver = Callable[[tree.Name], Expr | tuple[Expr, ...]]
"""A name's value, or the factors of a run such as ``wL``, of which only the last takes an exponent."""
Scaler = Callable[[tree.Measured], Expr]
"""The size of a value's unit."""

_TOO_LONG = 10**limits.DIGITS


def evaluate(node: Node, resolve: Resolver, scale: Scaler) -> Expr:
    """Raises ``Refusal`` for what is not a real number, or is too large to work with."""
    value = _Evaluator(resolve, scale).value(node)
    if _check_size(value).has(sympy.Abs):
        raise Refusal("This is the root of a square whose sign is not known.", "Write it without the root.")
    number = numeric.evaluate(value) if is_constant(value) else numeric.ZERO
    if number and abs(number.adjusted()) > limits.MAGNITUDE:
        raise out_of_range()
    return value


def _extent(expr: Expr) -> tuple[int, int]:
    """Bounds on the number of terms and on the degree, were the expression multiplied out."""
    if expr.is_Rational:
        if abs(expr.p) >= _TOO_LONG or expr.q >= _TOO_LONG:
            raise out_of_range()
        return 1, 0
    if expr.is_Atom:
        return 1, 1
    terms, degrees = zip(*map(_extent, expr.args), strict=True)
    if expr.is_Add:
        return sum(terms), max(degrees)
    if expr.is_Mul:
        return prod(terms), sum(degrees)
    if expr.is_Pow:
        n = -(-abs(expr.exp.p) // expr.exp.q)
        return comb(terms[0] + n - 1, n), n * max(degrees[0], 1)
    return terms[0], degrees[0] + 1


def _check_size(expr: Expr) -> Expr:
    terms, degree = _extent(expr)
    if terms > limits.TERMS or degree > limits.DEGREE:
        raise Refusal(
            "This expression is too large when multiplied out.",
            f"The limits are degree {limits.DEGREE} and {limits.TERMS} terms.",
        )
    return expr


def _reciprocal(value: Expr) -> Expr:
    if numeric.is_zero(value):
        raise Refusal("This has a division by zero.", "Check the denominator.")
    return 1 / value


def _raised(base: Expr, exponent: Expr) -> Expr:
    if not exponent.is_Rational:
        raise Refusal("An exponent must be a plain number.", "Write it as in L^2 or 2^(1/2).")
    if abs(exponent.p) > limits.EXPONENT or exponent.q > limits.EXPONENT:
        raise Refusal(
            "An exponent here is too large or too fine.",
            f"The limit is {limits.EXPONENT}, above and below the line of a fraction.",
        )
    if exponent.p < 0:
        base, exponent = _reciprocal(base), -exponent
    if exponent.q > 1 and (numeric.evaluate(base) < 0 if is_constant(base) else base.is_negative):
        raise Refusal("This takes the root of a negative number.", "Check the signs under the root.")
    return _check_size(base**exponent)


def _applied(function: str, argument: Expr) -> Expr:
    if function == "sqrt":
        return _raised(argument, S.Half)
    if function in ("tan", "cot") and numeric.is_zero(
        (sympy.cos if function == "tan" else sympy.sin)(argument)
    ):
        raise Refusal(f"{function} of this angle is a division by zero.", "Check the angle.")
    if function in ("asin", "acos") and is_constant(argument) and abs(numeric.evaluate(argument)) > 1:
        raise Refusal(f"{function} needs a number from -1 to 1.", "Check the ratio.")
    return _check_size(getattr(sympy, function)(argument))


class _Evaluator:
    def __init__(self, resolve: Resolver, scale: Scaler) -> None:
        self.resolve, self.scale = resolve, scale

    def _factors(self, node: Node) -> tuple[Expr, ...]:
        found = self.resolve(node) if isinstance(node, tree.Name) else self.value(node)
        return found if isinstance(found, tuple) else (found,)

    def value(self, node: Node) -> Expr:
        match node:
            case tree.Number():
                return Rational(node.value.numerator, node.value.denominator)
            case tree.Name():
                return Mul(*self._factors(node))
            case tree.Negative():
                return -self.value(node.inner)
            case tree.Divisor():
                return _reciprocal(self.value(node.inner))
            case tree.Measured():
                return self.value(node.inner) * self.scale(node)
            case tree.Call():
                return _applied(node.function, self.value(node.inner))
            case tree.Power():
                *before, base = self._factors(node.base)
                return Mul(*before, _raised(base, self.value(node.exponent)))
            case tree.Product():
                return _check_size(Mul(*map(self.value, node.factors)))
            case tree.Sum():
                return _check_size(Add(*map(self.value, node.terms)))
        return self.value(node.children[0])
