"""Reading one quantity: its symbols, its unit and its dimension."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from sympy import Add, Expr, Integer, Rational, Symbol, acos, asin, atan, pi

from tutor.algebra.symbols import X
from tutor.algebra.tidy import tidy
from tutor.model.units import ANGLE, NUMBER, Dimension, Quantity, Unit, Units
from tutor.reading import limits, tree
from tutor.reading.evaluation import evaluate
from tutor.reading.faults import AlreadyReported, Faults, Refusal, quoted
from tutor.reading.names import PRODUCTS, SECTION_DIMENSIONS, Names
from tutor.reading.parser import parse, parse_unit
from tutor.reading.standard import Data
from tutor.reading.survey import file_units, survey, without_degrees
from tutor.reading.tokens import GREEK, exact
from tutor.reading.tree import Node
from tutor.reading.unit_table import alike, described, dimension_of, unit_in

Typed = int | float | str


def _measures(node: Node) -> list[tree.Measured]:
    return [part for part in node.walk() if isinstance(part, tree.Measured)]


def _dimension(node: Node) -> Dimension | None:
    """None where a symbol or a bare number leaves it open."""
    match node:
        case tree.Measured():
            return (_dimension(node.inner) or NUMBER).times(dimension_of(node.powers))
        case tree.Sum():
            found = [dimension for term in node.terms if (dimension := _dimension(term)) is not None]
            for other in found[1:]:
                if not alike(found[0], other):
                    raise Refusal(
                        f"This adds {described(found[0])} to {described(other)}.", "Check the units."
                    )
            return found[0] if found else None
        case tree.Product():
            total, measured = NUMBER, False
            for factor in node.factors:
                if (dimension := _dimension(factor)) is not None:
                    total, measured = total.times(dimension), True
                elif any(isinstance(part, tree.Name) and part.name != "pi" for part in factor.walk()):
                    return None
            return total if measured else None
        case tree.Divisor():
            inner = _dimension(node.inner)
            return None if inner is None else NUMBER.times(inner, -1)
        case tree.Power():
            base, power = _dimension(node.base), node.exponent
            whole = isinstance(power, tree.Number) and power.value.denominator == 1
            return NUMBER.times(base, int(power.value)) if base and whole else None  # type: ignore[attr-defined]
        case tree.Bracket() | tree.Negative():
            return _dimension(node.inner)
    return None


class Quantities:
    """Reads quantities in the light of the whole file: its units and its other symbols."""

    def __init__(self, data: Data, faults: Faults) -> None:
        self.faults = faults
        self.typed_names, typed_units = survey(data)
        self.sought = {q["solve_for"] for q in data.get("questions", []) if q and "solve_for" in q}
        varied = [name for name in data.get("vary", {}) if name not in PRODUCTS]
        if len(self.typed_names) > limits.SYMBOLS:
            faults.add(
                "", f"There are too many symbols: the limit is {limits.SYMBOLS}.", "Use numbers for some."
            )
            faults.stop_if_any()
        self.names = Names(self.typed_names, [*data.get("values", {}), *varied, *self.sought])
        sure = [
            (powers, key)
            for powers, marked in typed_units
            for key, _, word in [marked.partition(" ")]
            if not (
                word and (self.names.could_be_symbols(word) or (word == "k" and key.startswith("supports")))
            )
        ]
        self.units, self.taken = file_units(data, sure, faults)
        self.uses: dict[tuple[Expr, Dimension], None] = {}
        """Each symbolic quantity with the dimension that its key gives it."""
        self.symbols: set[Symbol] = set()
        self.bare_keys: dict[str, str] = {}
        """For force and for length, the first key where a bare number relies on the file's unit."""
        self.temperature_scales: dict[str, str] = {}
        self._seen: dict[tuple[Typed, Dimension | None, bool], Quantity] = {}

    def unit(self, text: str) -> Unit:
        return unit_in(parse_unit(text), self.units)

    def value(self, typed: Typed, dimension: Dimension | None, key: str, with_x: bool = False) -> Expr:
        return self.read(typed, dimension, key, with_x).value

    def read(
        self,
        typed: Typed | None,
        dimension: Dimension | None,
        key: str,
        with_x: bool = False,
        meanings: Mapping[str, Expr] | None = None,
    ) -> Quantity:
        """Any dimension will do where ``dimension`` is None. ``meanings`` overrides some names."""
        if typed is None:
            raise AlreadyReported
        if isinstance(typed, str):
            typed, scale = without_degrees(typed, key)
            self.temperature_scales.setdefault(scale, key)
        if not meanings and (known := self._seen.get((typed, dimension, with_x))):
            return known
        try:
            quantity = self._quantity(typed, dimension, key, with_x, meanings or {})
        except Refusal as refusal:
            raise Refusal(refusal.cause, refusal.fix, key) from None
        if not meanings:
            self._seen[typed, dimension, with_x] = quantity
        return quantity

    def _quantity(
        self, typed: Typed, dimension: Dimension | None, key: str, with_x: bool, meanings: Mapping[str, Expr]
    ) -> Quantity:
        if isinstance(typed, int):
            return self.bare(Integer(typed), dimension, key)
        if isinstance(typed, float):
            return self.bare(Rational(*exact(repr(typed)).as_integer_ratio()), dimension, key)
        node = self.tree(typed, dimension, key)
        value = self.evaluated(node, typed, key, with_x, meanings)
        measures, found = _measures(node), _dimension(node)
        if found is not None and dimension is not None and not alike(found, dimension):
            raise self._wrong_dimension(typed, found, dimension, measures[-1])
        unit = None
        if found is not None:
            own = {measure.powers for measure in measures}
            single = len(own) == 1 and alike(dimension_of(measures[0].powers), found)
            unit = unit_in(measures[0].powers, self.units) if single else self.units.of(found)
        if dimension is not None and value.free_symbols - {X} and not measures:
            self.uses[value, dimension] = None
        return Quantity(value, unit) if measures else self.bare(value, dimension, key)

    def bare(self, value: Expr, dimension: Dimension | None, key: str) -> Quantity:
        if dimension and self.taken and value != 0 and not value.free_symbols - {X}:
            for base, power in zip(("force", "length"), dimension[:2], strict=True):
                if power:
                    self.bare_keys.setdefault(base, key)
        return Quantity(value)

    def _wrong_dimension(
        self, text: str, found: Dimension, wanted: Dimension, last: tree.Measured
    ) -> Refusal:
        example = Units(self.units.force or "kN", self.units.length or "m").of(wanted)
        fix = f"Use a unit such as {example}." if example else "Leave out the unit."
        if len(last.word) == 1 or self.names.could_be_symbols(last.word):
            fix += f" If {last.word} is meant as a symbol, put * before it."
        return Refusal(f"{quoted(text)} is {described(found)}, but {described(wanted)} is needed here.", fix)

    def tree(self, text: str, dimension: Dimension | None, key: str) -> Node:
        """The one reading of the text, with a final unit applied to all of it."""
        node = parse(text)
        for measure in _measures(node):
            word = measure.word
            is_symbol = self.names.could_be_symbols(word)
            if not measure.glued or not (is_symbol or word in ("k", "m", "N", "J", "Pa")):
                continue
            found = _dimension(node)
            fits = found is None or dimension is None or alike(found, dimension)
            if fits and is_symbol:
                number, rest = measure.inner.source(text), text[measure.inner.end : measure.end]
                raise Refusal(
                    f"{quoted(text)} could mean {number} in the unit {rest}, or {number} times the symbol {word}.",
                    f'Write "{number} {rest}" for the unit, or "{number}*{rest}" for the symbol.',
                )
            if not fits and (is_symbol or (word == "k" and key.startswith("supports"))):
                node = parse(text, frozenset([word]))
                break
        return self._with_final_unit(node, text)

    def _with_final_unit(self, node: Node, text: str) -> Node:
        """``"3 + 4 m"`` is 7 m."""
        if not isinstance(node, tree.Sum):
            return node
        *before, last = node.terms
        measure = last.inner if isinstance(last, tree.Negative) else last
        if not isinstance(measure, tree.Measured) or any(_dimension(term) for term in before):
            return node
        names = [part for part in node.walk() if isinstance(part, tree.Name) and part.name not in ("x", "pi")]
        unit = unit_in(measure.powers, self.units)
        if names and unit.scale != 1 and unit.dimension != ANGLE:
            whole, tail = text[: measure.inner.end], measure.source(text)
            raise Refusal(
                f"In {quoted(text)} the unit could belong to the whole sum or to its last term.",
                f'Write "({whole}) {unit}" or "{text[: measure.start]}({tail})".',
            )
        bare = replace(last, inner=measure.inner) if isinstance(last, tree.Negative) else measure.inner
        return replace(measure, start=node.start, inner=replace(node, terms=(*before, bare)))

    def evaluated(
        self,
        node: Node,
        text: str,
        key: str,
        with_x: bool = False,
        meanings: Mapping[str, Expr] | None = None,
    ) -> Expr:
        def resolve(name: tree.Name) -> tuple[Expr, ...]:
            parts = self.names.parts(name.name, with_x)
            for part in parts:
                self._warn_of_run(part, key, with_x)
            return tuple(
                meanings[part] if part in meanings else self.names.value(part, with_x) for part in parts
            )

        for part in node.walk():
            self._check_clear(part, text, key)
        value = tidy(evaluate(node, resolve, lambda measure: unit_in(measure.powers, self.units).scale))
        self.symbols |= value.free_symbols - {X}
        return value

    def _check_clear(self, node: Node, text: str, key: str) -> None:
        if isinstance(node, tree.Divisor) and node.loose:
            first, before, after = node.inner.children[0], text[: node.start], text[node.end :]
            under = f"{before}({node.source(text)}){after}"
            beside = f"{text[: first.end]}*{text[first.end :].lstrip()}"
            raise Refusal(f"{quoted(text)} could mean {under} or {beside}.", "Write the one you mean.")
        if isinstance(node, tree.Call) and node.function in ("sin", "cos", "tan"):
            angle = node.inner.inner if isinstance(node.inner, tree.Bracket) else node.inner
            if isinstance(angle, tree.Number) and angle.value > 7:
                self.faults.warn(
                    key,
                    f"{node.function}({angle.text}) is taken in radians.",
                    f"For degrees write {node.function}({angle.text} deg).",
                )

    def _warn_of_run(self, name: str, key: str, with_x: bool) -> None:
        """``PL`` where only L is a symbol elsewhere, or a misspelt unit."""
        if len(name) < 2 or name in self.names.declared or name in PRODUCTS or name in GREEK.values():
            return
        if with_x and name.endswith("x") and not key.endswith(".wx"):
            meant = f"{name[:-1]}*x"
        elif name[-1].isalpha() and name[-2] != "_" and name[-1] in self.names.known:
            meant = f"{name[:-1]}*{name[-1]}"
        elif name.isalpha() and name[0] in self.names.known and name[1] not in "xy":
            meant = f"{name[0]}*{name[1:]}"
        elif name.isalpha() and (name[0].islower() or len(name) > 3) and name[1:] not in ("x", "y"):
            self.faults.warn(
                key, f"{name} is read as one symbol.", "Check it if a unit or a product was meant."
            )
            return
        else:
            return
        self.faults.warn(key, f"{name} is read as one symbol.", f"If you mean a product, write {meant}.")

    def degrees(self, angle: Quantity, in_radians: Iterable[Symbol]) -> Expr:
        """``in_radians`` are the symbols whose values were given with a unit. Any other is in degrees."""
        if angle.unit or angle.value.has(asin, acos, atan):
            return tidy(angle.value * 180 / pi)
        return tidy(angle.value.xreplace({name: name * 180 / pi for name in in_radians}))

    def dimensions_of(self, name: Symbol) -> list[Dimension]:
        """The dimensions of the keys in which a multiple of the symbol is a whole term."""
        found = [
            dimension
            for value, dimension in self.uses
            for term in Add.make_args(value)
            if term.as_independent(name, as_Add=False)[1] == name and term.free_symbols == {name}
        ]
        usual = SECTION_DIMENSIONS.get(name.name)
        return list(dict.fromkeys(found or ([usual] if usual else [])))
