"""Every joint's movement in terms of the fewest unknowns, given that the members keep their lengths."""

from collections.abc import Hashable, Iterator, Mapping
from typing import NamedTuple

from sympy import Add, Expr, S

from tutor.algebra.tidy import tidy
from tutor.methods.indeterminate.axial_states import is_axially_apart
from tutor.methods.indeterminate.displacement.spans import Skeleton, Span
from tutor.methods.indeterminate.linkage import Linkage, Movement, Row, along, combined, relative
from tutor.methods.statics.case import name_of
from tutor.model.geometry import Point
from tutor.model.loads import Strain
from tutor.model.structure import Freedom, Joint, Member, Restraint
from tutor.model.units import ANGLE, LENGTH
from tutor.trace.steps.displacement_method import SwayOf
from tutor.trace.unknown import Unknown

IMPOSED = S.One
"""The mode that holds what settlement, temperature and misfit do while every unknown is zero."""
_FIRST_SETTLED: dict[Freedom, int] = {"x": 0, "y": 1, "rotation": 2}


class Spring(NamedTuple):
    """A spring support or a bar that stretches. Its force is ``sign × stiffness × (row − slack)``."""

    link: Restraint | Member
    name: Unknown
    stiffness: Expr
    row: Row
    slack: Expr
    sign: int

    @property
    def joint(self) -> Joint | None:
        """Where it resists turning, if that is what it does."""
        return self.link.joint if isinstance(self.link, Restraint) and not self.link.direction else None


class Mirror(NamedTuple):
    """Each joint moves as the reflection of its image. Without ``turns``, the rotations are left free."""

    images: Mapping[Joint, Joint]
    turns: bool


