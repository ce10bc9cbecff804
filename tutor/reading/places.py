"""Places: a joint, or a position along a member."""

from bisect import bisect_left
from dataclasses import dataclass

from sympy import Expr, S

from tutor.algebra.tidy import tidy
from tutor.model.structure import Axis, Joint, Member, Place
from tutor.model.units import LENGTH
from tutor.reading.context import Context
from tutor.reading.faults import AlreadyReported, Refusal, quoted, typed
from tutor.reading.standard import Data
from tutor.reading.structure import Layout


@dataclass(frozen=True)
class Stretch:
    """What ``on`` names, or a whole beam, with the positions that the file measures along it."""

    name: str
    axis: Axis
    members: tuple[Member, ...]
    origin: Expr
    sense: int
    low: Expr
    high: Expr
    """The ends, as the file measures."""

    def on_axis(self, position: Expr) -> Expr:
        return tidy(self.origin + self.sense * position)


class Places:
    def __init__(self, context: Context, layout: Layout) -> None:
        self.context, self.layout, self.structure = context, layout, layout.structure

    def stretch(self, table: Data, key: str) -> Stretch:
        if "on" not in table:
            if self.structure.kind != "beam":
                raise Refusal("This does not say which member it is on.", 'Add on = "AB".')
            if not self.layout.joints.complete:
                raise AlreadyReported
            axis = self.structure.axes[0]
            return Stretch("the beam", axis, axis.members, S.Zero, 1, axis.start, axis.end)
        first, second = self.layout.pair(table["on"], f"{key}.on")
        members = self.layout.between(first, second, f"{key}.on")
        axis = self.structure.axis_of[members[0]]
        sense = 1 if members[0].start is first else -1
        origin = axis.joints[first]
        length = tidy(sense * (axis.joints[second] - origin))
        return Stretch(first.name + second.name, axis, tuple(members), origin, sense, S.Zero, length)

    def position(self, stretch: Stretch, table: Data, name: str, key: str) -> Expr:
        """As the file measures it. A symbolic position is taken to lie on its member."""
        context = self.context
        x = context.value(table, name, LENGTH, key)
        if not (context.presume(x - stretch.low) and context.presume(stretch.high - x)):
            unit = f" {context.quantities.units.length}" if context.quantities.units.length else ""
            origin = ", measured from the end named first" if "on" in table else ""
            raise Refusal(
                f"{name} = {quoted(table[name])} is off {stretch.name}, which runs from "
                f"{_rounded(stretch.low)} to {_rounded(stretch.high)}{unit}.",
                f"Give a position in that range{origin}.",
                f"{key}.{name}",
            )
        return x

    def place(self, table: Data, key: str) -> Place:
        if "at" in table:
            if "x" in table:
                raise Refusal("This has two places, at and x.", "Keep one of them.", f"{key}.x")
            return self._at_joint(table, key)
        if "x" not in table:
            along = "x = 2" if self.structure.kind == "beam" or "on" in table else 'on = "AB" with x = 2'
            raise Refusal("This does not say where it is.", f'Add at = "B" for a joint, or {along}.')
        stretch = self.stretch(table, key)
        x = stretch.on_axis(self.position(stretch, table, "x", key))
        axis, members, compare = stretch.axis, stretch.members, self.context.order.compare
        index = bisect_left(members, 0, hi=len(members) - 1, key=lambda m: compare(axis.joints[m.end], x))
        for joint in members[index].ends:
            if compare(axis.joints[joint], x) == 0:
                return self._end_of(joint, stretch if "on" in table else None)
        return Place(axis.point(x), None, axis, x, members[index])

    def _at_joint(self, table: Data, key: str) -> Place:
        name = table["at"]
        if name not in self.context.data["joints"]:
            if self.layout.joints.splits(name):
                raise Refusal(
                    f"{name} is not a joint.", f'For a point on it write on = "{name}" and x.', f"{key}.at"
                )
            if self.structure.kind == "beam" and name[:1].isdigit():
                raise Refusal(
                    f"There is no joint {quoted(name)}.", "For a position use x, not at.", f"{key}.at"
                )
        joint = self.layout.joints.find(name, f"{key}.at")
        if not self.structure.members_at[joint]:
            raise AlreadyReported
        stretch = self.stretch(table, key) if "on" in table else None
        if stretch and not self._meeting(joint, stretch):
            raise Refusal(f"Joint {name} is not on {stretch.name}.", "Check at and on.", f"{key}.at")
        return self._end_of(joint, stretch)

    def _meeting(self, joint: Joint, stretch: Stretch) -> list[Member]:
        return [m for m in self.structure.members_at[joint] if self.layout.is_among(m, stretch.members)]

    def _end_of(self, joint: Joint, stretch: Stretch | None) -> Place:
        meeting = self._meeting(joint, stretch) if stretch else []
        return self.structure.place_of(joint, meeting[0] if len(meeting) == 1 else None)

    def beside(self, joint: Joint, side: str) -> Member | None:
        """The one member that ends at the joint (left) or starts there (right)."""
        found = [
            m for m in self.structure.members_at[joint] if (m.end if side == "left" else m.start) is joint
        ]
        return found[0] if len(found) == 1 else None

    def end_example(self, joint: Joint) -> str:
        """How to name the end of a member at the joint."""
        members = self.structure.members_at[joint]
        member = next((member for member in members if not member.bar), members[0])
        return f'on = "{joint.name}{member.other(joint).name}" with x = 0'


def _rounded(length: Expr) -> str:
    return typed(length) if length.free_symbols else f"{float(length):.6g}"
