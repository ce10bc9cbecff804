"""Every worked example goes through every format, as one long paper."""

import re
from pathlib import Path

import pytest

import tutor
from tests.classroom.importing import canvas, moodle, validate
from tests.classroom.setting import answers, key, words
from tests.printing.proofs import pdflatex, whole_text
from tutor.classroom import issuing
from tutor.printing import pdf
from tutor.resources import EXAMPLES

FILES = sorted(EXAMPLES.glob("*.toml"))


def remember(monkeypatch, module, name, identity):
    function, results = getattr(module, name), {}

    def once(argument):
        if identity(argument) not in results:
            results[identity(argument)] = argument, function(argument)
        return results[identity(argument)][1]

    monkeypatch.setattr(module, name, once)


@pytest.fixture(scope="module")
def sets(tmp_path_factory):
    """A folder for each format. Each example is solved and drawn once for them all."""
    folder = tmp_path_factory.mktemp("sets")
    with pytest.MonkeyPatch.context() as monkeypatch:
        remember(monkeypatch, issuing, "solve", lambda problem: problem.file)
        remember(monkeypatch, issuing, "question_sheet", lambda problem: problem.file)
        remember(monkeypatch, issuing, "walkthrough", id)
        remember(monkeypatch, pdf, "png", id)
        for form in ("html", "pdf", "latex", "moodle", "qti"):
            assert key(*FILES, "--format", form, "--timeout=0", out=str(folder / form)) == 0
    return folder


def assert_has_every_problem(text):
    numbers = {int(number) for number in re.findall(r"(?:^| )(\d+)\. ?[A-Z]", text)}
    assert numbers >= set(range(1, len(FILES) + 1))
    assert not re.search(r"\\[a-z]{3}|\ufffd|U\+[0-9A-F]{4}", text)


# One test, so that processes running the suite side by side do not each solve everything.
def test_every_example_in_every_format(sets):
    assert {row["problem"] for row in answers(sets / "html")} == {file.stem for file in FILES}
    for role in ("sheets", "keys"):
        assert_has_every_problem(words(sets / "html" / role / "class.html"))
        assert_has_every_problem(whole_text(sets / "pdf" / f"{role}.pdf"))

    categories, groups = moodle(sets / "moodle"), canvas(sets / "qti")
    in_moodle = [blank for [question] in categories.values() for blank in question.blanks]
    in_canvas = [question.blanks[0] for [question] in groups.values()]
    for first, second in zip(in_moodle, in_canvas, strict=True):
        assert (first.low, first.high) == pytest.approx((second.low, second.high))
    no_numbers = {"determinacy", "zero_force_members", "elastic_curve"}
    for problem in map(tutor.load, FILES):
        if problem.units.force and {question.find for question in problem.questions} - no_numbers:
            assert any(problem.title.partition("{")[0].replace("/", "//") in name for name in categories)

    assert_has_every_problem(whole_text(pdflatex(Path(sets, "latex/keys/class.tex"))))
    validate(sets / "qti")
