import pytest
from sympy import Rational as R

from tests.reading.samples import beam, fault, frame, read, symbols, truss
from tutor.algebra.order import Undecided
from tutor.algebra.symbols import X
from tutor.model.geometry import RIGHT, UP
from tutor.model.units import AREA
from tutor.reading import undecided_fault

a, b, L, E, I, A = symbols("a b L E I A")
SPANS = {"A": 1, "B": 4, "C": 9}
HINGED = {"joints": SPANS, "hinges": ["B"], "supports": {"A": "fixed", "C": "roller"}}


def test_components_are_separate_forces_and_zeros_are_dropped():
    loads = read(frame(loads=[{"at": "B", "fx": 3, "fy": -4, "moment": 0}, {"at": "C", "fx": 0}])).loads
    assert [(load.value, load.direction) for load in loads] == [(3, RIGHT), (-4, UP)]


def test_positions_run_from_the_end_named_first():
    point, spread = read(
        frame(loads=[{"on": "BA", "x": 1, "fy": 1}, {"on": "BA", "to": 2, "wy": [0, -6]}])
    ).loads
    assert (point.place.x, point.place.point) == (4, (R(12, 5), R(16, 5)))
    assert (spread.start, spread.end, spread.intensity) == (3, 5, 3 * X - 15)


@pytest.mark.parametrize(
    ("load", "extent", "intensity"),
    [
        ({"from": 2, "to": 5, "wy": "-(x - 2)"}, (2, 5), 2 - X),
        ({"on": "BC", "wy": "-x"}, (4, 9), 4 - X),
        ({"on": "CA", "from": 1, "wy": "-x"}, (1, 8), X - 9),
        ({"wy": -2}, (1, 9), -2),
    ],
)
def test_a_beams_loads_are_put_in_its_own_coordinate(load, extent, intensity):
    (found,) = read(beam(joints=SPANS, loads=[load])).loads
    assert ((found.start, found.end), found.intensity) == (extent, intensity)


def test_wn_is_along_the_members_own_normal():
    forward, backward = (read(frame(loads=[{"on": on, "wn": -2}])) for on in ("AB", "BA"))
    assert forward.loads == backward.loads
    assert (forward.loads[0].direction.cos, forward.loads[0].direction.sin) == (-R(4, 5), R(3, 5))
    assert [len(problem.warnings) for problem in (forward, backward)] == [0, 1]


def test_a_beams_joints_are_sorted_and_a_position_at_one_is_that_joint():
    problem = read(beam(joints={"B": 6, "C": 2, "A": 0}))
    assert [member.name for member in problem.structure.members] == ["AC", "CB"]
    assert problem.loads[0].place.joint.name == "C"


def test_symbolic_joints_are_listed_left_to_right_unless_known_otherwise():
    data = beam(joints={"A": 0, "B": "L", "C": "a"}, loads=[])
    assert read(data).order.compare(L, a) == -1
    assert [joint.name for joint in read(data | {"assume": ["L > a"]}).structure.joints] == ["A", "C", "B"]


def test_a_load_lies_on_its_member():
    problem = read(beam(joints={"A": 0, "B": "L"}, loads=[{"from": "a", "to": "b", "wy": -1}]))
    assert problem.order.ascending([L, b, a]) == [a, b, L]


def test_an_undecided_position_names_a_line_that_settles_it():
    data = beam(joints={"A": 0, "C": "L/2", "B": "L"}, loads=[{"x": "a", "fy": -1}])
    assert 'assume = ["a < L/2"]' in fault(data).fix
    assert read(data | {"assume": ["a < L/2"]}).loads[0].place.member.name == "AC"
    assert read(data | {"values": {"a": 5, "L": 6}}).loads[0].place.member.name == "CB"
    later = [*data["loads"], {"on": "AC", "x": "a", "fy": -1}]
    assert read(data | {"loads": later}).loads[0].place.member.name == "AC"


def test_an_undecided_sign_is_asked_as_an_order():
    assert 'assume = ["L^2 < 2*a"]' in undecided_fault(Undecided(L**2 - 2 * a, R(0))).fix


@pytest.mark.parametrize(("near", "far"), [("a", "L"), ("L", "a")])
def test_values_may_put_a_load_on_the_very_end(near, far):
    problem = read(beam(joints={"A": 0, "B": far}, loads=[{"x": near, "fy": -1}], values={"a": 4, "L": 4}))
    assert problem.order.compare(problem.loads[0].place.x, problem.structure.axes[0].end) <= 0


