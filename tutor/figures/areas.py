"""The M/EI diagram cut into numbered shapes, alone or as the load on the conjugate beam."""

from collections.abc import Sequence
from itertools import pairwise

from tutor.algebra.tidy import factorised
from tutor.figures.curves import largest, ordinate_spots, samples
from tutor.figures.describing import describe_areas
from tutor.figures.dimensions import Dimensions
from tutor.figures.drawing import Colour, Drawing
from tutor.figures.labels import Label, Spot, around
from tutor.figures.lettering import SMALL, upright
from tutor.figures.members import Piece, draw_members, draw_pins, name_point, note_spokes, whole
from tutor.figures.plane import EAST, NORTH, SOUTH, WEST, head
from tutor.figures.setting import Setting
from tutor.figures.sheet import BACK, FRONT, Sheet
from tutor.figures.space import Box, Space
from tutor.figures.supports import draw_supports
from tutor.figures.view import View
from tutor.model.structure import Structure
from tutor.trace.figures import Areas, Ordinate, Patch

_DEPTH, _DEPTH_BY_PARTS, _SHALLOWEST_ROW = 78, 58, 30
_MOST_ZOOM, _WIDEST = 1.25, 430
_LEAST_SHARE, _ENLARGED, _MOST_ENLARGED = 0.45, 220, 8
_MOST_TO_INSIST_ON = 24

Line = list[tuple[float, float]]


def draw_areas(figure: Areas, setting: Setting) -> Drawing:
    structure, sheet = figure.conjugate or figure.structure, Sheet()
    # Many shapes in a row need more room each way.
    zoom = min(_MOST_ZOOM, max(1.0, 0.6 + 0.1 * max(map(len, figure.rows), default=0)))
    view, left, right = _view(figure, setting, zoom)
    pieces = whole(view, structure.members)
    joints = [j for j in structure.joints if left.real - 0.5 < view.at(j.point).real < right.real + 0.5]
    rows = [[_edges(view, figure, patch) for patch in row] for row in figure.rows] or [[]]
    if figure.conjugate and _covers_a_support(view, figure.conjugate, rows[-1]):
        rows.append([])
    peaks = [largest([edge for edges in row for edge in edges]) for row in rows]
    common = zoom * (_DEPTH if len(rows) == 1 else _DEPTH_BY_PARTS) / (max(peaks) or 1)
    scales = [max(common, zoom * _SHALLOWEST_ROW / peak) if peak else 0 for peak in peaks]
    crowded = sum(map(len, rows)) > _MOST_TO_INSIST_ON

    # The last row is on the beam itself, at level zero, and the others are stacked above it.
    level = 0.0
    for index in reversed(range(len(rows))):
        values = [value * scales[index] for edges in rows[index] for edge in edges for _, value in edge]
        if index < len(rows) - 1:
            level = sheet.bounds.top + min([0, *values]) - (24 if min([0, *values]) < -1 else 16)
            sheet.begin()
            sheet.line([left + level * SOUTH, right + level * SOUTH], "thin")
        elif figure.conjugate:
            draw_members(sheet, view, structure, pieces)
            draw_pins(sheet, view, structure, structure.joints)
            draw_supports(sheet, view, structure, annotated=False)
        else:
            _axis(sheet, pieces, left, right)
        row = _Row(sheet, view, figure, level, scales[index], crowded)
        for patch, edges in zip(figure.rows[index] if rows[index] else (), rows[index], strict=True):
            row.patch(patch, *edges)
        row.ordinates(figure.ordinates[index] if index < len(figure.ordinates) else ())
        if index == len(rows) - 1:
            for joint in joints:
                name_point(sheet, view.at(joint.point), joint.name, SOUTH, rank=2)
        sheet.place_labels()
    Dimensions(sheet, view).measures(figure.measures, below=True)
    sheet.centre_on((left + right) / 2)
    return sheet.finish(describe_areas(figure, setting), view.transform)


def _view(figure: Areas, setting: Setting, zoom: float) -> tuple[View, complex, complex]:
    """With the ends of the axis. Shapes on a short part of a long beam are enlarged, from a joint onwards."""
    x = None if figure.x is None else setting.number(figure.x)
    body = [setting.point(joint.point) for joint in (figure.conjugate or figure.structure).joints]
    view, first, last = View(setting, body, x, true=True), body[0], body[-1]
    length = abs(view.place(last) - view.place(first))
    zoom = zoom if length * zoom < _WIDEST else 1.0
    ends = [view.number(end) for row in figure.rows for patch in row for end in (patch.start, patch.end)]
    if ends and not figure.conjugate:
        start, end = (
            setting.on_axis(figure.structure.axes[0], position) for position in (min(ends), max(ends))
        )
        start = max(
            (at for at in body if at.real <= start.real + 1e-9 * abs(last - first)), key=lambda at: at.real
        )
        share = abs(end - start) / abs(last - first)
        if 0 < share < _LEAST_SHARE:
            first, last, zoom = start, end, max(zoom, min(_MOST_ENLARGED, _ENLARGED / (share * length)))
    view = View(setting, body, x, true=True, zoom=zoom)
    return view, view.place(first), view.place(last)


