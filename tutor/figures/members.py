"""Members, their joints and hinges, and the names of points."""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from tutor.figures.drawing import Colour
from tutor.figures.labels import Label, Spot, around
from tutor.figures.plane import COMPASS, NORTH, SOUTH, dot, unit
from tutor.figures.setting import name_words
from tutor.figures.sheet import FRONT, Sheet
from tutor.figures.view import View
from tutor.model.structure import Joint, Member, Structure
from tutor.trace.figures import Mark

HALF_DEPTH = 3.5
_STOUT_HALF_DEPTH = 5.5
_MOST_JOINTS_TO_INSIST_ON = 40


class Piece(NamedTuple):
    """All or part of a member, in the picture."""

    member: Member
    start: complex
    end: complex


def whole(view: View, members: Iterable[Member]) -> list[Piece]:
    return [Piece(member, view.at(member.start.point), view.at(member.end.point)) for member in members]


def note_spokes(sheet: Sheet, pieces: Iterable[Piece]) -> None:
    for _, start, end in pieces:
        way = unit(end - start)
        sheet.spokes(start).append(way)
        sheet.spokes(end).append(-way)


def draw_members(
    sheet: Sheet,
    view: View,
    structure: Structure,
    pieces: Sequence[Piece],
    idle: Iterable[Member] = (),
    pale: bool = False,
) -> None:
    note_spokes(sheet, pieces)
    dashed = set(idle)
    colour: Colour = "muted" if pale else "ink"
    sheet.begin()
    sheet.path([piece[1:] for piece in pieces if piece.member in dashed], "dashed", "muted")
    pieces = [piece for piece in pieces if piece.member not in dashed]
    sheet.path([piece[1:] for piece in pieces if piece.member.bar], "bar", "steel" if pale else "ink")
    bending = [piece for piece in pieces if not piece.member.bar]
    if not bending:
        return
    stiff = _stiffer(view, structure)
    slender = _butted(_chains(bending))
    stout = [
        _trimmed(sheet, chain) for chain in _chains([piece for piece in bending if piece.member in stiff])
    ]
    sheet.path(slender, "beam", colour)
    sheet.path(stout, "stout", colour)
    sheet.path(slender, "beam-core", "steel", takes_room=False)
    sheet.path(stout, "stout-core", "steel", takes_room=False)
    for _, start, end in bending:
        sheet.hub(start, HALF_DEPTH)
        sheet.hub(end, HALF_DEPTH)
    for _, start, end in (piece for piece in bending if piece.member in stiff):
        sheet.hub(start, _STOUT_HALF_DEPTH)
        sheet.hub(end, _STOUT_HALF_DEPTH)


def _stiffer(view: View, structure: Structure) -> set[Member]:
    """The members to draw deeper than the rest."""
    bending = [member for member in structure.members if not member.bar]
    if all(member.section == bending[0].section for member in bending):
        return set()
    values = {member: view.number(member.EI) for member in bending if member.EI is not None}
    middle = math.sqrt(min(values.values(), default=0) * max(values.values(), default=0))
    return {member for member in bending if values.get(member, math.inf) > 1.001 * middle}


def _chains(pieces: Sequence[Piece]) -> list[list[complex]]:
    """Pieces that meet end to end as one line, so that their corners are mitred."""
    chains: list[list[complex]] = []
    open_ends: dict[complex, list[complex]] = {}
    for _, start, end in pieces:
        if start not in open_ends and end in open_ends:
            start, end = end, start
        chain = open_ends.pop(start, None)
        if chain and chain[-1] != start:
            chain.reverse()
        # A mitre at a sharp corner would be a long spike.
        if chain and dot(unit(chain[-2] - start), unit(end - start)) < 0.5:
            if dot(unit(chain[-2] - start), unit(end - start)) < -0.99999:
                chain.pop()
            chain.append(end)
        else:
            chain = [start, end]
            chains.append(chain)
            open_ends[start] = chain
        open_ends[end] = chain
    return chains


def _butted(chains: list[list[complex]]) -> list[list[complex]]:
    """A branch stops short of the line that it joins, so that its square end does not show beyond it."""
    reached = {point for chain in chains for point in chain[1:-1]}
    for chain in chains:
        for end, inner in ((0, 1), (-1, -2)):
            point = chain[end]
            if point in reached:
                chain[end] += HALF_DEPTH * unit(chain[inner] - point)
            reached.add(point)
    return chains


