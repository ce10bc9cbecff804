"""A joint, a member or any part of a structure, with the forces on it."""

from collections.abc import Sequence

from sympy import S

from tutor.algebra.calculus import has_x
from tutor.algebra.symbols import X
from tutor.algebra.tidy import tidy
from tutor.figures.arrows import Action, draw_actions, draw_lever_arms
from tutor.figures.describing import describe_free_body
from tutor.figures.dimensions import Dimensions, Station
from tutor.figures.distributed import draw_distributed
from tutor.figures.drawing import Drawing
from tutor.figures.members import HALF_DEPTH, Piece, draw_marks, draw_members, draw_pins, name_joints
from tutor.figures.plane import SOUTH, cross, is_inclined, unit
from tutor.figures.setting import Setting
from tutor.figures.sheet import BACK, FRONT, Sheet
from tutor.figures.stubs import Stub, stubs_of
from tutor.figures.view import View
from tutor.model.geometry import Point
from tutor.trace.figures import FreeBody, Mark, Measure, Stretch
from tutor.trace.written import Fraction

_FURTHEST_MARK = 260
_MOST_ARMS = 2


def draw_free_body(figure: FreeBody, setting: Setting) -> Drawing:
    x = None if figure.x is None else setting.number(figure.x)
    body = [setting.point(joint.point) for joint in figure.joints]
    body += [
        setting.on_axis(s.axis, setting.number(end, x)) for s in figure.stretches for end in (s.start, s.end)
    ]
    sheet, structure = Sheet(), figure.structure
    view = View(setting, body + [setting.point(mark.point, x) for mark in figure.marks], x)
    pieces = [piece for stretch in figure.stretches for piece in _pieces(view, stretch)]
    stubs = stubs_of(figure, view)
    shown = pieces + [stub.piece for stub in stubs]
    draw_members(sheet, view, structure, shown)
    faces = _cut_faces(sheet, view, figure.stretches, stubs)
    if shown:
        uncut = [j for j in figure.joints if all(abs(view.at(j.point) - face) > 0.5 for face in faces)]
        draw_pins(sheet, view, structure, uncut, {piece.member for piece in shown})
    else:
        sheet.begin(FRONT)
        for joint in figure.joints:
            sheet.circle(view.at(joint.point), 4, "hollow")
            sheet.hub(view.at(joint.point), 4)
    draw_distributed(sheet, view, figure.distributed)
    actions = [Action.of(view, arrow) for arrow in figure.arrows]
    moved = {id(arrow): stub for stub in stubs for arrow in stub.arrows}
    placed = [_on(moved.get(id(arrow)), action) for arrow, action in zip(figure.arrows, actions, strict=True)]
    draw_actions(sheet, view, placed, faces)
    draw_lever_arms(sheet, view, actions, [view.at(centre) for centre in figure.centres])
    marks = _within_reach(sheet, view, figure.marks)
    _lines_of_action(sheet, view, actions, marks)
    below = SOUTH if structure.kind == "beam" and shown else None
    name_joints(sheet, view, figure.joints, below)
    draw_marks(sheet, view, marks, below)
    if figure.measures or (figure.dimensioned and (pieces or marks)):
        dimensions = Dimensions(sheet, view)
        if figure.dimensioned:
            _dimension(dimensions, view, figure, marks)
        dimensions.measures(
            [*figure.measures, *_arms_to_the_cut(figure, view)], below=structure.kind == "beam"
        )
    return sheet.finish(describe_free_body(figure, setting, actions), view.transform)


def _pieces(view: View, stretch: Stretch) -> list[Piece]:
    axis, start, end = stretch.axis, view.number(stretch.start), view.number(stretch.end)
    start, end = min(start, end), max(start, end)
    pieces = []
    for member in axis.members:
        first, last = (view.number(axis.joints[joint]) for joint in member.ends)
        if min(last, end) - max(first, start) > 1e-9 * (last - first):
            near = view.at(member.start.point) if start <= first else view.on_axis(axis, start)
            far = view.at(member.end.point) if end >= last else view.on_axis(axis, end)
            pieces.append(Piece(member, near, far))
    return pieces


def _on(stub: Stub | None, action: Action) -> Action:
    """Along and across a level or upright stub, forces are laid out like those on any cut face."""
    if stub is None:
        return action
    return action._replace(
        point=stub.piece.end, role=action.role if is_inclined(stub.outwards) else "internal"
    )


