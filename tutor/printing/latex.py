"""One self-contained LaTeX file, for pdflatex with the packages that every TeX Live has."""

import re
from collections.abc import Iterable, Iterator
from functools import cache

from jinja2 import Environment

from tutor.printing.flow import runs
from tutor.printing.paper import NO_MARKS, Paper, Scheme
from tutor.printing.templating import press_environment
from tutor.printing.tex_text import escaped, maths_character
from tutor.printing.tikz import definitions, tikz
from tutor.printing.widths import EMS_PER_PIXEL
from tutor.rendering.document import Document, Maths, Text

_NOT_ASCII = re.compile(r"\\text\{([^{}]*[^\x00-\x7f][^{}]*)\}|[^\x00-\x7f]")


def _formula(maths: Maths) -> str:
    return _NOT_ASCII.sub(
        lambda found: rf"\text{{{escaped(found[1])}}}" if found[1] else maths_character(found[0]),
        re.sub(r"\s+", " ", maths.latex).replace(r"\text{·}", r"{\cdot}"),
    )


def _maths(text: Text) -> str:
    """The terms of one side, run together so that TeX spaces their signs."""
    source = ""
    for inline in text:
        piece = _formula(inline) if isinstance(inline, Maths) else rf"\text{{{escaped(inline)}}}"
        source += " " + (
            piece[2:] if source and re.match(r"\{\}[-+=]", piece) and "quad" not in source[-7:] else piece
        )
    return source.strip()


def _text(text: Text, display: bool = False) -> str:
    style = r"\displaystyle " if display else ""
    return "".join(
        rf"\({style * bool(re.search('frac|int|sum', i.latex))}{_formula(i)}\)"
        if isinstance(i, Maths)
        else escaped(i)
        for i in text
    )


@cache
def _environment() -> Environment:
    press = press_environment(tex=escaped, text=_text, maths=_maths, tikz=tikz)
    press.globals.update(definitions=definitions, pixel=EMS_PER_PIXEL)
    return press


def body(document: Document, scheme: Scheme = NO_MARKS) -> str:
    return _environment().get_template("latex/body.tex").render(runs=runs(document, scheme))


def joined(papers: Iterable[Paper], size: str, double_sided: bool = False) -> Iterator[str]:
    """Several papers in one file, a piece at a time."""
    template = _environment().get_template("latex/papers.tex")
    return template.generate(papers=papers, size=size, double_sided=double_sided)


def whole(paper: Paper, size: str) -> bytes:
    return "".join(joined([paper], size)).encode()
