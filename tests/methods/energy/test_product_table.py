"""Every entry of the table of product integrals, against SymPy's polynomial integration."""

from itertools import product

import pytest
from sympy import Poly, S

from tutor.algebra.symbols import X
from tutor.methods.energy import shapes

START, END = S(1), S(4)
T = (X - START) / (END - START)
STRAIGHT = [S(3), 5 * T, -2 * (1 - T), 7 - 9 * T]
CURVED = [8 * T * (1 - T), 1 + 3 * T - 7 * T**2]
CURVED += [-6 * rising for t in (T, 1 - T) for rising in (t**2, t**3, t * (2 - t))]


def shape(function):
    return shapes.shape_of(function.expand(), START, END)


def area(function):
    whole = Poly(function, X).integrate()
    return whole.eval(END) - whole.eval(START)


@pytest.mark.parametrize("unit", STRAIGHT, ids=str)
def test_products_either_way_round(unit):
    for other, turn in product(STRAIGHT + CURVED, (1, -1)):
        assert shapes.product(*(shape(unit), shape(other))[::turn], END - START).value == area(unit * other)


def test_squares():
    for function in STRAIGHT + CURVED:
        assert shapes.square(shape(function), END - START).value == area(function**2)


def test_mirror_images_share_one_entry():
    rising, falling = (shapes.product(shape(t), shape(2 + 3 * t), S(3)) for t in (T, 1 - T))
    assert rising.entry == falling.entry


def test_a_general_cubic_has_no_entry():
    assert shape(T - T**3) is None
