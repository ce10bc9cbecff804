"""EI θ(x) or EI v(x) as the working writes it: ordinary terms, Macaulay's brackets, then the constants."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from sympy import Add, Expr, S, Symbol

from tutor.algebra.symbols import X
from tutor.algebra.tidy import substituted, tidy
from tutor.methods.deflection.beam import Beam, short
from tutor.methods.deflection.brackets import Bracket
from tutor.model.structure import Side
from tutor.trace.unknown import Unknown
from tutor.trace.written import Bracketed, Macaulay, Power, Written, minus, plus, put_in

Known = Mapping[Symbol, Expr]


@dataclass(frozen=True)
class Function:
    beam: Beam
    name: Unknown
    body: Expr = S.Zero
    brackets: tuple[Bracket, ...] = ()
    constants: tuple[Expr, ...] = ()
    """The terms in the constants of integration."""
    is_solved: bool = False

    def written(self, is_open: bool = False) -> Written:
        """``is_open`` writes ordinary brackets, for a length of the beam where all of them count."""
        order = self.beam.order
        brackets = (b.term(self._bracket(b, is_open), order, self.is_solved) for b in self.brackets)
        return _sum(self.body, *brackets, *self.constants)

    def unscaled(self) -> Written:
        """The slope or the deflection itself."""
        is_short = not self.brackets and not self.constants and not self.body.is_Add
        return self.beam.unscaled(self.body) if is_short else self.beam.over_rigidity(self.written())

    def _bracket(self, bracket: Bracket, is_open: bool) -> Written | None:
        inside = X if bracket.start == 0 else plus((X, tidy(-bracket.start)))
        if bracket.start != self.beam.axis.start and not is_open:
            return Macaulay(inside, bracket.power)
        return (
            None if bracket.power == 0 else inside if bracket.power == 1 else Power(inside, S(bracket.power))
        )

    def _acting(self, x: Expr, side: Side) -> list[Bracket]:
        compare, start = self.beam.order.compare, self.beam.axis.start
        return [
            bracket
            for bracket in self.brackets
            if (beyond := compare(x, bracket.start)) > 0
            or (beyond == 0 and bracket.power == 0 and (side == "right" or bracket.start == start))
        ]

    def until(self, x: Expr) -> "Function":
        """Without the brackets that start after x."""
        compare = self.beam.order.compare
        return replace(self, brackets=tuple(b for b in self.brackets if compare(b.start, x) <= 0))

    def at(self, x: Expr, side: Side = "right") -> Expr:
        plain = Add(self.body, *self.constants).xreplace({X: x})
        return tidy(Add(plain, *(bracket.at(x) for bracket in self._acting(x, side))))

    def put(self, x: Expr, side: Side, known: Known) -> Written:
        """With x and the known constants in it, before anything is worked. Idle brackets are left out."""
        shown = short(x)
        values: dict[Symbol, Written] = {X: shown, **known}
        terms = []
        for bracket in self._acting(x, side):
            inside = Bracketed(shown if bracket.start == 0 else _less(shown, bracket.start))
            raised = (
                None
                if bracket.power == 0
                else inside
                if bracket.power == 1
                else Power(inside, S(bracket.power))
            )
            if (bracket := bracket.with_values(known)).size != 0:
                terms.append(bracket.term(raised, self.beam.order, self.is_solved))
        constants = (term for term in self.constants if term.xreplace(known) != 0)
        return _sum(put_in(self.body, values), *terms, *(put_in(term, values) for term in constants))

    def solved(self, known: Known) -> "Function":
        constants = tuple(value for term in self.constants if (value := substituted(term, known)) != 0)
        if not self.brackets:
            body = tidy(Add(self.body.xreplace(known), *constants))
            return replace(self, body=body, constants=(), is_solved=True)
        brackets = (bracket.with_values(known) for bracket in self.brackets)
        return replace(
            self, brackets=tuple(b for b in brackets if b.size != 0), constants=constants, is_solved=True
        )


def _less(first: Written, second: Expr) -> Written:
    return plus((first, tidy(-second))) if not second.is_Add else minus(first, second)


def _sum(*terms: Written) -> Written:
    kept = [term for term in terms if term != 0]
    return plus(kept) if len(kept) > 1 else kept[0] if kept else S.Zero
