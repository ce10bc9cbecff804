"""The equations of equilibrium solved for EIθ and EIΔ, as is usual by hand."""

from collections.abc import Sequence

from sympy import Expr, S

from tutor.algebra.tidy import tidy
from tutor.methods.rigidity import flexural
from tutor.methods.solving import Linear, solution_of
from tutor.methods.work import Work
from tutor.trace.steps.common import Calculation, Simultaneous, Substitution
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line, Term, Written, plus, times


def in_order(linear: Linear) -> Written:
    """The expression that ``linear`` sets to zero, with its unknowns in their own order."""
    constant = [tidy(-linear.constant)] if linear.constant != 0 else []
    return plus([*(value * name for name, value in linear.coefficients.items()), *constant])


def equation_line(linear: Linear) -> Line:
    """With a positive first term."""
    sign = -1 if next(iter(linear.coefficients.values())).could_extract_minus_sign() else 1
    turned = Linear({name: tidy(sign * value) for name, value in linear.coefficients.items()}, S.Zero)
    return Line(in_order(turned), tidy(sign * linear.constant), number=linear.number or None)


class Displacements:
    def __init__(self, work: Work, equations: Sequence[Linear], unknowns: Sequence[Unknown]) -> None:
        self._work, self.equations = work, equations
        reference = flexural(work).reference
        ratios = (tidy(value / reference) for e in equations for value in e.coefficients.values())
        is_common = not any(ratio.free_symbols & reference.free_symbols for ratio in ratios)
        constants = [equation.constant for equation in equations if equation.constant != 0]
        cancels = constants and all(constant.free_symbols >= reference.free_symbols for constant in constants)
        self._scale = reference if is_common and not cancels else S.One
        divided = [Linear(self._divided(e), e.constant, e.number) for e in equations]
        self._scaled = solution_of(divided)
        self.values = {name: tidy(self._scaled[name] / self._scale) for name in unknowns}

    def _divided(self, linear: Linear) -> dict[Unknown, Expr]:
        return {name: tidy(value / self._scale) for name, value in linear.coefficients.items()}

    def result(self, name: Unknown) -> Line:
        if self._scale == 1:
            return self._work.result(name, self._scaled[name])
        return Line(self._scale * name, self._scaled[name], final=True)

    def put_into(self, linear: Linear) -> tuple[Written, Expr]:
        """The expression with the solution in it: as it is written, and what it comes to."""
        shares = self._divided(linear)
        terms = [_product(share, self._scaled[name]) for name, share in shares.items()]
        terms += [tidy(-linear.constant)] if linear.constant != 0 else []
        return plus(terms), tidy(
            sum(share * self._scaled[name] for name, share in shares.items()) - linear.constant
        )

    def record(self) -> None:
        """Two equations are solved by substitution. More are left to a calculator."""
        work, names = self._work, tuple(self.values)
        lines, numbers = tuple(map(self.result, names)), tuple(e.number for e in self.equations)
        if len(names) == 1:
            work.record(Calculation(lines=lines, yields=self.values))
        elif len(names) == 2 and all(len(e.coefficients) == 2 for e in self.equations):
            work.record(Simultaneous(numbers=numbers, unknowns=names, steps=self._pair(), yields=self.values))
        else:
            work.record(Simultaneous(numbers=numbers, unknowns=names, lines=lines, yields=self.values))

    def _pair(self) -> tuple[Substitution, ...]:
        (one, two), scale = self.equations, self._scale
        first, second = one.coefficients
        ours, theirs = self._divided(one), self._divided(two)
        slope, offset = tidy(-ours[second] / ours[first]), tidy(one.constant / ours[first])
        written = plus(([offset] if offset != 0 else []) + [tidy(slope * scale) * second])
        put = plus((_product(theirs[first], written), two.coefficients[second] * second))
        left = tidy((theirs[second] + theirs[first] * slope) * scale)
        reduced = equation_line(Linear({second: left}, tidy(two.constant - theirs[first] * offset)))
        back, _ = self.put_into(Linear({second: slope * scale}, -offset))
        solving = (
            Line(put, two.constant),
            Line(reduced.left, reduced.right, detail=True),
            self.result(second),
        )
        return (
            Substitution(number=one.number, put=(), unknown=first, lines=(Line(scale * first, written),)),
            Substitution(number=two.number, put=(first,), unknown=second, lines=solving),
            Substitution(
                number=0,
                put=(second,),
                unknown=first,
                back=True,
                lines=(Line(scale * first, back), self.result(first)),
            ),
        )


def _product(share: Expr, value: Written) -> Written:
    sign = -1 if share.could_extract_minus_sign() else 1
    return Term((value,), sign) if sign * share == 1 else times(tidy(sign * share), value, sign=sign)