def _covers_a_support(view: View, beam: Structure, row: Sequence[tuple[Line, Line]]) -> bool:
    """Whether a shape hangs below the beam where a pin or a roller stands."""
    axis = beam.axes[0]
    places = [view.number(axis.joints[s.joint]) for s in beam.supports if s.type in ("pin", "roller")]
    reach, least = 0.04 * view.number(axis.end - axis.start), 0.15 * largest([upper for _, upper in row])
    depths = (
        _height(upper, place + side) for _, upper in row for place in places for side in (-reach, reach)
    )
    return any(depth < -least for depth in depths)


def _height(line: Line, x: float) -> float:
    for (start, first), (end, last) in pairwise(line):
        if start <= x < end:
            return first + (last - first) * (x - start) / (end - start)
    return 0.0


def _axis(sheet: Sheet, pieces: Sequence[Piece], left: complex, right: complex) -> None:
    sheet.begin()
    sheet.line([left, right], "line")
    joints = [pieces[0].start, *(piece.end for piece in pieces)]
    sheet.path([[at - 3j, at + 3j] for at in joints if left.real - 0.5 < at.real < right.real + 0.5], "thin")
    beyond = ((left, pieces[0].start, WEST), (right, pieces[-1].end, EAST))
    sheet.path([[end, end + 26 * way] for end, last, way in beyond if abs(last - end) > 1], "dashed", "muted")
    note_spokes(sheet, pieces)


def _edges(view: View, figure: Areas, patch: Patch) -> tuple[Line, Line]:
    axis, start, end = figure.structure.axes[0], view.number(patch.start), view.number(patch.end)
    pixels = abs(view.on_axis(axis, end) - view.on_axis(axis, start))
    return samples(view, patch.lower, start, end, pixels), samples(view, patch.upper, start, end, pixels)


class _Row:
    def __init__(
        self, sheet: Sheet, view: View, figure: Areas, level: float, scale: float, crowded: bool
    ) -> None:
        self.sheet, self.view, self.figure = sheet, view, figure
        self.level, self.scale, self.crowded = level, scale, crowded
        self.colour: Colour = "load" if figure.conjugate else "internal"

    def at(self, x: float, value: float) -> complex:
        return self.view.on_axis(self.figure.structure.axes[0], x) + SOUTH * (self.level - value * self.scale)

    def patch(self, patch: Patch, lower: Line, upper: Line) -> None:
        sheet, setting = self.sheet, self.view.setting
        outline = [self.at(*sample) for sample in (*upper, *reversed(lower))]
        colour = self.colour
        sheet.begin(BACK)
        sheet.line(outline, "tint", colour)
        sheet.line([*outline, outline[0]], "thin", colour)
        below, above = setting.function(patch.lower), setting.function(patch.upper)
        x = self.view.number(patch.centroid)
        centre = self.at(x, (below(x) + above(x)) / 2)
        sheet.begin(FRONT)
        if self.figure.conjugate:
            # The shape's resultant: positive M/EI is an upward load.
            way = NORTH if above(x) > below(x) else SOUTH
            sheet.line([centre, centre + 14 * way], "line", "load")
            sheet.line(head(centre + 21 * way, way), "solid", "load")
        sheet.circle(centre, 2.3, "solid", "load" if colour == "load" else "ink")
        box = Box.of(outline)
        roomier = EAST if centre.real < box.centre.real else -EAST
        spots: list[Spot] = around(centre, 1, -roomier) + around(centre, 7, -roomier, 3.2)
        spots += around(centre, 14, -roomier, 5)
        home = Space()
        home.take_polygon(outline)
        number = upright(f"{patch.number}")
        sheet.label(Label(number, spots, "ink", SMALL, self.crowded, centre, ringed=True, home=home), rank=0)

    def ordinates(self, ordinates: Sequence[Ordinate]) -> None:
        self.sheet.begin(FRONT)
        for ordinate in ordinates:
            if ordinate.value == 0:
                continue
            value = self.view.number(ordinate.value)
            tip = self.at(self.view.number(ordinate.x), value)
            lean = {"left": -0.8, "right": 0.8, None: 0}[ordinate.side] * EAST
            spots = ordinate_spots(tip, NORTH if value > 0 else SOUTH, lean, at_jump=bool(lean))
            words = self.view.setting.value(factorised(ordinate.value))
            self.sheet.label(Label(words, spots, self.colour, SMALL, self.crowded, tip))
