"""Where moments are taken, and what the point is called."""

from tutor.algebra.tidy import tidy
from tutor.methods.statics.assembly import Assembly, Pull
from tutor.methods.statics.bodies import Body
from tutor.methods.statics.equations import Equation
from tutor.model.geometry import Direction, Point
from tutor.trace import figures


def centre_of(equation: Equation) -> Point:
    """A joint, or the point where the lines of two unknowns meet."""
    if equation.joint:
        return equation.joint.point
    assert equation.meeting
    (first, one), (second, two) = ((pull.joint.point, _way(pull)) for pull in equation.meeting)
    turn = one.run * two.rise - one.rise * two.run
    along = ((second.x - first.x) * two.rise - (second.y - first.y) * two.run) / turn
    return Point(tidy(first.x + along * one.run), tidy(first.y + along * one.rise))


def centre_marks(assembly: Assembly, body: Body, centres: dict[Equation, Point]) -> dict[Point, figures.Mark]:
    """A letter for each centre that is off the body."""
    taken = {joint.name for joint in assembly.position} if centres else set()
    letters = (
        name for n in range(1, 99) for letter in "OQZ" if (name := letter + "'" * (n - 1)) not in taken
    )
    marks: dict[Point, figures.Mark] = {}
    for equation, point in centres.items():
        if point not in marks and (not equation.joint or equation.joint not in body.joints):
            marks[point] = figures.Mark(point, equation.joint.name if equation.joint else next(letters))
    return marks


def _way(pull: Pull) -> Direction:
    assert pull.direction
    return pull.direction
