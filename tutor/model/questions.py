"""What can be asked, and by which methods."""

from dataclasses import dataclass
from typing import Literal

from sympy import Expr, Symbol

from tutor.model.structure import Freedom, Joint, Member, Place
from tutor.model.units import Dimension, Quantity, Unit

_REACTIONS = (
    "equilibrium",
    "force",
    "least_work",
    "double_integration",
    "macaulay",
    "slope_deflection",
    "moment_distribution",
)
_BEAM_DEFLECTION = ("double_integration", "macaulay", "moment_area", "conjugate_beam")
_DISPLACEMENT = (*_BEAM_DEFLECTION, "castigliano", "unit_load")

METHODS: dict[str, tuple[str, ...]] = {
    "determinacy": (),
    "reactions": _REACTIONS,
    "end_moments": _REACTIONS,
    "zero_force_members": (),
    "member_forces": ("joints", "sections"),
    "internal_forces": (),
    "diagrams": ("sections", "areas"),
    "elastic_curve": ("double_integration", "macaulay"),
    "max_deflection": _BEAM_DEFLECTION,
    "displacement": _DISPLACEMENT,
    "strain_energy": ("integration", "table"),
    "size": _DISPLACEMENT,
    "influence_line": (),
}
IN_WORDS = ("determinacy", "zero_force_members")
"""The questions whose answers are words, or the names of members."""


@dataclass(frozen=True)
class Question:
    find: str
    label: str
    text: str = ""
    method: str | None = None
    unit: Unit | None = None
    marks: Expr | None = None
    place: Place | None = None
    side: Literal["left", "right", "relative"] | None = None
    """Left is towards the start of the place's axis."""
    direction: Freedom | None = None
    members: tuple[tuple[str, Member], ...] = ()
    """Each name as it was asked, with its member. Empty means all."""
    on: Member | None = None
    solve_for: Symbol | None = None
    solve_for_dimension: Dimension | None = None
    """Where the way the symbol is used in the file settles it."""
    limit: Quantity | None = None
    of: str | Member | None = None
    """For an influence line: "V", "M", a reaction's name or a member."""
    path: tuple[Joint, ...] = ()
    redundants: tuple[str, ...] = ()
    """Names of reactions, members or moments, as typed."""
    follows_on: bool = False
    """Set by the solver: an earlier part found the redundants, and this one only carries on from them."""
