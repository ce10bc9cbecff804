"""Müller-Breslau's shape: a beam with one restraint released and given a unit displacement."""

import math
from dataclasses import replace

from tutor.figures.couples import draw_couple
from tutor.figures.deflected import Deflected
from tutor.figures.describing import describe_release
from tutor.figures.drawing import Drawing
from tutor.figures.labels import Label, around
from tutor.figures.lettering import SMALL, Words
from tutor.figures.plane import EAST, NORTH, SOUTH, WEST, arc, cross, dot, unit
from tutor.figures.setting import Setting
from tutor.model.geometry import RIGHT
from tutor.model.structure import Support
from tutor.trace.figures import MullerBreslau


def draw_released(figure: MullerBreslau, setting: Setting) -> Drawing:
    beam = Deflected(setting, figure.structure, figure.curves)
    sheet, x, words = beam.sheet, setting.number(figure.x), setting.words(figure.label)
    kept = (
        _released(support, figure.release) if beam.axis.joints[support.joint] == figure.x else support
        for support in figure.structure.supports
    )
    beam.draw([support for support in kept if support])
    left, right = beam.on_curve(x), beam.on_curve(x, "right")
    if figure.release == "force":
        beam.gap(beam.at(x, 0), left, words, "highlight", beam.middle)
    elif figure.release == "couple":
        inwards = sum(sheet.spokes(left), 0j)
        near = beam.on_curve(x + _step(beam) * (1 if left.real < beam.middle.real else -1))
        clockwise = (near - left).imag / (near - left).real > 0
        sheet.label(
            Label(words, draw_couple(sheet, left, clockwise, "highlight", None, inwards), "highlight")
        )
    elif figure.release == "V":
        _slider(beam, x, left, right, words)
    else:
        _hinge(beam, x, left, words)
    sheet.centre_on(beam.middle)
    return sheet.finish(describe_release(figure, setting, beam.heights), beam.view.transform)


def _released(support: Support, release: str) -> Support | None:
    """What is left of a support."""
    if release == "force":
        return Support(support.joint, "guided", RIGHT) if support.type == "fixed" else None
    if release == "couple":
        kinds = {"fixed": replace(support, type="pin"), "guided": replace(support, type="roller")}
        return replace(kinds.get(support.type, support), kr=None)
    return support


def _step(beam: Deflected) -> float:
    """A few pixels along the beam, in the model's units."""
    return (beam.view.number(beam.axis.end) - beam.view.number(beam.axis.start)) / 200


def _slider(beam: Deflected, x: float, left: complex, right: complex, words: Words) -> None:
    if abs(right - left) < 1:
        # Cut at an end of the beam, one side stays where it was.
        right = beam.at(x, 0)
    top, bottom = sorted((left, right), key=lambda point: point.imag)
    beam.sheet.path([[top + side - 5j, bottom + side + 5j] for side in (-2.5, 2.5)], "thin")
    aside = 11 * (EAST if left.real <= beam.middle.real else WEST)
    beam.gap(top + aside, bottom + aside, words, "highlight", top)


def _hinge(beam: Deflected, x: float, point: complex, words: Words) -> None:
    sheet, step = beam.sheet, _step(beam)
    before, after = unit(point - beam.on_curve(x - step)), unit(beam.on_curve(x + step, "right") - point)
    if abs(point - beam.ends[0]) < 1 or abs(point - beam.ends[1]) < 1:
        before, after = (EAST, after) if point.real < beam.middle.real else (WEST, -before)
    sheet.circle(point, 3.8, "hollow")
    sheet.line([point + 4 * before, point + 52 * before], "guide", "highlight")
    sheet.line(
        arc(point, 38, before, -math.degrees(math.atan2(cross(before, after), dot(before, after)))),
        "thin",
        "highlight",
    )
    between = unit(before + after)
    spots = around(point + 38 * between, 1, between) + around(
        point + 42 * before, 2, NORTH if before.imag < after.imag else SOUTH, 3
    )
    sheet.label(Label(words, spots, "highlight", SMALL + 1))
