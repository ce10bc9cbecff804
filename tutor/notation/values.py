"""A SymPy value spelt as a person would: wL²/8 rather than L**2*w/8, with EI kept together."""

import re
from functools import lru_cache
from typing import Any, Literal

from sympy import Expr, Max, Min, Mul, S, Symbol, ilcm, pi

from tutor.algebra.calculus import has_x
from tutor.algebra.numeric import evaluate
from tutor.algebra.order import Order
from tutor.algebra.symbols import X, is_constant, is_x, varies
from tutor.notation.coefficients import by_monomial, gathered, is_stiffness, stays_exact
from tutor.notation.marks import (
    GAP,
    Digits,
    Fence,
    Letters,
    Mark,
    Operator,
    Over,
    Radical,
    Row,
    Scripted,
    Signed,
    Upright,
    first_of,
    joined,
    row,
    word,
)
from tutor.notation.numbers import carried, decimal_mark, is_short, rounded, terminating
from tutor.notation.style import Style
from tutor.trace.unknown import Unknown

_Form = Literal["either", "fraction", "decimal"]
_NO_ORDER = Order()


def symbol_mark(name: Symbol, argument: Mark | None = None) -> Mark:
    if isinstance(name, Unknown):
        primes = name.sup if not name.sup.strip("'") else ""
        sub, sup = name.sub, "" if primes else name.sup
        letters = word(name.letter)
        raised = Operator("′″"[len(primes) - 1], False) if primes else word(sup) if sup else None
        mark = Scripted(letters, word(sub) if sub else None, raised) if sub or raised else letters
        return Row((mark, Fence(argument or Letters("x")))) if name.function else mark
    match = re.fullmatch(r"([^_]+)_(.+)|(\D+)(\d+)", name.name)
    if not match:
        return word(name.name)
    return Scripted(word(match[1] or match[3]), word(match[2] or match[4]))


def value_terms(expr: Expr, style: Style, figures: int | None = None) -> list[Signed]:
    """The terms of a value. With ``figures``, every coefficient is rounded to that many."""
    if expr.is_Atom:
        return _atom_terms(expr, style.significant_figures, style.lengths, style.in_answer, figures)
    return _compound_terms(expr, style, figures)


@lru_cache(maxsize=2048)
def _compound_terms(expr: Expr, style: Style, figures: int | None) -> list[Signed]:
    """A page repeats most of its values."""
    return _Speller(style, figures).terms(expr)


@lru_cache(maxsize=4096)
def _atom_terms(
    atom: Expr, significant_figures: int, lengths: frozenset[Symbol], in_answer: bool, figures: int | None
) -> list[Signed]:
    """A number or a name is spelt alike in all the variants of a problem."""
    return _Speller(Style(significant_figures, lengths, _NO_ORDER, in_answer), figures).terms(atom)


def substituted_terms(expr: Expr, style: Style, shown: dict[Symbol, Mark]) -> list[Signed]:
    """The terms of a value, with the marks ``shown`` standing in brackets where its symbols stood."""
    return _Speller(style, None, shown).terms(expr)


def _over_a_root(number: Expr) -> Mark | None:
    """A direction cosine as it is read off its triangle: 2/√5 rather than 2√5/5."""
    rational, root = number.as_coeff_Mul()
    if root.is_Pow and root.exp is S.Half and root.base == rational.q:
        return Over(Digits(str(rational.p)), Radical(Digits(str(rational.q))))
    return None


