"""From one side of a typed equation to a formula in the problem's own quantities."""

import re
from collections import ChainMap
from collections.abc import Mapping
from dataclasses import dataclass, replace

from sympy import S

from tutor.model.units import ANGLE, Unit
from tutor.practice import formula as f
from tutor.practice.knowledge import key_of
from tutor.practice.scheme import Scheme
from tutor.practice.shorthand import plain_side
from tutor.practice.vocabulary import Vocabulary
from tutor.reading import tree
from tutor.reading.faults import Refusal
from tutor.reading.parser import parse
from tutor.reading.tokens import standard_name
from tutor.reading.unit_table import unit_in

_WORD = r"[^\W\d]\w*'*"
_DERIVATIVE = re.compile(
    rf"(?:(?<![a-z_])d|∂)(?P<twice>\^?2|²)?\s*(?P<of>{_WORD})(?:\(x\))?\s*/\s*[d∂]\s*"
    r"(?P<by>[^\W\d²]\w*?)(?(twice)(?:\^?2|²))(?!\w)"
)
_LIMIT = r"\{[^{}]*\}|\((?:[^()]|\([^()]*\))*\)|[\w./]+"
_LIMITS = rf"\s*_\s*(?P<start>{_LIMIT})\s*\^\s*(?P<end>{_LIMIT})"
_INTEGRAL = re.compile(rf"(?:∫|\bint){_LIMITS}(?P<inner>[^∫]+?)(?<![A-Z_a-w])dx")
_ANTIDERIVATIVE = re.compile(rf"\[(?P<inner>[^\[\]]+)\]{_LIMITS}")
_VALUE_AND_WORD = re.compile(r"\s*[-−+]?\s*[\d.]+\s*[A-Za-z]+\s*")
_DEGREES = Unit((("deg", 1),), ANGLE, S.Pi / 180)
_TRIGONOMETRY = ("sin", "cos", "tan", "cot")


@dataclass(frozen=True)
class Manner:
    """How to take what could be read in two ways."""

    calls: str = "plain"
    """Where M is both a load and a function, which brackets hold its argument: "plain", "all", "none"."""
    units: bool = True
    """Whether a word that is both a name and a unit, such as N, is the unit."""
    runs: bool = False
    """Whether a name that could also be a product, such as AE, is the product."""
    divisor: str = "all"
    """How much of what follows a / divides: "all", what comes before a "gap", or the "first" factor."""

    def bears_on(self, text: str) -> bool:
        return (self.calls == "plain" or "(" in text) and (self.divisor == "all" or "/" in text)


MANNERS = (
    Manner(),
    *(Manner(calls) for calls in ("none", "all")),
    Manner(units=False),
    Manner(runs=True),
    *(Manner(divisor=reach) for reach in ("gap", "first")),
)


