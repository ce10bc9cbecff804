"""A problem with drawn numbers in place of its varied symbols."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict
from functools import cached_property
from typing import Any

from sympy import Expr, Symbol

from tutor.algebra.numeric import evaluate
from tutor.algebra.symbols import X, is_constant, symbol
from tutor.errors import Fault, ProblemError, listed
from tutor.model.problem import Display, Problem
from tutor.model.structure import Member
from tutor.model.units import FORCE, INTENSITY, LENGTH, MOMENT, Quantity
from tutor.notation.plain import plain
from tutor.notation.style import Style
from tutor.reading import read_data
from tutor.reading.context import Context
from tutor.reading.faults import Faults, Refusal, typed
from tutor.reading.loads import read_loads
from tutor.reading.names import SECTION_DIMENSIONS
from tutor.reading.placeholders import PLACEHOLDER
from tutor.reading.places import Places
from tutor.reading.quantities import Quantities, Typed
from tutor.reading.structure import Layout
from tutor.trace.written import Measured

Numbers = Mapping[str, Typed]


class Original:
    """The instructor's problem, from which variants are made."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self._data = dict(problem.data)
        usual = asdict(Display())
        if shown := {key: value for key, value in asdict(problem.display).items() if value != usual[key]}:
            self._data["display"] = shown
        else:
            self._data.pop("display", None)
        self._quantities = Quantities(self._data, Faults())

    def objection(self, numbers: Numbers) -> Fault | None:
        """Why these numbers make another problem than the one written. It takes no time to ask."""
        values = self._values(numbers)
        if zero := next((name for name in numbers if values.get(symbol(name)) == 0), None):
            return self._fault(f"{zero} is zero, and symbols are positive.")
        may_touch = any("=" in line for line in self._data.get("assume", ()))
        for expr in self._positives:
            if (sign := _sign(expr, values)) == -1 or (sign == 0 and not may_touch):
                return self._fault(f"The problem needs {typed(expr)} to be above zero.")
        return None

    def variant(self, numbers: Numbers) -> Problem:
        """Raises ``ProblemError`` where the numbers break an assumption or spoil the structure."""
        if not numbers:
            return read_data(self._data, self.problem.file, self.problem.lines)
        variant = read_data(self._worded(numbers), self.problem.file, self.problem.lines, numbers)
        if self._is_out_of_order(variant):
            raise ProblemError(
                self._fault("The beam's joints are not from left to right, as they are listed.")
            )
        known = {warning.key for warning in self.problem.warnings}
        for warning in variant.warnings:
            if (
                warning.key.startswith("members")
                and "passes through" in warning.cause
                and warning.key not in known
            ):
                raise ProblemError(warning)
        return variant

    def _is_out_of_order(self, variant: Problem) -> bool:
        names = [joint.name for joint in variant.structure.joints]
        own = [joint.name for joint in self.problem.structure.joints]
        return variant.structure.kind == "beam" and names not in (own, list(self._data["joints"]))

    def said(self, numbers: Numbers) -> dict[str, str]:
        """Each number as plain text, with its unit."""
        return {name: self._said(name, numbers) for name in numbers}

    def left_symbolic(self) -> list[str]:
        """The loads and dimensions that get no number, where the others do."""
        varied, units = self._data["vary"], self.problem.units
        if not (units.force and units.length) and not any(
            self._used.dimensions_of(symbol(name)) for name in varied if name not in SECTION_DIMENSIONS
        ):
            return []
        names = {
            name.name
            for value, dimension in self._used.uses
            if dimension in (LENGTH, FORCE, INTENSITY, MOMENT)
            for name in value.free_symbols - {X}
        }
        return sorted(
            names - {*varied, *self._data.get("values", {}), *self._used.sought, *SECTION_DIMENSIONS}
        )

    def _fault(self, cause: str) -> Fault:
        return Fault(cause, "", "vary", self.problem.lines.get("vary"), self.problem.file)

    def _values(self, numbers: Numbers) -> dict[Symbol, Expr]:
        found: dict[str, Expr] = {}
        for name, given in {**self._data.get("values", {}), **numbers}.items():
            with suppress(Refusal):
                meanings = None if name in numbers else found
                found[name] = self._quantities.read(given, None, f"vary.{name}", meanings=meanings).value
        return {symbol(name): value for name, value in found.items()}

    @cached_property
    def _positives(self) -> list[Expr]:
        """What the file takes for granted, such as the order of its joints. ``[values]`` would hide it."""
        general = self.problem
        if general.values:
            with suppress(ProblemError):
                general = read_data({key: value for key, value in self._data.items() if key != "values"})
        own = self._values({})
        return [expr for expr in general.order.positives if _sign(expr, own) in (1, None)]

    def _worded(self, numbers: Numbers) -> dict[str, Any]:
        """``{P}`` in the words becomes the number. Words that name a bare P are told its value, once."""
        untold = [name for name in numbers if name not in self._properties]

        def filled(text: str) -> str:
            return PLACEHOLDER.sub(lambda m: self._said(m[1], numbers) if m[1] in numbers else m[0], text)

        def worded(text: str, gap: str) -> str:
            text = filled(text)
            named = [name for name in untold if _mentions(text, name)]
            untold[:] = [name for name in untold if name not in named]
            values = [f"{name} = {self._said(name, numbers)}" for name in named]
            return f"{text}{gap}Take {listed(values, 'and')}." if named else text

        data = dict(self._data)
        if "title" in data:
            data["title"] = filled(data["title"])
        if "statement" in data:
            data["statement"] = worded(data["statement"], "\n\n")
        if "questions" in data:
            data["questions"] = [
                question | {"text": worded(question["text"], " ")} if "text" in question else question
                for question in data["questions"]
            ]
        return data

    @cached_property
    def _properties(self) -> set[str]:
        """Section properties that are their own symbols, as A is. The page gives their values itself."""
        members = [member for member in self.problem.structure.members if not member.section.rigid]
        return {name for name in SECTION_DIMENSIONS for member in members if _is_own_symbol(member, name)}

    def _said(self, name: str, numbers: Numbers) -> str:
        quantity: Quantity = self._quantities.read(numbers[name], None, f"vary.{name}")
        dimensions = self._used.dimensions_of(symbol(name), alone=True) or self._used.dimensions_of(
            symbol(name)
        )
        unit = quantity.unit or (self.problem.units.of(dimensions[0]) if dimensions else None)
        if not quantity.unit and dimensions and dimensions[0].angle:
            return f"{plain(quantity.typed, Style())}°"
        return plain(Measured(quantity.typed, unit), Style())

    @cached_property
    def _used(self) -> Quantities:
        """A reader that has seen where each symbol is used, and so knows its dimension."""
        context = Context(self._data, Faults())
        context.start_order(self.problem.values)
        context.order = self.problem.order
        read_loads(Places(context, Layout(context)))
        return context.quantities


def _is_own_symbol(member: Member, name: str) -> bool:
    """Typed as itself, or left out with nothing in its place."""
    if given := getattr(member.section, name, None):
        return sorted(str(given.value).replace("*", "")) == sorted(name)
    shape = "A" if member.bar else "I"
    rival = {"E": "E", shape: f"E{shape}", f"E{shape}": shape}.get(name)
    return rival is not None and not getattr(member.section, rival)


def _sign(expr: Expr, values: Mapping[Symbol, Expr]) -> int | None:
    number = expr.xreplace(values)
    try:
        return int(evaluate(number).compare(0)) if is_constant(number) else None
    except (ArithmeticError, TypeError, ValueError):
        return -1


def _mentions(text: str, name: str) -> bool:
    """As in "a load 2P", but not as in "A beam with a load"."""
    article = r"(?! (?!(?:and|or|is|from|to|of|in|at|apart)\b)[a-z\d])" if name in ("a", "A") else ""
    return bool(re.search(rf"(?<![^\W\d]){re.escape(name)}(?![\w']){article}", text))
