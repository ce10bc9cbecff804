import io
import json

import pytest

from tutor.cli import main
from tutor.resources import EXAMPLES

FRAME = str(EXAMPLES / "exam_2_frame.toml")
WORKING = "# réactions\nA_x = -80\n\n-80(6.5) - 300(10) + D_y(10) = 0\nD_y = 352\nhello\n"
VERDICTS = [(2, "right"), (4, "wrong"), (5, "follows"), (6, "unread")]


@pytest.fixture
def mark(tmp_path):
    def run(content, *flags):
        (path := tmp_path / "working.txt").write_bytes(content)
        return main(["mark", FRAME, str(path), *flags])

    return run


def verdicts(printed):
    result = json.loads(printed)
    assert result["format"] == 1
    assert all(line.keys() == {"line", "text", "verdict", "hint", "read"} for line in result["lines"])
    return [(line["line"], line["verdict"]) for line in result["lines"]]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_json_is_the_same_however_windows_saved_the_working(encoding, mark, capsys):
    assert mark(WORKING.replace("\n", "\r\n").encode(encoding), "--format", "json") == 0
    assert verdicts(capsys.readouterr().out) == VERDICTS


def test_the_report_gives_each_verdict_with_its_hint_and_a_tally(mark, capsys):
    assert mark(WORKING.encode()) == 0
    report = capsys.readouterr().out
    assert "4  wrong    −80(6.5) − 300(10) + D_y(10) = 0\n" in report
    assert "is 5 m, not 10 m" in report
    assert report.endswith("1 right, 1 wrong, 1 following from an earlier mistake, 1 unread.\n")


def test_the_working_may_come_from_standard_input(monkeypatch, capsys):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(WORKING.encode())))
    assert main(["mark", FRAME, "-", "--format", "json"]) == 0
    assert verdicts(capsys.readouterr().out) == VERDICTS


def test_an_empty_file_has_no_verdicts(mark, capsys):
    assert mark(b"", "--format", "json") == 0
    assert verdicts(capsys.readouterr().out) == []
    assert mark(b"") == 0
    assert "no lines to mark" in capsys.readouterr().out


def test_control_characters_do_not_reach_the_terminal(mark, capsys):
    assert mark(b"\x1b[2J = 1") == 0
    assert "\x1b" not in capsys.readouterr().out


def test_working_that_cannot_be_read_gets_status_2(mark, tmp_path, capsys):
    assert mark(b"PK\x03\x04") == main(["mark", FRAME, str(tmp_path / "absent.txt")]) == 2
    errors = capsys.readouterr().err
    assert "not plain text" in errors and "absent.txt" in errors
