"""Steps of slope-deflection and moment distribution, and the sharing of open axial forces."""

from dataclasses import dataclass

from tutor.model.structure import Member
from tutor.trace.step import Step
from tutor.trace.unknown import Unknown


@dataclass(frozen=True, kw_only=True, repr=False)
class AxialShare(Step):
    """Forces that bending leaves open. It has no table when nothing acts along their members."""

    kind = "axial_share"
    unknowns: tuple[Unknown, ...]
    members: tuple[Member, ...]
    is_mean: bool
    """Whether a tension in the table is the mean of one that varies."""
