"""The marks fall where a lecturer would put them."""

import re
from fractions import Fraction

import pytest

from tests.support import example, steps_of
from tutor.classroom import pages
from tutor.classroom.scheme import step_marks
from tutor.printing import latex
from tutor.printing.paper import Scheme
from tutor.rendering.walkthrough import walkthrough
from tutor.trace.step import walk

HALF = Fraction(1, 2)
EXAMPLES = ["class_beam", "exam_2_frame", "exam_4b_truss", "force_beam", "slope_sway_frame"]


def earned(name, label, total):
    """Gives, for a kind of step, what each earns with the steps inside it."""
    part = example(name).part(label)
    marks = step_marks(Fraction(total), part)
    return lambda kind: [sum(marks.get(id(s), 0) for s, _ in walk([step])) for step in steps_of(part, kind)]


def test_like_steps_earn_alike_and_what_is_recalled_earns_nothing():
    of = earned("class_beam", "b", 7)
    assert of("cut") == [1, 1] and of("recall") == [0]


@pytest.mark.parametrize("total", [1, 3, 6, 12, 30])
@pytest.mark.parametrize(("name", "label"), [("exam_2_frame", "c"), ("slope_beam", "c"), ("class_beam", "b")])
def test_the_diagrams_that_are_asked_for_earn_about_a_third(name, label, total):
    [diagrams] = earned(name, label, total)("diagrams")
    assert diagrams >= max(HALF, total // 3)


@pytest.mark.parametrize("total", [2, 4, 7.5, 20])
@pytest.mark.parametrize(
    ("name", "crux"), [("exam_4b_truss", "bar_table"), ("class_beam", "segment_integrals")]
)
def test_virtual_work_outweighs_the_statics_that_lead_to_it(name, crux, total):
    of = earned(name, "c", total)
    assert of("virtual_work") >= of("virtual_system") > [0]
    assert of(crux) >= [total / 4] and of(crux) >= of("energy_total")


def test_the_figure_of_the_unit_forces_earns_nothing_of_its_own():
    part = example("exam_4b_truss").part("c")
    [figure] = steps_of(part, "unit_forces")
    assert not any(id(figure) in step_marks(n * HALF, part) for n in range(1, 40))


def test_with_few_marks_a_free_body_is_marked_as_a_whole():
    of = earned("frame_three_hinged", "c", 6)
    assert all(of("cut")) and all(of("free_body")[:3]) and not any(of("equilibrium"))


@pytest.mark.parametrize("name", EXAMPLES)
def test_shares_are_halves_but_for_the_odd_fraction_and_add_up(name):
    for part in example(name).parts:
        for total in (Fraction(n, 4) for n in (*range(1, 50), 400, 4_000_001)):
            shares = step_marks(total, part).values()
            assert sum(shares) == total and min(shares) > 0
            assert [share for share in shares if share % HALF] == ([max(shares)] if total % HALF else [])


@pytest.mark.parametrize("total", [2, 9])
@pytest.mark.parametrize("name", EXAMPLES)
def test_every_share_reaches_the_margin(name, total):
    solution = example(name)
    steps = {key: n for part in solution.parts for key, n in step_marks(Fraction(total), part).items()}
    scheme = Scheme({part.label: Fraction(total) for part in solution.parts}, steps)
    for press in (pages, latex):
        margin = re.findall(r'(?:\\score\{|"score"><b>)([\d.]+)', press.body(walkthrough(solution), scheme))
        assert sum(map(Fraction, margin)) == total * len(solution.parts)
