"""Axial force, shear, moment and influence diagrams, drawn on the members."""

from collections.abc import Sequence
from dataclasses import replace
from statistics import median

from sympy import Expr

from tutor.algebra.calculus import has_x
from tutor.algebra.symbols import is_constant
from tutor.figures.curves import largest, ordinate_spots, samples
from tutor.figures.describing import describe_diagram
from tutor.figures.drawing import Drawing
from tutor.figures.labels import Label, Spot, around
from tutor.figures.lettering import NORMAL, SMALL, TINY, Words, extent, italic, upright
from tutor.figures.members import draw_pins, name_joints, note_spokes, whole
from tutor.figures.plane import SOUTH, unit
from tutor.figures.setting import Setting
from tutor.figures.sheet import BACK, FRONT, Sheet
from tutor.figures.space import Box
from tutor.figures.view import View
from tutor.model.structure import Axis
from tutor.model.units import FORCE, LENGTH, MOMENT
from tutor.trace.figures import Diagram, Ordinate

_BEAM_DEPTH, _BEAM_RANGE, _FRAME_DEPTH = 68, 104, 44
_MOST_TO_INSIST_ON = 30
_MOST_AT_USUAL_SIZE, _WIDEST = 14, 420
_CLOSE = 26

Tips = dict[tuple[int, int, Words], list[complex]]
"""Those that have been labelled, by their foot and their label."""


def draw_diagram(figure: Diagram, setting: Setting) -> Drawing:
    structure, sheet = figure.structure, Sheet()
    view = _view(figure, setting)
    pieces = whole(view, structure.members)
    lines = []
    for curve in figure.curves:
        start, end = view.number(curve.start), view.number(curve.end)
        pixels = abs(view.on_axis(curve.axis, end) - view.on_axis(curve.axis, start))
        lines.append(samples(view, curve.function, start, end, pixels))
    is_beam, peak = structure.kind == "beam", largest(lines)
    if not peak:
        scale = 0.0
    elif is_beam:
        values = [0.0, *(value for line in lines for _, value in line)]
        scale = min(_BEAM_DEPTH / peak, _BEAM_RANGE / (max(values) - min(values)))
    else:
        scale = min(_FRAME_DEPTH, 0.36 * median(abs(end - start) for _, start, end in pieces)) / peak
    on_tension_side = figure.quantity in ("M", "m") and setting.moments_on_tension_side

    def rise(axis: Axis) -> complex:
        """A unit value, in the picture."""
        return setting.way(axis.direction) * (1j if on_tension_side else -1j) * scale

    outlines: dict[Axis, list[list[complex]]] = {}
    for curve, line in zip(figure.curves, lines, strict=True):
        _extend(outlines.setdefault(curve.axis, []), view, curve.axis, line, rise(curve.axis))
    shapes = [outline for found in outlines.values() for outline in found if peak]
    sheet.begin(BACK)
    for shape in shapes:
        sheet.line(shape, "tint", "internal")
    sheet.path(shapes, "line", "internal")
    sheet.begin()
    sheet.path([piece[1:] for piece in pieces], "line")
    note_spokes(sheet, pieces)
    if is_beam:
        ticks = [view.at(joint.point) for joint in structure.joints]
        sheet.path([[point - 3j, point + 3j] for point in ticks], "thin")
    draw_pins(sheet, view, structure, structure.joints)

    sheet.begin(FRONT)
    written: Tips = {}
    ordinates = _once_each(figure, view)
    # A table of products reads its heights from these, and has them exactly.
    exact = figure.quantity == "m" or (figure.quantity == "M" and figure.name is not None)
    crowded = is_beam and len(ordinates) > _MOST_TO_INSIST_ON
    for ordinate in sorted(ordinates, key=lambda ordinate: -abs(view.number(ordinate.value))):
        # The extremes come first, and are never left out.
        optional = crowded and len(written) > 1
        if ordinate.value != 0:
            words = setting.height(ordinate.value) if exact else setting.value(ordinate.value)
            _value(sheet, view, ordinate, rise(ordinate.axis), words, written, ordinates[ordinate], optional)
        if ordinate.located and ordinate.x not in ordinate.axis.joints.values():
            _position(sheet, view, ordinate, rise(ordinate.axis), optional)
    name_joints(sheet, view, structure.joints, SOUTH if is_beam else None, "muted", rank=2)
    _title(sheet, figure, setting, not peak)
    if is_beam:
        sheet.centre_on(Box.of([end for piece in pieces for end in piece[1:]]).centre)
    return sheet.finish(describe_diagram(figure, setting), view.transform)


def _view(figure: Diagram, setting: Setting) -> View:
    """Larger than usual where there are many values to write."""
    body = [setting.point(joint.point) for joint in figure.structure.joints]
    view = View(setting, body)
    # A beam goes by its segments, so that its diagrams share one scale.
    is_beam = figure.structure.kind == "beam"
    if len(figure.curves) < 3 if is_beam else len(figure.ordinates) <= _MOST_AT_USUAL_SIZE:
        return view
    box = Box.of([view.place(point) for point in body])
    return View(setting, body, zoom=max(1.0, min(1.5, _WIDEST / max(1.0, box.right - box.left))))


