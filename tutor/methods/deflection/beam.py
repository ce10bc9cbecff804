"""What every method knows of the beam: its signs, its stiffness, its hinges and the names of its points."""

from collections.abc import Iterator, Sequence
from itertools import count, groupby
from string import ascii_uppercase
from typing import Literal, NamedTuple

from sympy import Add, Expr, Mul, S

from tutor.algebra.symbols import is_constant
from tutor.algebra.tidy import tidy
from tutor.methods.rigidity import flexural
from tutor.methods.work import Work
from tutor.model.questions import Question
from tutor.model.structure import Member, Side
from tutor.model.units import ANGLE, LENGTH, Dimension
from tutor.trace.figures import Curve, ElasticCurve, Mark, Measure, Tangent
from tutor.trace.steps.deflection import Stiffnesses
from tutor.trace.unknown import Unknown
from tutor.trace.written import Bracketed, Fraction, Line, Measured, Rounded, Sense, Written, beside

Quantity = Literal["v", "theta"]

DIMENSIONS: dict[Quantity, Dimension] = {"v": LENGTH, "theta": ANGLE}
_TAKEN_LETTERS = "EILMOVX"


class Arc(NamedTuple):
    """A length of the elastic curve with one formula. Both functions are multiplied by EI."""

    start: Expr
    end: Expr
    slope: Expr
    deflection: Expr

    def of(self, quantity: Quantity) -> Expr:
        return self.deflection if quantity == "v" else self.slope


def objection(work: Work, question: Question) -> str | None:
    """What none of these methods can do."""
    if work.structure.kind != "beam":
        return f"it finds the bending of one straight beam, and this is a {work.structure.kind}"
    if question.direction == "x":
        return "it finds slopes and deflections, and not movement along the beam"
    return None


def beam_of(work: Work) -> "Beam":
    return work.once(Beam, lambda: Beam(work))


