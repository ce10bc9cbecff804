"""A beam's deflected shape, with its tangents and their deviations."""

import math
from collections.abc import Callable

from tutor.figures.curves import largest, samples
from tutor.figures.describing import describe_elastic_curve
from tutor.figures.dimensions import Dimensions
from tutor.figures.drawing import Colour, Drawing
from tutor.figures.labels import Label, Spot, around, beside
from tutor.figures.lettering import SMALL, Words
from tutor.figures.members import name_point, note_spokes, whole
from tutor.figures.plane import EAST, NORTH, SOUTH, WEST, arc, head, unit
from tutor.figures.setting import Setting
from tutor.figures.sheet import BACK, FRONT, Sheet
from tutor.figures.supports import draw_support
from tutor.figures.view import View
from tutor.trace.figures import ElasticCurve, Tangent

_SAG, _FURTHEST_TANGENT = 42, 125


def draw_elastic_curve(figure: ElasticCurve, setting: Setting) -> Drawing:
    structure, sheet = figure.structure, Sheet()
    view = View(setting, [setting.point(joint.point) for joint in structure.joints], true=True)
    axis, pieces = structure.axes[0], whole(view, structure.members)
    left, right = pieces[0].start, pieces[-1].end
    spans = [(view.number(curve.start), view.number(curve.end), curve.function) for curve in figure.curves]
    lines = [samples(view, v, a, b, abs(view.on_axis(axis, b) - view.on_axis(axis, a))) for a, b, v in spans]
    reach = max((abs(_tangent_end(view, tangent)) for tangent in figure.tangents), default=0.0)
    size = max(largest(lines) / _SAG, reach / _FURTHEST_TANGENT)

    def at(x: float, value: float) -> complex:
        return view.on_axis(axis, x) + NORTH * (value / size if size else 0)

    def on_curve(x: float) -> complex:
        if not spans:
            return at(x, 0)
        function = min(spans, key=lambda span: max(span[0] - x, x - span[1]))[2]
        return at(x, setting.function(function)(x))

    sheet.begin(BACK)
    sheet.line([left, right], "guide", "muted")
    sheet.begin()
    sheet.path([[at(*sample) for sample in line] for line in lines], "bar")
    moved = {joint: on_curve(view.number(x)) for joint, x in axis.joints.items()}
    note_spokes(
        sheet,
        [piece._replace(start=moved[piece.member.start], end=moved[piece.member.end]) for piece in pieces],
    )
    for support in structure.supports:
        sheet.hub(moved[support.joint], 1.5)
        draw_support(sheet, view, support, moved[support.joint], annotated=False)
    sheet.begin(FRONT)
    for joint, point in moved.items():
        if any(structure.is_pinned(member, joint) for member in structure.members_at[joint]):
            sheet.circle(point, 3.8, "hollow")
        elif joint not in structure.support_at:
            sheet.circle(point, 2.6, "solid")
    for tangent in figure.tangents:
        _tangent(sheet, view, tangent, at, on_curve)
    for position, label in figure.deflections:
        x = view.number(position)
        _gap(sheet, at(x, 0), on_curve(x), setting.words(label), "internal", (left + right) / 2)
    for joint, point in moved.items():
        free = SOUTH if point.imag > 4 and joint not in structure.support_at else NORTH
        name_point(sheet, point, joint.name, free, optional=len(moved) > 30)
    for mark in figure.marks:
        point = on_curve(view.number(mark.point.x))
        sheet.circle(point, 2.8, "solid", "highlight")
        name_point(sheet, point, mark.name, SOUTH if point.imag > 0 else NORTH, "highlight")
    Dimensions(sheet, view).measures(figure.measures, below=True)
    sheet.centre_on((left + right) / 2)
    return sheet.finish(describe_elastic_curve(figure, setting), view.transform)


def _tangent_end(view: View, tangent: Tangent) -> float:
    run = view.number(tangent.to) - view.number(tangent.x)
    return view.number(tangent.deflection) + view.number(tangent.slope) * run


def _tangent(
    sheet: Sheet,
    view: View,
    tangent: Tangent,
    at: Callable[[float, float], complex],
    on_curve: Callable[[float], complex],
) -> None:
    x, to, words = view.number(tangent.x), view.number(tangent.to), view.setting.words
    deflection = view.number(tangent.deflection)
    start, end = at(x, deflection), at(to, _tangent_end(view, tangent))
    if abs(end - start) < 1:
        way = unit(at(x + 1, deflection + view.number(tangent.slope)) - start)
        end = start + 50 * way * (1 if start.real < 170 else -1)
    way = unit(end - start)
    sheet.line([start - 14 * way, end + 6 * way], "thin", "highlight")
    if tangent.deviation_label is not None:
        _gap(sheet, end, on_curve(to), words(tangent.deviation_label), "highlight", start)
    if tangent.angle_label is not None:
        level = EAST if way.real > 0 else WEST
        degrees = -math.degrees(math.atan(way.imag / way.real))
        radius = min(46.0, 0.8 * abs(end - start))
        if abs(start.imag) > 1:
            sheet.line([start, start + (radius + 8) * level], "guide", "muted")
        sheet.line(arc(start, radius, level, degrees), "thin", "highlight")
        between, outside = unit(level + way), NORTH if way.imag > 0 else SOUTH
        spots = [Spot(start + (radius + n) * between, level, n / 6) for n in (0, 8, 16)]
        spots += [Spot(start + radius * level, outside, 3), *around(start + radius * way, 2, -outside, 4)]
        label = Label(
            words(tangent.angle_label), spots, "highlight", SMALL + 1, target=start + radius * between
        )
        sheet.label(label)


def _gap(sheet: Sheet, start: complex, end: complex, words: Words, colour: Colour, inwards: complex) -> None:
    """A vertical distance, labelled on the side away from ``inwards``."""
    way, length = unit(end - start), abs(end - start)
    if length > 1:
        sheet.line([start, end], "thin", colour)
    if length > 7:
        heads = [head(end, way, 6.5)] + ([head(start, -way, 6.5)] if length > 15 else [])
        sheet.path(heads, "solid", colour)
    side = EAST if start.real >= inwards.real else WEST
    spots = beside(start, end, side, 2) + around(end, 3, way, 5) + around(start, 3, -way, 5)
    sheet.label(
        Label(words, sorted(spots, key=lambda s: s.cost), colour, SMALL + 1, target=(start + end) / 2)
    )
