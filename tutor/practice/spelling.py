"""A formula set out again, so that the student can see how a line was read."""

from sympy import Expr

from tutor.notation import marks as m
from tutor.notation.plain import plain_mark
from tutor.notation.spelling import spell, unit_mark
from tutor.notation.style import Style
from tutor.notation.values import symbol_mark
from tutor.practice import formula as f
from tutor.trace.unknown import Unknown

_FENCES = {"macaulay": "⟨⟩", "abs": "||", "bracket": "()"}


class Speller:
    def __init__(self, style: Style, binding: f.Binding) -> None:
        self.style, self.binding = style, binding

    def text(self, node: f.Formula) -> str:
        return plain_mark(self.mark(f.bare(node)))

    def mark(self, node: f.Formula) -> m.Mark:
        match node:
            case f.Number():
                return _number(node.text)
            case f.Position():
                return m.Letters("x")
            case f.Name():
                symbol = f.meant(node, self.binding).symbol
                if node.at is not None and isinstance(symbol, Unknown):
                    called = Unknown(symbol.letter, symbol.sub, sup=symbol.sup, function=True)
                    return symbol_mark(called, self.mark(node.at))
                return spell(symbol, self.style)
            case f.Sum():
                return m.joined([self._signed(term) for term in node.terms])
            case f.Product():
                return self._product(node)
            case f.Power():
                base = self.mark(node.base)
                is_plain = isinstance(base, m.Digits | m.Letters | m.Fence)
                return m.Scripted(base if is_plain else m.Fence(base), sup=self.mark(f.bare(node.exponent)))
            case f.Measured() if node.unit.powers == (("deg", 1),):
                return m.Row((self.mark(node.inner), m.Operator("°", False)))
            case f.Measured():
                return m.Row((self._enclosed(node.inner), m.GAP, unit_mark(node.unit)))
            case f.Integral(is_done=True):
                inner = m.Fence(self.mark(node.inner), "[]")
                return m.Scripted(inner, self.mark(node.start), self.mark(node.end))
            case f.Integral():
                sign = m.Scripted(m.Operator("∫", False), self.mark(node.start), self.mark(node.end))
                return m.Row((sign, m.GAP, self._enclosed(node.inner), m.GAP, m.Letters("dx")))
        return self._applied(node)

    def _applied(self, node: f.Applied) -> m.Mark:
        function, inner = node.function, node.inner
        if function == "minus":
            return m.joined([self._signed(node)])
        if function in _FENCES:
            return m.Fence(self.mark(f.bare(inner)), _FENCES[function])
        if function == "sqrt":
            return m.Radical(self.mark(inner))
        if function == "over":
            return m.Over(m.Digits("1"), self.mark(inner))
        if function == "slope":
            return m.Over(m.Row((m.Letters("d"), self.mark(inner))), m.Letters("dx"))
        return m.Row((m.Upright(function), m.Fence(self.mark(inner))))

    def _signed(self, node: f.Formula) -> m.Signed:
        if isinstance(node, f.Applied) and node.function == "minus":
            return m.Signed(-1, self._enclosed(node.inner))
        return m.Signed(1, self.mark(node))

    def _enclosed(self, node: f.Formula) -> m.Mark:
        is_loose = isinstance(node, f.Sum) or f.is_applied(node, "minus")
        if isinstance(node, f.Name) and isinstance(symbol := f.meant(node, self.binding).symbol, Expr):
            is_loose = symbol.is_Add or symbol.could_extract_minus_sign()
        return m.Fence(self.mark(node)) if is_loose else self.mark(node)

    def _product(self, node: f.Product) -> m.Mark:
        items: list[m.Mark] = []
        for factor in node.factors:
            if isinstance(factor, f.Applied) and factor.function == "over" and items:
                top = items[0].inner if len(items) == 1 and _is_round(items[0]) else m.row(items)  # type: ignore[union-attr]
                items = [m.Over(top, self.mark(f.bare(factor.inner)))]
                continue
            mark = self._enclosed(factor)
            first = m.first_of(mark)
            if items and isinstance(first, m.Digits | m.Over):
                items += [m.Operator("×"), mark] if isinstance(factor, f.Power) else [m.Fence(mark)]
            else:
                is_spaced = items and (
                    isinstance(first, m.Upright) or (_is_long(items[-1]) and not _is_round(first))
                )
                items += [m.GAP, mark] if is_spaced else [mark]
        return m.row(items)


def _is_round(mark: m.Mark) -> bool:
    return isinstance(mark, m.Fence) and mark.ends == "()"


def _is_long(mark: m.Mark) -> bool:
    return isinstance(mark, m.Letters) and len(mark.text) > 1


def _number(text: str) -> m.Mark:
    if "/" in text:
        return m.Over(*map(m.Digits, text.split("/")))
    digits, _, exponent = text.lower().partition("e")
    if not exponent:
        return m.Digits(digits)
    power = m.joined([m.Signed(-1 if exponent[0] == "-" else 1, m.Digits(str(abs(int(exponent)))))])
    return m.Row((m.Digits(digits), m.Operator("×", False), m.Scripted(m.Digits("10"), sup=power)))
