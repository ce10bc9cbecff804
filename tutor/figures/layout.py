"""A structure on its supports, with its loads."""

from statistics import median

from tutor.figures.arrows import Action, draw_actions
from tutor.figures.describing import describe_layout
from tutor.figures.dimensions import Dimensions, Station
from tutor.figures.distributed import draw_distributed
from tutor.figures.drawing import Drawing
from tutor.figures.lettering import SMALL, Words, extent, upright
from tutor.figures.members import draw_marks, draw_members, draw_pins, name_joints, whole
from tutor.figures.notes import note_beside, stiffnesses, strain_words, write_footnotes
from tutor.figures.plane import SOUTH, unit
from tutor.figures.section_line import draw_section_line
from tutor.figures.setting import Setting
from tutor.figures.sheet import Sheet
from tutor.figures.space import Box
from tutor.figures.supports import draw_supports
from tutor.figures.view import View
from tutor.model.geometry import Point
from tutor.model.loads import Couple, DistributedLoad, Force, Strain
from tutor.model.structure import Axis, Member
from tutor.model.units import FORCE, MOMENT
from tutor.trace.figures import Layout

_MOST_NOTES_TO_INSIST_ON = 60
_WIDEST_FOR_NOTES, _ROOM_FOR_DIMENSIONS = 450, 80
_CUT_BAR = 120


def draw_layout(figure: Layout, setting: Setting) -> Drawing:
    structure, sheet = figure.structure, Sheet()
    values = {
        member: setting.words(value) + (upright(f" {text}") if text else ())
        for member, value, text in figure.member_labels
    }
    sections, footnotes = stiffnesses(setting, structure.members if figure.dimensioned and not values else ())
    view = _view(figure, setting, values or sections)
    pieces = whole(view, structure.members)
    draw_members(sheet, view, structure, pieces, figure.idle)
    draw_pins(sheet, view, structure, structure.joints)
    draw_supports(sheet, view, structure)
    draw_distributed(sheet, view, [load for load in figure.loads if isinstance(load, DistributedLoad)])
    actions = [_action(view, load) for load in figure.loads if isinstance(load, Force | Couple)]
    actions += [Action.of(view, arrow) for arrow in figure.arrows]
    draw_actions(sheet, view, actions)
    if figure.cut:
        draw_section_line(sheet, structure, pieces, set(figure.cut))
    below = SOUTH if structure.kind == "beam" else None
    name_joints(sheet, view, structure.joints, below)
    draw_marks(sheet, view, figure.marks, below)

    centre = Box.of([view.at(joint.point) for joint in structure.joints] or [0j]).centre
    piece_of = {piece.member: piece for piece in pieces}
    for load in figure.loads:
        if isinstance(load, Strain) and load.member in piece_of:
            note_beside(sheet, piece_of[load.member], strain_words(setting, load), "load", centre)
    for member, words in (values or sections).items():
        crowded = len(values or sections) > _MOST_NOTES_TO_INSIST_ON
        note_beside(sheet, piece_of[member], words, "internal" if values else "muted", centre, crowded)
    if figure.dimensioned and structure.joints:
        _dimension(Dimensions(sheet, view), view, figure)
    write_footnotes(sheet, footnotes)
    if figure.editable:
        for member, start, end in pieces:
            sheet.unseen("target", [start, end], member=member.name)
        for joint in structure.joints:
            sheet.unseen("target", [view.at(joint.point)] * 2, joint=joint.name)
    if structure.kind == "beam":
        sheet.centre_on(centre)
    return sheet.finish(describe_layout(figure, setting, actions, values), view.transform)


def _view(figure: Layout, setting: Setting, notes: dict[Member, Words]) -> View:
    """Larger than usual where the members have to hold writing, or the arrows of a cut bar."""
    body = [setting.point(joint.point) for joint in figure.structure.joints]
    view = View(setting, body, true=figure.editable, scale=figure.scale)
    is_cut = any(arrow.role == "member" for arrow in figure.arrows)
    if not (notes or is_cut) or figure.scale or figure.structure.kind == "beam":
        return view
    box = Box.of([view.place(point) for point in body])
    lengths = sorted(abs(end - start) for _, start, end in whole(view, figure.structure.members))
    needed = 1.5 * median(extent(words, SMALL).width for words in notes.values()) + 25 if notes else _CUT_BAR
    wanted = needed / lengths[len(lengths) // 4]
    width = box.right - box.left
    widest = _WIDEST_FOR_NOTES - _ROOM_FOR_DIMENSIONS * figure.dimensioned
    most = 1.6 if width > _WIDEST_FOR_NOTES else min(1.5, widest / max(width, 1))
    return View(setting, body, true=figure.editable, zoom=max(1.0, min(wanted, most)))


def _action(view: View, load: Force | Couple) -> Action:
    point, negative = view.at(load.place.point), view.number(load.value) < 0
    if isinstance(load, Force):
        direction = load.direction.reversed() if negative else load.direction
        return Action(point, direction, view.setting.given(load.value, FORCE), place=load.place.point)
    joint, member = load.place.joint, load.place.member
    if joint and member and view.setting.structure.is_pinned(member, joint):
        # At a hinge, it is drawn on the end that it acts on.
        point += 11 * unit(view.at(member.other(joint).point) - point)
    return Action(
        point, None, view.setting.given(load.value, MOMENT), clockwise=negative, place=load.place.point
    )


def _dimension(dimensions: Dimensions, view: View, figure: Layout) -> None:
    structure = figure.structure
    points: list[tuple[Point, bool]] = [(joint.point, True) for joint in structure.joints]
    points += [(mark.point, True) for mark in figure.marks]
    points += [(arrow.point, False) for arrow in figure.arrows]
    inclined: dict[Axis, list[Station]] = {}
    for load in figure.loads:
        if isinstance(load, DistributedLoad):
            axis, positions, square = load.axis, [load.start, load.end], load.projected
        elif isinstance(load, Force | Couple) and load.place.axis and load.place.x is not None:
            axis, positions, square = load.place.axis, [load.place.x], False
        else:
            continue
        for position in positions:
            if position in (axis.start, axis.end):
                continue
            if axis.direction.is_inclined and not square:
                inclined.setdefault(axis, []).append(
                    Station(view.on_axis(axis, view.number(position)), position, False)
                )
            else:
                points.append((axis.point(position), False))
    for axis, inner in inclined.items():
        ends = [Station(view.at(joint.point), position) for joint, position in axis.joints.items()]
        dimensions.along(
            sorted({s.value: s for s in inner + ends}.values(), key=lambda s: view.number(s.value))
        )
    placed = [(view.at(point), point, needed) for point, needed in points]
    dimensions.across([Station(at, point.x, needed) for at, point, needed in placed])
    dimensions.upward([Station(at, point.y, needed) for at, point, needed in placed])