class _Speller:
    def __init__(self, style: Style, figures: int | None, shown: dict[Symbol, Mark] | None = None) -> None:
        self.style, self.figures, self.shown = style, figures, shown or {}

    def terms(self, expr: Expr, factorise: bool = True) -> list[Signed]:
        if expr is S.Zero:
            return [Signed(1, Digits("0"))]
        groups = by_monomial(expr)
        if factorise and len(groups) > 1 and self.figures is None:
            groups = gathered(expr, groups, self.style)
        ordered = sorted(groups, key=self._term_key) if len(groups) > 1 else list(groups)
        # A fraction does not stand beside a decimal: 5x/16 − 5/3, or else 4.117 − 0.2167x.
        recurring = [m for m, number in groups.items() if number.is_Rational and terminating(number) is None]
        is_exact = all(stays_exact(groups[monomial], monomial, self.style) for monomial in recurring)
        form: _Form = "either" if not recurring else "fraction" if is_exact else "decimal"
        terms = [term for monomial in ordered for term in self._term(groups[monomial], monomial, form)]
        # L − x reads better than −x + L, but a longer polynomial keeps its order.
        if terms[0].sign < 0 and len(terms) > 1:
            lowest = self._term_key(ordered[0])[0]
            alike = sum(self._term_key(monomial)[0] == lowest for monomial in ordered)
            movable = terms if len(terms) == 2 or not expr.has(X) else terms[:alike]
            first = next((index for index, term in enumerate(movable) if term.sign > 0), 0)
            terms.insert(0, terms.pop(first))
        return terms

    def _rank(self, base: Expr) -> tuple[int, str]:
        if not base.is_Symbol:
            return (0 if is_constant(base) else 7 if base.is_Add else 8), str(base.sort_key())
        if is_x(base):
            return 6, ""
        if is_stiffness(base):
            return 2, base.name
        if isinstance(base, Unknown):
            # A sway follows the rotations, as in the slope-deflection equation.
            return (1 if base.free else 5), base.name.replace("Delta", "~")
        return (3 if base in self.style.lengths or base.name in ("L", "l") else 1), base.name.swapcase()

    def _term_key(self, monomial: Expr) -> Any:
        powers = [factor.as_base_exp() for factor in Mul.make_args(monomial) if factor is not S.One]
        degree = sum(float(n) if is_x(base) else 99 for base, n in powers if has_x(base))
        ranked = [
            (self._rank(base), -float(n) if n.is_Rational else 0) for base, n in powers if not is_x(base)
        ]
        unknown = [pair for pair in ranked if pair[0][0] == 5]
        # Within a power of x: unknowns, then loads, and the capital L before a and b.
        others = sorted(((rank, name.swapcase()), n) for (rank, name), n in ranked if rank not in (2, 5))
        return degree, not unknown, sorted(unknown), [*others, ((9, ""), 0)], sorted(ranked)

    def _term(self, number: Expr, monomial: Expr, form: _Form = "either") -> list[Signed]:
        if number is S.One and isinstance(alone := self.shown.get(monomial), Digits | Letters):
            return [Signed(1, alone)]
        exact = self.figures is None and stays_exact(number, monomial, self.style)
        if form == "decimal" and self.style.decimals and number.is_Rational and terminating(number) is None:
            exact = False
        if (
            exact
            and number.is_Add
            and monomial is S.One
            and all(t.as_coeff_Mul()[0].q == 1 for t in number.args)
        ):
            parts = [term for part in number.args for term in self._term(part, S.One)]
            return sorted(parts, key=lambda term: -term.sign)
        value = evaluate(number)
        sign = -1 if value < 0 else 1
        top: list[Mark] = []
        bottom: list[Mark] = []
        factors = [factor for factor in Mul.make_args(monomial) if factor is not S.One]
        if exact and isinstance(monomial, Unknown) and (cosine := _over_a_root(number * sign)):
            return [Signed(sign, self._product([cosine], [(monomial, S.One)], alone=False))]
        if exact:
            is_share = number.is_Rational and abs(number.p) == 1 and 100 % number.q and is_x(monomial)
            factors += self._exact_number(number * sign, top, bottom, form == "fraction" or bool(is_share))
        else:
            figures = self.style.significant_figures
            shown = rounded(value, self.figures) if self.figures else carried(value, figures)
            if shown.copy_abs() != 1 or not factors:
                top.append(decimal_mark(shown))
        powers = sorted((factor.as_base_exp() for factor in factors), key=lambda pair: self._rank(pair[0]))
        for index, (base, exponent) in enumerate(powers):
            if exponent.is_Integer and self._is_backwards(base):
                powers[index] = -base, exponent
                sign *= -1 if exponent % 2 else 1
        above = [(base, n) for base, n in powers if not n.is_negative]
        below = [(base, -n) for base, n in powers if n.is_negative]
        over = bool(bottom or below)
        named = [pair for pair in above if isinstance(pair[0], Unknown) and not pair[0].free]
        if (
            bottom
            and not below
            and named
            and all(is_constant(pair[0]) for pair in above if pair not in named)
        ):
            # A coefficient stands before its unknown: (3/5) BC, not 3 BC/5.
            number_above = self._product(top, [pair for pair in above if pair not in named], alone=True)
            fraction = Over(number_above, self._product(bottom, [], alone=True))
            return [Signed(sign, self._product([fraction], named, alone=False))]
        upper = self._product(top, above, alone=over)
        return [Signed(sign, Over(upper, self._product(bottom, below, alone=True)) if over else upper)]

    def _exact_number(
        self, number: Expr, top: list[Mark], bottom: list[Mark], in_fractions: bool
    ) -> list[Expr]:
        """Writes the rational part above and below the line, and returns the irrational factors."""
        if number.is_Add:
            common = ilcm(*(term.as_coeff_Mul()[0].q for term in number.args))
            rational, rest = S.One / common, number * common
        else:
            rational, rest = number.as_coeff_Mul()
        decimal = terminating(rational) if not number.is_Add else None
        plain = rational.q == 1 or not is_short(S(rational.p) / 3 / rational.q, False)
        in_decimals = self.style.decimals and not (in_fractions and rational.q < 50 and rational.p < 1000)
        if decimal is not None and (plain or (in_decimals and (rest is S.One or rational > 1))):
            top += [] if decimal == 1 else [decimal_mark(decimal)]
        else:
            top += [] if rational.p == 1 else [Digits(str(rational.p))]
            bottom += [] if rational.q == 1 else [Digits(str(rational.q))]
        return [factor for factor in Mul.make_args(rest) if factor is not S.One]

    def _is_backwards(self, base: Expr) -> bool:
        """Whether a bracket is negative as it stands, like (a − L)."""
        if not base.is_Add or varies(base):
            return False
        try:
            return self.style.order.number(base) < 0
        except ArithmeticError:
            return False

    def _product(self, leading: list[Mark], powers: list[tuple[Expr, Expr]], alone: bool) -> Mark:
        roots = [(base, S.One) for base, n in powers if n is S.Half]
        merge = any(not is_constant(base) for base, _ in roots)
        if merge:
            powers = [pair for pair in powers if pair[1] is not S.Half]
        if alone and not leading and not merge and len(powers) == 1 and powers[0][1] is S.One:
            return self._bare(powers[0][0])
        items = list(leading)
        for base, exponent in powers:
            mark = self._power(base, exponent)
            is_named = isinstance(base, Unknown) and not is_stiffness(base) and len(base.letter) > 1
            needs_gap = is_named or base.is_Function or (items and isinstance(items[-1], Radical))
            items += [GAP, mark] if items and needs_gap else [mark]
        if merge:
            items.append(Radical(self._product([], roots, alone=True)))
        return row(items) if items else Digits("1")

    def _bare(self, base: Expr) -> Mark:
        if base is pi:
            return Letters("π")
        if base.is_Symbol:
            return self.shown.get(base) or symbol_mark(base)
        if isinstance(base, Max | Min):
            choices = [item for choice in base.args for item in (Operator(","), joined(self.terms(choice)))]
            return Row((Upright(type(base).__name__.lower()), Fence(row(choices[1:]))))
        if base.is_Function:
            return self._function(base, None)
        return joined(self.terms(base, factorise=False))

    def _function(self, call: Expr, exponent: Mark | None) -> Mark:
        name, argument = type(call).__name__, call.args[0]
        if name == "Abs":
            return Fence(joined(self.terms(argument)), "||")
        # A symbolic angle is typed in degrees, and carries π/180 only for SymPy's sake.
        if not argument.has(X) and not (argument * 180 / pi).has(pi) and (argument * 180 / pi).is_Symbol:
            argument = argument * 180 / pi
        inner = joined(self.terms(argument))
        head: Mark = Scripted(Upright(name), sup=exponent) if exponent else Upright(name)
        return Row((head, GAP, inner)) if argument.is_Symbol else Row((head, Fence(inner)))

    def _power(self, base: Expr, exponent: Expr) -> Mark:
        mark = self._bare(base)
        if exponent is S.Half:
            return Radical(mark)
        if base in self.shown:
            mark = Fence(mark)
        if exponent is S.One:
            return Fence(mark) if base.is_Add else mark
        raised = exponent_mark(exponent, self.style)
        if base.is_Function and isinstance(first_of(mark), Upright) and len(base.args) == 1:
            return self._function(base, raised)
        return raised_to(mark if base.is_Atom else Fence(mark), raised)


def exponent_mark(exponent: Expr, style: Style) -> Mark:
    if exponent.is_Rational and exponent.q != 1 and exponent > 0:
        return Row((Digits(str(exponent.p)), Operator("/", False), Digits(str(exponent.q))))
    return joined(value_terms(exponent, style))


def raised_to(base: Mark, exponent: Mark) -> Mark:
    if isinstance(base, Scripted):
        return (
            Scripted(base.base, base.sub, exponent)
            if base.sup is None
            else Scripted(Fence(base), sup=exponent)
        )
    return Scripted(base, sup=exponent)
