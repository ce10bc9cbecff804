"""Joints, and finding them and pairs of them by name."""

import decimal
import re
from functools import cmp_to_key
from itertools import pairwise
from typing import Any

from sympy import S

from tutor.algebra.numeric import evaluate
from tutor.algebra.symbols import is_constant
from tutor.algebra.tidy import substituted
from tutor.errors import listed
from tutor.model.geometry import Point
from tutor.model.structure import Joint, Kind
from tutor.model.units import LENGTH
from tutor.reading import limits
from tutor.reading.context import Context, intact
from tutor.reading.faults import AlreadyReported, Refusal, nearest, quoted

_FORTY_DIGITS = decimal.Context(prec=40)
_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9_]*'*")
BETWEEN_NAMES = re.compile(r"\s*[-–—−‐,]\s*|\s+")


class Joints:
    def __init__(self, context: Context, kind: Kind) -> None:
        self._context, self._kind = context, kind
        self._typed = context.data["joints"]
        self.by_name: dict[str, Joint] = {}
        for name, typed in self._typed.items():
            with context.faults.at(key := f"joints.{name}"):
                if not _NAME.fullmatch(name) or len(name) > limits.NAME_LENGTH:
                    raise Refusal(
                        f"{quoted(name)} cannot be the name of a joint.",
                        f"Use up to {limits.NAME_LENGTH} letters (A to Z), digits and underscores, as in B2.",
                    )
                self.by_name[name] = Joint(name, self._point(intact(typed), key))
        self._refuse_coincident()
        self._set_scale()
        if kind == "beam":
            self._put_in_order()

    @property
    def complete(self) -> bool:
        return len(self.by_name) == len(self._typed)

    def _point(self, typed: Any, key: str) -> Point:
        parts = typed if isinstance(typed, list) else [typed]
        if len(parts) != 2 and (self._kind != "beam" or len(parts) != 1):
            comma = " Decimals take a point, not a comma." if len(parts) > 2 else ""
            wanted = "its x alone, as in B = 4" if self._kind == "beam" else "[x, y], as in B = [4, 3]"
            raise Refusal(
                f"{quoted(typed)} is not a position.", f"A joint of a {self._kind} is {wanted}.{comma}"
            )
        x, y = (*(self._context.quantities.value(part, LENGTH, key) for part in parts), S.Zero)[:2]
        if self._kind == "beam" and y != 0:
            raise Refusal("A beam lies along y = 0.", 'Give x alone, or use kind = "frame".')
        for coordinate in (x, y):
            self._context.order.sign_if_known(coordinate)
        return Point(x, y)

    def _refuse_coincident(self) -> None:
        seen: dict[object, str] = {}
        values = self._context.values
        for name, joint in list(self.by_name.items()):
            point = tuple(substituted(part, values) for part in joint.point) if values else joint.point
            other = seen.setdefault(tuple(map(_signature, point)), name)
            if other != name:
                del self.by_name[name]
                self._context.faults.add(
                    f"joints.{name}",
                    f"Joints {other} and {name} coincide, so a member between them would have zero length.",
                    "Move one of them, or use a single joint.",
                )

    def _set_scale(self) -> None:
        coordinates = {part for joint in self.by_name.values() for part in joint.point}
        numbers = [abs(float(evaluate(part))) for part in coordinates if is_constant(part)]
        sizes = sorted(filter(None, numbers))
        if sizes and sizes[-1] > sizes[0] * 10**limits.SPREAD:
            self._context.faults.add(
                "joints",
                f"The coordinates {sizes[0]:g} and {sizes[-1]:g} differ too much in size: "
                f"the limit is a factor of 1e{limits.SPREAD}.",
                "Check them, and write 0 for one that is only a rounding error.",
            )
        if len(numbers) < len(coordinates) and any(numbers):
            self._context.draw_near(max(numbers) / 2)

    def _put_in_order(self) -> None:
        context, joints = self._context, list(self.by_name.values())
        self.by_name = {}
        with context.faults.at("joints"):
            if not all(joint.point.x.is_Rational for joint in joints):
                for left, right in pairwise(joints):
                    context.presume(right.point.x - left.point.x)
            joints.sort(key=cmp_to_key(lambda a, b: context.order.compare(a.point.x, b.point.x)))
            self.by_name = {joint.name: joint for joint in joints}

    def find(self, name: str | None, key: str) -> Joint:
        if name in self.by_name:
            return self.by_name[name]
        if name is None or name in self._typed:
            raise AlreadyReported
        close = nearest(name, self._typed)
        fix = f"Did you mean {close}?" if close else f"The joints are {listed(self._typed, 'and')}."
        raise Refusal(f"There is no joint {quoted(name)}.", fix, key)

    def splits(self, name: str) -> list[list[str]]:
        """Each way to cut a name such as ``L1U1`` into two joints."""
        cuts = range(1, min(len(name), limits.NAME_LENGTH + 1))
        return [
            [name[:at], name[at:]] for at in cuts if name[:at] in self._typed and name[at:] in self._typed
        ]

    def pair(self, typed: str | list[str], key: str) -> tuple[Joint, Joint]:
        """From ``"AB"``, ``"A-B"`` or ``["A", "B"]``."""
        names = typed if isinstance(typed, list) else BETWEEN_NAMES.split(typed[:200])
        if len(names) == 1:
            names = self._cut(names[0], key)
        if len(names) != 2:
            raise Refusal(f"{quoted(typed)} is not two joints.", 'Write "AB" or ["A", "B"].', key)
        first, second = self.find(names[0], key), self.find(names[1], key)
        if first is second:
            raise Refusal(
                f"{quoted(typed)} has zero length: both ends are {first.name}.", "Name two joints.", key
            )
        return first, second

    def _cut(self, name: str, key: str) -> list[str]:
        ways = self.splits(name)
        if len(ways) > 1:
            readings = listed(quoted(way) for way in ways)
            raise Refusal(f"{quoted(name)} could mean {readings}.", "Write the one you mean as a list.", key)
        if ways:
            return ways[0]
        if name in self._typed:
            raise Refusal(f"{name} is a joint, and two are needed here.", 'Write "AB" or ["A", "B"].', key)
        # Cut where one half is a joint, so that the fault names the other.
        cuts = sorted(range(1, len(name)), key=lambda at: abs(2 * at - len(name)))
        at = next((at for at in cuts if name[:at] in self._typed or name[at:] in self._typed), None)
        if at is None:
            raise Refusal(
                f"{quoted(name)} does not name two joints.",
                f"The joints are {listed(self._typed, 'and')}.",
                key,
            )
        try:
            for half in (name[:at], name[at:]):
                self.find(half, key)
        except Refusal as refusal:
            raise Refusal(f"{refusal.cause[:-1]}, which {quoted(name)} names.", refusal.fix, key) from None
        raise AlreadyReported


def _signature(coordinate: Any) -> object:
    """The same for equal values, however they are written."""
    try:
        return _FORTY_DIGITS.plus(evaluate(coordinate))
    except ArithmeticError:
        return coordinate