def _trimmed(sheet: Sheet, chain: list[complex]) -> list[complex]:
    """A deep member ends flush with a slender one that is square to it, and otherwise at the joint."""
    for end, inner in ((0, 1), (-1, -2)):
        way = unit(chain[inner] - chain[end])
        flush = all(
            abs(dot(way, spoke)) < 0.05 or dot(way, spoke) > 0.99 for spoke in sheet.spokes(chain[end])
        )
        chain[end] += way * (_STOUT_HALF_DEPTH - HALF_DEPTH * flush)
    return chain


def draw_pins(
    sheet: Sheet, view: View, structure: Structure, joints: Iterable[Joint], shown: set[Member] | None = None
) -> None:
    """A ring at a hinge, or just inside the end of a member that alone is pinned there."""
    sheet.begin(FRONT)
    for joint in joints:
        point, meeting = view.at(joint.point), structure.members_at[joint]
        pinned = [member for member in meeting if structure.is_pinned(member, joint)]
        if pinned and len(meeting) - len(pinned) <= (not _takes_a_couple(view, structure, joint)):
            radius = 3.4 if all(member.bar for member in meeting) else 4.8
            sheet.circle(point, radius, "hollow")
            sheet.hub(point, radius)
        elif not pinned and joint not in structure.support_at and _is_straight(sheet.spokes(point)):
            sheet.circle(point, 1.6, "solid")
        else:
            for member in (member for member in pinned if shown is None or member in shown):
                way = unit(view.at(member.other(joint).point) - point)
                sheet.circle(point + way * (6 if member.bar else 8.5), 3.4 if member.bar else 4.4, "hollow")


def _takes_a_couple(view: View, structure: Structure, joint: Joint) -> bool:
    """If not, a single member that is fixed to the joint is as good as pinned."""
    support = structure.support_at.get(joint)
    held = support is not None and any(restraint.direction is None for restraint in support.restraints)
    return held or joint in view.setting.turned_joints


def _is_straight(spokes: Sequence[complex]) -> bool:
    return len(spokes) == 2 and dot(spokes[0], spokes[1]) < -0.999


def name_joints(
    sheet: Sheet,
    view: View,
    joints: Sequence[Joint],
    best: complex | None = None,
    colour: Colour = "ink",
    rank: int = 0,
) -> None:
    """To be called once everything that meets the joints is drawn."""
    sheet.begin(FRONT)
    for joint in joints:
        name_point(
            sheet,
            view.at(joint.point),
            joint.name,
            best,
            colour,
            len(joints) > _MOST_JOINTS_TO_INSIST_ON,
            rank,
        )


def name_point(
    sheet: Sheet,
    point: complex,
    name: str,
    best: complex | None = None,
    colour: Colour = "ink",
    optional: bool = False,
    rank: int = 0,
) -> None:
    spots = _name_spots(_widest_gap(tuple(sheet.spokes(point))) if best is None else best)
    sheet.label(Label(name_words(name), spots, colour, optional=optional, target=point, origin=point), rank)


@lru_cache(maxsize=64)
def _name_spots(best: complex) -> list[Spot]:
    rings = ((4, 0), (7, 1), (11, 3), (17, 6), (24, 9))
    spots = [spot for radius, cost in rings for spot in around(0j, radius, best, cost)]
    if best == SOUTH:
        # With a support underneath: squarely above, tucked in beside the support, or below it.
        spots += [Spot(4 * NORTH, NORTH, 2.3), Spot(7 * NORTH, NORTH, 2.9), Spot(29 * SOUTH, SOUTH, 8)]
        spots += [Spot(complex(19 * side, 3), SOUTH, 3.5) for side in (1, -1)]
    return sorted(spots, key=lambda spot: spot.cost)


@lru_cache(maxsize=256)
def _widest_gap(spokes: tuple[complex, ...]) -> complex:
    """The direction furthest from all the others; of equals, the lowest."""
    if not spokes:
        return SOUTH
    return min(COMPASS, key=lambda way: max([dot(way, spoke) for spoke in spokes]) - 0.01 * way.imag)


def draw_marks(sheet: Sheet, view: View, marks: Iterable[Mark], best: complex | None = None) -> None:
    sheet.begin(FRONT)
    for mark in marks:
        point = view.at(mark.point)
        sheet.circle(point, 2.6, "solid", "highlight")
        name_point(sheet, point, mark.name, best, "highlight")
