import re
import shutil
from pathlib import Path

import pytest
from pypdf import PdfReader

import tutor
from tests.printing.proofs import pages, pdflatex
from tests.support import example
from tutor.cli import main
from tutor.printing import latex, pdf, printed
from tutor.printing.paper import Paper, Task
from tutor.resources import EXAMPLES

MARKUP = r"\input{x} 50% of $5 & #1_a ^~ <b> #read(y) *bold* @ref ] // \\ [3pt] `q`"


def awkward():
    problem = {
        "title": MARKUP,
        "statement": f"{MARKUP}\n\n= Zoë Şık, 30° ≤ θ, Иван",
        "kind": "beam",
        "joints": {"A'": 0, "B_1": "L"},
        "supports": {"A'": "fixed"},
        "loads": [{"at": "B_1", "fy": "-gamma"}],
        "questions": [{"find": "reactions", "text": MARKUP, "label": "[i]"}],
    }
    return tutor.solve(tutor.from_dict(problem))


@pytest.fixture
def beam(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return shutil.copy(EXAMPLES / "beam_hinged.toml", "beam.toml")


@pytest.mark.parametrize(("paper", "size"), [("a4", (595, 842)), ("Letter", (612, 792))])
def test_solve_writes_a_pdf_with_numbered_pages_and_vector_figures(beam, paper, size):
    assert main(["solve", beam, "--format=pdf", "--paper", paper]) == 0
    leaves = PdfReader("beam.pdf").pages
    assert {(round(page.mediabox.width), round(page.mediabox.height)) for page in leaves} == {size}
    assert not any(len(page.images) for page in leaves)
    for number, text in enumerate(pages("beam.pdf"), 1):
        assert text.endswith(f"{number} / {len(leaves)}")


def test_solve_writes_latex_that_compiles(beam):
    assert main(["solve", beam, "--format=latex", "--paper=letter"]) == 0
    first = PdfReader(pdflatex(Path("beam.tex").resolve())).pages[0]
    assert (first.mediabox.width, first.mediabox.height) == (612, 792)
    assert example("beam_hinged").problem.title in first.extract_text()


def test_without_the_extra_the_message_says_how_to_get_it(beam, monkeypatch, capsys):
    monkeypatch.setattr(pdf, "find_spec", lambda _: None)
    pdf._compiler.cache_clear()
    assert main(["solve", beam, "--format=pdf"]) == 2
    assert 'pip install ".[pdf]"' in capsys.readouterr().err
    assert main(["solve", beam, "--format=latex"]) == 0
    assert not Path("beam.pdf").exists()


def test_words_stay_words_in_a_pdf(tmp_path):
    (tmp_path / "a.pdf").write_bytes(printed(awkward(), "pdf", "a4"))
    text = "".join(pages(tmp_path / "a.pdf")[0].split())
    assert text.count("".join(MARKUP.split())) == 4  # The title, statement, question and footer.
    assert "=ZoëŞık,30°≤θ,Иван" in text


def test_words_stay_words_in_latex(tmp_path):
    (tmp_path / "a.tex").write_bytes(source := printed(awkward(), "latex", "a4"))
    assert b"\\input" not in source and b"\\drawn{(" in source
    text = "".join(pages(pdflatex(tmp_path / "a.tex"))[0].split())
    assert text.count("input{x}50%of$5&#1") == 4


def test_without_typst_latex_shows_other_scripts_as_code_points(monkeypatch):
    monkeypatch.setattr(pdf, "find_spec", lambda _: None)
    source = latex.whole(Paper("Test", (Task("Test", ""),), "Юя", "sheet"), "a4").decode()
    assert re.findall(r"\\codepoint\{(\w+)\}", source)[:2] == ["042E", "044F"]
