"""EI θ(x) or EI v(x) as the working writes it: ordinary terms, Macaulay's brackets, then the constants."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from sympy import Add, Expr, S, Symbol

from tutor.algebra.symbols import X
from tutor.algebra.tidy import substituted, tidy
from tutor.methods.deflection.beam import Beam, short
from tutor.methods.deflection.brackets import Bracket, opened
from tutor.methods.deflection.terms import by_powers, total, with_common_factor
from tutor.model.structure import Side
from tutor.trace.unknown import Unknown
from tutor.trace.written import Bracketed, Macaulay, Power, Written, minus, plus

Known = Mapping[Symbol, Expr]

_MOST_TERMS_IN_ONE_BRACKET = 3


@dataclass(frozen=True)
class Function:
    beam: Beam
    name: Unknown
    body: Expr = S.Zero
    brackets: tuple[Bracket, ...] = ()
    constants: tuple[Expr, ...] = ()
    """The terms in the constants of integration."""
    is_solved: bool = False

    @property
    def plain(self) -> Expr:
        """All but the brackets."""
        return Add(self.body, *self.constants)

    @property
    def has_brackets(self) -> bool:
        """A term that starts with the beam needs none."""
        return bool(self.brackets) and self.brackets[-1].start != self.beam.axis.start

    def written(self, is_open: bool = False) -> Written:
        """``is_open`` writes ordinary brackets, for a length of the beam where all of them count."""
        order = self.beam.order
        brackets = (b.term(self._bracket(b, is_open), order, self.is_solved) for b in self.brackets)
        return total(by_powers(self.body, order), *brackets, *(by_powers(c, order) for c in self.constants))

    def unscaled(self) -> Written:
        """The slope or the deflection itself."""
        is_short = not self.brackets and not self.plain.is_Add
        return self.beam.unscaled(self.plain) if is_short else self.beam.over_rigidity(self.written())

    def to_box(self) -> Written:
        """The same, with EI under each term if there are many, so that the line can break between them."""
        if len(self.brackets) + len(self.constants) <= _MOST_TERMS_IN_ONE_BRACKET:
            return self.unscaled()
        beam = self.beam
        brackets = tuple(bracket.times(1 / beam.EI) for bracket in self.brackets)
        constants = tuple(map(beam.unscaled, self.constants))
        return replace(self, body=beam.unscaled(self.body), brackets=brackets, constants=constants).written()

    def factorised(self) -> Written | None:
        if self.has_brackets:
            return None
        return with_common_factor(tidy(self.plain + opened(self.brackets)), self.beam.EI, self.beam.order)

    def _bracket(self, bracket: Bracket, is_open: bool) -> Written | None:
        inside = X if bracket.start == 0 else _less(X, bracket.start)
        if bracket.start != self.beam.axis.start and not is_open:
            return Macaulay(inside, bracket.power)
        return _raised(inside, bracket.power)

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
        return tidy(Add(self.plain.xreplace({X: x}), *(bracket.at(x) for bracket in self._acting(x, side))))

    def put(self, x: Expr, side: Side, known: Known) -> Written:
        """With x and the known constants in it, before anything is worked. Idle brackets are left out."""
        shown, order = short(x), self.beam.order
        values: dict[Symbol, Written] = {X: shown, **known}
        terms = []
        for bracket in self._acting(x, side):
            inside = Bracketed(shown if bracket.start == 0 else _less(shown, bracket.start))
            if (bracket := bracket.with_values(known)).size != 0:
                terms.append(bracket.term(_raised(inside, bracket.power), order, self.is_solved))
        constants = (by_powers(term, order, values) for term in self.constants if term.xreplace(known) != 0)
        return total(by_powers(self.body, order, values), *terms, *constants)

    def solved(self, known: Known) -> "Function":
        """Every term stays in its place, so that the reader sees the constants go in."""
        brackets = (bracket.with_values(known) for bracket in self.brackets)
        return replace(
            self,
            body=substituted(self.body, known),
            brackets=tuple(bracket for bracket in brackets if bracket.size != 0),
            constants=tuple(value for term in self.constants if (value := substituted(term, known)) != 0),
            is_solved=True,
        )


def _less(first: Written, second: Expr) -> Written:
    return minus(first, second) if second.is_Add else plus((first, tidy(-second)))


def _raised(base: Written, power: int) -> Written | None:
    return None if power == 0 else base if power == 1 else Power(base, S(power))