@pytest.mark.parametrize(
    ("section", "own", "rigidity"),
    [
        ({}, {"EI": "2EI"}, 2 * E * I),
        ({}, {"I": "2I"}, 2 * E * I),
        ({"I": "3I"}, {"I": "2I"}, 2 * E * I),
        ({"EI": 500}, {"EI": "2*EI"}, 1000),
        ({"EI": 500}, {"I": "3I"}, 1500),
        ({"E": 5, "I": 7}, {"EI": "2*EI"}, 70),
        ({"E": 5, "I": 7}, {"EI": 9}, 9),
        ({"EI": 500}, {"E": 2, "I": 3}, 6),
        ({"EI": "rigid"}, {"I": 3}, 3 * E),
        ({"EI": 500}, {"EI": "Rigid"}, None),
    ],
)
def test_a_members_own_properties(section, own, rigidity):
    problem = read(beam(section=section, joints=SPANS, members=[{"ends": "CA", **own}]))
    assert [member.EI for member in problem.structure.members] == [rigidity] * 2


def test_ei_given_a_value_is_one_symbol():
    problem = read(beam(values={"EI": "2 MN m^2"}))
    assert problem.values[problem.structure.members[0].EI].value == 2000


@pytest.mark.parametrize(
    "which", [{"at": "B", "side": "right"}, {"on": "BC", "x": 0}, {"at": "B", "on": "CB"}]
)
def test_a_couple_at_a_hinge_acts_on_the_end_named(which):
    assert read(beam(**HINGED, loads=[{**which, "moment": 5}])).loads[0].place.member.name == "BC"


def test_default_questions_and_labels():
    assert [q.find for q in read(truss()).questions] == ["determinacy", "reactions", "member_forces"]
    assert read(frame()).questions[-1].find == "diagrams"
    labels = [q.label for q in read(beam(questions=["reactions"] * 28)).questions]
    assert (labels[0], labels[25:]) == ("a", ["z", "aa", "ab"])


def test_what_questions_refer_to():
    size = {
        "find": "size",
        "solve_for": "A",
        "at": "B",
        "direction": "vertical",
        "limit": "10 mm",
        "unit": "mm2",
    }
    line = {"find": "influence_line", "of": "Ay", "path": ["A", "C"], "marks": 2.5}
    forces, size, line = read(
        truss(questions=[{"find": "member_forces", "members": ["CB"]}, size, line])
    ).questions
    assert [(name, member.name, member.bar) for name, member in forces.members] == [("CB", "BC", True)]
    assert (size.solve_for, size.solve_for_dimension, size.direction) == (A, AREA, "y")
    assert (size.limit.value, size.limit.typed, size.unit.scale) == (R(1, 100), 10, R(1, 10**6))
    assert (line.of, line.marks) == ("A_y", R(5, 2))


def asking(find, **keys):
    return {"questions": [{"find": find, **keys}]}


