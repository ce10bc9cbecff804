import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import tutor
from tests.benchmarks.problems import pratt
from tutor.cli import main
from tutor.errors import WorkingError
from tutor.resources import EXAMPLES


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    shutil.copy(EXAMPLES / "exam_2_frame.toml", tmp_path / "frame.toml")
    monkeypatch.chdir(tmp_path)
    return tmp_path


def run(*arguments, **environment):
    environment = os.environ | {"PYTHONPATH": str(Path(tutor.__file__).parents[1])} | environment
    return subprocess.run([sys.executable, "-m", "tutor", *arguments], capture_output=True, env=environment)


def test_the_page_is_written_and_its_path_printed(capsys):
    assert main(["solve", "frame.toml"]) == 0
    assert capsys.readouterr().out == "frame.html\n"
    assert "<title>Portal frame</title>" in Path("frame.html").read_text(encoding="utf-8")


def test_output_may_be_a_new_path_or_a_folder(folder):
    assert (
        main(["solve", "frame.toml", "-o", "new/key.html"]) == main(["solve", "frame.toml", "-o", "new"]) == 0
    )
    assert sorted(path.name for path in (folder / "new").iterdir()) == ["frame.html", "key.html"]


def test_json_is_printed_whatever_the_terminals_encoding():
    printed = run("solve", "frame.toml", "--format", "json", PYTHONIOENCODING="ascii").stdout
    assert json.loads(printed.decode("ascii"))["parts"][1]["answers"]["A_x"]["value"] == -80


def test_the_page_does_not_depend_on_the_hash_seed():
    first, second = (run("solve", "frame.toml", "-o", "-", PYTHONHASHSEED=seed).stdout for seed in "12")
    assert first == second != b""


def test_open_hands_the_page_to_the_browser(monkeypatch, folder):
    opened = []
    monkeypatch.setattr("webbrowser.open", opened.append)
    main(["solve", "frame.toml", "--open"])
    assert opened == [(folder / "frame.html").resolve().as_uri()]


@pytest.mark.parametrize("text", ["kind = 'beam'\njoints = 3", "= nonsense", ""])
def test_a_bad_file_gets_status_2_and_leaves_the_old_page(text, capsys):
    Path("frame.toml").write_text(text)
    Path("frame.html").write_text("old")
    assert main(["solve", "frame.toml"]) == 2
    assert capsys.readouterr().err.startswith("frame.toml")
    assert Path("frame.html").read_text() == "old"


def test_a_missing_file_is_named(capsys):
    assert main(["solve", "absent.toml"]) == 2
    assert "absent.toml" in capsys.readouterr().err


def test_the_input_is_never_overwritten(capsys):
    before = Path("frame.toml").read_bytes()
    Path("link.html").symlink_to("frame.toml")
    assert (
        main(["solve", "frame.toml", "-o", "./frame.toml"])
        == main(["solve", "frame.toml", "-o", "link.html"])
        == 2
    )
    assert Path("frame.toml").read_bytes() == before


def test_a_failed_write_leaves_the_old_page_and_no_litter(monkeypatch, folder, capsys):
    def full(self, content):
        self.write_text("half")
        raise OSError(28, "No space left on device")

    Path("frame.html").write_text("old")
    monkeypatch.setattr(Path, "write_bytes", full)
    assert main(["solve", "frame.toml"]) == 2
    assert "no space left" in capsys.readouterr().err
    assert {path.name for path in folder.iterdir()} == {"frame.html", "frame.toml"}
    assert Path("frame.html").read_text() == "old"


def test_our_own_fault_is_told_apart_and_writes_nothing(monkeypatch, capsys):
    def fail(*_):
        raise WorkingError("line 1 is false")

    monkeypatch.setattr("tutor.solver.check", fail)
    assert main(["solve", "frame.toml"]) == 1
    assert "Internal error" in capsys.readouterr().err
    assert not Path("frame.html").exists()


def test_running_out_of_time_is_a_plain_refusal():
    Path("large.json").write_text(json.dumps(pratt(1001, 4, 3)))
    result = run("solve", "large.json", "--timeout", "0.01")
    assert result.returncode == 2
    assert b"--timeout" in result.stderr and b"Traceback" not in result.stderr
    assert not Path("large.html").exists()


def test_display_flags_change_the_page_and_not_the_answers(capsys):
    flags = ["--significant-figures", "5", "--moment-side", "tension", "--algebra", "brief"]
    pages, answers = [], []
    for given in ([], flags):
        main(["solve", "frame.toml", "-o", "-", *given])
        pages.append(capsys.readouterr().out)
        main(["solve", "frame.toml", "--format", "json", *given])
        answers.append([part["answers"] for part in json.loads(capsys.readouterr().out)["parts"]])
    assert answers[0] == answers[1]
    for words in ("<mn>680.07</mn>", "on the tension side"):
        assert words in pages[1] and words not in pages[0]
    assert "<mn>2020</mn>" in pages[0] and "<mn>2020</mn>" not in pages[1]


def test_examples_are_listed_and_copied_but_never_over_an_edit(capsys):
    assert main(["examples"]) == 0
    assert "Truss on two pins" in capsys.readouterr().out
    assert main(["examples", "exam_1_truss"]) == 0
    copy = Path("exam_1_truss.toml")
    assert copy.read_bytes() == (EXAMPLES / copy.name).read_bytes()
    copy.write_text("mine")
    assert main(["examples", "exam_1_truss"]) == 2
    assert copy.read_text() == "mine"
    assert main(["examples", "exam_1_trus"]) == 2
    assert "Did you mean exam_1_truss?" in capsys.readouterr().err


@pytest.mark.parametrize(("flag", "words"), [("--version", tutor.__version__), ("--help", "examples")])
def test_version_and_help(flag, words, capsys):
    with pytest.raises(SystemExit) as stop:
        main([flag])
    assert stop.value.code == 0
    assert words in capsys.readouterr().out


@pytest.mark.parametrize("name", ["other.toml", "notes.docx"])
def test_an_output_that_is_not_ours_to_write_is_left_alone(name, tmp_path, capsys):
    (tmp_path / name).write_text("kept")
    assert main(["solve", str(EXAMPLES / "exam_2_frame.toml"), "-o", str(tmp_path / name)]) == 2
    assert (tmp_path / name).read_text() == "kept"
    assert ".html" in capsys.readouterr().err
