"""Runs the templates that hold the words, and reads what they write as blocks of a document.

Such a template is plain text. A blank line ends a paragraph, ``# `` starts the heading, ``- `` a bullet,
and ``$…$`` or ``$$…$$`` holds LaTeX. Whatever ``{{ … }}`` gives is set aside and put back afterwards, so
it is never read as any of those. A blank line between macros, outside any, is harmless.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from contextvars import ContextVar
from functools import cache, lru_cache
from itertools import cycle
from typing import Any

from jinja2 import Environment, Undefined, pass_eval_context
from jinja2.ext import Extension
from markupsafe import Markup

from tutor.notation.latex import latex
from tutor.notation.marks import Scripted, word
from tutor.rendering.document import Block, Bullets, Formula, Inline, Maths, Paragraph, Text
from tutor.rendering.environment import environment
from tutor.resources import TEMPLATES
from tutor.trace.written import Equals, Line, Measured

_SET_ASIDE: ContextVar[list[Any]] = ContextVar("set aside")
_SLOT = re.compile("\ue000(\\d+)\ue001")
_HEADING, _BREAK, _BULLET = "\ue002\ue003\ue004"
_SPACE_BEFORE_A_STOP = re.compile(r" (?=[,.;:](?: |$))")
_MATHS = re.compile(r"\$([^$]+)\$")


class _Lines(Extension):
    """Marks the template's own blank lines, headings and bullets, so that other line ends mean nothing."""

    def preprocess(self, source: str, name: str | None, filename: str | None = None) -> str:
        source = re.sub(r"(?m)^ *# (.*)$", f"{_HEADING}\\1{_HEADING}", source)
        return re.sub(r"(?m)^ *$", _BREAK, re.sub(r"(?m)^ *- ", _BULLET, source))


def _slot(value: Any) -> Markup:
    if isinstance(value, Markup):
        return value
    slots = _SET_ASIDE.get()
    slots.append(value)
    return _stand_in(len(slots) - 1)


@lru_cache(maxsize=256)
def _stand_in(index: int) -> Markup:
    return Markup(f"\ue000{index}\ue001")


@lru_cache(maxsize=2048)
def _parsed(source: str) -> tuple[str | int | list[str], ...]:
    """Words, slots, and formulas split at their slots. A template writes much the same every time."""
    source = _SPACE_BEFORE_A_STOP.sub("", " ".join(source.split()))
    pieces: list[str | int | list[str]] = []
    for is_maths, piece in zip(cycle((False, True)), _MATHS.split(source)):
        if is_maths:
            pieces.append(_SLOT.split(piece.strip()))
        else:
            pieces += [int(part) if n % 2 else part for n, part in enumerate(_SLOT.split(piece)) if part]
    return tuple(pieces)


@pass_eval_context
def _finalize(_: Any, value: Any) -> Markup:
    # An `if` with no `else` gives the lenient kind of Undefined. A misspelt name gives the strict kind.
    return Markup(value) if isinstance(value, Undefined) else _slot(value)


def _listed(items: Iterable[Any], last: str = "and") -> Markup:
    slots = [_slot(item) for item in items]
    return Markup(f" {last} ".join(filter(None, (", ".join(slots[:-1]), *slots[-1:]))))


def _counted(count: int, one: str, many: str = "") -> str:
    words = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")
    return f"{words[count] if count < len(words) else count} {one if count == 1 else many or one + 's'}"


@lru_cache(maxsize=256)
def _name(text: str) -> Maths:
    """A name such as AB or A_y, as mathematics."""
    head, _, sub = text.partition("_")
    return Maths(latex(Scripted(word(head), word(sub)) if head and sub else word(text)))


def _stated(line: Line) -> Equals:
    """A line of working, for use in a sentence."""
    return Equals(line.left, Measured(line.right, line.unit))


@cache
def _environment() -> Environment:
    # Escaping is on only so that a macro's output is known from a value, which is set aside.
    prose = environment(autoescape=True, finalize=_finalize, extensions=[_Lines])
    prose.filters.update(listed=_listed, counted=_counted, name=_name, stated=_stated)
    return prose


@cache
def step_templates() -> dict[str, str]:
    """The template of each kind of step."""
    return {path.stem: path.relative_to(TEMPLATES).as_posix() for path in TEMPLATES.glob("steps/*/*.jinja")}


class Prose:
    """``inline`` says how a value that a template prints reads in a sentence."""

    def __init__(self, inline: Callable[[Any], Text]) -> None:
        self._inline = inline

    def write(self, template: str, **names: Any) -> tuple[Text, list[Block]]:
        """The heading and the blocks."""
        token = _SET_ASIDE.set([])
        try:
            written = _environment().get_template(template).render(names)
            before, heading, after = written.split(_HEADING) if _HEADING in written else (written, "", "")
            chunks = (before + _BREAK + after).split(_BREAK)
            blocks = [block for chunk in filter(str.strip, chunks) for block in self._blocks(chunk)]
            return self.text(heading), blocks
        finally:
            _SET_ASIDE.reset(token)

    def _blocks(self, chunk: str) -> Iterable[Block]:
        slots, start = _SET_ASIDE.get(), 0
        for found in _SLOT.finditer(chunk):
            if isinstance(value := slots[int(found[1])], list):
                if words := chunk[start : found.start()].strip():
                    yield from self._words(words)
                yield from value
                start = found.end()
        if words := chunk[start:].strip():
            yield from self._words(words)

    def _words(self, chunk: str) -> Iterable[Block]:
        for index, piece in enumerate(chunk.split("$$")):
            if index % 2:
                yield Formula(self._formula(_SLOT.split(piece.strip())))
                continue
            lead, *items = piece.split(_BULLET)
            if text := self.text(lead):
                yield Paragraph(text)
            if items:
                yield Bullets(tuple(map(self.text, items)))

    def _formula(self, pieces: Sequence[str]) -> Maths:
        """From LaTeX and the numbers of slots, in turn."""
        written = pieces[0]
        for slot, after in zip(pieces[1::2], pieces[2::2], strict=True):
            value = _SET_ASIDE.get()[int(slot)]
            written += "{"
            for inline in (Maths(str(value)),) if isinstance(value, int) else self._inline(value):
                if not isinstance(inline, Maths):
                    raise TypeError(f"text inside the formula {'…'.join(pieces[::2])!r}")
                written += inline.latex
            written += "}" + after
        return Maths(written)

    def text(self, source: str) -> Text:
        """A template's words, while that template is being run."""
        inlines: list[Inline] = []
        for piece in _parsed(source):
            if isinstance(piece, int):
                inlines += self._inline(_SET_ASIDE.get()[piece])
            else:
                inlines.append(piece if isinstance(piece, str) else self._formula(piece))
        merged: list[Inline] = []
        for inline in filter(None, inlines):
            if isinstance(inline, str) and merged and isinstance(merged[-1], str):
                merged[-1] += inline
            else:
                merged.append(inline)
        is_blank = len(merged) == 1 and isinstance(merged[0], str) and merged[0].isspace()
        return () if is_blank else tuple(merged)