def _extend(
    outlines: list[list[complex]], view: View, axis: Axis, line: Sequence[tuple[float, float]], rise: complex
) -> None:
    """Each outline leaves the axis and comes back to it, and runs on through neighbouring stretches."""
    points = [view.on_axis(axis, x) + rise * value for x, value in line]
    start, end = view.on_axis(axis, line[0][0]), view.on_axis(axis, line[-1][0])
    if outlines and abs(outlines[-1][-1] - start) < 0.01:
        last = outlines[-1]
        last[-1:] = [*(points[1:] if abs(last[-2] - points[0]) < 0.05 else points), end]
    else:
        outlines.append([start, *points, end])


def _once_each(figure: Diagram, view: View) -> dict[Ordinate, bool]:
    """Each with whether it stands for a level stretch, whose value is written once, in the middle."""
    levels: dict[tuple[Axis, Expr], list[list[Expr]]] = {}
    for curve in figure.curves if figure.quantity != "eta" else ():
        if curve.function != 0 and not has_x(curve.function):
            runs = levels.setdefault((curve.axis, curve.function), [])
            if runs and runs[-1][1] == curve.start:
                runs[-1][1] = curve.end
            else:
                runs.append([curve.start, curve.end])
    heights: dict[tuple[Axis, Expr], set[Expr]] = {}
    for ordinate in figure.ordinates:
        heights.setdefault((ordinate.axis, ordinate.x), set()).add(ordinate.value)
    found: dict[Ordinate, bool] = {}
    for ordinate in figure.ordinates:
        for start, end in levels.get((ordinate.axis, ordinate.value), ()):
            if view.number(start) <= view.number(ordinate.x) <= view.number(end):
                found[Ordinate(ordinate.axis, (start + end) / 2, ordinate.value)] = True
                break
        else:
            is_jump = len(heights[ordinate.axis, ordinate.x]) > 1
            found[ordinate if is_jump else replace(ordinate, side=None)] = False
    return found


def _upright(view: View, ordinate: Ordinate, rise: complex) -> tuple[complex, complex, complex]:
    """Its foot, its tip, and the way from one to the other."""
    foot = view.on_axis(ordinate.axis, view.number(ordinate.x))
    height = rise * view.number(ordinate.value)
    out = unit(height) if abs(height) > 1e-9 else -1j * view.setting.way(ordinate.axis.direction)
    return foot, foot + height, out


def _value(
    sheet: Sheet,
    view: View,
    ordinate: Ordinate,
    rise: complex,
    words: Words,
    written: Tips,
    is_level: bool,
    optional: bool,
) -> None:
    axis, (foot, tip, out) = ordinate.axis, _upright(view, ordinate, rise)
    # Where the diagram goes round a corner, one label serves two tips that are close.
    tips = written.setdefault((round(foot.real), round(foot.imag), words), [])
    if any(abs(tip - other) < _CLOSE for other in tips):
        return
    tips.append(tip)
    along = view.setting.way(axis.direction)
    side = ordinate.side or {axis.start: "right", axis.end: "left"}.get(ordinate.x)
    lean = 0j if side is None else along * (0.8 if side == "right" else -0.8)
    spots = ordinate_spots(tip, out, lean, at_jump=ordinate.side is not None)
    if is_level:
        spots += [Spot(tip + slide * along, out, abs(slide) / 12) for slide in (14, -14, 28, -28)]
    else:
        sheet.line([foot, tip], "hair", "internal")
    sheet.label(Label(words, spots, "internal", SMALL + 1, optional, tip))


def _position(sheet: Sheet, view: View, ordinate: Ordinate, rise: complex, optional: bool) -> None:
    foot, tip, out = _upright(view, ordinate, rise)
    sheet.circle(tip, 2.4, "solid", "internal")
    place = view.setting.value(ordinate.x, view.setting.units.of(LENGTH))
    spots = around(foot, 2, -out) + around(foot, 9, -out, 3.2)
    sheet.label(
        Label((*italic("x"), *upright(" = "), *place), spots, "ink", TINY + 1, optional, foot), rank=3
    )


def _title(sheet: Sheet, figure: Diagram, setting: Setting, is_zero: bool) -> None:
    sheet.place_labels()
    dimension = figure.dimension or {"N": FORCE, "V": FORCE, "M": MOMENT}.get(figure.quantity)
    symbolic = not all(is_constant(ordinate.value) for ordinate in figure.ordinates)
    units = setting.unit(dimension) if dimension and not symbolic else ()
    words = italic("η" if figure.quantity == "eta" else figure.quantity)
    if figure.name is not None:
        name = setting.words(figure.name)
        words = (*words, *upright(" for "), *name) if figure.quantity == "eta" else name
    words += upright(" = 0") if is_zero else (*upright(" ("), *units, *upright(")")) if units else ()
    box = sheet.bounds
    corner = Box(box.left, box.top, box.left + extent(words, NORMAL).width + 26, box.top + 26)
    placer = sheet.placer
    taken = any(space.cells_in(corner) for space in (placer.labels, placer.ink, placer.shade))
    sheet.place(Label(words, [Spot(complex(box.left - 2, box.top + (0 if taken else 18)), 0.7 - 0.7j)]))
