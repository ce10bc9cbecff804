"""Written mathematics turned into marks."""

from sympy import Expr, S

from tutor.algebra.numeric import evaluate
from tutor.algebra.symbols import X, is_constant
from tutor.model.units import Unit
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
from tutor.notation.numbers import to_places
from tutor.notation.style import Style
from tutor.notation.values import exponent_mark, raised_to, substituted_terms, symbol_mark, value_terms
from tutor.trace import written as w

_DEGREE = Operator("°", spaced=False)


def spell(written: w.Written, style: Style) -> Mark:
    return joined(terms(written, style))


def terms(written: w.Written, style: Style) -> list[Signed]:
    """The terms at the top level, between which a long line may break."""
    match written:
        case w.Sum():
            return [term for part in written.terms for term in terms(part, style)] or [Signed(1, Digits("0"))]
        case w.Term():
            return _product(written, style)
        case w.PlusMinus():
            return [*terms(written.first, style), Signed(0, _enclosed(terms(written.second, style)))]
        case w.Rounded() if written.places is not None and is_constant(written.value):
            return [to_places(evaluate(written.value), written.places)]
        case w.Rounded():
            return value_terms(written.value, style, style.significant_figures + written.extra)
        case w.Measured():
            return _measured(written, style)
        case w.Substituted():
            shown = {name: spell(value, style) for name, value in written.put}
            return substituted_terms(written.value, style, shown)
        case w.Named():
            return terms(written.name, style)
        case w.Equals():
            pair = spell(written.name, style), Operator("="), spell(written.value, style)
            return [Signed(1, Row(pair))]
        case w.Node():
            return [Signed(1, _single(written, style))]
    return value_terms(written, style)


def _single(node: w.Node, style: Style) -> Mark:
    match node:
        case w.Fraction():
            return Over(spell(node.top, style), spell(node.bottom, style))
        case w.Power():
            base = spell(node.base, style)
            is_bare = isinstance(base, Digits | Letters | Fence) or getattr(node.base, "is_Symbol", False)
            return raised_to(base if is_bare else Fence(base), exponent_mark(S(node.exponent), style))
        case w.SquareRoot():
            return Radical(spell(node.radicand, style))
        case w.Bracketed():
            return _fenced(spell(node.inner, style), "||" if node.absolute else None)
        case w.Trig():
            angle = spell(node.degrees, style)
            angle = Row((angle, _DEGREE)) if node.degrees.is_number else angle
            return Row((Upright(node.function), GAP, Fence(angle) if node.degrees.is_Add else angle))
        case w.Macaulay():
            bracket = Fence(spell(node.inner, style), "⟨⟩")
            return bracket if node.exponent == 1 else Scripted(bracket, sup=Digits(str(node.exponent)))
        case w.Integral():
            sign = Scripted(Operator("∫", False), spell(node.start, style), spell(node.end, style))
            return Row(
                (sign, _enclosed(terms(node.integrand, style)), GAP, Letters("d"), symbol_mark(node.variable))
            )
        case w.Limits():
            inner = Fence(spell(node.function, style), "[]")
            return Scripted(inner, spell(node.start, style), spell(node.end, style))
        case w.Partial():
            by = Row((Operator("∂", False), symbol_mark(node.by)))
            if getattr(node.of, "is_Symbol", False):
                return Over(Row((Operator("∂", False), spell(node.of, style))), by)
            return Row((Over(Operator("∂", False), by), _fenced(spell(node.of, style))))
        case w.Beside():
            mark = spell(node.value, style)
            if node.side is None:
                return mark
            side = Operator("−" if node.side == "left" else "+", spaced=False)
            return Scripted(mark if isinstance(mark, Digits | Letters) else Fence(mark), sup=side)
        case w.Between():
            start, end = spell(node.start, style), spell(node.end, style)
            return Row((start, Operator("≤"), Letters("x"), Operator("≤"), end))
        case w.At():
            return symbol_mark(node.function, spell(node.position, style))
    raise TypeError(f"no spelling for {type(node).__name__}")


def _depth(mark: Mark) -> int:
    if isinstance(mark, Fence):
        return (mark.ends != "⟨⟩" and not isinstance(mark.inner, Letters)) + _depth(mark.inner)
    if isinstance(mark, Row):
        return max(map(_depth, mark.items))
    return _depth(mark.base) if isinstance(mark, Scripted) else 0


def _fenced(mark: Mark, ends: str | None = None) -> Mark:
    return Fence(mark, ends or ("[]" if _depth(mark) % 2 else "()"))


def _enclosed(parts: list[Signed]) -> Mark:
    """Bracketed if it is a sum or has a sign."""
    return parts[0].mark if len(parts) == 1 and parts[0].sign == 1 else _fenced(joined(parts))


def _product(term: w.Term, style: Style) -> list[Signed]:
    spelt = [terms(factor, style) for factor in term.factors]
    if len(spelt) == 1 and term.sign == 1:
        return [Signed(sign, mark, term.origin or origin) for sign, mark, origin in spelt[0]]
    items: list[Mark] = []
    for factor, parts in zip(term.factors, spelt, strict=True):
        mark = _enclosed(parts)
        start = first_of(mark)
        if not isinstance(start, Fence) or (mark is parts[0].mark and isinstance(mark, Row)):
            has_unit = isinstance(factor, w.Measured) and factor.unit is not None and len(spelt) > 1
            is_after_one = items == [Digits("1")] and term.bracketed
            if has_unit or is_after_one or (items and _needs_brackets(factor, start, term.bracketed)):
                mark = _fenced(mark)
            elif items and (isinstance(factor, w.Trig) or getattr(factor, "function", False)):
                items.append(GAP)
        items.append(mark)
        if isinstance(factor, w.Trig) and len(items) > 1 and factor is not term.factors[-1]:
            items = [_fenced(row(items))]
    return [Signed(term.sign, row(items), term.origin)]


def _needs_brackets(factor: w.Written, start: Mark, bracketed: bool) -> bool:
    if isinstance(factor, w.Trig | w.Integral) or (isinstance(factor, Expr) and factor == X):
        return False
    return bracketed or isinstance(start, Digits) or (isinstance(start, Over) and isinstance(factor, Expr))


def _measured(node: w.Measured, style: Style) -> list[Signed]:
    parts = terms(node.number, style)
    if node.unit is None:
        return parts
    sign, mark = (parts[0].sign, parts[0].mark) if len(parts) == 1 else (1, _fenced(joined(parts)))
    if node.unit.powers == (("deg", 1),):
        return [Signed(sign, Row((mark, _DEGREE)))]
    return [Signed(sign, Row((mark, GAP, unit_mark(node.unit))))]


def unit_mark(unit: Unit) -> Mark:
    items: list[Mark] = []
    for name, n in sorted(unit.powers, key=lambda pair: pair[1] < 0):
        if items or n < 0:
            items += [Upright("·" if n > 0 else "/" if items else "1/")]
        items.append(Upright(name) if abs(n) == 1 else Scripted(Upright(name), sup=Digits(str(abs(n)))))
    return row(items)


def balance_mark(balance: w.Balance) -> Mark:
    """ΣFx = 0."""
    quantity = Scripted(Letters(balance.quantity), word(balance.subscript) if balance.subscript else None)
    return Row((Upright("Σ"), quantity if balance.subscript else quantity.base, Operator("="), Digits("0")))
