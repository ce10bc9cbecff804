from collections import Counter
from fractions import Fraction
from pathlib import Path

import pytest

import tutor
from tests.classroom.setting import answers, contents, key, problem, roster, saved, span_and_load, words
from tests.support import KN
from tutor.classroom.draws import hands, shuffled

TRUSS = {
    "kind": "truss",
    "units": KN,
    "joints": {"A": [0, 0], "B": [8, 0], "C": [4, "h - 1"]},
    "members": ["AC", "BC"],
    "supports": {"A": "pin", "B": "pin"},
    "loads": [{"at": "C", "fy": -10}],
    "vary": {"h": [1, 4, 5]},
}
"""With h = 1 its three pins are in line."""


def test_every_student_has_other_numbers_and_the_answers_to_them():
    key(problem(), roster(*"ABCDEF"))
    drawn = [span_and_load(variant) for variant in saved()]
    assert len(set(drawn)) == 6
    found = {(row["student"], row["name"]): Fraction(row["exact"]) for row in answers()}
    for student, (span, load), sheet in zip(
        "ABCDEF", drawn, sorted(Path("out/sheets").iterdir()), strict=True
    ):
        assert found[student, "B_y"] == Fraction(2 * load, span) == load - found[student, "A_y"]
        for page in (sheet, Path("out/keys", sheet.name)):
            shown = words(page).split()
            assert str(load) in " ".join(shown) and not {"P", "L"} & set(shown)


def test_the_seed_alone_decides_the_set_whatever_the_number_of_processes():
    for out, seed, jobs in (("a", "spring", 1), ("b", "spring", 2), ("c", "autumn", 1)):
        key(problem(), "--variants=4", "--seed", seed, out=out, jobs=jobs)
    assert contents("a") == contents("b")
    assert saved("a") != saved("c")


def test_a_late_student_changes_nobody_elses_paper(capsys):
    files = problem(), problem("few", vary={"L": [1, 5, 6], "P": [10]})
    key(*files, roster("Ann", "Bo", "Cy"))
    before = {name: content for name, content in contents().items() if "/" in name}
    assert key(*files, roster("Ann", "Bo", "Cy", "Al", "Ann")) == 0
    assert before.items() < contents().items()
    assert "not those of the set" not in capsys.readouterr().err
    key(*files, roster("Al", "Ann", "Bo", "Cy"))
    assert "not those of the set that this replaces" in capsys.readouterr().err


def test_narrow_ranges_are_shared_evenly_with_a_warning(capsys):
    assert key(problem(vary={"L": [5, 6, 6.0], "P": [10]}), "--variants=4") == 0
    assert Counter(map(span_and_load, saved())) == {(5, 10): 2, (6, 10): 2}
    assert "only 2 of 4 papers" in capsys.readouterr().err


def test_a_few_variants_may_go_round_a_class(capsys):
    key(problem(), roster(*"ABCDE"), "--variants=2")
    first, second, *rest = saved()
    assert first != second and rest == [first, second, first]
    assert not capsys.readouterr().err


@pytest.mark.parametrize(
    ("changes", "spans"),
    [
        ({"vary": {"L": [1, 2, 3, 4], "P": [0, 10]}}, {3, 4}),
        ({"assume": ["2 < L < 7"], "vary": {"L": [5, 6, 7, 8], "P": [10]}}, {5, 6}),
        ({"assume": [], "vary": {"L": [1, 3, 4], "P": [10]}}, {3, 4}),
    ],
    ids=["a zero load", "an assumption", "a load off the beam"],
)
def test_unsound_draws_are_drawn_again(changes, spans):
    assert key(problem(**changes), "--variants=4") == 0
    assert set(map(span_and_load, saved())) == {(span, 10) for span in spans}


@pytest.mark.parametrize("find", ["reactions", "determinacy"])
def test_an_unstable_draw_is_drawn_again(find):
    assert key(problem(base=TRUSS, questions=[{"find": find}]), "--variants=3") == 0
    assert {variant["joints"]["C"][1] for variant in saved()} == {3, 4}


def test_a_structure_that_is_always_unstable_may_still_be_classified():
    file = problem(
        supports={"A": "roller", "B": "roller"}, questions=[{"find": "determinacy"}], vary={"L": [5, 6]}
    )
    assert key(file, "--variants=2") == 0
    assert [row["value"] for row in answers()] == ["unstable"] * 2


