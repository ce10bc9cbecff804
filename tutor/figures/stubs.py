"""Short lengths of the members that were cut at a joint, so that each one's forces have a place to act."""

from typing import NamedTuple

from tutor.figures.members import Piece
from tutor.figures.plane import dot, unit
from tutor.figures.view import View
from tutor.model.structure import Joint, Member
from tutor.trace.figures import Arrow, FreeBody

_IN_LINE, _AT_A_CORNER = 30, 52


class Stub(NamedTuple):
    joint: Joint
    piece: Piece
    """From the joint to the cut face."""
    arrows: list[Arrow]

    @property
    def outwards(self) -> complex:
        return unit(self.piece.end - self.piece.start)


def stubs_of(figure: FreeBody, view: View) -> list[Stub]:
    acting: dict[tuple[Joint, Member], list[Arrow]] = {}
    for arrow in figure.arrows:
        if arrow.member and not figure.stretches:
            for joint in arrow.member.ends:
                if joint.point == arrow.point:
                    acting.setdefault((joint, arrow.member), []).append(arrow)
    for stretch in figure.stretches:
        if stretch.cut and stretch.start == stretch.end:
            for member in stretch.axis.members:
                joint = member.start if stretch.cut == "end" else member.end
                if stretch.axis.joints[joint] == stretch.start:
                    acting[joint, member] = [arrow for arrow in figure.arrows if arrow.role == "internal"]
    ways = [unit(view.at(member.other(joint).point) - view.at(joint.point)) for joint, member in acting]
    in_line = all(abs(dot(way, ways[0])) > 0.9 for way in ways)
    stubs = []
    for ((joint, member), arrows), way in zip(acting.items(), ways, strict=True):
        start = view.at(joint.point)
        end = start + way * (_IN_LINE if in_line else _AT_A_CORNER)
        stubs.append(Stub(joint, Piece(member, start, end), arrows))
    return stubs
