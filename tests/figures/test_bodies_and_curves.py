import pytest

from tests.figures.looking import groups, heads, lines, text_at, words
from tests.figures.samples import drawn, sagging, samples, span


def sample(name):
    return drawn(*samples()[name])


def test_bars_pull_away_from_their_joint():
    found = {group.data[0][1]: heads(group.items, "internal")[0][1] for group in groups(sample("joint U1"))}
    expected = {"L0U1": -0.8 - 0.6j, "L1U1": -1j, "U1U2": 1, "U1L2": 0.8 - 0.6j}
    assert found == pytest.approx(expected, abs=0.02)


def test_each_force_has_its_lever_arm_about_each_centre():
    drawing = sample("frame")
    arms = {}
    for group in groups(drawing, "arm"):
        centre, foot = (complex(*point) for point in group.items[0].lines[0])
        arms[tuple(value for _, value in group.data)] = abs(foot - centre) / drawing.transform.scale
    about_a = {"A_x": 0, "A_y": 0, "D_y": 6, "P": 4, "W": 3}
    about_d = {"A_x": 0, "A_y": 6, "D_y": 0, "P": 4, "W": 3}
    expected = {
        (key, str(n)): arm for n, about in enumerate((about_a, about_d)) for key, arm in about.items()
    }
    assert arms == pytest.approx(expected, abs=0.01)


def test_a_cut_shows_its_three_actions_beyond_the_face_and_the_load_there():
    drawing = sample("cut")
    face = lines(drawing.shapes(), "beam", "ink")[0][-1].real
    assert all(text_at(drawing, name).real > face for name in "NVM")
    assert {"wx/L", "x", "x/3"} <= set(words(drawing))


@pytest.mark.parametrize(
    ("quantity", "side", "above"),
    [("M", "compression", True), ("M", "tension", False), ("V", "tension", True)],
)
def test_only_moments_follow_the_moment_side(quantity, side, above):
    problem = span(display={"moment_side": side})
    drawing = drawn(problem, sagging(problem, quantity))
    (outline,) = lines(drawing.shapes(), "tint", "internal")
    heights = [drawing.transform.to_model(point.real, point.imag)[1] for point in outline]
    assert (max(heights, key=abs) > 0) is above
    assert {"45", "x = 3 m"} <= set(words(drawing))


def test_a_diagram_has_the_shape_of_its_function():
    drawing = sample("moment")
    points = [
        drawing.transform.to_model(p.real, p.imag) for p in lines(drawing.shapes(), "tint", "internal")[0]
    ]
    top = max(y for _, y in points)
    assert [y / top for _, y in points] == pytest.approx([x * (6 - x) / 9 for x, _ in points], abs=0.01)


def test_a_frames_diagram_is_on_each_members_local_y_side():
    drawing = sample("frame moments")
    column, girder, _ = (
        [drawing.transform.to_model(p.real, p.imag) for p in line]
        for line in lines(drawing.shapes(), "tint", "internal")
    )
    assert min(x for x, _ in column) < -0.3
    assert max(y for _, y in girder) > 4.3


def test_both_sides_of_a_jump_are_written():
    assert {"40", "20", "5", "−35", "x = 2.5 m", "V (kN)"} <= set(words(sample("shear")))


def test_each_shape_is_numbered_at_its_centroid():
    drawing = sample("areas by parts")
    start, end = lines(drawing.shapes(), "line", "ink")[0]
    places = [(text_at(drawing, number).real - start.real) / (end - start).real for number in "12"]
    assert places == pytest.approx([2 / 3, 4 / 5], abs=0.05)


def test_a_tangent_touches_the_curve_and_its_deviation_spans_the_gap():
    drawing = sample("elastic curve")
    (curve,) = lines(drawing.shapes(), "bar", "ink")
    tangent = lines(drawing.shapes(), "thin", "highlight")[0]
    slope = (tangent[1] - tangent[0]).imag / (tangent[1] - tangent[0]).real
    assert (curve[2] - curve[0]).imag / (curve[2] - curve[0]).real == pytest.approx(slope, rel=0.03)
    tips = sorted(tip.imag for tip, _ in heads(drawing.shapes(), "highlight"))
    assert tips == pytest.approx(
        [curve[-1].imag, curve[0].imag + slope * (curve[-1] - curve[0]).real], abs=0.5
    )


def test_a_mechanism_shows_the_joints_that_move():
    drawing = sample("racking")
    assert [way for _, way in heads(drawing.shapes(), "highlight")] == pytest.approx([1, 1, 1], abs=0.02)
    assert "Joints that move: U1, U2, U3." in drawing.description


def test_a_sway_labels_each_movement():
    drawing = sample("sway")
    assert words(drawing).count("Δ") == 2
    assert drawing.description.endswith("B by Δ, C by Δ.")


def test_a_released_reaction_loses_its_support_and_rises():
    drawing = sample("released force")
    assert len(lines(drawing.shapes(), "plate", "ink")) == 1
    ((start, end),) = lines(drawing.shapes(), "bar", "ink")
    assert sorted(tip.imag for tip, _ in heads(drawing.shapes(), "highlight")) == [start.imag, end.imag]


def test_a_released_shear_marks_its_jump():
    drawing = sample("released shear")
    left, right = lines(drawing.shapes(), "bar", "ink")
    assert sorted(tip.imag for tip, _ in heads(drawing.shapes(), "highlight")) == [
        right[0].imag,
        left[1].imag,
    ]