def test_ranges_with_no_sound_draw_are_refused_with_the_reason(capsys):
    assert key(problem(base=TRUSS, vary={"h": [1]}, questions=[{"find": "reactions"}]), "--variants=2") == 2
    assert "beam.toml" in (message := capsys.readouterr().err) and "h = 1" in message
    assert not Path("out").exists()


def test_words_are_given_the_numbers():
    key(
        problem(title="A span of {L}", statement="A beam carries a load P.", vary={"L": [6], "P": ["9000 N"]})
    )
    text = words("out/sheets/class.html")
    assert "A span of 6 m" in text and "Take P = 9000 N." in text


def test_a_saved_problem_solves_to_the_same_answers():
    tip = {"find": "displacement", "at": "B", "direction": "y", "unit": "mm"}
    vary = {"L": ["250 cm"], "P": ["3 kN", "1.5 kN"], "I": ["80e6 mm^4"]}
    cantilever = {
        "supports": {"A": "fixed"},
        "loads": [{"at": "B", "fy": "-2P"}],
        "section": {"E": "200 GPa"},
    }
    key(problem(**cantilever, vary=vary, questions=[tip]), "--variants=2")
    again = [
        tutor.solve(tutor.load(path)).parts[0].answers["delta"]
        for path in sorted(Path("out/problems").iterdir())
    ]
    assert [str(answer.exact) for answer in again] == [row["exact"] for row in answers()]
    expected = [-1000 * 2 * load * 2.5**3 / (3 * 200e6 * 80e-6) for load in (3, 1.5)]
    assert sorted(answer.value for answer in again) == pytest.approx(expected)


@pytest.mark.parametrize("method", ["force", "slope_deflection", "moment_distribution"])
def test_an_indeterminate_beam_is_varied(method):
    propped = {
        "supports": {"A": "fixed", "B": "roller"},
        "questions": [{"find": "reactions", "method": method}],
    }
    assert key(problem(**propped), "--variants=2") == 0
    props = [Fraction(row["exact"]) for row in answers() if row["name"] == "B_y"]
    assert props == [Fraction(P * 2**2 * (3 * L - 2), 2 * L**3) for L, P in map(span_and_load, saved())]


def test_a_shuffle_gives_every_number_once_and_starts_at_once():
    assert sorted(shuffled(100, "key")) == list(range(100)) != list(shuffled(100, "key"))
    assert 0 <= next(shuffled(10**40, "key")) < 10**40


def test_whole_papers_differ_for_as_long_as_they_can():
    dealt = list(hands([2, 3, 2], 14))
    assert len(set(dealt[:12])) == 12
    assert all(
        list(hands([min(n, count) for n in (2, 3, 2)], count)) == dealt[:count] for count in range(1, 14)
    )


@pytest.mark.parametrize(
    "changes",
    [
        {"supports": {"A": "roller", "B": "roller"}},
        {"questions": [{"find": "reactions"}, {"find": "reactions", "method": "force"}]},
    ],
)
def test_the_ranges_are_not_blamed_for_a_fault_that_any_numbers_have(changes, capsys):
    assert key(problem(**changes, vary={"L": [5, 6], "P": [10]})) == 2
    message = capsys.readouterr().err
    assert "unstable" in message or "does not suit" in message
    assert "[vary]" not in message and "P = 10" not in message


@pytest.mark.parametrize("section", [{"E": "200 GPa", "I": "I"}, {"E": "200 GPa"}])
def test_each_number_is_given_once(section):
    questions = [{"find": "reactions", "text": "Find the reactions to P."}]
    vary = {"L": [6], "P": [9], "I": ["777 cm^4"]}
    key(problem(statement="It carries P. Use I throughout.", section=section, questions=questions, vary=vary))
    text = words("out/sheets/class.html")
    assert text.count("P = 9 kN") == text.count("777") == 1


def test_a_load_left_as_a_symbol_and_a_stray_placeholder_are_pointed_out(capsys):
    assert key(problem(title="Load {Q}", vary={"L": [5, 6]})) == 0
    message = capsys.readouterr().err
    assert "No number is given for P," in message and message.count("{Q} will be printed") == 1


def test_a_problem_that_is_meant_to_be_in_symbols_gets_no_warning(capsys):
    symbolic = {"kind": "beam", "joints": {"A": 0, "B": "L"}, "supports": {"A": "fixed"}}
    assert key(problem(base=symbolic, loads=[{"at": "B", "fy": "-n*P"}], vary={"n": [2, 3]})) == 0
    assert not capsys.readouterr().err