@pytest.mark.parametrize(
    ("data", "key", "words"),
    [
        (frame(members=["AB", "BC", "CZ"]), "members[3]", 'no joint "Z"'),
        (frame(members=["AB", "BC", "BA"]), "members[3]", "duplicate"),
        (frame(members=["AB", "BC", "BB"]), "members[3]", "zero length"),
        (frame(members=["AB"], supports={}), "joints.C", "loose"),
        (beam(joints={"A": 0, "B": 6, "C": "6000 mm"}), "joints.C", "coincide"),
        (beam(joints={"A": 0, "B": 6, "C": "6sin(1)^2 + 6cos(1)^2"}), "joints.C", "coincide"),
        (beam(joints={"A": 0, "B": "L", "C": "a"}, values={"a": 6, "L": 6}), "joints.C", "coincide"),
        (beam(joints={"A": 0, "B": [6, 1]}), "joints.B", "frame"),
        (beam(joints={"A": 0, "B": 6, "<i>": 3}), "joints.<i>", "name"),
        (beam(joints={"A": 0, "B": 6, "AA": 1, "AB": 2}, members=["AAB"]), "members[1]", "could mean"),
        (frame(members=["AB", {"ends": "BC", "release": ["A"]}]), "members[2].release", "not an end"),
        (beam(members=[{"ends": "AB", "type": "bar"}]), "members[1].type", "frame"),
        (beam(section={"EI": 5}, members=[{"ends": "AB", "I": 2}]), "members[1].I", "only the product"),
        (beam(section={"EI": 0}), "section.EI", "positive"),
        (beam(section={"E": "-E"}), "section.E", "positive"),
        (beam(section={"I": "5 mm^2"}), "section.I", "second moment"),
        (beam(supports={"A": {"type": "roller", "ky": 5}}), "supports.A.ky", "already holds"),
        (beam(supports={"A": {"type": "roller", "dx": 1}}), "supports.A.dx", "free"),
        (beam(supports={"A": {"ky": -5}}), "supports.A.ky", "positive"),
        (beam(supports={"A": "spring"}), "supports.A", "stiffness"),
        (truss(supports={"A": "clamped"}), "supports.A", '"pin"'),
        (beam(loads=[{"x": 7, "fy": 1}]), "loads[1].x", "0 to 6 m"),
        (beam(loads=[{"x": "6 + a", "fy": 1}]), "loads[1].x", "off the beam"),
        (frame(loads=[{"on": "AB", "to": 6, "wy": -1}]), "loads[1].to", "0 to 5 m"),
        (beam(loads=[{"from": 4, "to": 2, "wy": 1}]), "loads[1].from", "reversed"),
        (beam(loads=[{"from": 4, "to": 4, "wy": 1}]), "loads[1]", "no length"),
        (beam(loads=[{"at": "A", "wy": 1}]), "loads[1].at", "distributed"),
        (beam(loads=[{"x": 1, "fy": 1, "wy": 1}]), "loads[1]", "mixes"),
        (beam(loads=[{"x": 1, "force": 1}]), "loads[1]", "angle"),
        (beam(loads=[{"fy": 1}]), "loads[1]", "where"),
        (frame(loads=[{"on": "AC", "wy": 1}]), "loads[1].on", "no member AC"),
        (truss(loads=[{"on": "AB", "wy": 1}]), "loads[1]", "only at its joints"),
        (truss(loads=[{"on": "AB", "x": 1, "fy": 1}]), "loads[1]", "only at its joints"),
        (truss(loads=[{"at": "B", "moment": 1}]), "loads[1].moment", "two opposite forces"),
        (beam(**HINGED, loads=[{"at": "B", "moment": 1}]), "loads[1].moment", 'on = "BA" with x = 0'),
        (beam(assume=["a < b", "b < a"]), "assume[2]", "cannot hold"),
        (beam(assume=["a = b"]), "assume[1]", "order"),
        (beam(loads=[{"x": 1, "fy": "P"}], values={"P": -3}), "values.P", "positive"),
        (beam(loads=[{"x": 1, "fy": "P"}], values={"P": "3 m"}), "values.P", "used as a force"),
        (beam(loads=[{"x": 1, "fy": "P"}], values={"p": 3}), "values.p", "Did you mean P?"),
        (beam(**asking("elastic_curve", method="joints")), "questions[1].method", "integration or macaulay"),
        (beam(**asking("reactions", at="A")), "questions[1].at", "has no at"),
        (beam(**asking("max_deflection", unit="kN")), "questions[1].unit", "a length"),
        (beam(**asking("size", solve_for="Z", limit=1)), "questions[1].solve_for", "no symbol Z"),
        (beam(**asking("influence_line", of="B_x")), "questions[1].of", "A_x, A_y, B_y"),
        (beam(**HINGED, **asking("displacement", at="B", direction="rotation")), "questions[1]", "relative"),
        (frame(**asking("internal_forces", at="B")), "questions[1]", "which is cut"),
        (frame(**asking("displacement", at="B")), "questions[1]", "direction"),
        (beam(questions=["reactions", {"find": "diagrams", "label": "a"}]), "questions[2].label", "already"),
    ],
)
def test_a_bad_model_is_refused_with_one_fault(data, key, words):
    found = fault(data)
    assert found.key == key
    assert words in str(found)


@pytest.mark.parametrize(
    ("data", "key", "words"),
    [
        (beam(section={"E": 200}), "section.E", "200 GPa"),
        (beam(section={"I": 200e6}), "section.I", "mm^4"),
        (beam(values={"E": 200}), "values.E", "200 GPa"),
        (beam(section={"alpha": 12}), "section.alpha", "1.2e-5"),
        (beam(loads=[]), "loads", "no loads"),
        (beam(loads=[{"wy": 5}]), "loads[1].wy", "upwards"),
        (beam(loads=[{"x": 1, "fy": "sin(30)"}]), "loads[1].fy", "radians"),
        (beam(loads=[{"x": 1, "force": 1, "angle": "pi/6"}]), "loads[1].angle", "degrees"),
        (beam(supports={"A": {"type": "fixed", "rotation": 2}}), "supports.A.rotation", "radians"),
        (beam(units={}, section={"I": "200e6 mm^4"}), "joints.B", "take mm"),
        (truss(joints={"A": [0, 0], "B": [3, 0], "C": [9, 0]}), "members[3]", "passes through joint B"),
    ],
)
def test_what_is_suspicious_is_warned_of(data, key, words):
    (warning,) = read(data).warnings
    assert warning.key == key
    assert words in str(warning)


def test_ordinary_properties_are_not_warned_of():
    assert not read(beam(section={"E": 200e6, "I": "200e6 mm^4", "A": 0.003, "alpha": 1.2e-5})).warnings


def test_ei_as_one_symbol_is_also_e_times_i():
    problem = read(beam(values={"EI": 5}, members=[{"ends": "AB", "EI": "2*E*I"}]))
    assert (
        problem.structure.members[0].EI.subs({name: given.value for name, given in problem.values.items()})
        == 10
    )


@pytest.mark.parametrize(("on", "x", "side"), [("AB", 3, "left"), ("BC", 0, "right"), ("AC", 3, None)])
def test_the_end_of_a_beams_member_is_one_side_of_its_joint(on, x, side):
    assert read(beam(**HINGED, **asking("internal_forces", on=on, x=x))).questions[0].side == side
