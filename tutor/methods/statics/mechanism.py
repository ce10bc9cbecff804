"""Why an unstable structure can move, in the terms that a teacher would use."""

from itertools import combinations

from tutor.methods.statics.assembly import Part, Pull
from tutor.methods.statics.stability import Stability
from tutor.model.structure import Joint
from tutor.trace.figures import Mechanism
from tutor.trace.steps.statics import Instability

_SMALL = 1e-8

Motion = dict[Joint, tuple[float, float]]


def instability(stability: Stability) -> Instability:
    assembly = stability.assembly
    structure, position = assembly.structure, assembly.position
    size = max(abs(value) for point in position.values() for value in point) or 1.0
    held = [pull for pull in assembly.pulls if not pull.opposite]
    forces = [pull for pull in held if pull.direction]
    turning = (
        a for a in forces if abs(a.line[2] * forces[0].line[3] - a.line[3] * forces[0].line[2]) > _SMALL
    )
    crossing = next(turning, None)
    centre = _meeting(forces[0], crossing) if crossing else None
    joints: tuple[Joint, ...] = ()
    if centre is None:
        c, s = forces[0].line[2:] if forces else (0.0, 1.0)
        reason, motion = "parallel", dict.fromkeys(position, (s, -c))
    elif len(forces) == len(held) and all(abs(_arm(pull, *centre)) < _SMALL * size for pull in forces):
        reason = "concurrent"
        motion = {joint: (centre[1] - y, x - centre[0]) for joint, (x, y) in position.items()}
        joints = tuple(joint for joint, (dx, dy) in motion.items() if abs(dx) + abs(dy) < _SMALL * size)
    else:
        centre, motion = None, _joint_motion(stability)
        reason, joints = _internal(stability, motion, size)
    if len(held) < 3:
        reason, centre = "restraints", None
    figure = Mechanism(structure, tuple((joint, *moved) for joint, moved in motion.items()), centre)
    return Instability(reason=reason, joints=joints, reactions=len(held), figures=(figure,))  # type: ignore[arg-type]


def _arm(pull: Pull, x: float, y: float) -> float:
    px, py, c, s = pull.line
    return (px - x) * s - (py - y) * c


def _meeting(first: Pull, second: Pull) -> tuple[float, float]:
    x, y, c, s = first.line
    along = _arm(second, x, y) / (c * second.line[3] - s * second.line[2])
    return x + along * c, y + along * s


def _moved(stability: Stability, part: Part, joint: Joint) -> tuple[float, float]:
    dx, dy, turn = (stability.motion.get((part, way), 0.0) for way in range(3))
    x, y = stability.assembly.position[joint]
    return dx - turn * y, dy + turn * x


def _joint_motion(stability: Stability) -> Motion:
    assembly = stability.assembly
    motion = {joint: _moved(stability, assembly.part_of[joint], joint) for joint in assembly.position}
    largest = max(abs(value) for moved in motion.values() for value in moved) or 1.0
    return {joint: (dx / largest, dy / largest) for joint, (dx, dy) in motion.items()}


def _internal(stability: Stability, motion: Motion, size: float) -> tuple[str, tuple[Joint, ...]]:
    structure, position = stability.assembly.structure, stability.assembly.position
    turn = {}
    for member in structure.members:
        (x, y), (u, v) = (
            [table[member.end][axis] - table[member.start][axis] for axis in (0, 1)]
            for table in (position, motion)
        )
        turn[member] = (x * v - y * u) / (x * x + y * y) * size
    folds = [
        joint
        for joint, meeting in structure.members_at.items()
        if any(abs(turn[member] - turn[meeting[0]]) > _SMALL for member in meeting)
    ]
    moving = [joint for joint, (dx, dy) in motion.items() if abs(dx) + abs(dy) > _SMALL]
    pivots = [joint for joint in position if joint in structure.support_at and joint not in folds]
    pivots = [j for j in pivots if any(abs(turn[member]) > _SMALL for member in structure.members_at[j])]
    hinges = sorted((*folds, *pivots), key=position.__getitem__)
    if len(hinges) == 3 and hinges[1] in folds and _are_in_line([position[joint] for joint in hinges], size):
        return "hinges_in_line", tuple(hinges)
    if len(folds) == 4 and structure.kind != "beam":
        sides = [member for member in structure.members if member.start in folds and member.end in folds]
        if len(sides) == 4:
            ring = [folds[0]]
            while following := [
                m.other(ring[-1]) for m in sides if ring[-1] in m.ends and m.other(ring[-1]) not in ring
            ]:
                ring.append(following[0])
            return "panel", tuple(ring)
    return ("folding", tuple(folds)) if folds else ("loose", tuple(moving))


def _are_in_line(points: list[tuple[float, float]], size: float) -> bool:
    return all(
        abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) < _SMALL * size * size
        for a, b, c in combinations(points, 3)
    )
