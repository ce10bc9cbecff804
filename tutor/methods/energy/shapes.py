"""The table of product integrals: ∫ m M dx and ∫ M² dx from the shapes and ordinates of the diagrams."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

from sympy import Add, Expr, Mul, S, Symbol, ilcm

from tutor.algebra.calculus import at, coefficients, integral
from tutor.algebra.symbols import X
from tutor.algebra.tidy import tidy
from tutor.trace.steps.energy import Entry
from tutor.trace.written import Bracketed, Equals, Fraction, Power, Sum, Term, Written, beside, plus, times

# Each rises to 1, over an x that runs from 0 to 1.
_PROFILES = {
    "rectangle": S.One,
    "triangle": X,
    "parabola": 4 * X * (1 - X),
    "half parabola": X * (2 - X),
    "parabolic spandrel": X**2,
    "cubic spandrel": X**3,
}
_LENGTH = Symbol("L")

Formula = Callable[[Sequence[Written], Sequence[Written], Written], tuple[Written, ...]]


class Shape(NamedTuple):
    name: str
    ordinates: tuple[Expr, ...]
    """The height of a standard shape; otherwise the two ends and, if it is curved, the middle between."""
    profile: Expr | None = None

    @property
    def reads_middle(self) -> bool:
        return self.name in ("parabola", "parabolic curve")


class LookUp(NamedTuple):
    entry: Entry
    factors: tuple[Written, ...]
    ordinates: tuple[Equals, ...]
    """What the letters of the formula stand for."""
    value: Expr


def shape_of(function: Expr, start: Expr, end: Expr) -> Shape | None:
    """None where the table has no such shape."""
    terms = coefficients(function)
    if terms is None or len(terms) > 4:
        return None
    scaled = at(function, start + (end - start) * X)
    first, middle, last = (at(scaled, share) for share in (S.Zero, S.Half, S.One))
    for name, rising in _PROFILES.items():
        if len(coefficients(rising) or ()) == len(terms):
            for profile, height in (
                (rising, middle if name == "parabola" else last),
                (at(rising, 1 - X), first),
            ):
                if tidy(scaled - height * profile) == 0:
                    return Shape(name, (height,), profile)
    if len(terms) == 4:
        return None
    return (
        Shape("trapezium", (first, last))
        if len(terms) == 2
        else Shape("parabolic curve", (first, middle, last))
    )


def square(shape: Shape, length: Expr) -> LookUp:
    def formula(a: Sequence[Written], _: Sequence[Written], length: Written) -> tuple[Written, ...]:
        squares = [Power(Bracketed(ordinate), S(2)) for ordinate in a]
        if shape.profile is not None:
            return _scaled(_mean(shape.profile**2), squares[0], length)
        if len(a) == 2:
            return _scaled(S(1) / 3, _sum((1, squares[0]), (1, *a), (1, squares[1])), length)
        products = (2, a[0], a[1]), (2, a[1], a[2]), (-1, a[0], a[2])
        return _scaled(S(1) / 15, _sum(*zip((2, 8, 2), squares, strict=True), *products), length)

    return _looked_up((shape.name,), formula, shape.ordinates, (), length)


def product(first: Shape, second: Shape, length: Expr) -> LookUp:
    """One of the two must be straight, as the diagram of a unit load is."""
    rank = [*list(_PROFILES)[:2], "trapezium"]
    straight, other = sorted(
        (first, second), key=lambda s: rank.index(s.name) if s.name in rank else len(rank)
    )
    names = straight.name, other.name
    if straight.profile is not None and other.profile is not None:
        share = _mean(straight.profile * other.profile)
        if straight.name == "triangle" and other.name not in ("rectangle", "parabola"):
            is_same = at(straight.profile, S.One) == at(other.profile, S.One)
            names = straight.name, f"{other.name}, peaks at {'the same end' if is_same else 'opposite ends'}"

        def standard(a: Sequence[Written], b: Sequence[Written], length: Written) -> tuple[Written, ...]:
            return _scaled(share, a[0], b[0], length)

        return _looked_up(names, standard, straight.ordinates, other.ordinates, length)

    # Read from the end at which the standard shape peaks, one entry serves for both ways round.
    peaked = straight.profile if straight.profile is not None else other.profile
    if peaked is not None and at(peaked, S.Zero) != at(peaked, S.One):
        if at(peaked, S.Zero) == 0:
            straight, other = _mirrored(straight), _mirrored(other)
        first_name, second_name = (
            s.name + " (peak at 1)" * (s.profile is not None) for s in (straight, other)
        )
        names = first_name, second_name

    def general(a: Sequence[Written], b: Sequence[Written], length: Written) -> tuple[Written, ...]:
        if straight.profile is not None:
            return _weighted(a[0], straight.profile, b, length)
        if other.profile is not None:
            return _weighted(b[0], other.profile, a, length)
        first, second = (((2, b[0]), (1, b[1])), ((1, b[0]), (2, b[1])))
        if len(b) == 3:
            first, second = (((1, b[0]), (2, b[1])), ((2, b[1]), (1, b[2])))
        # As two triangles, between which a long line may break.
        triangles = zip(a, (first, second), strict=True)
        return (plus(times(*_scaled(S(1) / 6, height, _sum(*terms), length)) for height, terms in triangles),)

    return _looked_up(names, general, straight.ordinates, other.ordinates, length)


def _mirrored(shape: Shape) -> Shape:
    profile = None if shape.profile is None else at(shape.profile, 1 - X)
    return Shape(shape.name, shape.ordinates[::-1], profile)


def _weighted(
    height: Written, profile: Expr, ordinates: Sequence[Written], length: Written
) -> tuple[Written, ...]:
    """A standard shape against a curve that is known by its ordinates."""
    curved = (1 - X) * (1 - 2 * X), 4 * X * (1 - X), X * (2 * X - 1)
    weights = [_mean(profile * basis) for basis in ((1 - X, X) if len(ordinates) == 2 else curved)]
    common = ilcm(*(weight.q for weight in weights))
    terms = [(int(weight * common), b) for weight, b in zip(weights, ordinates, strict=True) if weight]
    return _scaled(S(1) / common, height, _sum(*terms), length)


@cache
def _mean(profile: Expr) -> Expr:
    return integral(profile, S.Zero, S.One)


def _scaled(share: Expr, *factors: Written) -> tuple[Written, ...]:
    return factors if share == 1 else (Fraction(S(share.p), S(share.q)), *factors)


def _sum(*terms: tuple[int, *tuple[Written, ...]]) -> Written:
    """Each term is a whole number and its factors."""
    return Bracketed(
        plus(
            times(*([S(abs(n))] if abs(n) > 1 else []), *rest, sign=1 if n > 0 else -1) for n, *rest in terms
        )
    )


def _letters(letter: str, count: int) -> list[Symbol]:
    return [Symbol(letter + sub) for sub in {0: (), 1: ("",), 2: ("_1", "_2"), 3: ("_1", "_m", "_2")}[count]]


def _looked_up(
    names: tuple[str, ...], formula: Formula, first: Sequence[Expr], second: Sequence[Expr], length: Expr
) -> LookUp:
    a, b = (
        (_letters("a", len(first)), _letters("b", len(second))) if second else (_letters("h", len(first)), [])
    )
    ordinates = tuple(map(Equals, (*a, *b), (*first, *second)))
    entry = Entry(names, _in_letters(times(*formula(a, b, _LENGTH))), max(len(a), len(b)) > 1)
    factors = formula(first, second, length)
    return LookUp(entry, factors, ordinates, tidy(_worked_out(times(*factors))))


def opened(factors: Sequence[Written]) -> list[Written]:
    """A square's entry as it is filled in, and then with each term of its bracket worked out."""
    whole = times(*factors)
    match factors:
        case (share, Bracketed(inner=Sum(terms=terms)), length):
            values = [tidy(_worked_out(term)) for term in terms]
            if not any(value.is_Add for value in values):
                return [whole, times(share, Bracketed(plus(values)), length)]
            # Term by term, since one bracket would be too long for a line.
            apart = [
                times(share, *term.factors, length, sign=term.sign)
                for term in terms
                if isinstance(term, Term)
            ]
            parts = (part for term in apart for part in tidy(_worked_out(term)).as_ordered_terms())
            return [plus(apart), plus(parts)]
    return [whole]


def _worked_out(written: Written) -> Expr:
    match written:
        case Term():
            return Mul(written.sign, *map(_worked_out, written.factors))
        case Sum(terms=terms):
            return Add(*map(_worked_out, terms))
        case Bracketed():
            return _worked_out(written.inner)
        case Fraction():
            return _worked_out(written.top) / _worked_out(written.bottom)
        case Power():
            return _worked_out(written.base) ** written.exponent
    return written


def _in_letters(written: Written) -> Written:
    """Letters stand side by side, where values need brackets."""
    match written:
        case Term():
            return beside(*map(_in_letters, written.factors), sign=written.sign)
        case Sum(terms=terms):
            return plus(map(_in_letters, terms))
        case Bracketed(inner=inner):
            return Bracketed(_in_letters(inner))
        case Power(base=Bracketed(inner=letter)):
            return Power(letter, written.exponent)
    return written
