"""The conditions, each put in and solved for one constant, in a student's order."""

from collections import Counter
from collections.abc import Sequence

from sympy import Expr, Symbol

from tutor.algebra.tidy import substituted
from tutor.errors import Fault, ProblemError, WorkingError
from tutor.methods.deflection.conditions import Condition
from tutor.methods.solving import Linear, isolated, simultaneous
from tutor.methods.work import Work
from tutor.trace.steps.common import Substitution
from tutor.trace.steps.deflection import SpareConditions
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line, Sense, put_in


def solve(
    work: Work,
    conditions: Sequence[Condition],
    constants: Sequence[Unknown],
    redundants: dict[Unknown, Sense | None],
) -> dict[Symbol, Expr]:
    """Records the working. The constants are taken out first, which leaves equations for the redundants."""
    solver = _Solver(work, constants, redundants)
    waiting = {condition: condition.zero.free_symbols & solver.rank.keys() for condition in conditions}
    spare = []
    while waiting:
        condition = solver.easiest(waiting)
        del waiting[condition]
        if not solver.apply(condition):
            spare.append(condition)
    solver.finish()
    if spare:
        work.record(SpareConditions(lines=tuple(line for condition in spare for line in condition.statement)))
    return solver.known


class _Solver:
    def __init__(
        self, work: Work, constants: Sequence[Unknown], redundants: dict[Unknown, Sense | None]
    ) -> None:
        self.work, self.redundants = work, redundants
        self.unknowns = [*redundants, *constants]
        self.rank = {name: index for index, name in enumerate(self.unknowns)}
        self.known: dict[Symbol, Expr] = {}
        self.leans_on: dict[Symbol, set[Symbol]] = {}
        """For each that is known, the unknowns that its value still holds."""
        self.numbered: list[Linear] = []

    def easiest(self, waiting: dict[Condition, set[Symbol]]) -> Condition:
        """One with a single constant, else one of two that share their pair, else the leftmost."""
        left = {
            condition: frozenset(
                other
                for name in names
                for other in self.leans_on.get(name, (name,))
                if other not in self.redundants
            )
            for condition, names in waiting.items()
        }
        alike = Counter(left.values())

        def effort(condition: Condition) -> int:
            names = left[condition]
            return 0 if len(names) == 1 else 1 if len(names) == 2 and alike[names] > 1 else 2 if names else 3

        return min(waiting, key=effort)

    def apply(self, condition: Condition) -> bool:
        """Whether it told anything new."""
        equation = Linear.of(condition.zero.xreplace(self.known), self.unknowns)
        if not equation.coefficients:
            return False
        lines = [*condition.statement, condition.put(self.known)]
        unknown = max(equation.coefficients, key=self.rank.__getitem__)
        if unknown in self.redundants and (len(equation.coefficients) > 1 or self.numbered):
            self.numbered.append(Linear(equation.coefficients, equation.constant, self.work.next_number()))
            self.work.record(condition.step(lines=(*lines, self.numbered[-1].line())))
            return True
        if len(equation.coefficients) == 1:
            closing, value = isolated(self.work, equation, self.redundants.get(unknown))
        else:
            value = equation.solved_for(unknown)
            is_plain = equation.coefficients[unknown] in (1, -1)
            closing = [equation.line(detail=True)] * (not is_plain) + [Line(unknown, value)]
        self.work.record(condition.step(lines=(*lines, *closing), yields={unknown: value}))
        self._learn({unknown: value})
        return True

    def finish(self) -> None:
        try:
            if self.numbered:
                self._learn({**simultaneous(self.work, self.numbered, self.redundants)})
        except (WorkingError, KeyError):
            pass  # Reported below.
        if len(self.known) < len(self.unknowns) or any(self.leans_on.values()):
            cause = "The rigid members cannot bend, so nothing decides how their supports share the load."
            raise ProblemError(Fault(cause, "Give those members an EI, or take a support away."))

    def _learn(self, found: dict[Symbol, Expr]) -> None:
        """Puts the new values into the earlier ones that held them."""
        lines, changed = [], {}
        for name in (name for name, others in self.leans_on.items() if not others.isdisjoint(found)):
            changed[name] = substituted(self.known[name], found)
            lines += [Line(name, put_in(self.known[name], found)), self.work.result(name, changed[name])]
        for name, value in (found | changed).items():
            self.known[name], self.leans_on[name] = value, value.free_symbols & self.rank.keys()
        if changed:
            self.work.record(
                Substitution(number=0, put=tuple(found), back=True, lines=tuple(lines), yields=changed)
            )
