"""A variant as a quiz shows it: plain HTML with TeX and picture files, which Moodle and Canvas both take."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from hashlib import sha256
from typing import Any, NamedTuple

from jinja2 import Environment
from markupsafe import Markup, escape
from sympy import Symbol

from tutor.classroom.answers import MOVEMENTS, shown_name, stated_sign
from tutor.classroom.gaps import Gap, decimal, gaps
from tutor.classroom.scheme import question_marks
from tutor.figures import Drawing, svg
from tutor.figures.markup import xml_text
from tutor.model.questions import Question
from tutor.notation.latex import latex
from tutor.notation.spelling import unit_mark
from tutor.notation.style import Style
from tutor.printing import pdf
from tutor.printing.fitting import ruled
from tutor.rendering.document import Document, Maths, Row, Text
from tutor.rendering.environment import environment
from tutor.rendering.rows import maths
from tutor.solution import Solution

_FOLDERS = {"moodle": "@@PLUGINFILE@@", "qti": "$IMS-CC-FILEBASE$/figures"}
_PICTURE = re.compile(r'<img src="[^"]*/([^"/]+)"')


class Blank(NamedTuple):
    """Where a student types one number. ``before``, ``after`` and ``hint`` are HTML."""

    name: str
    before: str
    after: str
    hint: str
    value: float
    tolerance: float


class QuizPart(NamedTuple):
    label: str
    question: str
    solution: str
    marks: Fraction | None
    blanks: dict[str, Blank | None]
    """None for an answer that cannot be typed as a number."""


@dataclass(frozen=True)
class Quiz:
    stem: str
    parts: tuple[QuizPart, ...]
    pictures: dict[str, bytes]

    def pictures_in(self, html: str) -> dict[str, bytes]:
        return {name: self.pictures[name] for name in _PICTURE.findall(html)}


Asked = dict[str, list[str]]
"""For each part that has any, the names of the answers that are asked."""


def asked_of(quizzes: Iterable[Quiz]) -> tuple[Asked, Asked]:
    """What every variant can ask, so that all are worth the same; and what has to be left out."""
    typable: Counter[tuple[str, str]] = Counter()
    count = 0
    for quiz in quizzes:
        count += 1
        typable.update({(p.label, name): bool(blank) for p in quiz.parts for name, blank in p.blanks.items()})
    asked: Asked = {}
    left_out: Asked = {}
    for (label, name), times in typable.items():
        (asked if times == count else left_out).setdefault(label, []).append(name)
    return asked, left_out


def _words(text: str) -> Markup:
    """Nothing in them can open a gap, a formula or a link to a file."""
    inert = re.sub(r"[\\$]", r"<span>\g<0></span>", escape(xml_text(text)))
    return Markup(inert.replace("{", "&#123;").replace("@", "&#64;"))


def _tex(text: Text) -> Markup:
    """Any words among the mathematics are our own notes, such as "(C)"."""
    source = " ".join(i.latex if isinstance(i, Maths) else rf"\text{{{i}}}" for i in text)
    return escape(source.replace(r"\text{·}", r"{\cdot}"))


def _text(text: Text) -> Markup:
    return Markup().join(Markup(rf"\({_tex((i,))}\)") if isinstance(i, Maths) else _words(i) for i in text)


@cache
def quiz_environment() -> Environment:
    html = environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    html.filters.update(
        text=_text,
        tex=_tex,
        words=_words,
        xml=xml_text,
        decimal=decimal,
        ruled=ruled,
        kind=lambda block: type(block).__name__,
    )
    html.globals.update(Row=Row)
    return html


def quiz(solution: Solution, sheet: Document, key: Document, form: str) -> Quiz:
    pictures: dict[str, bytes] = {}
    is_png = pdf.has_typst()

    def source(drawing: Drawing) -> str:
        markup = svg(drawing, standalone=True).encode()
        name = sha256(markup).hexdigest()[:16] + (".png" if is_png else ".svg")
        if name not in pictures:
            pictures[name] = pdf.png(drawing) if is_png else markup
        return f"{_FOLDERS[form]}/{name}"

    problem, style = solution.problem, Style.of(solution.problem)
    names = {"source": source}
    macros: Any = quiz_environment().get_template("classroom/quiz.html").make_module(names)

    def blank(gap: Gap, question: Question) -> Blank:
        finding = gap.finding
        # A movement's name in the working may have a sign of its own, or give its position away.
        is_plain = isinstance(finding.symbol, Symbol) and question.find not in MOVEMENTS
        symbol = maths(finding.symbol, style) if is_plain else None
        factor = maths(gap.factor, style) if gap.factor != 1 else None
        unit = Maths(latex(unit_mark(gap.unit))) if gap.unit else None
        texts = (
            macros.before(finding, symbol),
            macros.after(gap.power, factor, unit),
            macros.hint(finding, question, stated_sign(problem, question, finding.name) < 0),
        )
        before, after, hint = (" ".join(str(text).split()) for text in texts)
        return Blank(shown_name(finding), before, after, hint, gap.value, gap.tolerance)

    found, marks = gaps(solution), question_marks(problem)
    parts = tuple(
        QuizPart(
            part.label,
            str(macros.question(asked)),
            str(macros.solution(worked)),
            marks.get(part.label),
            {name: blank(gap, part.question) if gap else None for name, gap in found[part.label].items()},
        )
        for part, asked, worked in zip(solution.parts, sheet.parts, key.parts, strict=False)
    )
    return Quiz(str(macros.stem(sheet)), parts, pictures)
