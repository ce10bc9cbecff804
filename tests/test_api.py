import json
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

import tutor
from tests.support import example
from tutor.resources import EXAMPLES

PATH = EXAMPLES / "exam_2_frame.toml"


def test_a_file_its_text_and_its_dictionary_give_one_result():
    text = PATH.read_text()
    problems = tutor.load(str(PATH)), tutor.loads(text), tutor.from_dict(tomllib.loads(text))
    first, *others = (tutor.solve(problem).to_dict() for problem in problems)
    assert others == [first, first]


def test_the_result_follows_the_format():
    result = json.loads(json.dumps(example("exam_2_frame").to_dict()))
    part = result["parts"][1]
    assert (result["format"], result["title"]) == (1, "Portal frame")
    assert (part["label"], part["find"], part["method"]) == ("b", "reactions", "equilibrium")
    assert part["answers"]["D_y"] == {"exact": "202", "value": 202.0, "unit": "kN"}
    assert {"kind": "equilibrium", "depth": 1, "uses": ["D_y"], "yields": ["A_y"]}.items() <= part["steps"][
        -1
    ].items()


def test_steps_can_be_walked():
    kinds = [(step.kind, depth) for step, depth in example("exam_2_frame").part("b").walk()]
    assert kinds == [("free_body", 0), ("resultants", 1), *[("equilibrium", 1)] * 3]


def test_an_unknown_part_lists_the_known_ones():
    with pytest.raises(KeyError, match="a, b, c"):
        example("exam_2_frame").part("z")


def test_a_notebook_gets_the_page_in_a_frame_of_its_own():
    shown = example("exam_2_frame")._repr_html_()
    assert shown.startswith("<iframe") and "&lt;math&gt;" in shown and "<style" not in shown


def test_every_public_name_exists_and_is_documented():
    manual = (Path(__file__).parents[1] / "docs" / "python.md").read_text(encoding="utf-8")
    assert [name for name in tutor.__all__ if not (hasattr(tutor, name) and name in manual)] == []


def test_the_manuals_example_runs(capsys, tmp_path, monkeypatch):
    manual = (Path(__file__).parents[1] / "docs" / "python.md").read_text(encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"```python\n(.*?)```", manual, re.DOTALL)[1], {})
    assert "L**2*w/8" in capsys.readouterr().out


def test_importing_the_package_or_asking_for_help_loads_nothing_heavy():
    code = "import sys, tutor.cli; tutor.cli._parser('solve')"
    code += "; print({'sympy', 'jinja2', 'flask'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "set()\n"
