"""An unstable structure, with the way it can move dashed over it."""

from tutor.figures.describing import describe_mechanism
from tutor.figures.drawing import Drawing
from tutor.figures.members import draw_members, draw_pins, name_joints, name_point, whole
from tutor.figures.plane import SOUTH, cross, unit
from tutor.figures.setting import Setting
from tutor.figures.sheet import BACK, FRONT, Sheet
from tutor.figures.supports import draw_supports
from tutor.figures.view import View
from tutor.trace.figures import Mechanism

_TRAVEL = 26
_FURTHEST_CENTRE = 260


def draw_mechanism(figure: Mechanism, setting: Setting) -> Drawing:
    structure, sheet = figure.structure, Sheet()
    view = View(setting, [setting.point(joint.point) for joint in structure.joints], true=True)
    pieces = whole(view, structure.members)
    draw_members(sheet, view, structure, pieces, pale=True)
    draw_pins(sheet, view, structure, structure.joints)
    draw_supports(sheet, view, structure, annotated=False)

    motion = {joint: complex(dx, -dy) for joint, dx, dy in figure.motion}
    most = max(map(abs, motion.values()), default=0.0)
    shift = {joint: motion.get(joint, 0j) * _TRAVEL / (most or 1) for joint in structure.joints}
    moving = [joint for joint in structure.joints if abs(shift[joint]) > 0.5]
    # A beam that slides along itself would hide its own ghost.
    aside = -13j if structure.kind == "beam" and all(abs(by.imag) < 0.5 for by in shift.values()) else 0j
    sheet.begin(FRONT)
    ghost = [
        [start + shift[member.start] + aside, end + shift[member.end] + aside]
        for member, start, end in pieces
        if abs(shift[member.start]) + abs(shift[member.end]) > 0.5
    ]
    sheet.path(ghost, "dashed", "highlight")
    for joint in moving:
        start = view.at(joint.point) + aside
        sheet.circle(start + shift[joint], 2.6, "solid", "highlight")
        if abs(shift[joint]) > 12:
            sheet.arrow(
                [start + aside / 2, start + aside / 2 + shift[joint] - 2 * unit(shift[joint])],
                "highlight",
                "thin",
                7,
            )
        sheet.spokes(start).append(unit(shift[joint]))
    if figure.centre:
        _centre(sheet, view, figure, view.place(complex(figure.centre[0], -figure.centre[1])))
    name_joints(sheet, view, structure.joints, SOUTH if structure.kind == "beam" else None)
    return sheet.finish(describe_mechanism(figure, [joint.name for joint in moving]), view.transform)


def _centre(sheet: Sheet, view: View, figure: Mechanism, centre: complex) -> None:
    """The reactions' lines of action, as far as the point where they meet if that is near enough to show."""
    near = abs(sheet.bounds.nearest(centre) - centre) < _FURTHEST_CENTRE
    sheet.begin(BACK)
    for restraint in figure.structure.restraints:
        point = view.at(restraint.joint.point)
        if restraint.direction and abs(centre - point) > 1:
            way = unit(centre - point)
            if abs(cross(way, view.setting.way(restraint.direction))) < 1e-3:
                sheet.line([point, centre if near else point + 120 * way], "guide", "reaction")
                sheet.spokes(centre).append(-way)
    if near:
        sheet.begin(FRONT)
        sheet.circle(centre, 3, "solid", "reaction")
        names = {joint.name for joint in figure.structure.joints}
        if all(abs(view.at(joint.point) - centre) > 1 for joint in figure.structure.joints):
            name_point(sheet, centre, "O′" if "O" in names else "O", colour="reaction")
