"""The position that "at x = 5.83" stands for."""

from collections.abc import Iterator
from dataclasses import replace
from math import isclose, isfinite

from tutor.practice import formula as f
from tutor.practice.claim import Claim
from tutor.practice.knowledge import Knowledge
from tutor.practice.quantity import Point
from tutor.practice.reckoning import Reckoner


def _stations(knowledge: Knowledge, sample: int) -> list[float]:
    return [x for axis in knowledge.structure.axes for x in knowledge.stations(axis, sample)]


def position_of(place: f.Formula, knowledge: Knowledge, sample: int) -> tuple[float, float]:
    """With the doubt that its rounding leaves, which is none at a joint or a load."""
    x, doubt, _ = Reckoner({}, Point(sample)).of(place)
    is_exact = doubt < 1e-7 * abs(x) or any(isclose(x, other) for other in _stations(knowledge, sample))
    return x, 0.0 if is_exact else doubt


def unrounded(claim: Claim, place: f.Formula, knowledge: Knowledge) -> Iterator[Claim]:
    """The claim at what its position may be rounded from: a place of note, or where a side is zero.

    Any other position is taken as it is typed, or its rounding would excuse a false value.
    """
    typed = [(point.sample, *position_of(place, knowledge, point.sample)) for point in claim.points]
    if not claim.has_x or not all(doubt for _, _, doubt in typed):
        return
    nearest = []
    for sample, x, doubt in typed:
        noted = (*_stations(knowledge, sample), *(root.at(sample) for root in knowledge.roots))
        near = [other for other in noted if abs(other - x) <= doubt]
        nearest += [Point(sample, near[0])] if near else []
    if len(nearest) == len(typed):
        yield replace(claim, points=tuple(nearest), _gaps={})
    zero = claim.right.inner if isinstance(claim.right, f.Measured) else claim.right
    if isinstance(zero, f.Number) and not zero.value:
        # The lesser change of the two sides, so that a jump excuses nothing.
        changes = [
            min(
                abs(claim.gap(Point(k, x + way * doubt)).value - claim.gap(Point(k, x)).value)
                for way in (1, -1)
            )
            for k, x, doubt in typed
        ]
        if all(map(isfinite, changes)):
            yield replace(
                claim, allowances=dict(zip((k for k, _, _ in typed), changes, strict=True)), _gaps={}
            )
