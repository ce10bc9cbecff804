import io
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import tutor
from tests.classroom.setting import FIXED, answers, contents, key, problem, roster, words
from tutor.classroom import issuing
from tutor.classroom.papers import ClassFiles
from tutor.errors import WorkingError


def test_bad_problems_are_named_and_the_rest_are_written(capsys):
    Path("typo.toml").write_text("kind = 'bean'")
    loose = problem("loose", FIXED, supports={"A": "roller"})
    assert key("typo.toml", problem(), loose, "absent.toml", "--variants=2", jobs=2) == 2
    assert "Left out: typo.toml, absent.toml, loose.toml." in capsys.readouterr().err
    assert {row["problem"] for row in answers()} == {"beam"}
    assert "loose.toml" in words("out/index.html")


def test_a_fault_of_ours_in_one_problem_does_not_lose_the_others(monkeypatch, capsys):
    def solve(problem):
        if problem.title == "Doomed":
            raise WorkingError("line 1 is false")
        return tutor.solver.solve(problem)

    monkeypatch.setattr(issuing, "solve", solve)
    assert key(problem("doomed", FIXED, title="Doomed"), problem()) == 2
    assert "doomed.toml: Internal error" in capsys.readouterr().err
    assert {row["problem"] for row in answers()} == {"beam"}


def test_a_folder_that_is_not_ours_is_written_only_when_forced(capsys):
    Path("out").mkdir()
    Path("out/notes.txt").write_text("mine")
    assert key(problem()) == 2
    assert "--force" in capsys.readouterr().err
    assert contents() == {"notes.txt": b"mine"}
    assert key(problem(), "--force") == key(problem()) == 0
    assert contents()["notes.txt"] == b"mine"


def test_our_own_set_is_replaced_and_leaves_nothing_stale():
    key(problem(), "--variants=3")
    key(problem(), "--variants=2", "--format=latex")
    key(problem(), "--variants=2", "--format=latex", out="fresh")
    assert contents() == contents("fresh")


def test_an_edited_file_is_not_lost(capsys):
    key(problem(), "--format=latex")
    Path("out/sheets/class.tex").write_text("edited")
    assert key(problem(), "--format=latex") == 2
    assert "class.tex: This file has been changed" in capsys.readouterr().err
    assert Path("out/sheets/class.tex").read_text() == "edited"


def test_an_input_is_not_overwritten_even_when_forced():
    roster("Ann")
    Path("roster.csv").rename("answers.csv")
    assert key(problem(), "--roster=answers.csv", "--force", out=".") == 2
    assert Path("answers.csv").read_text().split() == ["Name", "Ann"]


@pytest.mark.parametrize(("error", "status"), [(KeyboardInterrupt(), 130), (OSError(28, "No space left"), 2)])
def test_a_run_that_stops_while_writing_leaves_the_old_set(error, status, monkeypatch):
    def stop(*_):
        raise error

    key(problem())
    before = contents()
    monkeypatch.setattr(ClassFiles, "index", stop)
    assert key(problem(), "--variants=2") == status
    assert contents() == before


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
def test_an_interrupt_stops_the_workers_and_leaves_nothing(tmp_path):
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    environment = os.environ | {"PYTHONPATH": str(Path(tutor.__file__).parents[1]), "TMPDIR": str(scratch)}
    file = problem(vary={"L": {"from": 5, "to": 100}, "P": {"from": 1, "to": 100}})
    command = [sys.executable, "-m", "tutor", "key", file, "--variants=5000", "--jobs=2", "-o", "out"]
    with subprocess.Popen(command, env=environment, stderr=subprocess.PIPE) as process:
        while process.poll() is None and not any(scratch.glob("tutor-*/*.key")):
            time.sleep(0.05)
        process.send_signal(signal.SIGINT)
        # The pipe closes only once every worker has gone.
        assert process.communicate()[1] == b"Interrupted.\n"
    assert process.returncode == 130
    assert not Path("out").exists() and not any(scratch.glob("tutor-*"))


def test_a_terminal_is_shown_the_progress(monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setattr(sys, "stderr", Terminal())
    key(problem(), "--variants=2")
    assert "Solving" in sys.stderr.getvalue() and "0/2" in sys.stderr.getvalue()


def test_without_the_extra_pdf_is_refused_and_a_quiz_falls_back_on_svg(monkeypatch, capsys):
    monkeypatch.setattr("tutor.printing.pdf.find_spec", lambda _: None)
    assert key(problem(), "--format=pdf") == 2
    assert 'pip install ".[pdf]"' in capsys.readouterr().err
    assert key(problem(), "--format=moodle") == 0
    assert "Figures are SVG" in capsys.readouterr().err
    assert b'.svg" path="/"' in contents()["moodle.xml"]


@pytest.mark.parametrize("bad", ["absent.toml", "loose.toml"])
def test_a_run_that_leaves_a_problem_out_replaces_a_set_only_when_forced(bad, capsys):
    problem("loose", FIXED, supports={"A": "roller"})
    key(problem("first", FIXED), problem())
    before = contents()
    assert key(bad, "beam.toml") == 2
    message = capsys.readouterr().err
    assert message.startswith(bad) and "Nothing is written" in message and "--force" in message
    assert contents() == before
    assert key(bad, "beam.toml", "--force") == 2
    assert {row["problem"] for row in answers()} == {"beam"}
