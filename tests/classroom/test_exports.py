"""Both quiz files are read back, and must accept the textbook's answers and no others."""

import re
from pathlib import Path

import pytest

from tests.classroom.importing import canvas, moodle, validate
from tests.classroom.setting import FIXED, contents, key, problem, saved, span_and_load, words
from tests.support import KN

CANTILEVER = {
    "title": "Cantilever",
    "kind": "beam",
    "joints": {"A": 0, "B": "L"},
    "supports": {"A": "fixed"},
    "loads": [{"at": "B", "fy": "-P"}],
}
IN_NUMBERS = {"units": KN, "section": {"EI": 90_000}, "values": {"L": 3, "P": 10}}
TIP = [{"find": "displacement", "at": "B", "direction": direction} for direction in ("y", "rotation")]
SPANS = {
    "title": "Two spans",
    "kind": "beam",
    "units": KN,
    "joints": {"A": 0, "B": 8, "C": 16},
    "supports": {"A": "pin", "B": "roller", "C": "roller"},
    "loads": [{"on": "AC", "wy": -6}],
}


@pytest.fixture(params=["moodle", "qti"])
def form(request):
    return request.param


def variants(form):
    """The blanks of each variant of the one problem."""
    if form == "moodle":
        [questions] = moodle().values()
        return [question.blanks for question in questions]
    return [[question.blanks[0] for question in each] for each in zip(*canvas().values(), strict=True)]


def blanks_of(form, file, *flags):
    assert key(file, "--format", form, *flags) == 0
    [blanks] = variants(form)
    return blanks


def assert_marks(blanks, expected):
    assert len(blanks) == len(expected)
    least = max(map(abs, expected)) / 100
    for blank, number in zip(blanks, expected, strict=True):
        assert all(blank.accepts(number * factor) for factor in (0.991, 1, 1.009)), (blank, number)
        wrong = [number * factor for factor in (-1, 0.989, 1.011)] if number else [-least, least]
        assert not any(map(blank.accepts, wrong)), (blank, number)


def test_each_variant_has_its_own_answers(form):
    assert key(problem(), "--variants", 3, "--format", form) == 0
    for blanks, variant in zip(variants(form), saved(), strict=True):
        span, load = span_and_load(variant)
        assert_marks(blanks, [0, load * (span - 2) / span, load * 2 / span])
        assert blanks[0].accepts(0.001)
        assert "kN" in blanks[1].prompt and "positive upwards" in blanks[1].prompt


def test_the_question_has_its_figure_and_signs_and_only_the_feedback_has_the_working(form):
    key(problem(base=FIXED), "--format", form)
    *_, [question] = (moodle() if form == "moodle" else canvas()).values()
    shown = re.sub(r"\{\d+:NUMERICAL[^}]*\}|src=\S*", "", question.text)
    assert "<img" in shown and "Signs:" in shown and "3873" not in shown
    assert "3873" in question.feedback and r"\Sigma" in question.feedback and "<img" in question.feedback


def test_movements_are_asked_in_mm_and_mrad(form):
    blanks = blanks_of(form, problem(base=CANTILEVER | IN_NUMBERS, questions=TIP))
    assert_marks(blanks, [-1000 * 10 * 3**3 / (3 * 90_000), -1000 * 10 * 3**2 / (2 * 90_000)])
    assert "{mm}" in blanks[0].prompt and "{mrad}" in blanks[1].prompt


def test_the_answer_follows_the_convention_that_the_question_states():
    file = problem(base=CANTILEVER | IN_NUMBERS, questions=TIP)
    blanks = blanks_of("moodle", file, "--deflection-positive=down")
    assert_marks(blanks, [1, 0.5])
    assert "positive downwards" in blanks[0].prompt and "positive clockwise" in blanks[1].prompt


def test_a_tiny_answer_is_asked_with_a_power_of_ten():
    [blank] = blanks_of("qti", problem(base=CANTILEVER | IN_NUMBERS, section={"EI": 9e9}, questions=TIP[:1]))
    power = int(re.search(r"10\^\{(-\d+)\}", blank.prompt)[1])
    assert_marks([blank], [-1e-5 / 10**power])


def test_a_symbolic_answer_is_asked_as_its_coefficient(form, capsys):
    [blank] = blanks_of(form, problem(base=CANTILEVER, questions=[TIP[0], {"find": "elastic_curve"}]))
    assert_marks([blank], [-1 / 3])
    assert r"\frac{PL^{3}}{EI}" in blank.prompt
    assert "leaves out part (b)" in capsys.readouterr().err


