import cmath
import math

import pytest

from tests.figures.looking import groups, heads, lines, text_at, words
from tests.figures.samples import beam, drawn, portal, pratt, samples, span
from tests.support import KN
from tutor.figures.drawing import Circle
from tutor.reading import read_data
from tutor.trace.figures import Layout


@pytest.mark.parametrize(
    ("load", "way", "label"),
    [
        ({"fy": -12}, -1j, "12 kN"),
        ({"fy": 12}, 1j, "12 kN"),
        ({"fx": -2.5}, -1, "2.5 kN"),
        ({"fy": "-2*P"}, -1j, "2P"),
        ({"force": 10, "angle": [3, -4]}, 0.6 - 0.8j, "10 kN"),
        ({"force": -10, "angle": 30}, cmath.rect(1, math.radians(210)), "10 kN"),
    ],
)
def test_a_force_points_its_true_way_and_is_labelled_with_its_magnitude(load, way, label):
    drawing = drawn(span([{"x": 2, **load}]))
    ((_, found),) = heads(drawing.shapes(), "load")
    assert found == pytest.approx(way, abs=0.02)
    assert label in words(drawing)


@pytest.mark.parametrize("moment", [8, -8])
def test_a_couple_turns_its_true_way(moment):
    drawing = drawn(span([{"x": 2, "moment": moment}]))
    ((tip, way),) = heads(drawing.shapes(), "load")
    arm = (tip - complex(*drawing.transform.to_picture(2, 0))).conjugate()
    assert (arm.conjugate() * way).imag * moment > 0
    assert "8 kN·m" in words(drawing)


@pytest.mark.parametrize(
    ("load", "way"), [({"wy": -4}, -1j), ({"wy": 4}, 1j), ({"wx": -4}, -1), ({"wn": [0, 4]}, 1j)]
)
def test_every_arrow_of_a_distributed_load_points_its_true_way(load, way):
    drawing = drawn(span([{"on": "AB", **load}]))
    found = [direction for _, direction in heads(drawing.shapes(), "load")]
    assert len(found) > 5
    assert found == pytest.approx([way] * len(found), abs=0.02)
    assert "4 kN/m" in words(drawing)


def test_a_load_that_changes_sign_has_arrows_both_ways():
    drawing = drawn(span([{"on": "AB", "wy": [-4, 4]}]))
    middle = drawing.transform.to_picture(3, 0)[0]
    assert {(tip.real > middle, round(way.imag)) for tip, way in heads(drawing.shapes(), "load")} == {
        (False, -1),
        (True, 1),
    }


@pytest.mark.parametrize(
    ("load", "level", "way"), [({"wy": -2, "projected": True}, True, -1j), ({"wn": -2}, False, 0.6 - 0.8j)]
)
def test_loads_on_a_rafter(load, level, way):
    rafter = {
        "kind": "frame",
        "joints": {"A": [0, 0], "B": [4, 3]},
        "members": ["AB"],
        "supports": {"A": "fixed"},
    }
    found = heads(drawn(read_data(rafter | {"loads": [{"on": "AB", **load}]})).shapes(), "load")
    assert (len({tip.imag for tip, _ in found}) == 1) is level
    assert found[0][1] == pytest.approx(way, abs=0.02)


@pytest.mark.parametrize(("angle", "shown"), [([6, -8], {"3", "4", "5"}), (-120, {"60°"}), ("-theta", {"θ"})])
def test_an_inclined_force_shows_its_slope_or_its_acute_angle(angle, shown):
    assert shown <= set(words(drawn(span([{"x": 3, "force": 10, "angle": angle}]))))


def test_the_run_is_written_under_or_over_its_side_and_the_rise_beside_it():
    drawing = drawn(span([{"x": 3, "force": 10, "angle": [3, -4]}]))
    _, corner, _ = next(line for line in lines(drawing.shapes(), "hair", "load") if len(line) == 3)
    assert abs(text_at(drawing, "4").real - corner.real) < 10
    assert abs(text_at(drawing, "3").imag - 3 - corner.imag) < 11


