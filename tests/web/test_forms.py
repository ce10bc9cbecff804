import json
import tomllib
from pathlib import Path

import pytest

from tutor.errors import ProblemError
from tutor.model.questions import METHODS
from tutor.reading import read_text
from tutor.reading import vocabulary as words
from tutor.resources import EXAMPLES
from tutor.web import names
from tutor.web.jobs.editing import from_form, from_text

EVERY_KEY = Path(__file__).with_name("every_key.toml").read_text(encoding="utf-8")
BEAM = """kind = "beam"
[joints]
A = 0
B = 6
[supports]
A = "pin"
B = "roller"
[[loads]]
x = 2
fy = -30
"""


def form_for(text):
    return json.loads(json.dumps(from_text(text, None)["form"]))


def edited(text, change=lambda form: None):
    change(form := form_for(text))
    return from_form(text, form, None)


def test_the_sample_has_every_key_of_the_format():
    data = tomllib.loads(EVERY_KEY)
    rows = {
        "members": words.MEMBER,
        "loads": words.LOAD,
        "questions": words.QUESTION,
        "supports": words.SUPPORT,
    }
    for name, known in rows.items():
        items = data[name].values() if name == "supports" else data[name]
        assert {key for item in items if isinstance(item, dict) for key in item} == set(known.standard)
    assert set(data) == set(words.TOP.standard)
    assert set(data["display"]) == set(words.DISPLAY.standard)


def test_every_key_has_a_field_and_comes_back_as_it_was():
    assert '"other"' not in json.dumps(form_for(EVERY_KEY))
    assert tomllib.loads(edited(EVERY_KEY)["text"]) == tomllib.loads(EVERY_KEY)


def test_every_question_and_method_has_a_name():
    assert set(names.FINDS) == set(METHODS)
    assert set(names.METHODS) == {method for methods in METHODS.values() for method in methods}


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_an_example_is_the_same_problem_after_passing_through_the_forms(path):
    text = path.read_text(encoding="utf-8")
    draft = edited(text)
    before, after = read_text(text), read_text(draft["text"])
    assert (after.structure, after.loads, after.questions) == (
        before.structure,
        before.loads,
        before.questions,
    )
    assert (after.statement, after.values, after.display) == (before.statement, before.values, before.display)
    assert draft["faults"] == []


def test_comments_stay_with_their_keys_when_an_earlier_load_goes():
    text = edited(EVERY_KEY, lambda form: form["loads"].pop(0))["text"]
    assert text.startswith("# Every key of the format")
    assert '  "AB",  # the column\n' in text
    assert "B = [0, 4.5]  # the eaves\n" in text
    assert '# Crane\n[[loads]]\non = "BC"\nx = "a"\nforce = 10  # lifted\n' in text
    assert text.rstrip().endswith("# Wind")
    assert text.count("not a comment") == 1


def test_what_no_field_can_hold_is_kept_and_faulted():
    text = 'author = { name = "Kim" }\nhinges = 3.5\n' + BEAM + "colour = [1, [2]]\nfx = true\n"
    draft = edited(text, lambda form: form.update(title="New"))
    data = tomllib.loads(draft["text"])
    assert (data["author"], data["title"]) == ({"name": "Kim"}, "New")
    assert data["loads"] == [{"x": 2, "fy": -30, "colour": [1, [2]], "fx": True}]
    assert {"author", "loads.0.colour", "loads.0.fx"} <= {fault["field"] for fault in draft["faults"]}


def test_synonyms_json_and_numbered_joints_reach_the_forms_in_order():
    data = {
        "Type": "Beam",
        "nodes": {"2": 0, "1": "L"},
        "support": {"2": "built-in"},
        "load": {"at": 1, "M": "C"},
    }
    form = form_for(json.dumps(data))
    assert [joint["name"] for joint in form["joints"]] == ["2", "1"]
    assert (form["supports"], form["loads"]) == (
        [{"name": "2", "type": "fixed"}],
        [{"at": "1", "moment": "C"}],
    )


def test_a_pair_of_joints_is_written_as_a_list_where_one_word_would_be_ambiguous():
    joints = [{"name": name, "x": str(n), "y": str(n * n)} for n, name in enumerate(("A", "A1", "1", "11"))]
    form = {"kind": "frame", "joints": joints, "members": [{"ends": "A-11"}, {"ends": "1-A"}]}
    assert tomllib.loads(from_form("", form, None)["text"])["members"] == [["A", "11"], "1A"]


def test_a_long_decimal_keeps_its_digits():
    assert '"-0.12345678901234567890123"' in edited(BEAM.replace("-30", "-0.12345678901234567890123"))["text"]


@pytest.mark.parametrize(
    ("change", "field"),
    [
        (lambda form: form["loads"][0].update(x="7"), "loads.0.x"),
        (lambda form: form["joints"][1].update(x="6 kN"), "joints.1"),
        (lambda form: form["supports"][1].update(ky="5"), "supports.1.ky"),
        (lambda form: form["supports"][1].update(name="A"), "supports.1.name"),
        (
            lambda form: form.update(questions=[{"find": "reactions", "method": "force"}]),
            "questions.0.method",
        ),
    ],
)
def test_a_fault_names_its_field(change, field):
    assert [fault["field"] for fault in edited(BEAM, change)["faults"]] == [field]


def test_the_rest_is_still_drawn_while_a_load_is_at_fault():
    figure = edited(BEAM, lambda form: form["loads"][0].update(fy="-"))["figure"]
    assert figure["joints"] == [["A", 0, 0], ["B", 6, 0]]


def test_broken_text_has_no_form_to_write_over_it():
    draft = from_text(BEAM + "[[loads\n", None)
    assert (draft["form"], draft["faults"][0]["line"]) == (None, 11)


@pytest.mark.parametrize("form", [{"joints": 3}, {"loads": [3]}, {"title": ["x"]}, {"other": {"a": "{"}}])
def test_a_form_that_the_editor_did_not_make_is_refused(form):
    with pytest.raises(ProblemError, match="could not be read"):
        from_form("", form, None)
