"""Reading one quantity: its symbols, its unit and its dimension."""

from collections.abc import Callable, Iterable, Mapping

from sympy import Add, Expr, Integer, Rational, Symbol, pi

from tutor.algebra.symbols import X
from tutor.algebra.tidy import tidy
from tutor.model.units import Dimension, Quantity, Unit, Units
from tutor.reading import limits, tree
from tutor.reading.ambiguity import doubts, may_be_symbol, one_reading
from tutor.reading.dimensions import measures_in, typed_dimension
from tutor.reading.evaluation import evaluate
from tutor.reading.faults import AlreadyReported, Faults, Refusal, quoted
from tutor.reading.names import PRODUCTS, SECTION_DIMENSIONS, Names
from tutor.reading.parser import parse_unit
from tutor.reading.standard import Data
from tutor.reading.survey import file_units, survey, without_degrees
from tutor.reading.tokens import exact
from tutor.reading.tree import Node
from tutor.reading.unit_table import alike, described, dimension_of, unit_in

Typed = int | float | str


class Quantities:
    """Reads quantities in the light of the whole file: its units and its other symbols."""

    def __init__(self, data: Data, faults: Faults, vet: Callable[[Expr], None] = lambda value: None) -> None:
        """``vet`` may refuse a value for what is known of its symbols."""
        self.faults, self._vet = faults, vet
        typed_names, typed_units = survey(data)
        self.sought = {q["solve_for"] for q in data.get("questions", []) if q and "solve_for" in q}
        varied = [name for name in data.get("vary", {}) if name not in PRODUCTS]
        if len(typed_names) > limits.SYMBOLS:
            faults.add(
                "", f"There are too many symbols: the limit is {limits.SYMBOLS}.", "Use numbers for some."
            )
            faults.stop_if_any()
        self.names = Names(typed_names, [*data.get("values", {}), *varied, *self.sought])
        sure = [
            (powers, key)
            for powers, key, glued_word in typed_units
            if not (glued_word and may_be_symbol(glued_word, key, self.names))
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
        node = one_reading(typed, dimension, key, self.names, self.units)
        value = self._evaluated(node, typed, with_x, meanings)
        for cause, fix in doubts(node, self.names, with_x):
            self.faults.warn(key, cause, fix)
        measures, found = measures_in(node), typed_dimension(node)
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

    def _evaluated(self, node: Node, text: str, with_x: bool, meanings: Mapping[str, Expr]) -> Expr:
        def resolve(name: tree.Name) -> tuple[Expr, ...]:
            parts = self.names.parts(self.names.spelt(name.name, name.source(text)), with_x)
            return tuple(
                meanings[part] if part in meanings else self.names.value(part, with_x) for part in parts
            )

        value = tidy(evaluate(node, resolve, lambda measure: unit_in(measure.powers, self.units).scale))
        value = self.names.with_whole_products(value)
        self.symbols |= value.free_symbols - {X}
        self._vet(value)
        return value

    def dimensions_of(self, name: Symbol, alone: bool = False) -> list[Dimension]:
        """The dimensions of the keys in which a multiple of the symbol (if ``alone``, ±1) is a whole term."""
        found = [
            dimension
            for value, dimension in self.uses
            for term in Add.make_args(value)
            if term.free_symbols == {name} and not (factor := term / name).free_symbols
            if not alone or factor in (1, -1)
        ]
        usual = SECTION_DIMENSIONS.get(name.name)
        return list(dict.fromkeys(found or ([usual] if usual else [])))


def in_degrees(angle: Quantity, in_radians: Iterable[Symbol]) -> Expr:
    """``in_radians`` are the symbols whose values were given with a unit. Any other is in degrees."""
    if angle.unit:
        return tidy(angle.value * 180 / pi)
    return tidy(angle.value.xreplace({name: name * 180 / pi for name in in_radians}))
