"""From an expression's text to its syntax tree. Nothing is evaluated here.

chain   = sum {relation sum}
sum     = term {("+" | "-") term}
term    = measure {["*" | "/"] measure}
measure = product [unit]
product = power {["*" | "/"] power}
power   = atom ["^" power]
"""

from collections.abc import Callable
from functools import lru_cache

from tutor.reading import limits, tree
from tutor.reading.cursor import Cursor
from tutor.reading.faults import Refusal, quoted
from tutor.reading.tokens import exact
from tutor.reading.tree import Node
from tutor.reading.unit_table import SIZES, Powers

FUNCTIONS = ("sqrt", "sin", "cos", "tan", "cot", "asin", "acos", "atan")
_RELATIONS = ("<", "<=", ">", ">=", "=")


@lru_cache(maxsize=4096)
def parse(text: str, not_units: frozenset[str] = frozenset()) -> Node:
    """Raises ``Refusal``. The words in ``not_units`` are names wherever they stand."""
    parser = _Parser(text, not_units)
    node = parser.sum()
    parser.finish()
    return node


def parse_chain(text: str, not_units: frozenset[str] = frozenset()) -> tuple[list[Node], list[str]]:
    """The sides of ``a < b < c`` or ``a = b = c``, and the relations between them."""
    parser = _Parser(text, not_units)
    sides, relations = [parser.sum()], []
    while parser.sees(*_RELATIONS):
        relations.append(parser.take().text)
        sides.append(parser.sum())
    parser.finish()
    return sides, relations


def parse_unit(text: str) -> Powers:
    parser = Cursor(text, frozenset())
    powers = parser.unit()
    if not powers or parser.next.kind != "end":
        raise Refusal(f"{quoted(text)} is not a unit.", f"Units are made of {', '.join(SIZES)}.")
    return powers


def _joined(factors: list[Node]) -> Node:
    return tree.Product(factors[0].start, factors[-1].end, tuple(factors)) if factors[1:] else factors[0]


class _Parser(Cursor):
    depth = 0

    def _nested(self, rule: Callable[[], Node]) -> Node:
        self.depth += 1
        if self.depth > limits.NESTING:
            raise Refusal(f"This is nested too deeply: the limit is {limits.NESTING} levels.", "Simplify it.")
        node = rule()
        self.depth -= 1
        return node

    def _signed(self, rule: Callable[[], Node]) -> Node:
        start, negative = self.next.start, False
        while self.sees("+", "-"):
            negative ^= self.take().text == "-"
        node = rule()
        return tree.Negative(start, node.end, node) if negative else node

    def sum(self) -> Node:
        terms = [self._signed(self._term)]
        while self.sees("+", "-"):
            terms.append(self._signed(self._term))
        return tree.Sum(terms[0].start, terms[-1].end, tuple(terms)) if terms[1:] else terms[0]

    def _term(self) -> Node:
        factors = [self._measure()]
        while self.sees("*", "/") or self.starts_factor():
            divides = self.sees("*", "/") and self.take().text == "/"
            node = (
                self._signed(lambda: self._measure(self._implied)) if divides else self._signed(self._measure)
            )
            factors.append(tree.Divisor(node.start, node.end, node) if divides else node)
        return _joined(factors)

    def _measure(self, rule: Callable[[], Node] | None = None) -> Node:
        node = (rule or self._product)()
        if not self.at_unit():
            return node
        if self.sees("*"):
            self.take()
        first = self.next
        powers = self.unit()
        node = tree.Measured(node.start, self.last.end, node, powers, first.text, not first.spaced)
        return self._with_inches(node) if powers == (("ft", 1),) else node

    def _with_inches(self, feet: Node) -> Node:
        """``12 ft 6 in`` and ``12'-6"``."""
        index, marked = self.index, self.last.kind == "sign"
        dashed = self.sees("-") and not self.next.spaced
        self.index += dashed
        if self.next.kind == "number":
            inches = self._nested(self._measure)
            if isinstance(inches, tree.Measured) and inches.powers == (("in", 1),):
                if dashed and not marked:
                    a, b = feet.source(self.text), inches.source(self.text)
                    raise Refusal(
                        f"{quoted(self.text)} could mean {a} and {b}, or {a} less {b}.",
                        f'Write "{a} {b}" or "{a} - {b}".',
                    )
                return tree.Sum(feet.start, inches.end, (feet, inches))
        self.index = index
        return feet

    def _product(self) -> Node:
        factors = [self._power()]
        while not self.at_unit():
            if self.sees("/"):
                self.take()
                factors.append(self._divisor(factors))
            elif self.sees("*"):
                self.take()
                factors.append(self._signed(self._power))
            elif self.starts_factor():
                factors.append(self._power())
            else:
                break
        return _joined(factors)

    def _implied(self) -> Node:
        factors = [self._power()]
        while self.starts_factor() and not self.at_unit():
            factors.append(self._power())
        return _joined(factors)

    def _divisor(self, before: list[Node]) -> Node:
        node = self._signed(self._power)
        # In "2/3 L", "sqrt(3)/2 L" and "1/2(4)" the fraction is a coefficient.
        is_coefficient = (self.next.spaced or self.sees("(")) and node.is_numeric and before[-1].is_numeric
        if is_coefficient or not self.starts_factor() or self.at_unit():
            return tree.Divisor(node.start, node.end, node)
        node = _joined([node, self._implied()])
        return tree.Divisor(node.start, node.end, node, loose=True)

    def _power(self) -> Node:
        base = self._atom()
        if not self.sees("^"):
            return base
        self.take()
        exponent = self._nested(lambda: self._signed(self._power))
        return tree.Power(base.start, exponent.end, base, exponent)

    def _atom(self) -> Node:
        token = self.next
        if token.kind == "number":
            return tree.Number(token.start, self.take().end, exact(token.text), token.text)
        if self.sees("("):
            self.take()
            inner = self._nested(self.sum)
            if self.next.kind == "end":
                raise Refusal(f"A bracket in {quoted(self.text)} is never closed.", "Add the missing ).")
            if not self.sees(")"):
                raise self.unexpected()
            return tree.Bracket(token.start, self.take().end, inner)
        if self.sees("√") or token.text.lower() in FUNCTIONS:
            return self._call()
        if token.kind == "name" and token.text != "°":
            return tree.Name(token.start, self.take().end, token.text)
        raise self.unexpected()

    def _call(self) -> Node:
        token = self.take()
        function = token.text.lower().replace("√", "sqrt")
        inner = self._nested(self._atom)
        is_open = token.text != "√" and not isinstance(inner, tree.Bracket)
        if is_open and self.next.text == "°":
            inner = tree.Measured(inner.start, self.take().end, inner, (("deg", 1),), "°", False)
        elif is_open and (self.starts_factor() or self.sees("/", "^")):
            cause = f"It is not clear how far {function} reaches in {quoted(self.text)}."
            raise Refusal(cause, f"Use brackets: {function}(…).")
        return tree.Call(token.start, inner.end, inner, function)
