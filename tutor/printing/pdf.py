"""PDF through Typst, which needs neither TeX nor a browser."""

import re
from functools import cache
from importlib.util import find_spec
from io import BytesIO
from pathlib import Path
from typing import Any, BinaryIO

from jinja2 import Environment

from tutor.errors import Fault, ProblemError, WorkingError
from tutor.figures import Drawing, svg
from tutor.printing.flow import runs
from tutor.printing.paper import NO_MARKS, Paper, Scheme
from tutor.printing.templating import press_environment
from tutor.printing.typst_maths import run_together, string, typst_maths, words
from tutor.rendering.document import Document, Maths, Text

INSTALL = 'Install the extra "pdf": in the project\'s folder, run pip install ".[pdf]".'
_SPACES = re.compile(r"[ \n\t]+")
_FONTS = re.compile(r'font-family="[^"]*"')


def has_typst() -> bool:
    return find_spec("typst") is not None


def require(*modules: str) -> None:
    if missing := [name for name in modules if find_spec(name) is None]:
        cause = f"PDF needs the package {missing[0]}, which is not installed."
        raise ProblemError(Fault(cause, f"{INSTALL} Or choose another --format."))


@cache
def _compiler(system_fonts: bool) -> Any:
    require("typst")
    import typst

    return typst.Compiler(font_paths=typst.Fonts(include_system_fonts=system_fonts))


def compiled(source: str, form: str = "pdf", **options: Any) -> bytes:
    """The machine's own fonts, which are slow to list, are called on only for scripts that Typst's lack."""
    compiler = _compiler(bool(re.search("[\u0500-\u1dff\u2300-\U0010ffff]", source.replace("⟨", ""))))
    try:
        content: bytes = compiler.compile(source.encode(), format=form, **options)
    except RuntimeError as error:
        raise WorkingError(f"Typst: {error}") from None
    return content


def can_print(text: str) -> bool:
    """Whether some font has every letter. Typst says so only when it is held to an archival standard."""
    try:
        if not text.isascii():
            compiled(f"#set document(date: datetime.today())\n#{string(text)}", pdf_standards="a-2u")
    except WorkingError:
        return False
    return True


def _image(drawing: Drawing) -> str:
    markup = _FONTS.sub('font-family="Libertinus Serif"', svg(drawing, standalone=True), count=1)
    return f"bytes({string(markup)})"


def png(drawing: Drawing) -> bytes:
    """At twice its size on a screen, to stay sharp when enlarged."""
    page = f"#set page(width: {drawing.width}pt, height: {drawing.height}pt, margin: 0pt)"
    return compiled(f'{page}\n#image({_image(drawing)}, format: "svg", width: 100%)', "png", ppi=144)


def _maths(text: Text) -> str:
    return run_together(typst_maths(i.latex) if isinstance(i, Maths) else words(i) for i in text)


def _text(text: Text, display: bool = False) -> str:
    form = "$display({})$" if display else "${}$"
    if text and isinstance(text[0], str):
        text = (text[0].lstrip(), *text[1:])
    pieces = (
        form.format(_maths((i,)) or "nil") if isinstance(i, Maths) else f"#{string(_SPACES.sub(' ', i))};"
        for i in text
    )
    return f"[{''.join(pieces)}]"


@cache
def _environment() -> Environment:
    return press_environment(string=string, text=_text, maths=_maths, image=_image)


def body(document: Document, scheme: Scheme = NO_MARKS) -> str:
    return _environment().get_template("typst/body.typ").render(runs=runs(document, scheme))


def whole(paper: Paper, size: str) -> bytes:
    return compiled(_environment().get_template("typst/paper.typ").render(paper=paper, size=size))


def join(files: list[tuple[str, Path]], target: BinaryIO, double_sided: bool) -> None:
    """One file with a bookmark for each. For printing on both sides, each starts on a fresh leaf."""
    from pypdf import PdfReader, PdfWriter

    writer = PdfWriter()
    for name, path in files:
        reader = PdfReader(BytesIO(path.read_bytes()))
        first = len(writer.pages)
        for page in reader.pages:
            writer.add_page(page, excluded_keys=("/StructParents",))
        writer.reset_translation(reader)
        writer.add_outline_item(title=name, page_number=first)
        if double_sided and len(reader.pages) % 2:
            writer.add_blank_page()
    writer.write(target)