def test_dimensions_reach_every_joint_and_load():
    found = words(drawn(span([{"x": 1.5, "fy": -1}, {"from": 2.5, "to": 6, "wy": -2}])))
    assert [word for word in found if word.endswith(" m")] == ["1.5 m", "1 m", "3.5 m"]
    assert {"6 m", "4 m"} <= set(words(drawn(portal())))


def test_symbolic_dimensions_are_differences():
    problem = beam({"A": 0, "C": "a", "B": "L"}, {"A": "pin", "B": "roller"}, [{"at": "C", "fy": "-P"}])
    assert {"a", "L − a"} <= set(words(drawn(problem)))


def test_many_equal_panels_share_one_dimension():
    assert "26 × 4 m = 104 m" in words(drawn(pratt(26)))


def test_a_short_length_is_drawn_long_enough_to_see():
    problem, _ = samples()["short beside long"]
    drawing = drawn(problem)
    ((tip, _),) = heads(drawing.shapes(), "load")
    assert tip.real - lines(drawing.shapes(), "beam", "ink")[0][0].real > 20
    assert {"0.05 m", "19.95 m"} <= set(words(drawing))
    assert drawing.transform is None


def test_an_editable_layout_is_to_scale_with_a_target_on_each_joint_and_member():
    problem, _ = samples()["short beside long"]
    drawing = drawn(problem, Layout(problem.structure, problem.loads, editable=True))
    targets = {group.data[0]: group.items[0].lines[0] for group in groups(drawing, "target")}
    assert set(targets) == {("joint", name) for name in "ABC"} | {("member", "AB"), ("member", "BC")}
    assert drawing.transform.to_model(*targets["joint", "C"][0]) == pytest.approx((20, 0), abs=0.01)
    assert drawing.transform.to_picture(0.05, 0) == pytest.approx(targets["joint", "B"][0], abs=0.1)


def test_a_hinge_is_a_ring_and_a_rigid_joint_is_not():
    def rings(**more):
        drawing = drawn(beam({"A": 0, "B": 3, "C": 6}, {"A": "fixed", "C": "fixed"}, **more))
        found = [shape for shape in drawing.shapes() if isinstance(shape, Circle) and shape.pen == "hollow"]
        return [round(drawing.transform.to_model(*ring.centre)[0], 2) for ring in found]

    assert (rings(), rings(hinges=["B"])) == ([], [3])


def test_stiffness_is_shown_only_where_it_differs():
    joints, supports = {"A": 0, "B": 3, "C": 6}, {"A": "fixed"}
    stepped = drawn(beam(joints, supports, members=[{"ends": "AB", "EI": "2*EI"}]))
    assert {"2EI", "EI"} <= set(words(stepped))
    ((start, end),) = lines(stepped.shapes(), "stout", "ink")
    assert [stepped.transform.to_model(p.real, p.imag)[0] for p in (start, end)] == pytest.approx(
        [0, 3], abs=0.15
    )
    assert "EI" not in words(drawn(beam(joints, supports)))


def test_springs_settlements_and_strains_are_labelled():
    assert {"k = 500 kN/m", "Δ = 10 mm", "k"} <= set(words(drawn(samples()["supports"][0])))
    strains = [{"on": "AB", "temperature": -20}, {"on": "BC", "misfit": "-5 mm"}]
    assert {"ΔT = −20°", "5 mm too short"} <= set(words(drawn(portal(loads=strains))))


def test_a_settlement_points_the_way_the_support_moves():
    problem = beam({"A": 0, "B": 6}, {"A": "fixed", "B": {"type": "roller", "dy": -0.02}}, units=KN)
    assert [way for _, way in heads(drawn(problem).shapes(), "highlight")] == pytest.approx([-1j], abs=0.02)


@pytest.mark.parametrize("length", [1, 6, 40])
def test_an_editable_layout_keeps_the_scale_it_is_given(length):
    problem = span(length=length)
    assert drawn(problem, Layout(problem.structure, editable=True, scale=32)).transform.scale == 32
