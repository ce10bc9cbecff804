"""One or more figures of every kind, built without the solver."""

from functools import cache

from sympy import Rational, S, sqrt

from tests.support import KN
from tutor.algebra.symbols import X, symbol
from tutor.figures import draw
from tutor.model.geometry import RIGHT, UP, Point
from tutor.model.loads import DistributedLoad
from tutor.notation.style import Style
from tutor.reading import read_data
from tutor.trace import figures as f
from tutor.trace.unknown import Unknown

L, w, EI = symbol("L"), symbol("w"), symbol("E") * symbol("I")
DOWN = UP.reversed()


def beam(joints, supports, loads=(), **more):
    return read_data({"kind": "beam", "joints": joints, "supports": supports, "loads": list(loads), **more})


def span(loads=(), length=6, **more):
    return beam({"A": 0, "B": length}, {"A": "pin", "B": "roller"}, loads, units=KN, **more)


def pratt(panels):
    joints = {f"L{n}": [4 * n, 0] for n in range(panels + 1)} | {
        f"U{n}": [4 * n, 3] for n in range(1, panels)
    }
    members = [[f"L{n}", f"L{n + 1}"] for n in range(panels)] + [
        ["L0", "U1"],
        [f"U{panels - 1}", f"L{panels}"],
    ]
    members += [[f"L{n}", f"U{n}"] for n in range(1, panels)]
    for n in range(1, panels - 1):
        members += [
            [f"U{n}", f"U{n + 1}"],
            [f"U{n}", f"L{n + 1}"] if 2 * n < panels else [f"L{n}", f"U{n + 1}"],
        ]
    loads = [{"at": f"L{n}", "fy": -10} for n in range(1, panels)]
    supports = {"L0": "pin", f"L{panels}": "roller"}
    return read_data(
        {
            "kind": "truss",
            "units": KN,
            "joints": joints,
            "members": members,
            "supports": supports,
            "loads": loads,
        }
    )


def portal(**more):
    return read_data(
        {
            "kind": "frame",
            "units": KN,
            "joints": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]},
            "members": ["AB", "BC", "CD"],
            "supports": {"A": "pin", "D": "roller"},
            "loads": [{"at": "B", "fx": 12}, {"on": "BC", "wy": -10}],
            **more,
        }
    )


def drawn(problem, figure=None):
    return draw(figure or f.Layout(problem.structure, problem.loads), problem, Style.of(problem))


def named(items):
    return {item.name: item for item in items}


def pull(member, joint):
    return f.Arrow(joint.point, member.away_from(joint), Unknown(member.name), "member", key=member.name)


def joint_body(problem, name):
    structure = problem.structure
    joint = named(structure.joints)[name]
    arrows = [pull(member, joint) for member in structure.members_at[joint]]
    arrows += [
        f.Arrow(joint.point, DOWN, S(10), key="load") for load in problem.loads if load.place.joint == joint
    ]
    if joint in structure.support_at:
        arrows += [
            f.Arrow(joint.point, way, Unknown(name, sub), "reaction")
            for way, sub in ((RIGHT, "x"), (UP, "y"))
        ]
    return f.FreeBody(structure, (), (joint,), tuple(arrows))


def whole_portal(problem):
    structure, (a, b, _, d) = problem.structure, problem.structure.joints
    arrows = (
        f.Arrow(a.point, RIGHT, Unknown("A", "x"), "reaction", key="A_x"),
        f.Arrow(a.point, UP, Unknown("A", "y"), "reaction", key="A_y"),
        f.Arrow(d.point, UP, Unknown("D", "y"), "reaction", key="D_y"),
        f.Arrow(b.point, RIGHT, S(12), key="P"),
        f.Arrow(Point(S(3), S(4)), DOWN, S(60), "resultant", key="W"),
    )
    stretches = tuple(f.Stretch(axis, axis.start, axis.end) for axis in structure.axes)
    return f.FreeBody(
        structure, stretches, structure.joints, arrows, problem.loads[1:], centres=(a.point, d.point)
    )


