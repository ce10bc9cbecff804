"""The unit load or couple whose work is the displacement that a question asks for."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from sympy import Expr, S

from tutor.algebra.tidy import tidy
from tutor.errors import Fault, ProblemError
from tutor.methods.energy.terms import Share, added, lone_divisor
from tutor.methods.work import Work
from tutor.model.geometry import RIGHT, UP, Direction
from tutor.model.loads import Couple, Force
from tutor.model.questions import Question
from tutor.model.structure import Joint, Member, Place, Structure
from tutor.model.units import ANGLE, LENGTH
from tutor.trace.finding import Finding
from tutor.trace.steps.energy import Total, TurnedSign, Way
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line, Sense

_WAYS: dict[str, tuple[Way, Way]] = {
    "x": ("right", "left"),
    "y": ("up", "down"),
    "rotation": ("anticlockwise", "clockwise"),
}
_SENSES: dict[Way, Sense] = {
    "right": "x",
    "left": RIGHT.reversed(),
    "up": "y",
    "down": "down",
    "anticlockwise": "rotation",
    "clockwise": "clockwise",
}


@dataclass(frozen=True)
class Probe:
    work: Work
    question: Question
    sign: int
    """1 if it acts to the right, upwards or anticlockwise."""

    @staticmethod
    def of(work: Work, question: Question) -> "Probe":
        """Downwards, as most structures move; to the right; and turning as the page counts positive."""
        is_down = work.problem.display.deflection_positive == "down"
        is_turned = question.direction == "y" or (question.direction == "rotation" and is_down)
        return Probe(work, question, -1 if is_turned else 1)

    @property
    def place(self) -> Place:
        assert self.question.place is not None
        return self.question.place

    @property
    def way(self) -> Way:
        return _WAYS[str(self.question.direction)][self.sign < 0]

    @property
    def sense(self) -> Sense:
        return _SENSES[self.way]

    @property
    def is_shared(self) -> bool:
        """A bar takes no load between its joints."""
        place = self.place
        return bool(
            place.member and place.member.bar and (not place.joint or self.question.direction == "rotation")
        )

    def loads(self, size: Expr = S.One) -> tuple[Force | Couple, ...]:
        structure, place, value = self.work.structure, self.place, self.sign * size
        direction = {"x": RIGHT, "y": UP}.get(str(self.question.direction))
        if self.is_shared:
            return _on_joints(structure, place, value, direction)
        if direction:
            return (Force(replace(place, member=None) if place.joint else place, value, direction),)
        if self.question.side == "relative":
            return Couple(self._end("left"), -value), Couple(self._end("right"), value)
        return (Couple(self._end(self.question.side), value),)

    def _end(self, side: str | None) -> Place:
        """Where a couple acts. It names a member only if that member turns freely of the joint."""
        structure, place, joint = self.work.structure, self.place, self.place.joint
        if joint is None:
            return place
        bending = [member for member in structure.members_at[joint] if not member.bar]
        member = bending[0] if len(bending) == 1 else place.member
        is_hinged = any(structure.is_pinned(each, joint) for each in bending)
        if side and is_hinged and len(bending) > 1 and (member is None or self.question.side == "relative"):
            member = _beside(self.work, joint, bending, side)
        return structure.place_of(joint, member if member and structure.is_pinned(member, joint) else None)

    @property
    def name(self) -> Unknown:
        """Δ_B or θ_B, with as much more as it takes to tell it from the others that are asked for."""
        question, joint = self.question, self.place.joint
        sub = joint.name if joint else ""
        if question.direction != "rotation":
            asked = {
                q.direction
                for q in self.work.problem.questions
                if q.place and q.place.point == self.place.point
            }
            return Unknown(
                "Δ", sub + (str(question.direction) if asked >= {"x", "y"} else ""), LENGTH, self.work.label
            )
        if question.side == "relative":
            return Unknown("Δθ", sub, ANGLE, self.work.label)
        member = self.place.member if self.is_shared else self._end(question.side).member
        if member and joint:
            sub += member.other(joint).name
        return Unknown("θ", sub, ANGLE, self.work.label)

    def total(self, shares: Sequence[Share]) -> Expr:
        """Records the sum of the shares as the displacement along the probe."""
        work, name = self.work, self.name
        lines, value = added(name, shares)
        is_against = work.order.sign_if_known(work.in_numbers(value)) == -1
        lines.append(work.result(name, value, None if is_against else self.sense))
        moves = replace(self, sign=-self.sign).way if is_against else None
        divisor = lone_divisor(shares)
        work.record(
            Total(count=len(shares), divisor=divisor, moves=moves, lines=tuple(lines), yields={name: value})
        )
        return value

    def finding(self, value: Expr) -> Finding:
        """From the displacement along the probe. An arrow shows its sense, or else the page's signs do."""
        work, name, direction = self.work, self.name, str(self.question.direction)
        is_down = work.problem.display.deflection_positive == "down" and direction != "x"
        page = replace(self, sign=-1 if is_down else 1)
        has_arrow = self.way != "left" and work.order.sign_if_known(work.in_numbers(value)) is not None
        signed = tidy(self.sign * value)
        if has_arrow or page.sign == self.sign:
            return Finding("delta", signed, name, name.dimension, self.sense)
        letter = {"x": "u", "y": "v"}.get(direction)
        turned = Unknown(letter or name.letter, name.sub, name.dimension, name.scope, "" if letter else "'")
        lines = Line(turned, -name), work.result(turned, tidy(-value), page.sense)
        work.record(TurnedSign(positive=page.way, lines=lines, yields={turned: tidy(-value)}))
        return Finding("delta", signed, turned, name.dimension, page.sense)


def _beside(work: Work, joint: Joint, bending: list[Member], side: str) -> Member:
    """Left is the member that ends at the joint or, failing that, the one that lies to its left."""
    found = [member for member in bending if (member.end if side == "left" else member.start) == joint]
    if len(found) == 1:
        return found[0]
    if len(bending) == 2:
        ranked = sorted(bending, key=lambda member: tuple(map(work.order.number, member.other(joint).point)))
        return ranked[side == "right"]
    fix = f'Name the end, as in on = "{joint.name}{bending[0].other(joint).name}" with x = 0.'
    raise ProblemError(
        Fault(f"{len(bending)} members meet at {joint.name}, so {side} is not one of them.", fix)
    )


def _on_joints(
    structure: Structure, place: Place, value: Expr, direction: Direction | None
) -> tuple[Force, ...]:
    """A force shared by the lever rule, or a couple as two forces across the bar."""
    bar = place.member
    assert bar is not None
    share = (place.x - structure.axis_of[bar].joints[bar.start]) / bar.length
    shares = (1 - share, share) if direction else (-1 / bar.length, 1 / bar.length)
    return tuple(
        Force(structure.place_of(joint), tidy(value * part), direction or bar.direction.normal())
        for joint, part in zip(bar.ends, shares, strict=True)
    )