class Reader:
    def __init__(self, scheme: Scheme, own: Mapping[str, f.Formula], manner: Manner = MANNERS[0]) -> None:
        self.scheme, self.knowledge, self.manner = scheme, scheme.knowledge, manner
        self._ready: dict[str, f.Formula] = {}
        self.vocabulary = Vocabulary(self.knowledge, ChainMap(self._ready, dict(own)), manner.runs)
        self._text = ""
        self._alone: tree.Node | None = None

    def side(self, text: str) -> f.Formula:
        """Raises ``Refusal``."""
        text = plain_side(text, {joint.name for joint in self.knowledge.structure.joints})
        text = _ANTIDERIVATIVE.sub(self._integral, _INTEGRAL.sub(self._integral, text))
        text = _DERIVATIVE.sub(self._derivative, text)
        self._text = text = re.sub(rf"({_WORD})\^[{{(]?([A-Za-zΔ]\w*|0)[}})]?", self._superscript, text)
        if "∫" in text:
            raise Refusal("An integral needs its limits and dx.", "Write it as ∫_0^L (…) dx.")
        bars = iter("()" * len(text))
        plain = re.sub(r"\|", lambda _: next(bars), text).translate({ord("⟨"): "(", ord("⟩"): ")"})
        # In "12.6 N" the N is the unit, whatever axial force there may be.
        unknown = () if _VALUE_AND_WORD.fullmatch(plain) else self.knowledge.names
        names = () if self.manner.units else (*unknown, *self.knowledge.symbols)
        node = parse(plain, frozenset(word for word in names if word in plain))
        self._alone = _coefficient(node)
        if isinstance(node, tree.Name) and (both := self.vocabulary.either(node.name)):
            return f.Name(f"{node.name} alone", both)
        return self._formula(node)

    def _kept(self, formula: f.Formula) -> str:
        self._ready[name := f"Zz{len(self._ready)}"] = formula
        return f" {name} "

    def _integral(self, found: re.Match[str]) -> str:
        start, end, inner = (self.side(found[part]) for part in ("start", "end", "inner"))
        return self._kept(f.Integral(inner, f.bare(start), f.bare(end), found.re is _ANTIDERIVATIVE))

    def _derivative(self, found: re.Match[str]) -> str:
        of, by = key_of(found["of"]), key_of(found["by"])
        if by == "x":
            return " " + found["of"] + ("''" if found["twice"] else "'")
        if partials := self.scheme.partials.of(of, by):
            return self._kept(f.Name(found[0], partials))
        if found[0].startswith("∂"):
            self.vocabulary.refuse(found["by" if of in self.knowledge.names else "of"])
        return found[0]

    def _superscript(self, found: re.Match[str]) -> str:
        whole = f"{found[1]}_{standard_name(found[2])}"
        known = self.knowledge.names.get(key_of(whole), ())
        if any(getattr(quantity.symbol, "sup", "") for quantity in known):
            return whole
        return whole if found[2] == "F" and "F" not in self.knowledge.symbols else found[0]

    def _formula(self, node: tree.Node) -> f.Formula:
        match node:
            case tree.Number():
                slack = self.scheme.rounding.slack(node.text, node is self._alone)
                return f.Number(float(node.value), node.text, slack)
            case tree.Name() | tree.Product() | tree.Power():
                nodes = node.factors if isinstance(node, tree.Product) else (node,)
                factors = self._factors(tuple(part for each in nodes for part in self._divided(each)))
                return factors[0] if len(factors) == 1 else f.Product(tuple(factors))
            case tree.Sum():
                return f.Sum(tuple(map(self._formula, node.terms)))
            case tree.Negative():
                return f.Applied("minus", self._formula(node.inner))
            case tree.Divisor():
                return f.Applied("over", self._formula(node.inner))
            case tree.Measured():
                units = self.knowledge.problem.units
                unit = unit_in(node.powers, units)
                lacks = (unit.dimension.force and not units.force) or (
                    unit.dimension.length and not units.length
                )
                return f.Measured(self._formula(node.inner), replace(unit, scale=S.One) if lacks else unit)
            case tree.Call():
                return f.Applied(node.function, self._argument(node))
        kind = {"⟨": "macaulay", "|": "abs"}.get(self._text[node.start], "bracket")
        return f.Applied(kind, self._formula(node.children[0]))

    def _divided(self, node: tree.Node) -> list[tree.Node]:
        """In ``2EI/L (2θ_A + θ_B)`` only L divides, though in ``PL^3/3EI`` all of 3EI does."""
        if not isinstance(node, tree.Divisor) or not node.loose or self.manner.divisor == "all":
            return [node]
        first, rest = node.inner.children
        parts = [first, *(rest.factors if isinstance(rest, tree.Product) else [rest])]
        is_gap = [self._text[part.start - 1] == " " or isinstance(part, tree.Bracket) for part in parts[1:]]
        count = 1 if self.manner.divisor == "first" else [*is_gap, True].index(True) + 1
        below = tree.Product(node.start, parts[count - 1].end, tuple(parts[:count]))
        return [replace(node, inner=below), *parts[count:]]

    def _argument(self, call: tree.Call) -> f.Formula:
        inner = f.bare(self._formula(call.inner))
        if not isinstance(inner, f.Number):
            return inner
        if call.function == "sqrt" and inner.text.isdigit():
            return _exact(inner)
        # Nobody resolves a force at 30 radians.
        return f.Measured(inner, _DEGREES) if call.function in _TRIGONOMETRY and inner.value > 3.2 else inner

    def _factors(self, nodes: tuple[tree.Node, ...]) -> list[f.Formula]:
        factors: list[f.Formula] = []
        word = ""
        for index, node in enumerate(nodes):
            base = node.base if isinstance(node, tree.Power) else node
            if word and self._is_argument(word, base, node, is_whole=len(nodes) == 2):
                factors[-1] = self._function(word, base)
            elif isinstance(base, tree.Name):
                is_called = (
                    base is node and index + 1 < len(nodes) and self._text[nodes[index + 1].start] == "("
                )
                *_, last = words = self.vocabulary.words(base.name)
                factors += map(self.vocabulary.formula, words)
                word = last if is_called else ""
            else:
                factors.append(self._formula(base))
            word = word if isinstance(node, tree.Name) else ""
            if isinstance(node, tree.Power):
                raised = _exact(factors[-1]) if getattr(factors[-1], "text", "") == "10" else factors[-1]
                factors[-1] = f.Power(raised, _exact(self._formula(node.exponent)))
        return factors

    def _is_argument(self, word: str, bracket: tree.Node, node: tree.Node, is_whole: bool) -> bool:
        if not isinstance(bracket, tree.Bracket) or not self.vocabulary.functions(word):
            return False
        if not self.vocabulary.is_also_a_number(word) or self.manner.calls == "all":
            return True
        is_x = isinstance(bracket.inner, tree.Name) and bracket.inner.name == "x"
        is_plain = is_x or (is_whole and node is bracket)
        return is_plain if self.manner.calls == "plain" else is_x and is_whole and bracket.start < 8

    def _function(self, word: str, bracket: tree.Node) -> f.Formula:
        vocabulary, position = self.vocabulary, self._formula(bracket.children[0])
        if word not in self.knowledge.names:
            is_x = isinstance(position, f.Position)
            return vocabulary.formula(word) if is_x else vocabulary.refuse(word + "(…)")
        if isinstance(position, f.Position):
            return f.Name(f"{word}(x)", vocabulary.functions(word))
        return f.Name(word + bracket.source(self._text), vocabulary.functions(word), position)


def _exact(node: f.Formula) -> f.Formula:
    return replace(node, slack=0.0) if isinstance(node, f.Number) else node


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
