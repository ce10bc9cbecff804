import re
from fractions import Fraction
from pathlib import Path
from urllib.parse import unquote

import pytest
from pypdf import PdfReader

from tests.classroom.setting import FIXED, answers, contents, key, problem, roster, words

AWKWARD = [
    "=1+1",
    "../x",
    "<b>Ann</b> & {{ 7*7 }}",
    "@SUM(A1)",
    "CON",
    "Zoë 王",
    "C:\\a\\b",
    "?" * 3,
    "é" * 300,
]


def test_with_no_roster_there_is_one_sheet_and_one_key(capsys):
    assert key(problem(base=FIXED)) == 0
    assert capsys.readouterr() == (f"{Path('out', 'index.html')}\n", "")
    assert contents().keys() == {
        *("index.html", "answers.html", "answers.csv", ".tutor-key.json"),
        *("sheets/class.html", "keys/class.html", "problems/beam.toml"),
    }
    assert Path("out/answers.csv").read_text().splitlines() == [
        "student,problem,part,name,value,unit,exact",
        ",beam,a,A_x,0,kN,0",
        ",beam,a,A_y,3873,kN,3873",
        ",beam,a,B_y,1291,kN,1291",
    ]
    assert "A y = 3873 kN B y = 1291 kN" in words("out/answers.html")


def source(path):
    """All that can be got out of a file, but for fonts and the coordinates of figures."""
    if path.suffix == ".pdf":
        return " ".join(page.extract_text() for page in PdfReader(path).pages)
    return re.sub(r"base64,[^)]*", "", path.read_text("utf-8"))


@pytest.mark.parametrize("form", ["html", "pdf", "latex"])
def test_a_sheet_has_no_answer_in_its_source(form):
    key(
        problem(base=FIXED, questions=[{"find": "reactions"}, {"find": "diagrams"}]),
        "--variants=2",
        "--format",
        form,
    )
    sheets = [*Path("out/sheets").iterdir(), *Path("out").glob("sheets.*")]
    assert len(sheets) == 3
    for sheet in map(source, sheets):
        assert "5164" in sheet and "Find the reactions" in sheet
        assert not re.search("3873|1291|7746|<script|keys/", sheet)
    assert all(number in source(next(Path("out/keys").iterdir())) for number in ("3873", "1291", "7746"))


def test_several_problems_make_one_numbered_paper_with_its_marks():
    first = problem("one", questions=[{"find": "reactions", "marks": 3}, {"find": "diagrams", "marks": 1}])
    second = problem("two", title="Another", questions=[{"find": "reactions", "marks": 2.5}])
    key(first, second, roster("Ann"), "--title=Test 1")
    for page in ("sheets", "keys"):
        text = words(f"out/{page}/001-Ann.html")
        assert re.search(
            r"^Test 1 .*Ann Total: 6.5 marks 1\. Point load \[4 marks\]"
            r".*\[3 marks\].*\[1 mark\].* 2\. Another",
            text,
        )
    margin = r'class="score"><b>([\d.]+)<'
    assert sum(map(Fraction, re.findall(margin, Path("out/keys/001-Ann.html").read_text("utf-8")))) == 6.5
    assert not re.search(margin, Path("out/sheets/001-Ann.html").read_text("utf-8"))


@pytest.mark.parametrize("marks", [0.25, 1, 7, 7.3, 100])
def test_the_margin_adds_up_to_the_marks(marks):
    key(problem(base=FIXED, questions=[{"find": "diagrams", "marks": marks}]), "--format=latex")
    margin = re.findall(r"\\score\{([\d.]+)\}", Path("out/keys/class.tex").read_text("utf-8"))
    assert sum(map(Fraction, margin)) == Fraction(str(marks))


def test_names_stay_text_in_pages_spreadsheets_and_file_names(tmp_path):
    assert key(problem(), roster(*AWKWARD, "Sam", "sam")) == 0
    assert {path.name for path in tmp_path.iterdir()} == {"beam.toml", "roster.csv", "out"}
    sheets = sorted(Path("out/sheets").iterdir())
    assert all(re.fullmatch(r"\d{3}[\w-]{0,50}\.html", sheet.name) for sheet in sheets)
    for name, sheet in zip([*AWKWARD, "Sam", "sam (2)"], sheets, strict=True):
        assert name in words(sheet) and name in words("out/index.html") and name in words("out/answers.html")
    students = list(dict.fromkeys(row["student"] for row in answers()))
    assert students[:6] == ["'=1+1", "../x", AWKWARD[2], "'@SUM(A1)", "CON", "Zoë 王"]
    assert Path("out/answers.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    links = re.findall('<a href="([^"]*)"', Path("out/index.html").read_text("utf-8"))
    assert set(map(unquote, links)) == contents().keys() - {"index.html", ".tutor-key.json"}


def test_the_combined_pdf_has_every_sheet_each_on_its_own_leaf():
    key(problem(), roster("Ann", "Bo"), "--format=pdf", "--paper=letter", "--double-sided")
    combined = PdfReader("out/sheets.pdf")
    texts = [page.extract_text() for page in combined.pages]
    assert "Ann" in texts[0] and "Bo" in texts[2] and texts[1::2] == ["", ""]
    assert {(page.mediabox.width, page.mediabox.height) for page in combined.pages} == {(612, 792)}
    assert [mark.title for mark in PdfReader("out/keys.pdf").outline] == ["Ann", "Bo"]


def test_the_markers_table_has_the_signs_of_the_key_and_the_csv_those_of_the_format():
    tip = {"find": "displacement", "at": "B", "direction": "y", "unit": "mm"}
    cantilever = {"supports": {"A": "fixed"}, "loads": [{"at": "B", "fy": -3}], "section": {"EI": 64_000}}
    key(problem(base=FIXED | cantilever, questions=[tip]), "--deflection-positive=down")
    assert "Δ B = 8 mm" in words("out/answers.html")
    assert float(answers()[0]["value"]) == -1000 * 3 * 8**3 / (3 * 64_000)


def test_the_markers_table_has_the_keys_names_and_the_csv_those_of_the_format():
    slope = {"find": "displacement", "at": "B", "direction": "rotation"}
    key(problem(base=FIXED, questions=[slope, {"find": "diagrams"}]))
    table = words("out/answers.html")
    assert "(a) θ B =" in table and "V max" in table and "N max" not in table
    assert {"delta", "N_max", "N_min"} <= {row["name"] for row in answers()}


def test_questions_without_marks_among_those_with_are_pointed_out(capsys):
    mixed = problem("mixed", FIXED, questions=[{"find": "reactions", "marks": 2}, {"find": "diagrams"}])
    assert key(mixed, problem("bare", FIXED)) == 0
    first, second = capsys.readouterr().err.splitlines()
    assert "mixed.toml" in first and "No marks are given for (b)," in first
    assert "bare.toml" in second and "No marks are given for (a)," in second


@pytest.mark.parametrize(("typed", "file"), [("LaTeX", "keys/class.tex"), ("Canvas", "qti.zip")])
def test_a_format_may_be_named_loosely(typed, file):
    assert key(problem(base=FIXED), "--format", typed) == 0
    assert file in contents()
