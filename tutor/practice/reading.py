"""From one side of a typed equation to a formula in the problem's own quantities."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import pi
from typing import NoReturn

from sympy import S

from tutor.model.units import ANGLE, Unit
from tutor.practice import formula as f
from tutor.practice.knowledge import Knowledge, key_of
from tutor.practice.quantity import Quantity
from tutor.practice.rounding import Rounding
from tutor.reading import tree
from tutor.reading.faults import Refusal, listed, nearest, quoted
from tutor.reading.parser import parse
from tutor.reading.tokens import standard_name
from tutor.reading.unit_table import unit_in
from tutor.trace.unknown import Unknown
from tutor.trace.written import Partial

_WORD = r"[^\W\d]\w*'*"
_DERIVATIVE = re.compile(
    rf"\b[d∂](?P<twice>\^?2|²)?\s*(?P<of>{_WORD})(?:\(x\))?\s*/\s*[d∂]\s*(?P<by>[^\W\d²]\w*?)(?(twice)(?:\^?2|²))(?!\w)".replace(
        r"\b[d∂]", r"(?:(?<![a-z_])d|∂)"
    )
)
_LIMIT = r"\{[^{}]*\}|\((?:[^()]|\([^()]*\))*\)|[\w./]+"
_INTEGRAL = re.compile(rf"(?:∫|\bint)\s*_\s*({_LIMIT})\s*\^\s*({_LIMIT})([^∫]+?)(?<![A-Z_a-w])dx")
_TRIG = re.compile(r"(?<![a-z])(sin|cos|tan)\s*(\d+(?:\.\d+)?)(?![\d.])\s*(?:°|deg\b)?")
_GLUED = re.compile(r"(?<=[^\W_])(?<![\W_]a)(?<!^a)(?=(?:sin|cos|tan|sqrt)[\s(\d])")
_LONGEST_RUN = 24
_PI = Quantity(S.Pi, lambda *_: pi, is_given=True)
_DEGREES = Unit((("deg", 1),), ANGLE, S.Pi / 180)


class UnknownName(Refusal):
    """A name that the walkthrough does not use, though another method might."""


@dataclass(frozen=True)
class Manner:
    """How to take what could be read in two ways."""

    calls: str = "plain"
    """Where M is both a load and a function, which of its brackets hold an argument: "plain", "all", "none"."""
    units: bool = True
    """Whether a word that is both a name and a unit, such as N, is the unit."""
    runs: bool = False
    """Whether a name that could also be a product, such as AE, is the product."""


MANNERS = (Manner(), Manner("none"), Manner("all"), Manner(units=False), Manner(runs=True))


class Reader:
    def __init__(self, knowledge: Knowledge, rounding: Rounding, manner: Manner) -> None:
        self.knowledge, self.rounding, self.manner = knowledge, rounding, manner
        self._ready: dict[str, f.Formula] = {}
        self._text = ""
        self._alone: tree.Node | None = None

    def side(self, text: str) -> f.Formula:
        """Raises ``Refusal``."""
        text = _INTEGRAL.sub(self._integral, text)
        text = _DERIVATIVE.sub(self._derivative, text)
        text = re.sub(rf"({_WORD})\^[{{(]?([A-Za-z]\w*|0)[}})]?", self._superscript, text)
        text = _TRIG.sub(r"\1(\2°)", _GLUED.sub(" ", text))
        text = re.sub(r"(?<=')(?=_?\d|_[A-Z])(_?[A-Z0-9]+)", r"§\1", text)
        self._text = text = re.sub(r"('+)§(_?[A-Z0-9]+)", r"\2\1", text)
        if "∫" in text:
            raise Refusal("An integral needs its limits and dx.", "Write it as ∫_0^L (…) dx.")
        bars = iter("()" * len(text))
        plain = re.sub(r"\|", lambda _: next(bars), text).translate({ord("⟨"): "(", ord("⟩"): ")"})
        names = () if self.manner.units else (*self.knowledge.names, *self.knowledge.symbols)
        node = parse(plain, frozenset(word for word in names if word in plain))
        self._alone = _coefficient(node)
        if isinstance(node, tree.Name) and (both := self._either(node.name)):
            return f.Name(f"{node.name} alone", both)
        return self._formula(node)

    def _either(self, name: str) -> tuple[Quantity, ...]:
        """Alone on its side, a letter may be an answer though it is also a symbol: M = M/2, or A = 3048."""
        key, knowledge = key_of(name), self.knowledge
        if key in knowledge.names and (key in knowledge.symbols or key == "x"):
            return (*knowledge.names[key], *knowledge.symbols.get(key, ()))
        return ()

    def _kept(self, formula: f.Formula) -> str:
        self._ready[name := f"Zz{len(self._ready)}"] = formula
        return f" {name} "

    def _integral(self, found: re.Match[str]) -> str:
        start, end, inner = (self.side(part) for part in found.groups())
        return self._kept(f.Integral(inner, f.bare(start), f.bare(end)))

    def _derivative(self, found: re.Match[str]) -> str:
        of, by = standard_name(found["of"]), key_of(standard_name(found["by"]))
        if by == "x":
            return " " + of + ("''" if found["twice"] else "'")
        knowledge = self.knowledge
        if by not in knowledge.symbols or key_of(of) not in knowledge.names:
            return found[0]
        variable = knowledge.symbols[by][0].symbol
        partials = []
        for quantity in knowledge.names[key_of(of)]:
            if isinstance(quantity.symbol, Unknown) and quantity.symbol in knowledge.solution.values:
                written = Partial(quantity.symbol, variable)
                find = knowledge.finder(written)
                partials.append(replace(quantity, symbol=written, find=find, dimension=None, _found={}))
        return self._kept(f.Name(found[0], tuple(partials))) if partials else found[0]

    def _superscript(self, found: re.Match[str]) -> str:
        whole = f"{found[1]}_{found[2]}"
        known = self.knowledge.names.get(key_of(standard_name(whole)), ())
        return whole if any(getattr(quantity.symbol, "sup", "") for quantity in known) else found[0]

    def _formula(self, node: tree.Node) -> f.Formula:
        match node:
            case tree.Number():
                return f.Number(
                    float(node.value), node.text, self.rounding.slack(node.text, node is self._alone)
                )
            case tree.Name() | tree.Product() | tree.Power():
                factors = self._factors(node.factors if isinstance(node, tree.Product) else (node,))
                return factors[0] if len(factors) == 1 else f.Product(tuple(factors))
            case tree.Sum():
                return f.Sum(tuple(map(self._formula, node.terms)))
            case tree.Negative():
                return f.Applied("minus", self._formula(node.inner))
            case tree.Divisor():
                return f.Applied("over", self._formula(node.inner))
            case tree.Measured():
                units, unit = self.knowledge.problem.units, unit_in(node.powers, self.knowledge.problem.units)
                is_known = (units.force or not unit.dimension.force) and (
                    units.length or not unit.dimension.length
                )
                return f.Measured(self._formula(node.inner), unit if is_known else replace(unit, scale=S.One))
            case tree.Call():
                return f.Applied(node.function, self._argument(node))
        kind = {"⟨": "macaulay", "|": "abs"}.get(self._text[node.start], "bracket")
        return f.Applied(kind, self._formula(node.children[0]))

    def _argument(self, call: tree.Call) -> f.Formula:
        inner = f.bare(self._formula(call.inner))
        if call.function == "sqrt" and isinstance(inner, f.Number) and inner.text.isdigit():
            return replace(inner, slack=0.0)
        # Nobody resolves a force at 30 radians.
        if (
            call.function in ("sin", "cos", "tan", "cot")
            and isinstance(inner, f.Number)
            and inner.value > 3.2
        ):
            return f.Measured(inner, _DEGREES)
        return inner

    def _factors(self, nodes: tuple[tree.Node, ...]) -> list[f.Formula]:
        factors: list[f.Formula] = []
        word = ""
        for index, node in enumerate(nodes):
            base = node.base if isinstance(node, tree.Power) else node
            if word and self._is_argument(word, base, node, is_whole=len(nodes) == 2):
                factors[-1] = self._function(word, base)
            elif isinstance(base, tree.Name):
                is_called = (
                    index + 1 < len(nodes) and base is node and self._text[nodes[index + 1].start] == "("
                )
                *_, last = words = self._words(base.name)
                factors += map(self._name, words)
                word = last if is_called else ""
            else:
                factors.append(self._formula(base))
            word = word if isinstance(node, tree.Name) else ""
            if isinstance(node, tree.Power):
                exponent = self._formula(node.exponent)
                exact = replace(exponent, slack=0.0) if isinstance(exponent, f.Number) else exponent
                raised = (
                    replace(factors[-1], slack=0.0)
                    if getattr(factors[-1], "text", "") == "10"
                    else factors[-1]
                )  # type: ignore[type-var, call-arg]
                factors[-1] = f.Power(raised, exact)
        return factors

    def _functions(self, word: str) -> tuple[Quantity, ...]:
        names = self.knowledge.names
        return tuple(q for q in names.get(word) or names.get(word.rstrip("'"), ()) if q.is_function)

    def _is_argument(self, word: str, bracket: tree.Node, node: tree.Node, is_whole: bool) -> bool:
        if not isinstance(bracket, tree.Bracket) or not self._functions(word):
            return False
        is_also_a_number = word in self.knowledge.symbols or len(self._functions(word)) < len(
            self.knowledge.names.get(word, ())
        )
        is_x = isinstance(bracket.inner, tree.Name) and bracket.inner.name == "x"
        if not is_also_a_number or self.manner.calls == "all":
            return True
        is_plain = is_x or (is_whole and node is bracket)
        return is_plain if self.manner.calls == "plain" else is_x and is_whole and bracket.start < 8

    def _function(self, word: str, bracket: tree.Node) -> f.Formula:
        position = self._formula(bracket.children[0])
        if word not in self.knowledge.names:
            return self._name(word) if isinstance(position, f.Position) else self._refuse(word + "(…)")
        if isinstance(position, f.Position):
            return f.Name(f"{word}(x)", self._functions(word))
        return f.Name(word + bracket.source(self._text), self._functions(word), position)

    def _is_name(self, word: str) -> bool:
        knowledge = self.knowledge
        is_known = word in knowledge.names or word in knowledge.symbols or word in self._ready
        return is_known or word in ("x", "pi") or (word.endswith("'") and bool(self._functions(word)))

    def _words(self, name: str) -> tuple[str, ...]:
        """A run such as ``wL`` or ``EIv''`` in the fewest names, with as few unknowns as may be."""
        key = key_of(name)
        ways = sorted(self._runs(name) if len(name) <= _LONGEST_RUN else (), key=self._awkwardness)
        if self._is_name(key) and not (self.manner.runs and ways[1:]):
            return (key,)
        if ways := [way for way in ways if len(way) > 1 and self._awkwardness(way)[0] < 2]:
            return ways[0]
        alike = [other for other in self.knowledge.names if other.lower() == key.lower() and len(key) > 1]
        return (alike[0],) if alike else self._refuse(name)

    def _awkwardness(self, words: tuple[str, ...]) -> tuple[int, int]:
        return sum(word not in self.knowledge.symbols and word not in ("x", "pi") for word in words), len(
            words
        )

    def _runs(self, name: str) -> list[tuple[str, ...]]:
        ways: list[list[tuple[str, ...]]] = [[()]]
        for end in range(1, len(name) + 1):
            starts = (i for i in range(end) if name[i].isalpha() and name[end - 1] != "_")
            words = ((i, key_of(name[i:end])) for i in starts)
            found = [(*way, word) for i, word in words if self._is_name(word) for way in ways[i]]
            ways.append(sorted(found, key=self._awkwardness)[:4])
        return ways[-1]

    def _name(self, word: str) -> f.Formula:
        knowledge = self.knowledge
        if word in self._ready:
            return self._ready[word]
        if word in ("x", "pi"):
            return f.Position() if word == "x" else f.Name(word, (_PI,))
        if word not in knowledge.names and word not in knowledge.symbols:
            slope: f.Formula = f.Name(f"{word.rstrip(chr(39))}(x)", self._functions(word))
            for _ in range(min(word.count("'"), 1)):
                slope = f.Applied("slope", slope)
            return slope if word.count("'") == 1 else self._refuse(word)
        # A member may be called AE, and then that is its first meaning.
        members = [q for q in knowledge.names.get(word, ()) if word in knowledge.members]
        return f.Name(
            word,
            (*members, *knowledge.symbols[word])
            if word in knowledge.symbols
            else tuple(knowledge.names[word]),
        )

    def _refuse(self, name: str) -> NoReturn:
        shown = list(dict.fromkeys(self._usual_names()))
        like = nearest(name, shown, 0.6)
        fix = (
            f"Did you mean {like}?"
            if like
            else f"Its names include {listed(shown, 'and', 8)}."
            if shown
            else ""
        )
        raise UnknownName(f"{quoted(name)} is not a quantity of this problem.", fix)

    def _usual_names(self) -> Iterator[str]:
        for name, quantity in self.knowledge.by_unknown.items():
            if not quantity.remark:
                yield name.name + "(x)" * name.function


def _coefficient(node: tree.Node) -> tree.Node | None:
    """The one number of a side such as ``-83.3 kN`` or ``0.016 M L^2/EI``."""
    numbers, waiting = [], [node]
    while waiting:
        part = waiting.pop()
        if isinstance(part, tree.Sum | tree.Call):
            return None
        numbers += [part] if isinstance(part, tree.Number) else []
        is_ten = isinstance(part, tree.Power) and getattr(part.base, "text", "") == "10"
        waiting += [] if is_ten else part.children[:1] if isinstance(part, tree.Power) else part.children
    is_plain = len(numbers) == 1 and (node.is_numeric or "." in numbers[0].text)
    return numbers[0] if is_plain else None
