"""Steps of the energy methods."""

from collections import Counter
from typing import Literal, NamedTuple

from sympy import Expr, Symbol

from tutor.model.questions import Question
from tutor.model.structure import Joint, Member
from tutor.model.units import Quantity
from tutor.trace.step import Step
from tutor.trace.unknown import Unknown
from tutor.trace.written import Equals, Relation, Written

Source = Literal["bending", "axial", "bars", "springs", "strain", "settlement"]
"""What does work: each has its term in the formula of a sum."""
Sources = Counter[Source]
"""How many terms each has."""
Way = Literal["right", "left", "up", "down", "anticlockwise", "clockwise"]


class Pairing(NamedTuple):
    """What multiplies the real forces in a sum: a unit system, their derivatives, or themselves."""

    form: Literal["unit", "partial", "square"]
    by: Symbol | None = None
    at: Expr | None = None
    """The value that ``by`` is given once the forces have been differentiated."""


class Entry(NamedTuple):
    """An entry of the table of product integrals."""

    shapes: tuple[str, ...]
    """One shape if it is squared; none if the table has no entry."""
    formula: Written | None = None
    has_subscripts: bool = False
    """Whether the formula reads more than one height of a diagram."""


class RealSystem(Step):
    """The forces under the real loads. Its sub-steps find them."""

    kind = "real_system"
    is_paired: bool
    """With a virtual system, rather than with itself as in the strain energy."""
    has_moments: bool
    has_tensions: bool
    idle: tuple[tuple[Member, bool], ...] = ()
    """Where M is not needed, since m is zero: each member, and whether that is so of all of it."""


class VirtualSystem(Step):
    kind = "virtual_system"
    question: Question
    way: Way
    is_shared: bool
    """The place is on a bar, so the load goes to the bar's joints."""
    released: tuple[Unknown, ...]


class UnitForces(Step):
    """The forces of a unit system. Its lines are reactions that are stated without their working."""

    kind = "unit_forces"
    number: int
    """Of the redundant that it belongs to, or 0."""
    is_balanced: bool
    """The unit forces balance one another, with no reaction."""
    has_moments: bool
    has_bars: bool


class UnitCut(Step):
    """A cut with no figure. Its sub-steps are its equations."""

    kind = "unit_cut"
    member: Member
    limits: tuple[Expr, Expr]
    origin: Joint | None


class MomentDiagram(Step):
    kind = "energy_diagram"


class VirtualWork(Step):
    kind = "virtual_work"
    name: Unknown
    sources: Sources


class StrainEnergy(Step):
    kind = "strain_energy"
    sources: Sources


class VariableLoad(Step):
    """The load to differentiate by: a dummy, or a symbol in place of a real load. Its sub-steps carry it."""

    kind = "variable_load"
    question: Question
    load: Unknown
    replaces: Expr | None
    way: Way
    is_shared: bool
    released: tuple[Unknown, ...]


class Castigliano(Step):
    kind = "castigliano"
    question: Question
    name: Unknown
    pairing: Pairing
    way: Way
    sources: Sources | None
    """None where the strain energy is known already, and is differentiated as it stands."""


class Integrals(Step):
    """A table of the functions to be multiplied, and the integral over each segment."""

    kind = "segment_integrals"
    pairing: Pairing
    quantity: Literal["M", "N"]
    with_stiffness: bool


class TableIntegral(Step):
    """One segment's integral, looked up by its shape."""

    kind = "table_integral"
    segment: str
    entry: Entry
    ordinates: tuple[Equals, ...]
    is_negative: bool
    """The ordinates are the sizes of a diagram that is negative throughout."""


class BarTable(Step):
    kind = "bar_table"
    pairing: Pairing
    with_stiffness: bool


class Extensions(Step):
    """How much strained members would lengthen if they were free."""

    kind = "free_extensions"
    causes: frozenset[str]


class Total(Step):
    kind = "energy_total"
    count: int
    """Of the terms added."""
    divisor: Expr | None = None
    """Where all that is left to do is to divide by this."""
    moves: Way | None = None
    """The way it really goes, where that is against the load that it was found along."""


class TurnedSign(Step):
    """A displacement that was found along a load, in the page's own signs."""

    kind = "turned_sign"
    positive: Way


class Requirement(Step):
    """The limit on a displacement, solved for a symbol."""

    kind = "requirement"
    symbol: Symbol
    limit: Quantity
    given: int
    """How many of its lines, at the start, put the given quantities into the file's units."""
    relation: Relation
    by_trial: bool
    other: Written | None = None
    """The far end of the range that meets the limit, if it has two."""
