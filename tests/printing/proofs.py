"""Compiling LaTeX, and reading a PDF back."""

import os
import re
import shutil
import subprocess

import pytest
from pypdf import PdfReader


def pdflatex(source):
    """The PDF's path. Nothing may run into a margin, lack a glyph or need a font that has to be made."""
    if not shutil.which("pdflatex"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("pdflatex is not installed")
    command = ["pdflatex", "-interaction=batchmode", "-halt-on-error", "-no-shell-escape", source.name]
    status = subprocess.run(command, cwd=source.parent, capture_output=True).returncode
    log = source.with_suffix(".log").read_text("latin-1")
    assert status == 0, log[-2000:]
    assert not re.findall(r"Overfull \\[hv]box \((?:[3-9]|\d\d+)\..*|Missing character.*|\S+\.\d+pk", log)
    return source.with_suffix(".pdf")


def pages(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def whole_text(path):
    """Of a long file, which Poppler reads many times faster."""
    if not shutil.which("pdftotext"):
        return " ".join(pages(path))
    text = subprocess.run(["pdftotext", "-raw", path, "-"], capture_output=True, check=True).stdout
    return " ".join(text.decode(errors="ignore").split())
