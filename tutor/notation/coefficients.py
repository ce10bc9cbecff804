"""A value's coefficients: how they are grouped, and which stay exact."""

import re

from sympy import Add, Expr, Mul, S, Symbol

from tutor.algebra.symbols import is_constant, is_x, varies
from tutor.algebra.tidy import collected, factorised
from tutor.notation.numbers import is_short, terminating
from tutor.notation.style import Style
from tutor.trace.unknown import Unknown

_STIFFNESS = re.compile(r"(A|E|I|EI|AE|EA)(_?\d+|_\w+)?")


def is_exactly_spelt(expr: Expr, style: Style) -> bool:
    return all(stays_exact(number, monomial, style) for monomial, number in by_monomial(expr).items())


def stays_exact(number: Expr, monomial: Expr, style: Style) -> bool:
    """Working in numbers carries 550/3 but not 706/13. The coefficient of a load keeps its fraction."""
    if not is_short(number, style.decimals):
        return False
    if not (style.decimals and number.is_Rational) or style.in_answer:
        return True
    is_round = number.q in (3, 6, 9, 12) and abs(number.p) < 100_000
    # A force is spelt alike alone and in its moment about a cut.
    if is_round or abs(number.p) < (20 if monomial is S.One or is_x(monomial) else 100):
        return True
    is_symbolic = any(not (varies(name) or is_stiffness(name)) for name in monomial.free_symbols)
    return is_symbolic or terminating(number) is not None


def by_monomial(expr: Expr) -> dict[Expr, Expr]:
    """The numerical coefficient of each product of symbols."""
    if is_constant(expr):
        return {S.One: expr}
    groups: dict[Expr, Expr] = {}
    for term in Add.make_args(expr):
        number, monomial = term.as_coeff_Mul()
        if any(map(is_constant, factors := Mul.make_args(monomial))):
            number *= Mul(*filter(is_constant, factors))
            monomial = Mul(*(factor for factor in factors if not is_constant(factor)))
        groups[monomial] = groups[monomial] + number if monomial in groups else number
    return groups


def is_stiffness(name: Symbol) -> bool:
    if isinstance(name, Unknown):
        return name.letter in ("EI", "AE") and name.scope == "section"
    return bool(_STIFFNESS.fullmatch(name.name))


def _is_variable(expr: Expr) -> bool:
    return any(varies(name) and not is_stiffness(name) for name in expr.free_symbols)


def gathered(expr: Expr, groups: dict[Expr, Expr], style: Style) -> dict[Expr, Expr]:
    """Factorised where that is shorter; a function of x or of unknowns, one coefficient at a time."""
    if not _is_variable(expr):
        return by_monomial(factorised(expr)) if _may_factorise(groups, style) else groups
    keys = {Mul(*filter(_is_variable, Mul.make_args(monomial))) for monomial in groups}
    if len(keys) == len(groups):
        return groups
    found: dict[Expr, Expr] = {}
    for key, value in collected(expr, _is_variable).items():
        found |= {m * key: number for m, number in gathered(value, by_monomial(value), style).items()}
    return found


def _may_factorise(groups: dict[Expr, Expr], style: Style) -> bool:
    shared = next(iter(groups.values())).as_coeff_Mul()[1]
    numbers = [number / shared for number in groups.values()]
    return all(number.is_Rational and is_short(number, False) for number in numbers) and (
        not style.decimals or all(monomial is not S.One for monomial in groups)
    )
