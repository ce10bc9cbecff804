"""A beam in a displaced position, exaggerated, over a dashed line where it was."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Literal

from tutor.figures.curves import largest, samples
from tutor.figures.drawing import Colour
from tutor.figures.labels import Label, around, beside
from tutor.figures.lettering import SMALL, Words
from tutor.figures.members import name_point, note_spokes, whole
from tutor.figures.plane import EAST, NORTH, SOUTH, WEST, head, unit
from tutor.figures.setting import Setting
from tutor.figures.sheet import BACK, FRONT, Sheet
from tutor.figures.supports import draw_support
from tutor.figures.view import View
from tutor.model.structure import Structure, Support
from tutor.trace.figures import Curve

_SAG, _LEAST_SAG, _FURTHEST_TANGENT = 42, 27, 135
_STEEPEST = 0.6
_MOST_JOINTS_TO_INSIST_ON = 30


class Deflected:
    def __init__(
        self, setting: Setting, structure: Structure, curves: Sequence[Curve], reach: float | None = None
    ) -> None:
        """``reach`` is the largest deflection of any tangent that has to fit."""
        self.sheet, self.structure, self.axis = Sheet(), structure, structure.axes[0]
        self.view = view = View(
            setting, [setting.point(joint.point) for joint in structure.joints], true=True
        )
        self._spans = [(view.number(curve.start), view.number(curve.end), curve.function) for curve in curves]
        self._lines = [
            samples(
                view, function, start, end, abs(view.on_axis(self.axis, end) - view.on_axis(self.axis, start))
            )
            for start, end, function in self._spans
        ]
        steepest = max(
            (
                abs(after - before)
                / max(0.5, abs(view.on_axis(self.axis, end) - view.on_axis(self.axis, start)))
                for line in self._lines
                for (start, before), (end, after) in pairwise(line)
            ),
            default=0.0,
        )
        # A steep curve would run into its supports, and a flat one could not be read.
        sag = largest(self._lines)
        size = max(sag / _SAG, min(steepest / _STEEPEST, sag / _LEAST_SAG))
        # Deviations from a tangent are small beside the sag, so they are given more room.
        self._size = size if reach is None else max(size / 1.35, reach / _FURTHEST_TANGENT)
        self.joints = {joint: self.on_curve(view.number(x)) for joint, x in self.axis.joints.items()}
        self.ends = view.at(structure.joints[0].point), view.at(structure.joints[-1].point)
        self.middle = sum(self.ends) / 2

    def at(self, x: float, deflection: float) -> complex:
        return self.view.on_axis(self.axis, x) + NORTH * (deflection / self._size if self._size else 0)

    @property
    def heights(self) -> list[float]:
        return [self.at(*sample).imag for line in self._lines for sample in line]

    def on_curve(self, x: float, side: Literal["left", "right"] = "left") -> complex:
        if not self._spans:
            return self.at(x, 0)
        spans = self._spans if side == "left" else reversed(self._spans)
        function = min(spans, key=lambda span: max(span[0] - x, x - span[1]))[2]
        return self.at(x, self.view.setting.function(function)(x))

    def draw(self, supports: Iterable[Support]) -> None:
        sheet, structure, moved = self.sheet, self.structure, self.joints
        sheet.begin(BACK)
        sheet.line(self.ends, "guide", "muted")
        sheet.begin()
        sheet.path([[self.at(*sample) for sample in line] for line in self._lines], "bar")
        pieces = whole(self.view, structure.members)
        note_spokes(sheet, [p._replace(start=moved[p.member.start], end=moved[p.member.end]) for p in pieces])
        held = set()
        for support in supports:
            held.add(support.joint)
            sheet.hub(moved[support.joint], 1.5)
            point = moved[support.joint]
            draw_support(sheet, self.view, support, point, annotated=False, moved=point.imag * SOUTH)
        sheet.begin(FRONT)
        for joint, point in moved.items():
            if any(structure.is_pinned(member, joint) for member in structure.members_at[joint]):
                sheet.circle(point, 3.8, "hollow")
            elif joint not in held:
                sheet.circle(point, 2.6, "solid")
            free = SOUTH if point.imag > 4 and joint not in held else NORTH
            name_point(sheet, point, joint.name, free, optional=len(moved) > _MOST_JOINTS_TO_INSIST_ON)

    def gap(self, start: complex, end: complex, words: Words, colour: Colour, inwards: complex) -> None:
        """A vertical distance, labelled on the side away from ``inwards``."""
        sheet, way, length = self.sheet, unit(end - start), abs(end - start)
        side = EAST if start.real >= inwards.real else WEST
        if length > 12 and sheet.placer.ink.along(start + 4 * way, end - 4 * way) > 8:
            # A support is in the way.
            sheet.path([[point + 4 * side, point + 24 * side] for point in (start, end)], "hair", colour)
            start, end = start + 20 * side, end + 20 * side
        if length > 1:
            sheet.line([start, end], "thin", colour)
        if length <= 7:
            # Too small to show as an arrow, but its place must be seen.
            sheet.circle(end, 2.6, "solid", colour)
        else:
            sheet.path(
                [head(end, way, 6.5), *([head(start, -way, 6.5)] if length > 15 else [])], "solid", colour
            )
        spots = beside(start, end, side, 2) + around(end, 3, way, 5) + around(start, 3, -way, 5)
        sheet.label(Label(words, spots, colour, SMALL + 1, target=(start + end) / 2))
