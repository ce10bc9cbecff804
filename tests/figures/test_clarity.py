"""What a reader must not be left to guess: which way a couple turns, and which label is whose."""

from dataclasses import replace
from itertools import pairwise

import pytest
from sympy import Rational, S

from tests.figures.looking import groups, heads, label_faults, lines, text_at, words
from tests.figures.samples import DOWN, EI, beam, drawn, named, portal, pull, sagging, samples, span
from tests.support import solved
from tutor.algebra.symbols import X
from tutor.figures.plane import cross
from tutor.model.geometry import RIGHT, UP
from tutor.model.units import LENGTH
from tutor.reading import read_data
from tutor.trace import figures as f
from tutor.trace.unknown import Unknown


def two_spans():
    return beam({"A": 0, "B": 6, "C": 12}, {"A": "pin", "B": "roller", "C": "roller"})


def crossed_panel():
    joints = {"A": [0, 0], "B": [0, 3], "C": [4, 3], "D": [4, 0]}
    members = ["AB", "BC", "CD", "AD", "AC", "BD"]
    return read_data({"kind": "truss", "joints": joints, "members": members, "supports": {"A": "pin"}})


def points_of(line):
    return [a + (b - a) * n / 50 for a, b in pairwise(line) for n in range(51)]


def in_model(drawing, point):
    return complex(*drawing.transform.to_model(point.real, point.imag))


@pytest.mark.parametrize("clockwise", [False, True])
@pytest.mark.parametrize("end", [0, 1])
def test_a_couple_turns_the_right_way_with_its_head_clear_of_the_forces(end, clockwise):
    problem = span()
    structure, (axis,) = problem.structure, problem.structure.axes
    point = structure.joints[end].point
    arrows = (
        *(f.Arrow(point, way, S(5), "reaction") for way in (RIGHT, UP)),
        f.Arrow(point, None, S(9), "load", clockwise),
    )
    drawing = drawn(problem, f.FreeBody(structure, (f.Stretch(axis, S(0), S(6)),), structure.joints, arrows))
    ((tip, way),) = heads(drawing.shapes(), "load")
    assert (cross(in_model(drawing, tip) - 6 * end, way) < 0) is clockwise
    shafts = [at for line in lines(drawing.shapes(), "line", "reaction") for at in points_of(line)]
    assert min(abs(tip - at) for at in shafts) > 8


def test_each_members_forces_on_a_joint_are_on_its_own_side():
    problem = two_spans()
    structure, joint = problem.structure, problem.structure.joints[1]
    left, right = structure.members
    arrows = (
        f.Arrow(joint.point, DOWN, S(30), "connection", key="V1", member=left),
        f.Arrow(joint.point, None, S(41), "connection", key="M1", member=left),
        f.Arrow(joint.point, DOWN, S(24), "connection", key="V2", member=right),
        f.Arrow(joint.point, None, S(42), "connection", True, key="M2", member=right),
    )
    drawing = drawn(problem, f.FreeBody(structure, (), (joint,), arrows, dimensioned=False))
    tips = {group.data[0][1]: heads(group.items, "internal")[0] for group in groups(drawing)}
    assert {key for key, (tip, _) in tips.items() if in_model(drawing, tip).real < 6} == {"V1", "M1"}
    assert [tips[key][1] for key in ("V1", "V2")] == pytest.approx([-1j, -1j])
    assert {n for n in ("30", "41", "24", "42") if in_model(drawing, text_at(drawing, n)).real < 6} == {
        "30",
        "41",
    }


def test_a_cut_beside_a_joint_keeps_a_stub_of_its_member():
    problem = portal()
    structure, (ab, bc, _) = problem.structure, problem.structure.axes
    stretches = (f.Stretch(ab, S(0), S(4)), f.Stretch(bc, S(0), S(0), "end"))
    arrows = (f.Arrow(structure.joints[1].point, DOWN, Unknown("V"), "internal"),)
    drawing = drawn(problem, f.FreeBody(structure, stretches, structure.joints[:2], arrows))
    ((_, corner, face),) = lines(drawing.shapes(), "beam", "ink")
    ((tip, _),) = heads(drawing.shapes(), "internal")
    assert corner.real < face.real < tip.real


def test_the_pulls_of_a_cut_bar_do_not_meet():
    problem = samples()["section line"][0]
    bar = named(problem.structure.members)["L2U2"]
    rest = replace(problem.structure, members=tuple(m for m in problem.structure.members if m != bar))
    drawing = drawn(
        problem, f.Layout(rest, arrows=tuple(pull(bar, end) for end in bar.ends), dimensioned=False)
    )
    (lower, rising), (upper, falling) = heads(drawing.shapes(), "internal")
    assert (rising, falling) == pytest.approx((1j, -1j))
    assert lower.imag - upper.imag > 6


def test_a_section_line_keeps_off_the_crossing_of_two_bars():
    problem = crossed_panel()
    members = named(problem.structure.members)
    cut = tuple(members[name] for name in ("AB", "AC", "AD"))
    drawing = drawn(problem, f.Layout(problem.structure, cut=cut, dimensioned=False))
    (route,) = lines(drawing.shapes(), "dashed", "highlight")
    # BD is the line 3x + 4y = 12.
    assert all(3 * at.real + 4 * at.imag < 11 for at in (in_model(drawing, point) for point in route))


def test_the_forces_of_crossing_bars_are_written_away_from_the_crossing():
    problem = crossed_panel()
    members = named(problem.structure.members)
    labels = ((members["AC"], S(7), ""), (members["BD"], S(8), ""))
    drawing = drawn(problem, f.Layout(problem.structure, dimensioned=False, member_labels=labels))
    rising, falling = (in_model(drawing, text_at(drawing, n)) - (2 + 1.5j) for n in "78")
    assert rising.real * rising.imag > 0.3
    assert falling.real * falling.imag < -0.3


