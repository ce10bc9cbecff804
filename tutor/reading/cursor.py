"""A position in an expression's tokens, and the reading of a unit from there."""

from tutor.reading.faults import Refusal, quoted
from tutor.reading.tokens import Token, tokenize
from tutor.reading.unit_table import Powers, unit_word

_MARKS = {"'": "ft", '"': "in"}
# Units that are just as likely to be symbols, and so are units only where a quantity ends.
_ALSO_SYMBOLS = frozenset(["k", "m", "N", "J", "Pa", "psi", "m2", "m3", "m4"])


class Cursor:
    def __init__(self, text: str, not_units: frozenset[str]) -> None:
        self.text, self.not_units = text, not_units
        self.tokens = tokenize(text)
        self.index = 0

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
            raise self.unexpected()

    def unexpected(self) -> Refusal:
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

    def starts_factor(self) -> bool:
        if self.next.kind == "number":
            return self.last.text == ")"
        return self.next.kind == "name" or self.sees("(", "√")

    def at_unit(self) -> bool:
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
        return not self.starts_factor() and not self.sees("^")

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
