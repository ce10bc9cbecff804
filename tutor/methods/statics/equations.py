"""The equations of equilibrium open to a free body, in floating point, for choosing among them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations

from tutor.methods.statics.assembly import Assembly, Pull
from tutor.methods.statics.bodies import Body
from tutor.model.geometry import RIGHT, UP, Direction
from tutor.model.structure import Joint

TINY = 1e-12


@dataclass(eq=False)
class Equation:
    """Forces along ``direction``, or else moments about ``joint`` or about where two lines of action meet."""

    body: Body
    rank: int
    """How reluctant a student is to use it."""
    direction: Direction | None = None
    joint: Joint | None = None
    meeting: tuple[Pull, Pull] | None = None
    across: Pull | None = None
    """The force that ``direction`` is chosen to be at right angles to."""
    coefficients: dict[int, float] = field(default_factory=dict)
    """Of each link that appears in it, by number."""


def _resolved(
    body: Body, direction: Direction, c: float, s: float, rank: int, across: Pull | None = None
) -> Equation:
    values = {pull.number: pull.line[2] * c + pull.line[3] * s for pull in body.pulls}
    return Equation(body, rank, direction, across=across, coefficients=_significant(values))


def _moments(body: Body, x: float, y: float, size: float) -> dict[int, float]:
    values = {}
    for pull in body.pulls:
        px, py, c, s = pull.line
        values[pull.number] = ((px - x) * s - (py - y) * c if pull.direction else pull.sense * size) / size
    return _significant(values)


def _significant(values: dict[int, float]) -> dict[int, float]:
    return {number: value for number, value in values.items() if abs(value) > TINY}


class Equations:
    def __init__(self, assembly: Assembly) -> None:
        self._position = assembly.position
        self._size = max(abs(value) for point in self._position.values() for value in point) or 1.0
        self._joint_at = {self._rounded(*point): joint for joint, point in self._position.items()}

    def _rounded(self, x: float, y: float) -> tuple[float, float]:
        return round(x / self._size, 11), round(y / self._size, 11)

    def about(self, body: Body, joint: Joint) -> Equation:
        return Equation(body, 1, joint=joint, coefficients=_moments(body, *self._position[joint], self._size))

    def plain(self, body: Body, pulls: Sequence[Pull]) -> Iterator[Equation]:
        """Along x and y, and about the joints at which these forces act."""
        yield _resolved(body, RIGHT, 1, 0, 0)
        yield _resolved(body, UP, 0, 1, 0)
        if body.kind != "joint" or any(pull.direction is None for pull in pulls):
            inner_first = sorted(pulls, key=lambda pull: pull.opposite is None)
            for joint in dict.fromkeys((*filter(None, [body.hinge]), *(pull.joint for pull in inner_first))):
                yield self.about(body, joint)

    def clever(self, body: Body, pulls: Sequence[Pull]) -> Iterator[Equation]:
        """About the point where two of these forces meet, and at right angles to one."""
        forces = [pull for pull in pulls if pull.direction]
        for first, second in combinations(forces if body.kind != "joint" else [], 2):
            (x, y, c, s), (other_x, other_y, other_c, other_s) = first.line, second.line
            if abs(turn := c * other_s - s * other_c) > 1e-9:
                along = ((other_x - x) * other_s - (other_y - y) * other_c) / turn
                x, y = x + along * c, y + along * s
                if joint := self._joint_at.get(self._rounded(x, y)):
                    yield self.about(body, joint)
                else:
                    yield Equation(
                        body, 2, meeting=(first, second), coefficients=_moments(body, x, y, self._size)
                    )
        for pull in forces:
            if pull.direction and pull.direction.is_inclined:
                c, s = pull.line[2:]
                normal = pull.direction.normal()
                yield _resolved(
                    body, normal if c > 0 else normal.reversed(), -s if c > 0 else s, abs(c), 3, pull
                )
