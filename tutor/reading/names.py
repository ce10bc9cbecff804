"""What the names in a file's expressions mean."""

import re
from collections.abc import Iterable

from sympy import Expr, pi

from tutor.algebra.symbols import X, symbol
from tutor.errors import listed
from tutor.model import units
from tutor.reading import limits
from tutor.reading.faults import Refusal, quoted
from tutor.reading.parser import FUNCTIONS
from tutor.reading.tokens import GREEK, SUBSCRIPTS
from tutor.reading.unit_table import MASSES, unit_word

PRODUCTS = {"EI": ("E", "I"), "EA": ("E", "A"), "AE": ("E", "A")}
SECTION_DIMENSIONS = {
    "E": units.STRESS,
    "I": units.SECOND_MOMENT,
    "A": units.AREA,
    "EI": units.RIGIDITY,
    "EA": units.FORCE,
    "AE": units.FORCE,
    "alpha": units.NUMBER,
}
"""The symbols that a problem has without typing them."""
_SYMBOL = re.compile(r"[A-Za-z][A-Za-z0-9_]*'*")
_NOT_NUMBERS = frozenset(["nan", "inf", "infinity", "oo", "zoo", "true", "false", "none", "null", "rigid"])
_OTHER_FUNCTIONS = frozenset(["exp", "log", "ln", "abs", "sinh", "cosh", "tanh", "sec", "csc"])
_UNBRACKETED = re.compile(r"(sqrt|sin|cos|tan)([0-9]+)")


def check_symbol(name: str) -> None:
    if not _SYMBOL.fullmatch(name) or len(name) > limits.NAME_LENGTH:
        raise Refusal(
            f"{quoted(name)} cannot be the name of a symbol.",
            f"Start with a letter, and use at most {limits.NAME_LENGTH} letters, digits and underscores.",
        )
    if name in ("x", "pi") or name.lower() in FUNCTIONS:
        meaning = "is kept for position" if name == "x" else "has its usual meaning"
        raise Refusal(f"{name} {meaning}, and cannot be a symbol here.", "Use another name, such as a.")
    if name.lower() in _NOT_NUMBERS:
        raise Refusal(
            f"{name} is not a finite number.", 'Give a number. For a rigid member write EI = "rigid".'
        )
    if name in MASSES:
        raise Refusal(f"{name} is not one of the units.", 'Give the weight as a force, as in "50*9.81 N".')
    if name in _OTHER_FUNCTIONS:
        raise Refusal(f"The function {name} is not available.", f"There are {listed(FUNCTIONS, 'and')}.")
    if found := _UNBRACKETED.fullmatch(name):
        angle = "" if found[1] == "sqrt" else " deg"
        raise Refusal(f"{name} needs brackets.", f"Write {found[1]}({found[2]}{angle}).")


class Names:
    def __init__(self, typed: Iterable[str], declared: Iterable[str]) -> None:
        """``declared`` names (given a value, varied or solved for) are never taken apart."""
        self.declared = frozenset(declared)
        self.known = set(self.declared)
        for name in sorted(typed, key=lambda name: (len(name), name)):
            if name not in ("x", "pi") and not self._splits(name, False):
                self.known.add(name)

    def _splits(self, name: str, with_x: bool) -> list[tuple[str, ...]]:
        """Up to two ways to read the name as a run of others."""
        if name in self.declared or name in PRODUCTS or not 1 < len(name) <= limits.NAME_LENGTH:
            return []
        if name in _WHOLE_WORDS:
            return []
        extra = {"pi", "alpha", *PRODUCTS, *(["x"] if with_x else [])}
        ways: list[list[tuple[str, ...]]] = [[()]]
        for end in range(1, len(name) + 1):
            parts = ((start, name[start:end]) for start in range(end))
            ways.append(
                [
                    (*way, part)
                    for start, part in parts
                    if part != name and (part in self.known or part in extra)
                    if not (part in PRODUCTS and self.known.issuperset(PRODUCTS[part]))
                    for way in ways[start]
                ][:2]
            )
        return ways[-1]

    def spelt(self, name: str, source: str) -> str:
        """``w₀`` is ``w0``, unless the problem has a ``w_0``."""
        other = re.sub(r"(?<=[A-Za-z])(?=[0-9]+$)", "_", name)
        return other if source[-1] in SUBSCRIPTS and other in self.known else name

    def could_be_symbols(self, word: str) -> bool:
        return word in self.known or bool(self._splits(word, False))

    def parts(self, name: str, with_x: bool = False) -> tuple[str, ...]:
        """``("w", "L")`` for ``wL`` where w and L are symbols of the problem."""
        ways = self._splits(name, with_x)
        if len(ways) > 1:
            first, second = ("*".join(way) for way in ways)
            raise Refusal(f"{name} could mean {first} or {second}.", "Write the one you mean, with *.")
        return ways[0] if ways else (name,)

    def whole(self, name: str) -> str | None:
        """How ``EI`` or ``EA`` was spelt where it was declared as one symbol."""
        return next(
            (other for other in PRODUCTS if PRODUCTS[other] == PRODUCTS[name] and other in self.declared),
            None,
        )

    def with_whole_products(self, value: Expr) -> Expr:
        """Where ``EI`` is one symbol, so is ``E*I``."""
        for name in sorted(self.declared & PRODUCTS.keys()):
            first, second = map(symbol, PRODUCTS[name])
            value = value.subs(first * second, self.value(name))
        return value

    def value(self, name: str, with_x: bool = False) -> Expr:
        if name == "pi":
            return pi
        if name == "x" and with_x:
            return X
        if name in PRODUCTS:
            whole = self.whole(name)
            return symbol(whole) if whole else symbol(PRODUCTS[name][0]) * symbol(PRODUCTS[name][1])
        check_symbol(name)
        if name not in self.declared and name in _UNITS_ONLY:
            raise Refusal(
                f"{name} is a unit, with no number before it.", f'Write it last, as in "10 {name}".'
            )
        return symbol(name)


_UNITS_ONLY = frozenset(
    filter(
        unit_word,
        ["kN", "MN", "kNm", "lbf", "kip", "kips", "mm", "cm", "ft", "kPa", "MPa", "GPa", "ksi", "deg", "rad"],
    )
)
_WHOLE_WORDS = frozenset([*GREEK.values(), *_NOT_NUMBERS])