def _cut_faces(
    sheet: Sheet, view: View, stretches: Sequence[Stretch], stubs: Sequence[Stub]
) -> dict[complex, complex]:
    """Draws each, and returns its outward direction."""
    sheet.begin(FRONT)
    faces = [(stub.piece.end, stub.outwards, stub.piece.member) for stub in stubs]
    for stretch in stretches:
        if stubs and stretch.start == stretch.end:
            continue
        axis = stretch.axis
        along, joints = view.setting.way(axis.direction), set(axis.joints.values())
        for name, position, out in (("start", stretch.start, -along), ("end", stretch.end, along)):
            if stretch.cut == name or position not in joints:
                faces.append((view.on_axis(axis, view.number(position)), out, axis.members[0]))
    for point, out, member in faces:
        if not member.bar:
            edge, half = point + HALF_DEPTH * out, 1j * out * (sheet.hub(point) + 3)
            sheet.line([edge - half, edge + half], "line", "internal")
    return {point: out for point, out, _ in faces}


def _within_reach(sheet: Sheet, view: View, marks: Sequence[Mark]) -> list[Mark]:
    """Nearly parallel bars meet so far away that the body would be lost in the picture."""
    box = sheet.bounds if marks else None
    return [
        m for m in marks if box and abs(box.nearest(view.at(m.point)) - view.at(m.point)) < _FURTHEST_MARK
    ]


def _lines_of_action(sheet: Sheet, view: View, actions: Sequence[Action], marks: Sequence[Mark]) -> None:
    """The cut bars are carried on to the points where they meet."""
    sheet.begin(BACK)
    for mark in marks:
        point = view.at(mark.point)
        for action in actions:
            if action.role == "member" and action.direction and abs(point - action.point) > 1:
                way = view.setting.way(action.direction)
                if abs(cross(way, unit(point - action.point))) < 1e-6:
                    sheet.line([action.point, point], "guide", "muted")
                    sheet.spokes(point).append(unit(action.point - point))


def _arms_to_the_cut(figure: FreeBody, view: View) -> list[Measure]:
    """How far the resultant of a load that is cut through lies from the face, as x/2 does."""
    moving = [
        arrow.point for arrow in figure.arrows if arrow.role == "resultant" and any(map(has_x, arrow.point))
    ]
    faces = [(s.axis, end) for s in figure.stretches for end in (s.start, s.end) if has_x(end)]
    if len(faces) != 1 or len(set(moving)) > _MOST_ARMS or len(figure.measures) > 1:
        return []
    ((axis, position),) = faces
    face, along = axis.point(position), axis.direction
    arms = []
    for point in dict.fromkeys(moving):
        arm = tidy((face.x - point.x) * along.cos + (face.y - point.y) * along.sin)
        arm = arm if view.number(arm) > 0 else tidy(-arm)
        rate = arm.coeff(X)
        parts = S(rate.q) if rate.is_Rational else S.One
        arms.append(Measure(point, face, arm if parts == 1 else Fraction(tidy(arm * parts), parts)))
    return arms


def _dimension(dimensions: Dimensions, view: View, figure: FreeBody, marks: Sequence[Mark]) -> None:
    fixed: list[Point] = [joint.point for joint in figure.joints] + [mark.point for mark in marks]
    for stretch in figure.stretches:
        joints = set(stretch.axis.joints.values())
        fixed += [
            stretch.axis.point(end)
            for end in (stretch.start, stretch.end)
            if end not in joints and not has_x(end)
        ]
    across, upward = [(point, True) for point in fixed], [(point, True) for point in fixed]
    for arrow in figure.arrows:
        # Only the coordinate that gives a lever arm.
        if arrow.direction is None or arrow.direction.rise != 0:
            across.append((arrow.point, False))
        if arrow.direction is None or arrow.direction.run != 0:
            upward.append((arrow.point, False))
    resolved = any(arrow.role == "resultant" for arrow in figure.arrows)
    for load in () if resolved else figure.distributed:
        ends = [(load.axis.point(end), False) for end in (load.start, load.end) if not has_x(end)]
        across += ends
        upward += ends

    def stations(points: Sequence[tuple[Point, bool]], index: int) -> list[Station]:
        return [
            Station(view.at(p), p[index], needed) for p, needed in points if not has_x(p.x) and not has_x(p.y)
        ]

    dimensions.across(stations(across, 0))
    dimensions.upward(stations(upward, 1))
