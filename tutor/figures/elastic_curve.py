"""A beam's deflected shape, with its tangents and their deviations."""

import math

from tutor.figures.deflected import Deflected
from tutor.figures.describing import describe_elastic_curve
from tutor.figures.dimensions import Dimensions
from tutor.figures.drawing import Drawing
from tutor.figures.labels import Label, Spot, around
from tutor.figures.lettering import SMALL
from tutor.figures.members import name_point
from tutor.figures.plane import EAST, NORTH, SOUTH, WEST, arc, unit
from tutor.figures.setting import Setting
from tutor.trace.figures import ElasticCurve, Tangent


def draw_elastic_curve(figure: ElasticCurve, setting: Setting) -> Drawing:
    reach = max((abs(_tangent_end(setting, tangent)) for tangent in figure.tangents), default=None)
    beam = Deflected(setting, figure.structure, figure.curves, reach)
    sheet = beam.sheet
    beam.draw(figure.structure.supports)
    for tangent in figure.tangents:
        _tangent(beam, setting, tangent)
    for position, label in figure.deflections:
        x = setting.number(position)
        beam.gap(beam.at(x, 0), beam.on_curve(x), setting.words(label), "internal", beam.middle)
    for mark in figure.marks:
        point = beam.on_curve(setting.number(mark.point.x))
        sheet.circle(point, 2.8, "solid", "highlight")
        name_point(sheet, point, mark.name, SOUTH if point.imag > 0 else NORTH, "highlight")
    Dimensions(sheet, beam.view).measures(figure.measures, below=True)
    sheet.centre_on(beam.middle)
    return sheet.finish(describe_elastic_curve(figure, setting, beam.heights), beam.view.transform)


def _tangent_end(setting: Setting, tangent: Tangent) -> float:
    run = setting.number(tangent.to) - setting.number(tangent.x)
    return setting.number(tangent.deflection) + setting.number(tangent.slope) * run


def _tangent(beam: Deflected, setting: Setting, tangent: Tangent) -> None:
    sheet, words = beam.sheet, setting.words
    x, to, deflection = (
        setting.number(tangent.x),
        setting.number(tangent.to),
        setting.number(tangent.deflection),
    )
    start, end = beam.at(x, deflection), beam.at(to, _tangent_end(setting, tangent))
    if abs(end - start) < 1:
        way = unit(beam.at(x + 1, deflection + setting.number(tangent.slope)) - start)
        end = start + 50 * way * (1 if start.real < beam.middle.real else -1)
    way = unit(end - start)
    sheet.line([start - 14 * way, end + 6 * way], "thin", "highlight")
    if tangent.deviation_label is not None:
        beam.gap(end, beam.on_curve(to), words(tangent.deviation_label), "highlight", start)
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
