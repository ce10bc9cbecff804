"""The M/EI diagram cut into numbered shapes, alone or as the load on the conjugate beam."""

from collections.abc import Sequence

from tutor.figures.curves import largest, ordinate_spots, samples
from tutor.figures.describing import describe_areas
from tutor.figures.dimensions import Dimensions
from tutor.figures.drawing import Drawing
from tutor.figures.labels import Label, Spot, around
from tutor.figures.lettering import SMALL, upright
from tutor.figures.members import Piece, draw_members, draw_pins, name_point, note_spokes, whole
from tutor.figures.plane import EAST, NORTH, SOUTH, head
from tutor.figures.setting import Setting
from tutor.figures.sheet import BACK, FRONT, Sheet
from tutor.figures.space import Box
from tutor.figures.supports import draw_supports
from tutor.figures.view import View
from tutor.trace.figures import Areas, Ordinate, Patch

_DEPTH, _DEPTH_BY_PARTS, _SHALLOWEST_ROW = 78, 58, 30
_MOST_ZOOM, _WIDEST = 1.25, 430
_MOST_TO_INSIST_ON = 24

Line = list[tuple[float, float]]


def draw_areas(figure: Areas, setting: Setting) -> Drawing:
    structure, sheet = figure.conjugate or figure.structure, Sheet()
    x = None if figure.x is None else setting.number(figure.x)
    body = [setting.point(joint.point) for joint in structure.joints]
    view = View(setting, body, x, true=True)
    # Many shapes in a row need more room each way.
    zoom = min(_MOST_ZOOM, max(1.0, 0.6 + 0.1 * max(map(len, figure.rows), default=0)))
    if abs(view.place(body[-1]) - view.place(body[0])) * zoom < _WIDEST:
        view = View(setting, body, x, true=True, zoom=zoom)
    pieces = whole(view, structure.members)
    left, right = pieces[0].start, pieces[-1].end
    rows = [[_edges(view, figure, patch) for patch in row] for row in figure.rows] or [[]]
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
            _axis(sheet, pieces)
        row = _Row(sheet, view, figure, level, scales[index], crowded)
        for patch, edges in zip(figure.rows[index] if figure.rows else (), rows[index], strict=True):
            row.patch(patch, *edges)
        row.ordinates(figure.ordinates[index] if index < len(figure.ordinates) else ())
        if index == len(rows) - 1:
            for joint in structure.joints:
                name_point(sheet, view.at(joint.point), joint.name, SOUTH, rank=2)
        sheet.place_labels()
    Dimensions(sheet, view).measures(figure.measures, below=True)
    sheet.centre_on((left + right) / 2)
    return sheet.finish(describe_areas(figure, setting), view.transform)


def _axis(sheet: Sheet, pieces: Sequence[Piece]) -> None:
    sheet.begin()
    sheet.line([pieces[0].start, pieces[-1].end], "line")
    joints = [pieces[0].start, *(piece.end for piece in pieces)]
    sheet.path([[point - 3j, point + 3j] for point in joints], "thin")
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

    def at(self, x: float, value: float) -> complex:
        return self.view.on_axis(self.figure.structure.axes[0], x) + SOUTH * (self.level - value * self.scale)

    def patch(self, patch: Patch, lower: Line, upper: Line) -> None:
        sheet, setting = self.sheet, self.view.setting
        outline = [self.at(*sample) for sample in (*upper, *reversed(lower))]
        colour = "load" if self.figure.conjugate else "internal"
        sheet.begin(BACK)
        sheet.line(outline, "tint", "load" if self.figure.conjugate else "internal")
        sheet.line([*outline, outline[0]], "thin", "load" if self.figure.conjugate else "internal")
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
        sheet.label(
            Label(upright(f"{patch.number}"), spots, "ink", SMALL, self.crowded, centre, ringed=True), rank=0
        )

    def ordinates(self, ordinates: Sequence[Ordinate]) -> None:
        self.sheet.begin(FRONT)
        for ordinate in ordinates:
            if ordinate.value == 0:
                continue
            value = self.view.number(ordinate.value)
            tip = self.at(self.view.number(ordinate.x), value)
            lean = {"left": -0.8, "right": 0.8, None: 0}[ordinate.side] * EAST
            spots = ordinate_spots(tip, NORTH if value > 0 else SOUTH, lean)
            words = self.view.setting.value(ordinate.value)
            self.sheet.label(
                Label(
                    words,
                    spots,
                    "load" if self.figure.conjugate else "internal",
                    SMALL,
                    self.crowded,
                    tip,
                )
            )