def test_shapes_on_a_short_stretch_are_enlarged_and_their_heights_factorised():
    problem = two_spans()
    (axis,) = problem.structure.axes
    patch = f.Patch(1, S(6), X, S(0), (5 * X - 30) / EI, (2 * X + 6) / 3)
    height = f.Ordinate(axis, X, 5 * X**2 / EI - 60 * X / EI + 180 / EI)
    drawing = drawn(problem, f.Areas(problem.structure, ((patch,),), ((height,),), x=S(7)))
    (outline,) = lines(drawing.shapes(), "tint", "internal")
    assert max(at.real for at in outline) - min(at.real for at in outline) > 150
    assert set(words(drawing)) == {"B", "1", "5(x − 6)^2/EI"}


def test_a_number_that_is_outside_its_shape_is_led_to_it():
    problem = span()
    patches = (f.Patch(1, S(0), S(3), S(0), S(100), S(3) / 2), f.Patch(2, S(3), S(6), S(0), S(4), S(9) / 2))
    drawing = drawn(problem, f.Areas(problem.structure, (patches,), ((),)))
    ((start, end),) = lines(drawing.shapes(), "hair", "ink")
    assert in_model(drawing, start).real == pytest.approx(4.5, abs=0.01)
    assert abs(end - text_at(drawing, "2")) < 6


def hinged_beams_conjugate():
    supports, loads = {"A": "fixed", "C": "roller"}, [{"on": "AB", "wy": [0, -2]}, {"at": "D", "fy": -6}]
    question = {"find": "displacement", "at": "D", "method": "conjugate_beam"}
    joints, couple = {"A": 0, "B": 10, "C": 18, "D": 24}, {"x": 14, "moment": 20}
    solution = solved("beam", joints, supports, [*loads, couple], question, hinges=["B"])
    figures = (figure for step, _ in solution.parts[0].walk() for figure in step.figures)
    [figure] = (figure for figure in figures if isinstance(figure, f.Areas) and figure.conjugate)
    return drawn(solution.problem, figure)


def test_the_values_at_a_jump_keep_to_their_own_sides():
    """B holds BD down with 2, so M is −8 just before the couple of 20 and −28 just after."""
    drawing = hinged_beams_conjugate()
    assert text_at(drawing, "−8/EI").real < text_at(drawing, "−28/EI").real


def test_a_load_that_would_bury_the_conjugate_beams_roller_is_drawn_above_it():
    drawing = hinged_beams_conjugate()
    lowest = max(point.imag for outline in lines(drawing.shapes(), "tint", "load") for point in outline)
    assert lowest < drawing.transform.to_picture(10, 0)[1]


def test_a_diagram_takes_its_name_and_a_virtual_one_keeps_its_fractions():
    problem = span()
    (axis,) = problem.structure.axes
    curves, ordinates = (f.Curve(axis, S(0), S(6), 2 * X / 9),), (f.Ordinate(axis, S(6), Rational(4, 3)),)
    virtual = f.Diagram(problem.structure, "m", curves, ordinates, Unknown("m", "1"))
    assert {"m_1", "4/3"} <= set(words(drawn(problem, virtual)))
    line = drawn(problem, replace(virtual, quantity="eta", name=Unknown("M", "B"), dimension=LENGTH))
    assert {"η for M_B (m)", "1.33"} <= set(words(line))
    assert line.description.startswith("Influence line for M_B.")


def test_an_ordinate_inside_a_stretch_has_its_line():
    problem = span()
    figure = replace(sagging(problem), ordinates=(f.Ordinate(problem.structure.axes[0], S(2), S(40)),))
    drawing = drawn(problem, figure)
    ((foot, tip),) = lines(drawing.shapes(), "hair", "internal")
    assert in_model(drawing, foot) == pytest.approx(2, abs=0.01)
    assert tip.real == foot.real


def test_a_sway_marks_the_component_that_its_label_stands_for():
    problem = portal()
    joint = problem.structure.joints[1]
    figure = f.Sway(problem.structure, ((joint, 4.0, -3.0),), ((joint, Unknown("Delta")),), along=RIGHT)
    drawing = drawn(problem, figure)
    ((tip, way),) = heads(drawing.shapes(), "highlight")
    moved = lines(drawing.shapes(), "dashed", "highlight")[0][-1]
    assert (way, tip.real) == pytest.approx((1, moved.real), abs=0.1)
    assert label_faults(drawing) == []


def test_text_alternatives_say_where_things_are_and_which_way_they_go():
    problem = span([{"x": 2, "fy": -5}, {"from": 3, "to": 5, "wy": 4}])
    assert drawn(problem).description == (
        "Beam AB. Joints: A at x = 0, B at x = 6. Supports: pin at A, roller at B. "
        "Loads: 5 kN down at x = 2, 4 kN/m up on AB from 3 to 5."
    )
    assert drawn(*samples()["released shear"]).description.endswith("below the axis, above the axis.")


@pytest.mark.parametrize(("column", "x", "on_the_left"), [("AB", 1.25, True), ("CD", 2.75, False)])
def test_heights_are_dimensioned_beside_the_column_that_is_loaded(column, x, on_the_left):
    drawing = drawn(portal(loads=[{"on": column, "x": x, "fx": 5}]))
    assert (in_model(drawing, text_at(drawing, "1.25 m")).real < 0) is on_the_left
