"""Where a function of x is zero, written out: factors, the quadratic formula, roots kept or rejected."""

from collections.abc import Sequence

from sympy import Expr, Rational, S, Symbol

from tutor.algebra.calculus import coefficients, has_x
from tutor.algebra.order import Undecided
from tutor.algebra.roots import NoExactRoot, discriminant, factors_in_x, roots_of, side_of, zeros_inside
from tutor.algebra.symbols import Root, X, is_constant
from tutor.algebra.tidy import tidy
from tutor.methods.work import Work
from tutor.trace.steps.common import Candidate, Roots
from tutor.trace.written import (
    BRANCH,
    Bracketed,
    Fraction,
    Line,
    PlusMinus,
    Power,
    SquareRoot,
    Written,
    beside,
    minus,
    plus,
    times,
)


def zeros(work: Work, function: Expr, start: Expr, end: Expr, written: Sequence[Written] = ()) -> list[Expr]:
    """Records the solution of ``function = 0``, and returns its roots strictly between the two positions.

    ``written`` are the left sides to open with, such as the function's name; by default, the function.
    A factor such as 1/EI is divided out. Raises ``Undecided`` or ``NoExactRoot``, which the solver reports.
    """
    order = work.order
    kept = zeros_inside(function, start, end, order)
    found = [(_leading_positive(work, f), n) for f, n in factors_in_x(function)] if has_x(function) else []
    if len(found) == 1 and found[0][1] == 1 and _is_unwieldy(found[0][0], function):
        found = [(_leading_positive(work, function), 1)]
    try:
        roots = {factor: roots_of(factor, start, end, order) for factor, _ in found}
        every = sorted({root for some in roots.values() for root in some}, key=order.number)
        candidates = tuple(Candidate(root, side_of(root, start, end, order)) for root in every)
    except (Undecided, NoExactRoot):
        # Only when the function was seen to keep its sign, so that no root is needed.
        work.record(Roots(start=start, end=end, candidates=(), way="sign"))
        return kept
    where = tuple({X: root} for root in every)
    lines = [Line(left, S.Zero, where=where) for left in written or [function]] if every else []
    degrees = [len(coefficients(factor) or [0] * 9) - 1 for factor, _ in found]
    if every and (len(found) > 1 or degrees != [1]):
        product = beside(*(_descending(factor) if n == 1 else Power(factor, S(n)) for factor, n in found))
        lines.append(Line(product, S.Zero, where=where))
    ways = set()
    for (factor, _), degree in zip(found, degrees, strict=True):
        if degree == 2:
            lines += _formula(work, factor, roots[factor])
            ways.add("formula")
        elif degree == 4 and roots[factor] and (squared := _formula_for_square(work, factor, roots[factor])):
            lines += squared
            ways.add("square")
        elif any(root.has(Root) for root in roots[factor]):
            ways.add("numerical")
    way = next((way for way in ("numerical", "square", "formula") if way in ways), "plain")
    if len(every) == 1 and way == "plain":
        lines.append(Line(X, every[0], unit=work.unit_of(every[0]), final=True, where=where))
    work.record(Roots(start=start, end=end, candidates=candidates, way=way, lines=tuple(lines)))  # type: ignore[arg-type]
    return kept


def _is_unwieldy(factor: Expr, function: Expr) -> bool:
    """Whether clearing the fractions of measured data gives numbers that nobody could trace."""
    terms = coefficients(function)
    is_numeric = terms is not None and len(terms) > 2 and all(map(is_constant, terms))
    return is_numeric and any(abs(number.p) > 999 for number in factor.atoms(Rational))


def _descending(factor: Expr) -> Written:
    terms = list(enumerate(coefficients(factor) or []))
    return plus(value * X**n for n, value in reversed(terms) if value != 0) if len(terms) > 2 else factor


def _leading_positive(work: Work, factor: Expr) -> Expr:
    terms = coefficients(factor)
    return tidy(-factor) if terms and work.order.number(terms[-1]) < 0 else factor


def _formula(work: Work, quadratic: Expr, roots: list[Expr]) -> list[Line]:
    c, b, a = coefficients(quadratic) or []
    square = discriminant(c, b, a)
    if not roots:
        return [Line(_under_the_root(c, b, a), square), Line(None, S.Zero, "<")]
    order = roots if work.order.number(a) > 0 else roots[::-1]
    where = ({X: order[0], BRANCH: S.NegativeOne}, {X: order[-1], BRANCH: S.One})
    if b == 0:
        return [Line(Power(X, S(2)), tidy(-c / a), where=where)]
    return _by_formula(X, c, b, a, where)


def _formula_for_square(work: Work, quartic: Expr, roots: list[Expr]) -> list[Line]:
    """Nothing, unless it is a quadratic in x²."""
    c, linear, b, cubic, a = coefficients(quartic) or []
    if linear != 0 or cubic != 0 or b == 0:
        return []
    branches = (S(1 if work.order.number(2 * a * root**2 + b) > 0 else -1) for root in roots)
    where = tuple({X: root, BRANCH: branch} for root, branch in zip(roots, branches, strict=True))
    return _by_formula(Power(X, S(2)), c, b, a, where)


def _under_the_root(c: Expr, b: Expr, a: Expr) -> Written:
    return minus(Power(Bracketed(b), S(2)), times(S(4), a, c))


def _by_formula(
    left: Written, c: Expr, b: Expr, a: Expr, where: tuple[dict[Symbol, Expr], ...]
) -> list[Line]:
    top = PlusMinus(times(Bracketed(b), sign=-1), SquareRoot(_under_the_root(c, b, a)))
    worked = Fraction(PlusMinus(tidy(-b), SquareRoot(discriminant(c, b, a))), tidy(2 * a))
    return [
        Line(left, Fraction(top, times(S(2), a)), where=where),
        Line(None, worked, where=where, detail=True),
    ]