def test_with_nothing_to_ask_there_is_no_quiz(capsys):
    assert key(problem(base=CANTILEVER, questions=[{"find": "elastic_curve"}]), "--format=moodle") == 2
    assert "No answer can be typed as a number" in capsys.readouterr().err
    assert not Path("out").exists()


@pytest.mark.parametrize("method", ["force", "slope_deflection", "moment_distribution"])
def test_two_equal_spans_under_a_uniform_load(method):
    questions = [{"find": "reactions", "method": method}, {"find": "end_moments", "method": method}]
    blanks = blanks_of("moodle", problem(base=SPANS, questions=questions), "--end-moments=clockwise")
    w, L = 6, 8
    assert_marks(blanks[:4], [0, 3 * w * L / 8, 10 * w * L / 8, 3 * w * L / 8])
    assert_marks(blanks[4:], [0, w * L**2 / 8, -w * L**2 / 8, 0])
    assert "positive clockwise" in blanks[5].prompt


def test_an_influence_line_is_asked_as_its_ordinates(form):
    questions = [{"find": "influence_line", "of": of, "x": 2} for of in "VM"]
    blanks = blanks_of(form, problem(base=FIXED, questions=questions))
    assert_marks(blanks, [0, -2 / 8, 6 / 8, 0, 0, 2 * 6 / 8, 0])
    assert "just left of the section" in blanks[1].prompt and "{m}" in blanks[5].prompt


def test_a_curved_influence_line_is_also_asked_in_midspan():
    blanks = blanks_of("qti", problem(base=SPANS, questions=[{"find": "influence_line", "of": "B_y"}]))
    assert_marks(blanks, [0, 11 / 16, 1, 11 / 16, 0])
    assert "the middle of AB" in blanks[1].prompt


def test_blanks_are_weighted_by_the_marks(form):
    questions = [{"find": "reactions", "marks": 3}, TIP[0] | {"marks": 4.5}]
    *reactions, tip = blanks_of(form, problem(base=CANTILEVER | IN_NUMBERS, questions=questions))
    assert tip.worth / sum(blank.worth for blank in reactions) == 4.5 / 3


def test_words_stay_words(form):
    text = r"]]> <script> {1:NUMERICAL:=7} \( $$ @@PLUGINFILE@@ & a/b"
    file = problem(base=FIXED, title=text, statement=text, questions=[{"find": "reactions", "text": text}])
    assert_marks(blanks_of(form, file, "--title", text), [0, 3873, 1291])


def test_each_problem_is_a_category_even_under_one_title():
    key(problem("one"), problem("two"), "--variants=2", "--format=moodle", "--title=Week 1/2")
    assert {name: len(questions) for name, questions in moodle().items()} == {
        "$course$/Week 1//2/Point load": 2,
        "$course$/Week 1//2/Point load (2)": 2,
    }


def test_the_same_quiz_is_the_same_bytes():
    for out in "ab":
        key(problem(), "--format=qti", out=out)
    assert contents("a") == contents("b")


def test_qti_is_valid():
    key(problem(), problem("tip", CANTILEVER, questions=TIP), "--variants=2", "--format=qti")
    validate()


def test_moodle_keeps_the_marks_between_problems_and_the_index_gives_each_maximum():
    few = [{"find": "reactions", "marks": 1}, {"find": "elastic_curve", "marks": 4}]
    files = [
        problem("few", FIXED, title="Few", questions=few),
        problem("half", FIXED, title="Half", questions=[{"find": "reactions", "marks": 12.5}]),
        problem("many", FIXED, title="Many", questions=[{"find": "reactions", "marks": 18}]),
    ]
    key(*files, "--format=moodle")
    one, *others = (sum(blank.worth for blank in each.blanks) for [each] in moodle().values())
    assert others == [12.5 * one, 18 * one]
    assert "Maximum mark 1. Few few 1 1 2. Half half 1 12.5 3. Many many 1 18" in words("out/index.html")


def test_no_variants_numbers_name_the_whole_problem(form):
    key(problem(title="Span {L}", questions=TIP[1:]), "--variants=2", "--format", form)
    [name] = moodle() if form == "moodle" else canvas()
    assert name == ("$course$/Span L/Span L" if form == "moodle" else "Span L (a) θ_B")
    assert "1. Span L " in words("out/index.html")
