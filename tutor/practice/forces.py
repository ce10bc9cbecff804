"""The forces that a student may work with, whether or not the walkthrough needed them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from itertools import pairwise
from math import hypot

from sympy import Expr, S

from tutor.algebra.symbols import X
from tutor.algebra.tidy import tidy
from tutor.methods.statics.assembly import Assembly
from tutor.methods.statics.case import EndForce, Link
from tutor.methods.statics.cuts import cut, name_in
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.statics.segments import Segment, divided, easier_side
from tutor.model.geometry import Direction
from tutor.model.structure import Axis, Member, Restraint
from tutor.model.units import FORCE, MOMENT
from tutor.notation.plain import plain
from tutor.practice.knowledge import Knowledge
from tutor.practice.quantity import Quantity
from tutor.trace.unknown import Unknown
from tutor.trace.written import Sense

Finder = Callable[[int, float], float]

_REACTIONS = {"x": ("R{}x", "H{}", "{}h", "F{}x", "Rx{}"), "y": ("R{}y", "V{}", "{}v", "F{}y", "Ry{}")}
_AXIAL_SENSES: dict[str, Sense | None] = {"N": "axial", "V": None, "M": "bending"}


@dataclass(frozen=True)
class Measuring(Segment):
    """A segment with x measured from any point on its axis."""

    between: tuple[Expr, Expr] = (S.Zero, S.One)

    @property
    def limits(self) -> tuple[Expr, Expr]:
        return self.between


class Forces:
    """Names every force in the structure as it was set. None is worked out until a line needs it."""

    def __init__(self, knowledge: Knowledge, statics: Statics) -> None:
        self.knowledge, self.statics, self.structure = knowledge, statics, knowledge.structure
        self.links: dict[Link, Quantity] = {}
        self.cuts: dict[Quantity, tuple[Segment, str]] = {}
        self.ends: dict[Quantity, tuple[Quantity, Expr]] = {}
        """M_B and its like, with the function that each is a value of, and where."""
        self.assemblies = [statics.assembly, *([statics.apart] if self.structure.kind == "frame" else [])]
        for assembly in self.assemblies:
            for link in assembly.links:
                if link not in self.links:
                    self._add_link(link, assembly)
        self._add_resultants()
        for axis in self.structure.axes:
            if axis.members[0] not in statics.assembly.bars:
                self._add_axis(axis)

    def _finder(self, work_out: Callable[[], Expr]) -> Finder:
        value, samples = cache(work_out), self.knowledge.samples
        return lambda sample, x: samples.value(value(), sample, x, self.statics.work.values)

    def _named(self, name: Unknown, find: Finder, sense: Sense | None = None) -> Quantity:
        """The walkthrough's own quantity of this name, or else a new one."""
        knowledge = self.knowledge
        if name not in knowledge.by_unknown:
            quantity = Quantity(name, find, name.dimension, name.function, is_spare=True)
            knowledge.by_unknown[name] = knowledge.add(quantity, *knowledge.spellings(name, name.function))
        knowledge.by_unknown[name].sense = sense
        return knowledge.by_unknown[name]

    def _add_link(self, link: Link, assembly: Assembly) -> None:
        name, knowledge = self.statics.forces.name(link), self.knowledge
        sense: Sense | None = "axial"
        if not isinstance(link, Member):
            sense = link.direction if link.freedom == "inclined" else link.freedom
        find = self._finder(lambda: self.statics.find([link], assembly)[0])
        if isinstance(link, EndForce) and link.freedom == "rotation" and self._is_clockwise:
            self.links[link] = Quantity(name, find, MOMENT, is_spare=True)
            return
        self.links[link] = quantity = self._named(name, find, sense)
        if isinstance(link, Restraint) and not name.sup:
            knowledge.add(
                quantity, *(form.format(link.joint.name) for form in _REACTIONS.get(link.freedom, ()))
            )
        elif isinstance(link, EndForce) and link.freedom != "rotation" and not name.sup:
            # The student may as well have drawn it on the other member.
            other = Quantity(name, lambda k, x: -quantity.at(k), FORCE, is_spare=True, sense=sense)
            knowledge.add(other, name.name)

    @property
    def _is_clockwise(self) -> bool:
        return self.knowledge.problem.display.end_moments == "clockwise"

    def _add_resultants(self) -> None:
        """R_A beside A_x and A_y, and the other way about at an inclined roller."""
        for support in self.structure.supports:
            held = [(r.direction, self.links[r]) for r in support.restraints if r.direction]
            joint = support.joint.name
            across, up = (partial(self._component, held, way) for way in ("cos", "sin"))
            if len(held) == 1:
                # A roller's normal force, as books on statics call it.
                self.knowledge.add(held[0][1], f"N{joint}")
            if any(direction.is_inclined for direction, _ in held):
                self._named(Unknown(joint, "x", FORCE), across, "x")
                self._named(Unknown(joint, "y", FORCE), up, "y")
                continue
            for direction, quantity in held:
                if direction.run == 0 or len(held) == 1:
                    self.knowledge.add(quantity, f"R{joint}")
            if len(held) == 2 and self.structure.kind != "beam":
                size = Quantity(Unknown("R", joint), partial(_resultant, across, up), FORCE, is_spare=True)
                self.knowledge.add(size, f"R{joint}")

    def _component(self, held: list[tuple[Direction, Quantity]], way: str, sample: int, _: float) -> float:
        return sum(force.at(sample) * self.knowledge.number(getattr(d, way), sample) for d, force in held)

    def _add_axis(self, axis: Axis) -> None:
        segments = divided(self.statics, axis)
        for letter in "NVM":
            pieces = [self._add_cut(segment, letter) for segment in segments]
            for segment, piece in zip(segments, pieces, strict=True):
                self._add_other_origins(segment, letter, piece)
            if len(pieces) > 1:
                sub = "" if self.structure.kind == "beam" else axis.name
                name = Unknown(letter, sub, MOMENT if letter == "M" else FORCE, function=True)
                self.knowledge.add(
                    pieced(self.knowledge, name, pieces), *self.knowledge.spellings(name, True)
                )
            for segment, piece in zip(segments, pieces, strict=True):
                self._add_ends(segment, letter, piece)

    def _add_cut(self, segment: Segment, letter: str) -> Quantity:
        statics = self.statics
        name = name_in(statics, segment, letter)
        find = self._finder(lambda: cut(statics, easier_side(statics, segment), letter)[name])
        quantity = self._named(name, find, _AXIAL_SENSES[letter])
        self._place(quantity, segment, letter)
        return quantity

    def _place(self, quantity: Quantity, segment: Segment, letter: str) -> None:
        quantity.span, quantity.axis = segment.limits, segment.axis
        self.cuts[quantity] = segment, letter
        ends = {x: joint.name for joint, x in segment.axis.joints.items()}
        self.knowledge.add(quantity, *(letter + name for name in self.knowledge.members[segment.member.name]))
        if len(ends) > 2 and segment.start in ends and segment.end in ends:
            self.knowledge.add(quantity, letter + ends[segment.start] + ends[segment.end])

    def _add_other_origins(self, segment: Segment, letter: str, piece: Quantity) -> None:
        knowledge, axis = self.knowledge, segment.axis
        joints = {x: joint.name for joint, x in axis.joints.items()}
        for origin, way in origins(segment):
            ends = (tidy(way * (segment.start - origin)), tidy(way * (segment.end - origin)))
            moved = Measuring(
                axis,
                segment.member,
                segment.start,
                segment.end,
                "left",
                segment.name,
                origin + way * X,
                ends[::way],
            )

            def find(sample: int, x: float, origin: Expr = origin, way: int = way) -> float:
                return piece.at(sample, knowledge.number(origin, sample) + way * x)

            quantity = self._named(name_in(self.statics, moved, letter), find, piece.sense)
            if quantity.is_spare:
                quantity.remark = f"x measured from {joints.get(origin) or plain(origin, knowledge.style)}"
            self._place(quantity, moved, letter)

    def _add_ends(self, segment: Segment, letter: str, piece: Quantity) -> None:
        """M_B and its like beside a joint, and the end moments."""
        knowledge, member = self.knowledge, segment.member
        for joint, x, way in ((member.start, segment.start, -1), (member.end, segment.end, 1)):
            if segment.axis.joints[joint] != x:
                continue

            def find(sample: int, _: float, x: Expr = x, sign: int = 1) -> float:
                return sign * piece.at(sample, knowledge.number(x, sample))

            name = Unknown(letter, joint.name, MOMENT if letter == "M" else FORCE)
            beside = Quantity(name, find, name.dimension, is_spare=True, sense=piece.sense)
            beside.needs_sense = any(q.symbol == name for q in self.links.values())
            self.ends[knowledge.add(beside, name.name)] = piece, x
            if letter == "M":
                turn, scope = (-way, "clockwise") if self._is_clockwise else (way, "")
                end = Unknown("M", joint.name + member.other(joint).name, MOMENT, scope)
                sense: Sense = "clockwise" if self._is_clockwise else "rotation"
                self._named(end, partial(find, sign=turn), sense)


