"""Plain numbers: when an exact form helps, and how a decimal is rounded."""

from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache

from sympy import Add, Expr, Mul, S, pi

from tutor.notation.marks import Digits, Mark, Operator, Row, Scripted, Signed

_MOST_PLAIN_DIGITS = 6
_MOST_DECIMAL_PLACES = 4


@lru_cache(maxsize=1024)
def terminating(number: Expr) -> Decimal | None:
    """The decimal that a rational is exactly, if that is short."""
    if not number.is_Rational or 10**30 % number.q:
        return None
    wide = Context(prec=80)
    exact = wide.normalize(wide.divide(number.p, number.q))
    digits = len(exact.as_tuple().digits)
    places = -int(exact.as_tuple().exponent)
    most = 9 if number.q == 1 else _MOST_PLAIN_DIGITS if places <= _MOST_DECIMAL_PLACES else 4
    return exact if digits <= most else None


def _digits(number: Expr) -> int:
    if max(abs(number.p), number.q) > 10**12:
        return 99
    return len(str(abs(number.p))) + (len(str(number.q)) if number.q != 1 else 0)


def is_short(number: Expr, decimals: bool) -> bool:
    """Whether a person would keep this constant exact: a modest fraction, with a surd or π at most."""
    if number.is_Rational:
        if decimals and number.q > 99:
            return terminating(number) is not None or _digits(number) <= 5
        return _digits(number) <= (7 if decimals else 10) or terminating(number) is not None
    terms = Add.make_args(number)
    for term in terms:
        rational, rest = term.as_coeff_Mul()
        if not rational.is_Rational or _digits(rational) > (6 if len(terms) == 1 or not decimals else 4):
            return False
        if len(terms) > 1 and ((decimals and rational.q != 1) or rest.as_numer_denom()[1] != 1):
            return False
        if not all(map(_is_familiar, Mul.make_args(rest))):
            return False
    return len(terms) <= 2


def _is_familiar(factor: Expr) -> bool:
    base, exponent = factor.as_base_exp()
    if base is pi:
        return bool(exponent.is_Integer)
    return factor is S.One or bool(base.is_Integer and base.p < 200 and exponent is S.Half)


def rounded(value: Decimal, figures: int) -> Decimal:
    """To so many significant figures, except that a modest whole number keeps its digits (3048, not 3050)."""
    if not value:
        return Decimal(0)
    if value.adjusted() < _MOST_PLAIN_DIGITS:
        figures = max(figures, value.adjusted() + 1)
    short = Context(prec=figures, rounding=ROUND_HALF_UP).plus(value)
    return short.normalize() if abs(short - value) <= abs(value) * Decimal("1e-24") else short


def carried(value: Decimal, figures: int) -> Decimal:
    """With a figure more than the answers have; or two, where 3.015 would seem not to round to 3.01."""
    shown = rounded(value, figures + 1)
    return shown if rounded(shown, figures) == rounded(value, figures) else rounded(value, figures + 2)


def to_places(value: Decimal, places: int) -> Signed:
    shown = Context(prec=80, rounding=ROUND_HALF_UP).quantize(value, Decimal(1).scaleb(-places))
    return Signed(-1 if shown < 0 else 1, Digits(f"{shown.copy_abs():f}" if value else "0"))


def decimal_mark(value: Decimal) -> Mark:
    """A magnitude, with a power of a thousand where it is very large or small."""
    value = value.copy_abs()
    zeros = int(value.as_tuple().exponent)
    if not value or -4 <= value.adjusted() < _MOST_PLAIN_DIGITS or (value.adjusted() > 0 and zeros <= 1):
        return Digits(f"{value:f}")
    exponent = value.adjusted() // 3 * 3
    raised: Mark = Digits(str(abs(exponent)))
    power = Scripted(Digits("10"), sup=Row((Operator("−", False), raised)) if exponent < 0 else raised)
    leading = f"{value.scaleb(-exponent):f}"
    return power if leading == "1" else Row((Digits(leading), Operator("×"), power))
