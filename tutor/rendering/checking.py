"""What the page's script needs to check a typed answer: its value at sample values of the symbols."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any, Literal

from sympy import Expr, Symbol

from tutor.algebra.numeric import evaluate
from tutor.algebra.symbols import Root, X
from tutor.model.geometry import Direction
from tutor.model.units import Unit
from tutor.reading.unit_table import SIZES, unit_word
from tutor.solution import Part, Solution
from tutor.trace.finding import Finding, Piece

_SHARES = (0.23, 0.58, 0.86)
_SECTION: tuple[Literal["E", "I", "A"], ...] = ("E", "I", "A")
_OTHER_UNITS = ("k", "kips", "lbf", "lbs", "radians", "degrees")


def _measure(unit: Unit) -> list[float]:
    """Its size in newtons, metres and radians, then its powers of force and length."""
    size = 1.0
    for name, power in unit.powers:
        size *= float(SIZES[name][1]) ** power
    return [size, unit.dimension.force, unit.dimension.length]


class Checks:
    def __init__(self, solution: Solution) -> None:
        self.solution, self.problem = solution, solution.problem
        self._lookups = self.problem.order.samples(len(_SHARES))

    def _number(self, value: Expr, sample: int, x: float = 0.0) -> float:
        def lookup(name: Symbol) -> Decimal:
            if name in self.problem.values:
                return evaluate(self.problem.values[name].value)
            return Decimal(repr(x)) if name == X else self._lookups[sample % len(self._lookups)](name)

        return float(evaluate(value, lookup))

    def of_page(self) -> dict[str, Any]:
        """Each symbol's value in each sample, and the units."""
        samples = range(len(_SHARES))
        symbols = {name: [self._number(value, k) for k in samples] for name, value in self._symbols().items()}
        words = {word: unit_word(word) for word in (*SIZES, *_OTHER_UNITS)}
        units = {w: _measure(Unit(powers, SIZES[powers[0][0]][0])) for w, powers in words.items() if powers}
        return {"symbols": symbols, "units": units}

    def _symbols(self) -> dict[str, Expr]:
        """What a student may write an answer in, and what each letter stands for."""
        structure = self.problem.structure
        findings = (finding for part in self.solution.parts for finding in part.findings)
        values = [value for finding in findings for value in _expressions(finding)]
        values += [place for joint in structure.joints for place in joint.point]
        names = {name for value in values for name in value.free_symbols} | self.problem.values.keys()
        given: dict[str, Expr] = {letter: structure.members[0].section.factor(letter) for letter in _SECTION}
        # Where members differ, which of them EI stands for is the working's choice.
        section = {name.name: v for name, v in self.solution.values.items() if name.scope == "section"}
        given |= {name: value for name, value in section.items() if isinstance(value, Expr)}
        given |= {name.name: name for name in names if name != X and not isinstance(name, Root)}
        return dict(sorted(given.items()))

    def of_part(self, part: Part) -> list[dict[str, Any]]:
        """One for each thing to be typed. A number or a function has its ``row`` in the answer box."""
        found = {finding.name: finding.value for finding in part.findings}
        if "class" in found:
            return [{"class": found["class"], "degree": int(found.get("degree", 0))}]  # type: ignore[arg-type]
        if isinstance(idle := found.get("members"), list):
            members = self.problem.structure.members
            pairs = ([member.name, member.end.name + member.start.name] for member in members)
            return [{"members": [pair for pair in pairs if set(pair) & set(idle)]}]
        try:
            return list(self._of_numbers(part))
        except ArithmeticError:
            return []

    def _of_numbers(self, part: Part) -> Iterator[dict[str, Any]]:
        boxed = (finding for finding in part.findings if finding.symbol is not None)
        rows = [(finding, check) for finding in boxed for check in self._of_finding(finding)]
        # The other points of zero slope are named by their places, which are for the student to find.
        is_largest = part.find == "max_deflection"
        for row, (finding, check) in enumerate(rows):
            if not is_largest or finding.name == "v":
                yield check | {"row": row}
        for finding in part.findings:
            if is_largest and finding.name == "x":
                yield from (check | {"name": "x"} for check in self._of_finding(finding))

    def _of_finding(self, finding: Finding) -> Iterator[dict[str, Any]]:
        value, sense = finding.value, finding.sense
        if isinstance(value, str | list):
            return
        turn = -1 if sense in ("down", "clockwise") else 1
        about: dict[str, Any] = {}
        if finding.unit:
            about |= {"unit": _measure(finding.unit), "in": str(finding.unit).replace("*", "·")}
        if isinstance(sense, Direction):
            about["sense"] = [self._number(sense.run, 0), self._number(sense.rise, 0)]
        elif sense:
            about["sense"] = sense
        if isinstance(value, Expr):
            samples = range(len(_SHARES) if value.free_symbols else 1)
            yield about | {"values": [turn * self._number(value, sample) for sample in samples]}
            return
        for pieces in [value] if finding.written is not None else [(piece,) for piece in value]:
            # The script takes the samples in turn.
            probes = [(piece, sample) for piece in pieces for sample in range(len(_SHARES))]
            places = [self._within(piece, sample) for piece, sample in probes]
            values = [self._number(p.function, k, x) for (p, k), x in zip(probes, places, strict=True)]
            yield about | {"values": [turn * number for number in values], "x": places}

    def _within(self, piece: Piece, sample: int) -> float:
        start, end = self._number(piece.start, sample), self._number(piece.end, sample)
        return start + _SHARES[sample] * (end - start)


def _expressions(finding: Finding) -> Iterator[Expr]:
    if isinstance(finding.value, Expr):
        yield finding.value
    elif isinstance(finding.value, tuple):
        yield from (part for piece in finding.value for part in piece)
