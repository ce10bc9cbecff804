import math

import pytest
from sympy import S, cos, pi, sqrt

from tests.support import L, P, a, same, w, x
from tutor.algebra.order import Order
from tutor.algebra.roots import NoExactRoot, zeros_inside
from tutor.algebra.symbols import in_sympy


def inside(function, end=L):
    return [in_sympy(root) for root in zeros_inside(function, S.Zero, S(end), Order())]


def test_the_quadratic_formula_keeps_surds():
    first, second = inside(x**2 / L - x + L / 6)
    assert same(first, L * (3 - sqrt(3)) / 6)
    assert same(second, L * (3 + sqrt(3)) / 6)


def test_roots_at_the_ends_are_not_inside():
    assert inside(w * x * (L - x) * (L - 2 * x)) == [L / 2]


def test_a_quartic_is_scaled_by_the_span():
    [root] = inside(7 * L**4 - 30 * L**2 * x**2 + 15 * x**4)
    assert float(root / L) == pytest.approx(math.sqrt(1 - math.sqrt(8 / 15)), abs=1e-14)


def test_a_cubic_with_three_real_roots_has_no_imaginary_part():
    expected = sorted(2 + 2 * math.cos(angle * math.pi / 9) for angle in (2, 4, 8))
    assert [float(root) for root in inside((x - 2) ** 3 - 3 * (x - 2) + 1, 4)] == pytest.approx(expected)


def test_a_wave_has_exact_roots_where_they_are_simple():
    assert inside(w * cos(3 * pi * x / L)) == [L / 6, L / 2, 5 * L / 6]
    assert [float(root) for root in inside(cos(x) - x, 2)] == pytest.approx([0.7390851332151607])


def test_a_function_of_one_sign_needs_no_formula():
    assert inside(w * x**3 + P * x**2 + P * a * L) == []


def test_a_cubic_in_unrelated_symbols_is_refused():
    with pytest.raises(NoExactRoot):
        inside(w * x**3 + P * x**2 - P * a * L)
