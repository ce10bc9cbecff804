from decimal import Decimal

import pytest
from sympy import Rational, S, Symbol, sqrt

from tests.support import E, I, L, P, a, w, x
from tutor.algebra.order import Order
from tutor.notation.latex import latex
from tutor.notation.numbers import carried, rounded
from tutor.notation.plain import plain
from tutor.notation.spelling import spell
from tutor.notation.style import Style
from tutor.trace.written import Macaulay, Rounded, plus, put_in, times

SYMBOLIC = Style(lengths=frozenset({L, a}), order=Order([L - a]))


@pytest.mark.parametrize(
    ("written", "text"),
    [
        (w * L**2 / 8, "wL²/8"),
        (-P * L**3 / (3 * E * I), "−PL³/(3EI)"),
        (L - x, "L − x"),
        (P * x - P * a * x / L - w * x**2 / 2, "Px(L − a)/L − wx²/2"),
        (sqrt(3) * P * a * L - sqrt(3) * P * a**2, "√3 Pa(L − a)"),
        (P * a * L - P * a**2, "Pa(L − a)"),
        (Rounded(sqrt(3) * P * L**3 / 108), "0.0160PL³"),
        (put_in(w * L**2 / 8, {w: S(12), L: S(6)}), "(12)(6)²/8"),
        (Macaulay(x - a, 2), "⟨x − a⟩²"),
    ],
)
def test_a_symbolic_value_is_spelt_as_in_a_textbook(written, text):
    assert plain(written, SYMBOLIC) == text


def test_a_decimal_does_not_stand_beside_a_fraction():
    assert plain(5 * x / 16 - Rational(5, 3), Style()) == "5x/16 − 5/3"
    assert plain(5 * x / 2 - 3, Style()) == "2.5x − 3"
    assert plain(Rational(247, 60) - 13 * x / 60, Style()) == "4.117 − 0.2167x"


def test_working_in_numbers_keeps_thirds_but_not_elevenths():
    assert [plain(Rational(*pair), Style()) for pair in [(550, 3), (166, 11)]] == ["550/3", "15.09"]


def test_a_force_in_decimals_stays_so_in_its_moment():
    assert plain(Rational(48, 7), Style()) == "6.857"
    assert plain(48 * x / 7 - 3 * x**2 / 2, Style()) == "6.857x − 1.5x²"


def test_a_tables_entry_keeps_its_places():
    assert plain(Rounded(Rational(-5, 2), places=2), Style()) == "−2.50"


def test_an_equation_is_kept_as_it_was_written():
    written = plus([times(S(80), Rational(13, 2), sign=-1), times(S(30), S(10), S(5), sign=-1)])
    assert plain(written, Style()) == "−80(6.5) − 30(10)(5)"


@pytest.mark.parametrize(
    ("value", "figures", "shown"),
    [
        ("0.0036", 3, "0.0036"),
        ("7.0710678", 3, "7.07"),
        ("3047.62", 3, "3048"),
        ("2.675", 3, "2.68"),
        ("0.99996", 3, "1.00"),
    ],
)
def test_rounding_is_to_significant_figures(value, figures, shown):
    assert f"{rounded(Decimal(value), figures):f}" == shown


@pytest.mark.parametrize(
    ("value", "shown"), [("3.01372", "3.014"), ("3.01481", "3.0148"), ("3.01521", "3.015")]
)
def test_a_carried_value_rounds_to_the_answer(value, shown):
    assert f"{carried(Decimal(value), 3):f}" == shown


def test_no_name_can_carry_a_command_into_latex():
    assert latex(spell(Symbol("\\input{a}$"), Style())) == "inputa"
