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
from tutor.reading.faults import Refusal, quoted
from tutor.reading.tokens import Token, exact, tokenize
from tutor.reading.tree import Node
from tutor.reading.unit_table import SIZES, Powers, unit_word

FUNCTIONS = ("sqrt", "sin", "cos", "tan", "cot", "asin", "acos", "atan")
_RELATIONS = ("<", "<=", ">", ">=", "=")
_MARKS = {"'": "ft", '"': "in"}
# Units that are just as likely to be symbols, and so are units only where a quantity ends.
_ALSO_SYMBOLS = frozenset(["k", "m", "N", "J", "Pa", "psi", "m2", "m3", "m4"])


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
    parser = _Parser(text, frozenset())
    powers = parser.unit()
    if not powers or parser.next.kind != "end":
        raise Refusal(f"{quoted(text)} is not a unit.", f"Units are made of {', '.join(SIZES)}.")
    return powers


def _joined(factors: list[Node]) -> Node:
    return tree.Product(factors[0].start, factors[-1].end, tuple(factors)) if factors[1:] else factors[0]


class _Parser:
    def __init__(self, text: str, not_units: frozenset[str]) -> None:
        self.text, self.not_units = text, not_units
        self.tokens = tokenize(text)
        self.index = self.depth = 0

    @property
    def next(self) -> Token:
        return self.tokens[self.index]

    @property
    def last(self) -> Token:
        return self.tokens[self.index - 1]

    def sees(self, *signs: str) -> bool:
        return self.next.kind == "sign" and self.next.text in signs

    def take(self) -> Token:
        self.index += 1
        return self.last

    def finish(self) -> None:
        if self.next.kind != "end":
            raise self._unexpected()

    def _unexpected(self) -> Refusal:
        text, token = quoted(self.text), self.next
        if len(self.tokens) == 1:
            return Refusal("This is empty.", "Give a number or an expression.")
        if token.kind == "end":
            return Refusal(f"{text} stops short.", "Finish the expression.")
        if token.kind == "number":
            return Refusal(
                f"{text} has a number with no sign before it.",
                "Put * for a product, ^ for a power or + for a mixed number such as 1 + 1/2.",
            )
        found = quoted(self.text[token.start : max(token.end, token.start + 1)])
        return Refusal(f"{text} has {found} where it cannot stand.", "Check its signs and brackets.")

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
        while self.sees("*", "/") or self._starts_factor():
            divides = self.sees("*", "/") and self.take().text == "/"
            node = (
                self._signed(lambda: self._measure(self._implied)) if divides else self._signed(self._measure)
            )
            factors.append(tree.Divisor(node.start, node.end, node) if divides else node)
        return _joined(factors)

    def _measure(self, rule: Callable[[], Node] | None = None) -> Node:
        node = (rule or self._product)()
        if not self._at_unit():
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

    def _starts_factor(self) -> bool:
        if self.next.kind == "number":
            return self.last.text == ")"
        return self.next.kind == "name" or self.sees("(", "√")

    def _product(self) -> Node:
        factors = [self._power()]
        while not self._at_unit():
            if self.sees("/"):
                self.take()
                factors.append(self._divisor(factors))
            elif self.sees("*"):
                self.take()
                factors.append(self._signed(self._power))
            elif self._starts_factor():
                factors.append(self._power())
            else:
                break
        return _joined(factors)

    def _implied(self) -> Node:
        factors = [self._power()]
        while self._starts_factor() and not self._at_unit():
            factors.append(self._power())
        return _joined(factors)

    def _divisor(self, before: list[Node]) -> Node:
        node = self._signed(self._power)
        # In "2/3 L" and "1/2(4)" the fraction is a coefficient.
        fraction = isinstance(node, tree.Number) and isinstance(before[-1], tree.Number)
        if (
            not self._starts_factor()
            or self._at_unit()
            or (fraction and (self.next.spaced or self.sees("(")))
        ):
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
                raise self._unexpected()
            return tree.Bracket(token.start, self.take().end, inner)
        if self.sees("√") or token.text.lower() in FUNCTIONS:
            function = self.take().text.lower().replace("√", "sqrt")
            inner = self._nested(self._atom)
            if self.next.text == "°" and function != "sqrt":
                inner = tree.Measured(inner.start, self.take().end, inner, (("deg", 1),), "°", False)
            elif token.text != "√" and not isinstance(inner, tree.Bracket) and self._starts_factor():
                if not self._at_unit():
                    raise Refusal(
                        f"It is not clear how far {function} reaches in {quoted(self.text)}.",
                        f"Use brackets: {function}(…).",
                    )
            return tree.Call(token.start, inner.end, inner, function)
        if token.kind == "name" and token.text != "°":
            return tree.Name(token.start, self.take().end, token.text)
        raise self._unexpected()

    def _at_unit(self) -> bool:
        """Whether a unit comes next. It is asked only after a value."""
        index = self.index
        starred = self.sees("*")
        self.index += starred
        word, found = self.next.text, False
        if self.unit():
            if (word in _ALSO_SYMBOLS and self.last.text == word) or (word in ("k", "m", "N") and starred):
                found = not starred and self._ends_quantity()
            else:
                found = word not in _ALSO_SYMBOLS or self._ends_quantity()
        self.index = index
        return found

    def _ends_quantity(self) -> bool:
        if self.sees("*", "/"):
            return self.tokens[self.index + 1].kind == "number"
        return not self._starts_factor() and not self.sees("^")

    def unit(self) -> Powers:
        """The longest run of units from here, which may be none."""
        if self.sees(*_MARKS):
            return ((_MARKS[self.take().text], 1),)
        powers = self._unit_factor()
        while powers:
            index = self.index
            divides = self.sees("/") or self.next.text == "per"
            if divides or self.sees("*", ".") or (self.sees("-") and not self.next.spaced):
                self.take()
            more = self._unit_bracket() if divides and self.sees("(") else self._unit_factor()
            if not more:
                self.index = index
                break
            powers += tuple((name, -n if divides else n) for name, n in more)
        return powers

    def _unit_bracket(self) -> Powers:
        self.take()
        powers = self.unit()
        return powers if self.sees(")") and self.take() else ()

    def _unit_factor(self) -> Powers:
        token = self.next
        powers = unit_word(token.text) if token.kind == "name" and token.text not in self.not_units else None
        if not powers:
            return ()
        self.take()
        index = self.index
        if self.sees("^"):
            self.take()
            sign = -1 if self.sees("-") and self.take() else 1
            if len(self.next.text) == 1 and self.next.text in "123456":
                name, n = powers[-1]
                return (*powers[:-1], (name, n * sign * int(self.take().text)))
        self.index = index
        return powers
