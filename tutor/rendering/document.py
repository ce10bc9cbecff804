"""A walkthrough in no particular format. A ``str`` is always plain text, for the format to escape."""

from typing import TypeAlias

from tutor.figures.drawing import Drawing
from tutor.frozen import Frozen
from tutor.trace.finding import Finding
from tutor.trace.step import Step


class Maths(Frozen):
    latex: str
    """Built by the notation layer or written in a template, so never from a user's text."""
    key: str = ""
    """For a term of an equilibrium equation, its arrow in the figure."""
    centre: int | None = None
    """Which of the figure's moment centres its lever arm is measured from."""


Inline: TypeAlias = str | Maths
Text: TypeAlias = tuple[Inline, ...]


class Paragraph(Frozen):
    text: Text


class Bullets(Frozen):
    items: tuple[Text, ...]


class Formula(Frozen):
    """A piece of theory, set on a line of its own."""

    maths: Maths


class Row(Frozen):
    """One line of working, in terms between which it may break. ``right`` starts with the relation."""

    left: tuple[Maths, ...]
    right: tuple[Maths, ...]
    label: Maths | None = None
    """Such as ΣFx = 0, to be followed by a colon."""
    note: Text = ()
    number: int | None = None
    detail: bool = False
    finding: Finding | None = None
    """In an answer box, the answer that the row gives."""


class Working(Frozen):
    """Rows aligned at their relations."""

    rows: tuple[Row, ...]


class Grid(Frozen):
    headings: tuple[Text, ...]
    rows: tuple[tuple[Text, ...], ...]
    totals: tuple[tuple[Text, ...], ...] = ()


class Pictures(Frozen):
    """Figures that may stand side by side."""

    drawings: tuple[Drawing, ...]


class Passage(Frozen):
    """One step."""

    step: Step
    heading: Text
    blocks: tuple["Block", ...]


Block: TypeAlias = Paragraph | Bullets | Formula | Working | Grid | Pictures | Passage


class PartText(Frozen):
    label: str
    question: Text
    passages: tuple[Passage, ...] = ()
    answer: tuple[Block, ...] = ()


class Document(Frozen):
    title: str
    statement: tuple[Block, ...]
    signs: tuple[Block, ...]
    parts: tuple[PartText, ...]
