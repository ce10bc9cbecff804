"""Steps of the force method and of least work."""

from typing import Literal, NamedTuple

from sympy import Expr

from tutor.model.structure import Joint, Member, Support
from tutor.trace.step import Step
from tutor.trace.steps.energy import Sources
from tutor.trace.unknown import Unknown


class Redundant(NamedTuple):
    name: Unknown
    release: Literal["support", "spring", "bar", "hinge", "cut"]
    joint: Joint | None
    member: Member | None


class Primary(Step):
    kind = "primary_structure"
    degree: int
    redundants: tuple[Redundant, ...]
    axial: tuple[Unknown, ...]
    """Forces along members that do not stretch. They are taken away too, and found afterwards."""
    supports: tuple[tuple[Support, Support | None], ...]
    """Each that is changed, with what is left of it."""
    is_numbered: bool


class LoadedPrimary(Step):
    kind = "loaded_primary"
    is_loaded: bool
    has_moments: bool
    has_bars: bool


class UnitSystem(Step):
    kind = "unit_system"
    redundant: Redundant


class Flexibility(Step):
    kind = "flexibility"
    count: int
    gaps: Sources
    """What enters the displacements under the loads."""
    sources: Sources
    """What enters the flexibility coefficients."""
    has_multiples: bool
    """Whether some segment's stiffness is a multiple of EI."""


class Coefficients(Step):
    """Sums of products, with the entries of the table of product integrals that they use."""

    kind = "coefficients"
    name: Unknown | None
    """Where it finds one coefficient, and its table has a row for each term. Otherwise it finds them all."""
    is_first: bool
    """Whether its table is the first, and has to explain the letters."""
    has_subscripts: bool


class CurveProduct(Step):
    """A product of diagrams that the table lacks, integrated."""

    kind = "curve_product"
    name: Unknown
    segment: str
    origin: Joint


class BarProducts(Step):
    """A table of bars: their forces in the systems numbered ``forces``, and the products of ``pairs``."""

    kind = "bar_products"
    forces: tuple[int, ...]
    pairs: tuple[tuple[int, int], ...]
    with_stiffness: bool


class Compatibility(Step):
    kind = "compatibility"
    redundants: tuple[Redundant, ...]
    is_moved: bool
    """Whether the support of a redundant settles."""


class RedundantEquations(Step):
    """The equations for the redundants, cleared of EI or AE and solved."""

    kind = "redundant_equations"
    count: int
    factor: Expr | None
    """The stiffness by which the equations are multiplied through."""
    given: int
    """How many of its lines, at the start, give a stiffness that does not cancel."""


class Determinate(Step):
    """With the redundants known, equilibrium does the rest."""

    kind = "now_determinate"
    redundants: tuple[Unknown, ...]


class Superposition(Step):
    kind = "superposition"
    redundants: tuple[Unknown, ...]
    is_scaled: bool
    """From unit systems, rather than from forces that hold the redundants as letters."""


class InTermsOfRedundants(Step):
    kind = "in_terms_of_redundants"
    redundants: tuple[Unknown, ...]


class LeastWork(Step):
    """One equation, ∂U/∂R = 0."""

    kind = "least_work"
    redundant: Unknown
    sources: Sources
    is_first: bool