def portal_moments(problem):
    """A_x = −12 and A_y = 22."""
    ab, bc, cd = problem.structure.axes
    curves = (
        f.Curve(ab, S(0), S(4), 12 * X),
        f.Curve(bc, S(0), S(6), 48 + 22 * X - 5 * X**2),
        f.Curve(cd, S(0), S(4), S(0)),
    )
    ordinates = (
        f.Ordinate(ab, S(4), S(48)),
        f.Ordinate(bc, S(0), S(48)),
        f.Ordinate(bc, Rational(11, 5), Rational(361, 5), located=True),
    )
    return f.Diagram(problem.structure, "M", curves, ordinates)


def sagging(problem, quantity="M"):
    """Of a span of 6 under 10 per unit length."""
    axis = problem.structure.axes[0]
    ordinates = (f.Ordinate(axis, S(3), S(45), located=True),)
    return f.Diagram(problem.structure, quantity, (f.Curve(axis, S(0), S(6), 30 * X - 5 * X**2),), ordinates)


def _trusses():
    problem = pratt(4)
    structure = problem.structure
    joints, members = named(structure.joints), named(structure.members)
    for name in ("L0", "U1", "L2"):
        yield f"joint {name}", problem, joint_body(problem, name)
    cut = tuple(members[name] for name in ("L1L2", "U1U2", "U1L2"))
    yield "section line", problem, f.Layout(structure, problem.loads, cut=cut, idle=(members["L2U2"],))
    forces = tuple((member, 10 * sqrt(2), "(T)") for member in structure.members)
    yield "member forces", problem, f.Layout(structure, dimensioned=False, member_labels=forces)
    kept = [structure.axis_of[members[name]] for name in ("L0L1", "L0U1", "L1U1")]
    arrows = (
        *(pull(member, member.start) for member in cut),
        f.Arrow(joints["L0"].point, UP, S(15), "reaction"),
    )
    stretches = tuple(f.Stretch(axis, axis.start, axis.end) for axis in kept)
    left = tuple(joints[name] for name in ("L0", "L1", "U1"))
    yield (
        "section",
        problem,
        f.FreeBody(structure, stretches, left, arrows, marks=(f.Mark(joints["L2"].point, "L2"),)),
    )
    yield "racking", problem, f.Mechanism(structure, tuple((joints[f"U{n}"], 1.0, 0.0) for n in (1, 2, 3)))


def _beams():
    problem = beam({"A": 0, "B": "L"}, {"A": "pin", "B": "roller"}, [{"on": "AB", "wy": [0, "-w"]}])
    structure, axis = problem.structure, problem.structure.axes[0]
    a, face = structure.joints[0], axis.point(X)
    arrows = (
        f.Arrow(a.point, UP, w * L / 6, "reaction"),
        f.Arrow(axis.point(2 * X / 3), DOWN, w * X**2 / (2 * L), "resultant"),
        f.Arrow(face, RIGHT, Unknown("N"), "internal"),
        f.Arrow(face, DOWN, Unknown("V"), "internal"),
        f.Arrow(face, None, Unknown("M"), "internal"),
    )
    measures = (f.Measure(a.point, face, X), f.Measure(axis.point(2 * X / 3), face, X / 3))
    load = DistributedLoad(axis, S(0), X, -w * X / L)
    yield (
        "cut",
        problem,
        f.FreeBody(structure, (f.Stretch(axis, S(0), X),), (a,), arrows, (load,), measures, x=L * 3 / 5),
    )

    parts = (
        (f.Patch(1, S(0), L, S(0), w * L * X / 6 / EI, 2 * L / 3),),
        (f.Patch(2, S(0), L, S(0), -w * X**3 / (6 * L * EI), 4 * L / 5),),
    )
    peaks = tuple((f.Ordinate(axis, L, sign * w * L**2 / 6 / EI),) for sign in (1, -1))
    measures = (f.Measure(axis.point(2 * L / 3), axis.point(L), L / 3), f.Measure(a.point, axis.point(L), L))
    yield "areas by parts", problem, f.Areas(structure, parts, peaks, measures)
    yield (
        "conjugate",
        problem,
        f.Areas(structure, (parts[0] + parts[1],), (peaks[0] + peaks[1],), conjugate=structure),
    )

    v = -w * X * (7 * L**4 - 10 * L**2 * X**2 + 3 * X**4) / (360 * L * EI)
    tangent = f.Tangent(S(0), S(0), -7 * w * L**3 / 360 / EI, L, Unknown("theta", "A"), Unknown("t", "B/A"))
    curve = f.ElasticCurve(
        structure,
        (f.Curve(axis, S(0), L, v),),
        ((L / 2, Unknown("v", "C")),),
        (tangent,),
        measures[1:],
        (f.Mark(axis.point(L / 2), "C"),),
    )
    yield "elastic curve", problem, curve

    problem = span([{"on": "AB", "wy": -10}])
    axis = problem.structure.axes[0]
    yield "moment", problem, sagging(problem)
    curves = (f.Curve(axis, S(0), S(2), 40 - 10 * X), f.Curve(axis, S(2), S(6), 25 - 10 * X))
    values = [(0, 40, None), (2, 20, "left"), (2, 5, "right"), (6, -35, None)]
    ordinates = [f.Ordinate(axis, S(x), S(value), side=side) for x, value, side in values]
    ordinates.append(f.Ordinate(axis, Rational(5, 2), S(0), located=True))
    yield "shear", problem, f.Diagram(problem.structure, "V", curves, tuple(ordinates))


