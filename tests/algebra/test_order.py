import pytest
from sympy import S, sqrt

from tests.support import L, a, b, h
from tutor.algebra.order import Contradiction, Order, Undecided


def test_positivity_alone_orders_what_it_can():
    assert Order().ascending([L, L / 3, S.Zero, L + a, L / 3]) == [0, L / 3, L, L + a]


@pytest.mark.parametrize(("first", "second"), [(a, L), (L, S.One), (L, S(1000)), (a**2, a), (a / 1000, L)])
def test_an_order_that_depends_on_the_symbols_is_not_guessed(first, second):
    with pytest.raises(Undecided):
        Order().compare(first, second)


def test_assumptions_combine():
    order = Order([a - L / 2, L - a, b - L])
    assert order.ascending([b, a, L - a, L]) == [L - a, a, L, b]
    assert order.sign_if_known(a - 3 * L / 4) is None


def test_a_hypotenuse_is_longer_than_its_sides():
    assert Order().compare(sqrt(a**2 + h**2), a) == 1


def test_given_values_settle_an_order():
    assert Order(values={a: S(2), L: S(6)}).compare(a, L / 2) == -1


def test_contradictory_assumptions_are_noticed():
    with pytest.raises(Contradiction):
        Order([a - L, L - a])
