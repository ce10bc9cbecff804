"""A structure with its joints' movement drawn over it: a mechanism, or a frame's sway."""

from collections.abc import Mapping, Sequence

from tutor.figures.describing import describe_mechanism, describe_sway
from tutor.figures.drawing import Drawing
from tutor.figures.labels import Label, around, beside
from tutor.figures.lettering import Words
from tutor.figures.members import draw_members, draw_pins, name_joints, name_point, whole
from tutor.figures.plane import SOUTH, clearance, cross, dot, unit
from tutor.figures.setting import Setting
from tutor.figures.sheet import BACK, FRONT, Sheet
from tutor.figures.supports import draw_support, draw_supports
from tutor.figures.view import View
from tutor.model.geometry import Direction
from tutor.model.structure import Joint, Structure, Support
from tutor.trace.figures import Mechanism, Sway

_TRAVEL = 26
_MOST_ARROWS = 6
_FURTHEST_CENTRE = 260


def draw_mechanism(figure: Mechanism, setting: Setting) -> Drawing:
    sheet, view, moving = _displaced(setting, figure.structure, figure.motion, {})
    if figure.centre:
        _centre(sheet, view, figure, view.place(complex(figure.centre[0], -figure.centre[1])))
    name_joints(sheet, view, figure.structure.joints, SOUTH if figure.structure.kind == "beam" else None)
    return sheet.finish(describe_mechanism(figure, moving), view.transform)


def draw_sway(figure: Sway, setting: Setting) -> Drawing:
    labels = {joint: setting.words(label) for joint, label in figure.labels}
    along = setting.way(figure.along) if figure.along else 0j
    sheet, view, moving = _displaced(setting, figure.structure, figure.motion, labels, figure.props, along)
    name_joints(
        sheet, view, figure.structure.joints, SOUTH if figure.structure.kind == "beam" else None, rank=2
    )
    return sheet.finish(describe_sway(figure, moving, labels), view.transform)


def _displaced(
    setting: Setting,
    structure: Structure,
    motion: Sequence[tuple[Joint, float, float]],
    labels: Mapping[Joint, Words],
    props: Sequence[tuple[Joint, Direction]] = (),
    along: complex = 0j,
) -> tuple[Sheet, View, list[str]]:
    """Also returns the names of the joints that move."""
    sheet, view = (
        Sheet(),
        View(setting, [setting.point(joint.point) for joint in structure.joints], true=True),
    )
    pieces = whole(view, structure.members)
    draw_members(sheet, view, structure, pieces, pale=True)
    draw_pins(sheet, view, structure, structure.joints)
    draw_supports(sheet, view, structure, annotated=False)
    for joint, direction in props:
        draw_support(sheet, view, Support(joint, "roller", direction), view.at(joint.point), annotated=False)

    given = {joint: complex(dx, -dy) for joint, dx, dy in motion}
    most = max(map(abs, given.values()), default=0.0)
    shift = {joint: given.get(joint, 0j) * _TRAVEL / (most or 1) for joint in structure.joints}
    moving = [joint for joint in structure.joints if abs(shift[joint]) > 0.5]
    # A beam that slides along itself would hide its own ghost.
    aside = -13j if structure.kind == "beam" and all(abs(by.imag) < 0.5 for by in shift.values()) else 0j
    sheet.begin(FRONT)
    ghost = [
        [start + shift[member.start] + aside, end + shift[member.end] + aside]
        for member, start, end in pieces
        if abs(shift[member.start]) + abs(shift[member.end]) > 0.5
    ]
    # The many bars of a truss would be a thicket of dashes.
    sheet.path(ghost, "line" if structure.kind == "truss" else "dashed", "highlight")
    for joint in moving:
        start, by = view.at(joint.point) + aside, shift[joint]
        way = unit(by)
        sheet.circle(start + by, 2.6, "solid", "highlight")
        side = min(1j * way, -1j * way, key=lambda side: (round(side.imag, 6), side.real))
        # An arrow along a member is set beside it.
        start += 10 * side * (clearance(way, sheet.spokes(start)) < 15 or bool(aside))
        if joint in labels and along and abs(cross(along, way)) > 0.05:
            _component(sheet, view.at(joint.point), by, along, labels[joint])
        elif joint in labels:
            sheet.arrow([start, start + max(abs(by) - 2, 9) * way], "highlight", "thin", 7)
            spots = beside(start, start + by, side, 3) + around(start + by, 4, way, 3)
            sheet.label(Label(labels[joint], spots, "highlight"))
        elif abs(by) > 12 and len(moving) <= _MOST_ARROWS:
            sheet.arrow([start, start + by - 2 * way], "highlight", "thin", 7)
        sheet.spokes(view.at(joint.point)).append(way)
    return sheet, view, [joint.name for joint in moving]


def _component(sheet: Sheet, start: complex, by: complex, along: complex, words: Words) -> None:
    """One component of a joint's movement, set off to the clearer side."""
    end = start + along * dot(by, along)
    side = min(
        (1j * along, -1j * along), key=lambda way: (sheet.placer.ink.along(start, start + 40 * way), way.imag)
    )
    aside = side * (18 + max(0.0, dot(by, side)))
    sheet.path(
        [[at + 5 * side, foot + aside + 4 * side] for at, foot in ((start, start), (start + by, end))],
        "hair",
        "highlight",
    )
    sheet.arrow([start + aside, end + aside], "highlight", "thin", 7)
    sheet.label(Label(words, around((start + end) / 2 + aside, 5, side), "highlight"))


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