class Motion:
    """A mode is the movement of the joints when one unknown is 1. Rotations are in the page's sense.

    With ``by_storey``, an upper floor's sway is measured from the floor beneath.
    """

    def __init__(self, skeleton: Skeleton, by_storey: bool = False, mirror: Mirror | None = None) -> None:
        self.skeleton, self.mirror, structure = skeleton, mirror, skeleton.structure
        self._axes: tuple[Freedom, ...] = ("y",) if is_axially_apart(structure) else ("x", "y")
        self._place = {joint: index for index, joint in enumerate(skeleton.joints)}
        self._turning = [
            joint for joint, ends in skeleton.attached.items() if not all(map(skeleton.is_simple, ends))
        ]
        self._linkage = Linkage(lambda m: (_FIRST_SETTLED[m.freedom], self._place[m.joint]))
        self._held = [r for r in structure.restraints if self._is_relevant(r)]
        self.is_overbraced = self._impose()
        """Whether rigid members hold each other, so that their moments cannot be found."""
        every = [Movement(joint, axis) for joint in skeleton.joints for axis in self._axes]
        every += [Movement(joint, "rotation") for joint in self._turning]
        unmirrored = [movement for movement in every if movement not in self._linkage.settled]
        if mirror:
            self._reflect(mirror, every)
        free = [movement for movement in unmirrored if movement not in self._linkage.settled]
        self.mirrored = [movement for movement in unmirrored if movement not in free]
        """Those that symmetry alone settles."""
        self.rotations = {m.joint: self.rotation_name(m.joint) for m in free if m.freedom == "rotation"}
        moving = [m for m in free if m.freedom != "rotation"]
        moving.sort(key=lambda m: skeleton.assembly.position[m.joint][::-1])
        self.sways = [self._sway(m, n if len(moving) > 1 else 0, by_storey) for n, m in enumerate(moving, 1)]
        keys: dict[Expr, Hashable] = {name: Movement(j, "rotation") for j, name in self.rotations.items()}
        keys |= {sway.name: movement for sway, movement in zip(self.sways, moving, strict=True)}
        self.unknowns = [*self.rotations.values(), *(sway.name for sway in self.sways)]
        rows = {movement: self._linkage.reduced({movement: S.One}) for movement in every}
        self.modes: dict[Expr, Row] = {
            name: {movement: row[key] for movement, row in rows.items() if key in row}
            for name, key in {**keys, IMPOSED: IMPOSED}.items()
        }
        if by_storey and structure.kind == "frame":
            self._measure_by_storey()
        self.springs = list(self._springs())

    def rotation_name(self, joint: Joint) -> Unknown:
        return Unknown("theta", joint.name, ANGLE, self.skeleton.scope + "joint")

    def _reflect(self, mirror: Mirror, movements: list[Movement]) -> None:
        for joint, freedom in movements:
            if mirror.turns or freedom != "rotation":
                opposite = S.NegativeOne if freedom == "y" else S.One
                image = single(mirror.images[joint], freedom)
                self._linkage.impose(combined((S.One, single(joint, freedom)), (opposite, image)))

    def _is_relevant(self, restraint: Restraint) -> bool:
        if restraint.direction is None:
            return restraint.joint in self._turning
        return restraint.freedom != "x" or "x" in self._axes

    def _sense(self, restraint: Restraint) -> int:
        return 1 if restraint.direction else self.skeleton.turn

    def _extension(self, *members: Member) -> Expr:
        strains = (load for load in self.skeleton.assembly.case.loads if isinstance(load, Strain))
        return tidy(Add(*(load.extension for load in strains if load.member in members)))

    def _impose(self) -> bool:
        skeleton, impose = self.skeleton, self._linkage.impose
        for restraint in self._held:
            if restraint.stiffness is None:
                impose({**along(restraint), IMPOSED: -self._sense(restraint) * restraint.settlement})
        for span in skeleton.spans if "x" in self._axes else ():
            way = span.direction
            row = relative(span.joints[0], span.joints[-1], way.run, way.rise)
            impose({**row, IMPOSED: -self._extension(*span.members) * way.length})
        rigid = [end for end in skeleton.ends if not end.span.bends and not skeleton.is_pinned(end)]
        turns = [
            {Movement(e.joint, "rotation"): S.NegativeOne, IMPOSED: skeleton.kinks.get(e, S.Zero)}
            for e in rigid
        ]
        left_over = [impose({**self.chord(end.span), **turn}) for end, turn in zip(rigid, turns, strict=True)]
        return any(row is not None for row in left_over)

    def _sway(self, movement: Movement, number: int, by_storey: bool) -> SwayOf:
        is_beam = self.skeleton.structure.kind == "beam"
        sub = movement.joint.name if is_beam and movement.freedom == "y" else str(number or "")
        name = Unknown("Delta", sub, LENGTH, f"{self.skeleton.scope}sway {by_storey} {bool(self.mirror)}")
        return SwayOf(name, movement.joint, movement.freedom, None)

    def _measure_by_storey(self) -> None:
        def turning(mode: Row) -> int:
            return sum(_dot(self.chord(span), mode) != 0 for span in self.skeleton.spans)

        floors = [n for n, sway in enumerate(self.sways) if self.axis_of(sway.name) == "x"]
        for lower in reversed(floors):
            name = self.sways[lower].name
            for upper in (n for n in floors if n > lower and self.sways[n].base is None):
                together = combined((S.One, self.modes[name]), (S.One, self.modes[self.sways[upper].name]))
                if turning(together) < turning(self.modes[name]):
                    self.modes[name] = together
                    self.sways[upper] = self.sways[upper]._replace(base=self.sways[lower].joint)

    def _springs(self) -> Iterator[Spring]:
        skeleton = self.skeleton
        for r in self._held:
            if r.stiffness is not None and r.direction:
                yield Spring(
                    r, name_of(r, skeleton.structure, skeleton.scope), r.stiffness, along(r), r.settlement, -1
                )
            elif r.stiffness is not None:
                # Named for the moment on the spring, so that it counts as one more end at its joint.
                name = skeleton.named("M", r.joint.name, sup="s")
                yield Spring(r, name, r.stiffness, along(r), skeleton.turn * r.settlement, 1)
        for tie in skeleton.ties:
            row = relative(*tie.ends, tie.direction.cos, tie.direction.sin)
            stiffness = tidy(tie.EA / tie.length)
            yield Spring(
                tie,
                name_of(tie, skeleton.structure, skeleton.scope, skeleton.spelling.get(tie, "")),
                stiffness,
                row,
                self._extension(tie),
                1,
            )

    def across(self, span: Span) -> Row:
        """How far the span's far end moves across it, from its start, in the sense of a positive turn."""
        way, turn = span.direction, self.skeleton.turn
        return relative(span.joints[0], span.joints[-1], -turn * way.sin, turn * way.cos)

    def chord(self, span: Span) -> Row:
        return combined((1 / span.length, self.across(span)))

    def axis_of(self, sway: Unknown) -> Freedom | None:
        """The axis along which all that moves in this mode moves as one, if there is such."""
        kinds = {(m.freedom, value) for m, value in self.modes[sway].items() if isinstance(m, Movement)}
        return kinds.pop()[0] if len(kinds) == 1 else None

    def share(self, row: Row, mode: Expr) -> Expr:
        return _dot(row, self.modes[mode])

    def move(self, joint: Joint, mode: Expr) -> Point:
        return Point(self.share(single(joint, "x"), mode), self.share(single(joint, "y"), mode))

    def total(self, row: Row) -> Expr:
        """In terms of the unknowns."""
        return Add(*(self.share(row, mode) * mode for mode in self.modes))


def single(joint: Joint, freedom: Freedom) -> Row:
    return {Movement(joint, freedom): S.One}


def _dot(row: Row, mode: Row) -> Expr:
    return tidy(Add(*(value * mode[key] for key, value in row.items() if key in mode)))
