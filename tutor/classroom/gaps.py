"""The numbers that a quiz can ask for, each with its unit and tolerance."""

from dataclasses import dataclass, replace
from decimal import Decimal

from sympy import Expr, Mul, S

from tutor.algebra.numeric import evaluate
from tutor.algebra.symbols import X, is_constant
from tutor.algebra.tidy import factorised
from tutor.classroom.answers import MOVEMENTS, stated_sign
from tutor.classroom.ordinates import ordinates
from tutor.model.questions import IN_WORDS
from tutor.model.units import ANGLE, LENGTH, Unit
from tutor.reading.unit_table import unit_in
from tutor.solution import Part, Solution
from tutor.trace.finding import Finding

_TOLERANCE = 0.01
_ZERO_SHARE, _LEAST_FOR_ZERO = 0.001, 0.001
"""A zero may be out by this share of the largest answer like it, which rounding in the working can cause."""
_SMALLEST = 0.01
"""A smaller answer is asked in thousandths, since Canvas turns very small entries into zero."""
_FINER = {"m": "mm", "cm": "mm", "ft": "in", "rad": "mrad"}


@dataclass(frozen=True)
class Gap:
    finding: Finding
    value: float
    unit: Unit | None
    factor: Expr = S.One
    """The symbols of which the value is the coefficient."""
    power: int = 0
    """Of ten, by which the value is to be multiplied."""
    tolerance: float = 0


def decimal(number: float) -> str:
    """Plain, with no exponent."""
    return f"{Decimal(f'{number + 0.0:.10g}'):f}"


def _is_asked(part: Part, finding: Finding) -> bool:
    """Those of the answer box, and the few that it gives in words."""
    if part.find == "max_deflection":
        return finding.name in ("x", "v")
    return bool(finding.name) and (finding.symbol is not None or part.find in IN_WORDS)


def _asked(solution: Solution, part: Part) -> list[Finding]:
    if part.find == "influence_line":
        return list(ordinates(solution.problem, part))
    return [finding for finding in part.findings if _is_asked(part, finding)]


def _gap(solution: Solution, part: Part, finding: Finding) -> Gap | None:
    if not isinstance(finding.value, Expr):
        return None
    factors = Mul.make_args(factorised(finding.value))
    number = stated_sign(solution.problem, part.question, finding.name) * Mul(*filter(is_constant, factors))
    symbols = [factor for factor in factors if not is_constant(factor)]
    if not all(f.as_base_exp()[0].is_Symbol and not f.has(X) for f in symbols):
        return None
    unit, value = finding.unit, float(evaluate(number))
    is_movement = part.find in MOVEMENTS and not finding.name.startswith("x")
    if symbols:
        unit = unit if unit and solution.problem.units.force and solution.problem.units.length else None
    elif unit and not part.question.unit and is_movement and finding.dimension in (LENGTH, ANGLE):
        finer = unit_in(((_FINER.get(str(unit), str(unit)), 1),), solution.problem.units)
        unit, value = finer, value * float(unit.scale / finer.scale)
    power = 0
    while value and abs(value) / 10.0**power < _SMALLEST:
        power -= 3
    return Gap(finding, value / 10.0**power, unit, Mul(*symbols), power)


def gaps(solution: Solution) -> dict[str, dict[str, Gap | None]]:
    """For each part, by name. An answer that is no number, nor a number times symbols, has None."""
    found = {
        part.label: {f.name: _gap(solution, part, f) for f in _asked(solution, part)}
        for part in solution.parts
    }
    every = [gap for named in found.values() for gap in named.values() if gap]

    def with_tolerance(gap: Gap) -> Gap:
        like = (abs(g.value) for g in every if (g.unit, g.power) == (gap.unit, 0) and g.factor == 1)
        floor = max(_LEAST_FOR_ZERO, _ZERO_SHARE * max(like, default=0) if gap.unit else 0)
        return replace(gap, tolerance=_TOLERANCE * abs(gap.value) or floor)

    return {
        label: {name: gap and with_tolerance(gap) for name, gap in named.items()}
        for label, named in found.items()
    }
