"""The equations of equilibrium solved for EIθ and EIΔ, as is usual by hand."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from sympy import Add, Expr, S

from tutor.algebra.tidy import size, tidy
from tutor.methods.indeterminate.displacement.coefficients import Coefficients
from tutor.methods.rigidity import flexural
from tutor.methods.solving import Linear, solution_of
from tutor.methods.work import NeedsNumbers, Work
from tutor.trace.step import Step
from tutor.trace.steps.common import Simultaneous, Substitution
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line, Written, plus

_LONGEST_FORMULA = 1000
_FEW_SYMBOLS = 2


def _check_length(equations: Sequence[Linear], values: Iterable[Expr]) -> None:
    """Several independent lengths can give formulas that fill pages, and take minutes to carry further."""
    names = {name for e in equations for value in e.coefficients.values() for name in value.free_symbols}
    if len(names) > _FEW_SYMBOLS and max(map(size, values)) > _LONGEST_FORMULA:
        raise NeedsNumbers("In these symbols, each joint's displacement is a formula too long to be of use.")


class Displacements:
    def __init__(
        self, work: Work, equations: Sequence[Linear], unknowns: Sequence[Unknown], style: Coefficients
    ) -> None:
        self._work, self.equations, self._style = work, equations, style
        reference = flexural(work).reference
        ratios = (tidy(value / reference) for e in equations for value in e.coefficients.values())
        is_common = not any(ratio.free_symbols & reference.free_symbols for ratio in ratios)
        constants = [equation.constant for equation in equations if equation.constant != 0]
        cancels = constants and all(constant.free_symbols >= reference.free_symbols for constant in constants)
        self._scale = reference if is_common and not cancels else S.One
        divided = [Linear(self._divided(e), e.constant, e.number) for e in equations]
        self._scaled = solution_of(divided)
        _check_length(divided, self._scaled.values())
        self.values = {name: tidy(self._scaled[name] / self._scale) for name in unknowns}

    def _divided(self, linear: Linear) -> dict[Unknown, Expr]:
        return {name: tidy(value / self._scale) for name, value in linear.coefficients.items()}

    def result(self, name: Unknown) -> Line:
        value = self._scaled[name]
        line = (
            self._work.result(name, value)
            if self._scale == 1
            else Line(self._scale * name, value, final=True)
        )
        return replace(line, right=self._style.value(value))

    def put_into(self, linear: Linear) -> tuple[Written, Expr]:
        """The expression with the solution in it: as it is written, and what it comes to."""
        shares, style = self._divided(linear), self._style
        known = [(share, value) for name, share in shares.items() if (value := self._scaled[name]) != 0]
        terms = [style.product(share, style.value(value)) for share, value in known]
        terms += [style.value(tidy(-linear.constant))] if linear.constant != 0 else []
        return plus(terms), tidy(Add(*(share * value for share, value in known)) - linear.constant)

    def record(self, steps: list[Step]) -> None:
        """One result ends the last of ``steps``. Two are found by substitution, and more by calculator."""
        work, names = self._work, tuple(self.values)
        lines, numbers = tuple(map(self.result, names)), tuple(e.number for e in self.equations)
        if len(names) == 1:
            only = steps.pop()
            work.record(replace(only, lines=(*only.lines, *lines), yields=self.values))
        elif len(names) == 2 and all(len(e.coefficients) == 2 for e in self.equations):
            work.record(Simultaneous(numbers=numbers, unknowns=names, steps=self._pair(), yields=self.values))
        else:
            work.record(Simultaneous(numbers=numbers, unknowns=names, lines=lines, yields=self.values))

    def _pair(self) -> tuple[Substitution, ...]:
        (one, two), scale, style = self.equations, self._scale, self._style
        first, second = one.coefficients
        ours, theirs = self._divided(one), self._divided(two)
        slope, offset = tidy(-ours[second] / ours[first]), tidy(one.constant / ours[first])
        written = style.expression(Linear({second: tidy(slope * scale)}, -offset))
        put = plus((style.product(theirs[first], written), style.term(two.coefficients[second], second)))
        left = tidy((theirs[second] + theirs[first] * slope) * scale)
        reduced = style.equation(Linear({second: left}, tidy(two.constant - theirs[first] * offset)))
        back, _ = self.put_into(Linear({second: slope * scale}, -offset))
        solving = (
            Line(put, style.value(two.constant)),
            Line(reduced.left, reduced.right, detail=True),
            self.result(second),
        )
        return (
            Substitution(number=one.number, put=(), lines=(Line(scale * first, written),)),
            Substitution(number=two.number, put=(first,), lines=solving),
            Substitution(
                number=0,
                put=(second,),
                back=True,
                lines=(Line(scale * first, back), self.result(first)),
            ),
        )
