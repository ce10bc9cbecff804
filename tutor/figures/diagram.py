"""Axial force, shear, moment and influence diagrams, drawn on the members."""

from collections.abc import Sequence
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
from tutor.figures.plane import SOUTH
from tutor.figures.setting import Setting
from tutor.figures.sheet import BACK, FRONT, Sheet
from tutor.figures.space import Box
from tutor.figures.view import View
from tutor.model.structure import Axis
from tutor.model.units import FORCE, LENGTH, MOMENT
from tutor.trace.figures import Diagram, Ordinate

_BEAM_DEPTH, _BEAM_RANGE, _FRAME_DEPTH = 68, 104, 44
_MOST_TO_INSIST_ON = 30


def draw_diagram(figure: Diagram, setting: Setting) -> Drawing:
    structure, sheet = figure.structure, Sheet()
    view = View(setting, [setting.point(joint.point) for joint in structure.joints])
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
    on_tension_side = figure.quantity in ("M", "m") and setting.problem.display.moment_side == "tension"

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
    draw_pins(sheet, view, structure, structure.joints)

    sheet.begin(FRONT)
    written: set[tuple[int, int, Words]] = set()
    ends = {(curve.axis, x) for curve in figure.curves for x in (curve.start, curve.end)}
    ordinates = _once_each(figure, view)
    crowded = is_beam and len(ordinates) > _MOST_TO_INSIST_ON
    for ordinate in sorted(ordinates, key=lambda ordinate: -abs(view.number(ordinate.value))):
        # The extremes come first, and are never left out.
        _ordinate(sheet, view, ordinate, rise(ordinate.axis), written, ends, crowded and len(written) > 1)
    if is_beam:
        ticks = [view.at(joint.point) for joint in structure.joints]
        sheet.path([[point - 3j, point + 3j] for point in ticks], "thin")
    name_joints(sheet, view, structure.joints, SOUTH if is_beam else None, "muted", rank=2)
    _title(sheet, figure, setting, not peak)
    if is_beam:
        sheet.centre_on(Box.of([end for piece in pieces for end in piece[1:]]).centre)
    return sheet.finish(describe_diagram(figure, setting), view.transform)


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


def _once_each(figure: Diagram, view: View) -> list[Ordinate]:
    """Where the diagram is level, its value is written once, in the middle."""
    levels: dict[tuple[Axis, Expr], list[list[Expr]]] = {}
    for curve in figure.curves:
        if curve.function != 0 and not has_x(curve.function):
            runs = levels.setdefault((curve.axis, curve.function), [])
            if runs and runs[-1][1] == curve.start:
                runs[-1][1] = curve.end
            else:
                runs.append([curve.start, curve.end])
    found: dict[Ordinate, None] = {}
    for ordinate in figure.ordinates:
        for start, end in levels.get((ordinate.axis, ordinate.value), ()):
            if view.number(start) <= view.number(ordinate.x) <= view.number(end):
                ordinate = Ordinate(ordinate.axis, (start + end) / 2, ordinate.value)
                break
        found[ordinate] = None
    return list(found)


def _ordinate(
    sheet: Sheet,
    view: View,
    ordinate: Ordinate,
    rise: complex,
    written: set[tuple[int, int, Words]],
    ends: set[tuple[Axis, Expr]],
    optional: bool,
) -> None:
    setting, axis = view.setting, ordinate.axis
    position, value = view.number(ordinate.x), view.number(ordinate.value)
    foot, along = view.on_axis(axis, position), setting.way(axis.direction)
    tip = foot + rise * value
    out = (tip - foot) / abs(tip - foot) if abs(tip - foot) > 1e-9 else -1j * along
    if ordinate.value != 0:
        words = setting.value(ordinate.value)
        key = round(tip.real), round(tip.imag), words
        if key in written:
            return
        written.add(key)
        side = ordinate.side or {axis.start: "right", axis.end: "left"}.get(ordinate.x)
        lean = 0j if side is None else along * (0.8 if side == "right" else -0.8)
        spots = ordinate_spots(tip, out, lean)
        if (axis, ordinate.x) in ends or ordinate.located:
            sheet.line([foot, tip], "hair", "internal")
        else:
            spots += [Spot(tip + slide * along, out, abs(slide) / 12) for slide in (14, -14, 28, -28)]
        sheet.label(Label(words, spots, "internal", SMALL + 1, optional, tip))
    if ordinate.located and ordinate.x not in axis.joints.values():
        sheet.circle(tip, 2.4, "solid", "internal")
        place = setting.value(ordinate.x, setting.problem.units.of(LENGTH))
        spots = around(foot, 2, -out) + around(foot, 9, -out, 3.2)
        sheet.label(
            Label((*italic("x"), *upright(" = "), *place), spots, "ink", TINY + 1, optional, foot), rank=3
        )


def _title(sheet: Sheet, figure: Diagram, setting: Setting, is_zero: bool) -> None:
    sheet.place_labels()
    dimension = figure.dimension or {"N": FORCE, "V": FORCE, "M": MOMENT}.get(figure.quantity)
    symbolic = not all(is_constant(ordinate.value) for ordinate in figure.ordinates)
    unit = setting.unit(dimension) if dimension and not symbolic else ()
    words = italic("η" if figure.quantity == "eta" else figure.quantity)
    if figure.name is not None:
        name = setting.words(figure.name)
        words = (*words, *upright(" for "), *name) if figure.quantity == "eta" else name
    words += upright(" = 0") if is_zero else (*upright(" ("), *unit, *upright(")")) if unit else ()
    box = sheet.bounds
    corner = Box(box.left, box.top, box.left + extent(words, NORMAL).width + 26, box.top + 26)
    placer = sheet.placer
    taken = any(space.cells_in(corner) for space in (placer.labels, placer.ink, placer.shade))
    sheet.place(Label(words, [Spot(complex(box.left - 2, box.top + (0 if taken else 18)), 0.7 - 0.7j)]))
