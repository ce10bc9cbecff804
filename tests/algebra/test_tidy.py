from random import Random

import pytest
import sympy
from sympy import Rational, cos, pi, sin, sqrt

from tests.support import L, P, a, b, h, x
from tutor.algebra.calculus import NotIntegrable, antiderivative, derivative, integral
from tutor.algebra.order import Order
from tutor.algebra.tidy import square_root, tidy


@pytest.mark.parametrize(
    "zero",
    [
        (a + b) ** 2 - a**2 - 2 * a * b - b**2,
        a / (a + b) + b / (a + b) - 1,
        sqrt(2) * sqrt(3) - sqrt(6),
        1 / (1 + sqrt(2)) - sqrt(2) + 1,
        sin(37 * pi / 180) ** 2 + cos(37 * pi / 180) ** 2 - 1,
        (a**2 + h**2) / sqrt(a**2 + h**2) - sqrt(a**2 + h**2),
    ],
)
def test_a_hidden_zero_comes_out_as_zero(zero):
    assert tidy(zero) == 0


def test_a_small_difference_is_not_zero():
    assert tidy(sqrt(10**20 + 1) - 10**10) != 0


@pytest.mark.parametrize("seed", range(20))
def test_tidying_keeps_the_value(seed):
    rng = Random(seed)

    def grown(depth):
        if not depth:
            return rng.choice([a, b, L, sqrt(2), sqrt(a**2 + b**2), Rational(rng.randint(1, 9), 4)])
        first, second = grown(depth - 1), grown(depth - 1)
        return rng.choice([first + second, first * second, first / second, first + 2 * second])

    expr, point = grown(3), {a: Rational(7, 5), b: Rational(3, 11), L: 5}
    assert abs((tidy(expr) / expr).subs(point).evalf(40) - 1) < 1e-30


def test_a_square_root_takes_the_sign_that_the_assumptions_give():
    assert sympy.expand(square_root((a - L) ** 2, Order([L - a]).sign)) == L - a


@pytest.mark.parametrize("function", [P * x**3 / L, x * sin(pi * x / L), sin(x) * cos(2 * x), sin(x) ** 2])
def test_calculus_agrees_with_sympy(function):
    assert sympy.simplify(integral(function, 0 * L, L) - sympy.integrate(function, (x, 0, L))) == 0
    assert tidy(derivative(antiderivative(function)) - function) == 0


def test_what_has_no_hand_integral_is_refused():
    with pytest.raises(NotIntegrable):
        antiderivative(sin(x**2))