def _resultant(across: Finder, up: Finder, sample: int, x: float) -> float:
    return hypot(across(sample, x), up(sample, x))


def origins(segment: Segment) -> Iterator[tuple[Expr, int]]:
    """The other points that x is commonly measured from, and which way it runs."""
    axis = segment.axis
    forwards = [(x, 1) for x in (segment.start, axis.joints[segment.member.start], axis.start) if x != 0]
    backwards = [(x, -1) for x in (segment.end, axis.joints[segment.member.end], axis.end)]
    yield from dict.fromkeys(forwards + backwards)


def pieced(knowledge: Knowledge, name: Unknown, pieces: list[Quantity]) -> Quantity:
    """One function along the whole axis, from those of its segments."""

    def find(sample: int, x: float) -> float:
        for piece, following in pairwise(pieces):
            if piece.span and x <= (end := knowledge.number(piece.span[1], sample)):
                value = piece.at(sample, x)
                # Where shear jumps across zero, books speak of the point of zero shear.
                is_crossing = name.letter == "V" and x == end and value * following.at(sample, x) < 0
                return 0.0 if is_crossing else value
        return pieces[-1].at(sample, x)

    first = pieces[0]
    return Quantity(
        name, find, name.dimension, True, axis=first.axis, is_whole=True, is_spare=True, sense=first.sense
    )