def _releases():
    """The influence lines of a span of 6, and of the fixing moment of a cantilever."""
    problem = span()
    structure, axis = problem.structure, problem.structure.axes[0]

    def released(release, x, *functions):
        ends = [S(0), S(x), S(6)] if len(functions) == 2 else [S(0), S(6)]
        curves = tuple(f.Curve(axis, *ends[n : n + 2], function) for n, function in enumerate(functions))
        return f.MullerBreslau(structure, curves, release, S(x), S(1))

    yield "released force", problem, released("force", 0, 1 - X / 6)
    yield "released shear", problem, released("V", 2, -X / 6, 1 - X / 6)
    yield "released moment", problem, released("M", 2, 2 * X / 3, 2 - X / 3)
    problem = beam({"A": 0, "B": 6}, {"A": "fixed"})
    structure, axis = problem.structure, problem.structure.axes[0]
    yield "released couple", problem, released("couple", 0, X)
    problem = portal()
    _, b, c, _ = problem.structure.joints
    yield (
        "sway",
        problem,
        f.Sway(
            problem.structure, ((b, 1.0, 0.0), (c, 1.0, 0.0)), ((b, Unknown("Delta")), (c, Unknown("Delta")))
        ),
    )


def _layouts():
    supports = {
        "A": {"type": "guided"},
        "B": {"type": "spring", "ky": 500},
        "C": {"type": "roller", "angle": 60, "dy": "-10 mm"},
        "D": {"type": "pin", "kr": "k"},
    }
    yield "supports", beam({"A": 0, "B": 3, "C": 6, "D": 10}, supports, units=KN)
    loads = [
        {"x": 1, "force": 10, "angle": [3, -4]},
        {"x": 3, "force": "P", "angle": "-theta"},
        {"from": 4, "to": 6, "wy": [-5, 5]},
        {"from": 0, "to": 2, "wx": 2},
    ]
    yield "loads", span(loads)
    yield (
        "short beside long",
        beam({"A": 0, "B": 0.05, "C": 20}, {"A": "fixed"}, [{"at": "B", "fy": -5}], units=KN),
    )
    yield "a hundred loads", span([{"x": n + n % 3 / 4, "fy": -n} for n in range(1, 101)], 102)
    yield "long truss", pratt(26)


@cache
def samples():
    """Each one's problem and figure, by name."""
    frame = portal()
    found = [
        *_trusses(),
        *_beams(),
        *_releases(),
        ("frame", frame, whole_portal(frame)),
        ("frame moments", frame, portal_moments(frame)),
    ]
    found += [(name, problem, f.Layout(problem.structure, problem.loads)) for name, problem in _layouts()]
    return {name: (problem, figure) for name, problem, figure in found}