class Beam:
    """Slopes and deflections have the page's signs here, until they become findings."""

    def __init__(self, work: Work) -> None:
        self.work, self.structure, self.order = work, work.structure, work.order
        self.axis = self.structure.axes[0]
        self.sign = 1 if work.problem.display.deflection_positive == "up" else -1
        self.rigidity = flexural(work)
        self.EI = self.rigidity.reference
        self.joint_at = {x: joint for joint, x in self.axis.joints.items()}
        self.hinges = [
            self.axis.joints[joint]
            for joint in self.structure.joints[1:-1]
            if any(self.structure.is_pinned(member, joint) for member in self.structure.members_at[joint])
        ]
        self._letters: dict[Expr, str] = {}

    def flexibility(self, member: Member) -> Expr:
        """The working's EI over the member's own: zero where it is rigid."""
        own = self.rigidity.of.get(member)
        return S.Zero if own is None else tidy(self.EI / own)

    @property
    def stiffnesses(self) -> Stiffnesses:
        """Each run of one stiffness, where the beam has more than one."""
        runs = [list(run) for _, run in groupby(self.axis.members, self.flexibility)]
        found = tuple((run[0].start.name + run[-1].end.name, self.rigidity.of.get(run[0])) for run in runs)
        return found if len(found) > 1 else ()

    def scaled(self, movement: Expr) -> Expr:
        """Times EI, in numbers if it has them, so that a settlement adds to the terms that loads give."""
        return self.work.in_numbers(tidy(movement * self.EI))

    def unscaled(self, scaled: Expr) -> Expr:
        terms = [term.as_coeff_Mul() for term in Add.make_args(scaled)]
        if not (_is_monomial(self.EI) and all(_is_monomial(rest) for _, rest in terms)):
            return tidy(scaled / self.EI)
        return Add(*(multiple(number, rest / self.EI) for number, rest in terms))

    def times_rigidity(self, written: Written) -> Written:
        return written if self.EI == 1 else beside(self.EI, written)

    def over_rigidity(self, written: Written) -> Written:
        return written if self.EI == 1 else beside(Fraction(S.One, self.EI), Bracketed(written))

    def sense(self, quantity: Quantity) -> Sense:
        if quantity == "v":
            return "y" if self.sign == 1 else "down"
        return "rotation" if self.sign == 1 else "clockwise"

    def result(self, quantity: Quantity, name: Written, value: Expr) -> Line:
        unit = self.work.unit_of(value, DIMENSIONS[quantity])
        return Line(name, value, unit=unit, final=True, sense=self.sense(quantity))

    def is_named(self, x: Expr) -> bool:
        return x in self.joint_at or x in self._letters

    def point(self, x: Expr) -> str:
        """The joint's name, or else a letter that the problem does not use."""
        if x in self.joint_at:
            return self.joint_at[x].name
        if x not in self._letters:
            self._letters[x] = next(self._spare_letters())
        return self._letters[x]

    def _spare_letters(self) -> Iterator[str]:
        loads = (
            getattr(load, "value", None) or getattr(load, "intensity", S.One)
            for load in self.work.problem.loads
        )
        symbols = {name.name for value in (*loads, *self.joint_at) for name in value.free_symbols}
        taken = {*_TAKEN_LETTERS, *symbols, *self._letters.values()}
        taken |= {joint.name.upper() for joint in self.structure.joints}
        names = (letter + "'" * primes for primes in count() for letter in ascii_uppercase)
        return (name for name in names if name not in taken)

    def name(self, quantity: Quantity, x: Expr, side: Side = "right") -> Unknown:
        """v_B or θ_B. A hinge has two slopes, θ_BL and θ_BR."""
        hand = side[0].upper() if quantity == "theta" and x in self.hinges else ""
        return Unknown(quantity, self.point(x) + hand, DIMENSIONS[quantity])

    def marks(self, *positions: Expr) -> tuple[Mark, ...]:
        return tuple(Mark(self.axis.point(x), self.point(x)) for x in positions if x not in self.joint_at)

    def readable(self, value: Expr) -> Written:
        """For a table, where sizes are compared: in decimals, unless it is a plain formula."""
        is_measured = is_constant(self.scaled(value)) and not self.scaled(value).is_Integer
        return Rounded(value) if is_measured or _is_irrational(value) else value

    def distance(self, length: Expr) -> Written:
        return Measured(Rounded(length) if _is_irrational(length) else length, self.work.unit_of(length))

    def measure(self, start: Expr, end: Expr) -> Measure:
        return Measure(self.axis.point(start), self.axis.point(end), self.distance(tidy(end - start)))

    def index_at(self, stretches: Sequence[Sequence[Expr]], x: Expr, side: Side = "right") -> int:
        """Which of these neighbouring (start, end) lengths holds that side of x."""
        low, high = 0, len(stretches) - 1
        while low < high:
            middle = (low + high) // 2
            beyond = self.order.compare(x, stretches[middle][1])
            is_later = beyond > 0 or (beyond == 0 and side == "right")
            low, high = (middle + 1, high) if is_later else (low, middle)
        return low

    def to_draw(self, scaled: Expr) -> Expr:
        """Upwards, whatever the page's sign."""
        value = self.work.in_numbers(scaled) if scaled.has(*self.work.section) else scaled
        return value if self.sign == 1 else -value

    def sketch(
        self,
        arcs: Sequence[Arc],
        deflections: Sequence[tuple[Expr, Written]] = (),
        tangents: Sequence[Tangent] = (),
        marks: Sequence[Mark] = (),
        measures: Sequence[Measure] = (),
    ) -> ElasticCurve:
        curves = tuple(Curve(self.axis, arc.start, arc.end, self.to_draw(arc.deflection)) for arc in arcs)
        return ElasticCurve(
            self.structure, curves, tuple(deflections), tuple(tangents), tuple(measures), tuple(marks)
        )


def _is_monomial(value: Expr) -> bool:
    return value is S.One or all(factor.as_base_exp()[0].is_Symbol for factor in Mul.make_args(value))


def multiple(number: Expr, monomial: Expr) -> Expr:
    """Their product, without the sorting out that would be most of the work on a beam with many loads."""
    if not number.is_Rational or number is S.One or number is S.Zero or monomial is S.One:
        return number * monomial
    return Mul(number, *Mul.make_args(monomial), evaluate=False)


def _is_irrational(value: Expr) -> bool:
    """Whether its numbers are, as in (3 − √3)L/6. A root of symbols, such as √(a(2L − a)/3), is a formula."""
    factors = [factor for term in Add.make_args(value) for factor in Mul.make_args(term)]
    is_formula = any(not (is_constant(factor) or factor.as_base_exp()[0].is_Symbol) for factor in factors)
    return not is_formula and any(is_constant(factor) and not factor.is_Rational for factor in factors)


def short(value: Expr) -> Written:
    """As it is carried through the working: in decimals if its exact form would only be in the way."""
    return Rounded(value, 1) if _is_irrational(value) else value
