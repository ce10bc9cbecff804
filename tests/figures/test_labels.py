import gc
import weakref
from itertools import pairwise
from random import Random

import pytest

from tests.figures.looking import box, label_faults, lines, texts, words
from tests.figures.samples import drawn, joint_body, pratt, samples
from tests.oracle.generators import random_problem
from tutor.figures import svg
from tutor.figures.labels import Label, around
from tutor.figures.lettering import upright
from tutor.figures.sheet import Sheet
from tutor.reading import read_data


@pytest.mark.parametrize("name", samples())
def test_no_label_of_a_sample_overlaps_or_is_clipped(name):
    assert label_faults(drawn(*samples()[name])) == []


@pytest.mark.parametrize("seed", range(30))
def test_the_labels_of_a_random_layout_keep_off_each_other_and_the_members(seed):
    problem = read_data(random_problem(seed, degree=seed % 2))
    drawing = drawn(problem)
    assert label_faults(drawing) == []
    assert {joint.name for joint in problem.structure.joints} <= set(words(drawing))
    members = lines(drawing.shapes(), "bar", "ink") + lines(drawing.shapes(), "beam", "ink")
    points = [a + (b - a) * n / 100 for line in members for a, b in pairwise(line) for n in range(101)]
    gaps = [sum(corners) / 4 for corners in lines(drawing.shapes(), "solid", "paper")]
    for left, top, right, bottom in map(box, texts(drawing)):
        if any(left < gap.real < right and top < gap.imag < bottom for gap in gaps):
            continue
        assert not any(left < point.real < right and top < point.imag < bottom for point in points)


def test_a_crowd_of_labels_grows_the_picture_and_is_led_to_by_lines():
    rng, sheet = Random(1), Sheet()
    for n in range(60):
        sheet.label(Label(upright(f"label {n}"), around(complex(rng.random(), rng.random()) * 20, 3, 1j)))
    drawing = sheet.finish("")
    assert len(texts(drawing)) == 60
    assert label_faults(drawing) == []
    assert len(lines(drawing.shapes(), "hair", "ink")) > 45


def test_a_label_that_can_be_spared_is_left_out_of_a_crowd():
    sheet = Sheet()
    for _ in range(30):
        sheet.label(Label(upright("10 kN"), around(0j, 3, 1j), optional=True))
    assert 2 <= len(texts(sheet.finish(""))) <= 4


def test_size_is_linear_in_the_members_and_a_joint_does_not_depend_on_them():
    small, large = pratt(11), pratt(110)
    assert len(svg(drawn(large))) < 11 * len(svg(drawn(small)))
    assert svg(drawn(large, joint_body(large, "U2"))) == svg(drawn(small, joint_body(small, "U2")))


@pytest.mark.parametrize("name", sorted(set(samples()) - {"a hundred loads", "long truss"}))
def test_a_coursework_figure_is_narrow_enough_for_a_phone(name):
    assert drawn(*samples()[name]).width <= 520


def test_drawing_does_not_keep_old_problems_alive():
    first = pratt(3)
    drawn(first, joint_body(first, "U1"))
    alive = weakref.ref(first)
    del first
    for panels in (4, 5, 6):
        problem = pratt(panels)
        drawn(problem, joint_body(problem, "U1"))
    gc.collect()
    assert alive() is None
