"""A walkthrough in no particular format. A ``str`` is always plain text, for the format to escape."""

from dataclasses import dataclass
from typing import TypeAlias

from tutor.figures.drawing import Drawing
from tutor.trace.finding import Finding
from tutor.trace.step import Step


@dataclass(frozen=True)
class Maths:
    latex: str
    """Built by the notation layer or written in a template, so never from a user's text."""
    key: str = ""
    """For a term of an equilibrium equation, its arrow in the figure."""
    centre: int | None = None
    """Which of the figure's moment centres its lever arm is measured from."""


Inline: TypeAlias = str | Maths
Text: TypeAlias = tuple[Inline, ...]


@dataclass(frozen=True)
class Paragraph:
    text: Text


@dataclass(frozen=True)
class Bullets:
    items: tuple[Text, ...]


@dataclass(frozen=True)
class Formula:
    """A piece of theory, set on a line of its own."""

    maths: Maths


@dataclass(frozen=True)
class Row:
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


@dataclass(frozen=True)
class Working:
    """Rows aligned at their relations."""

    rows: tuple[Row, ...]


@dataclass(frozen=True)
class Grid:
    headings: tuple[Text, ...]
    rows: tuple[tuple[Text, ...], ...]
    totals: tuple[tuple[Text, ...], ...] = ()


@dataclass(frozen=True)
class Pictures:
    """Figures that may stand side by side."""

    drawings: tuple[Drawing, ...]


@dataclass(frozen=True)
class Passage:
    """One step."""

    step: Step
    heading: Text
    blocks: tuple["Block", ...]


Block: TypeAlias = Paragraph | Bullets | Formula | Working | Grid | Pictures | Passage


@dataclass(frozen=True)
class PartText:
    label: str
    question: Text
    passages: tuple[Passage, ...] = ()
    answer: tuple[Block, ...] = ()


@dataclass(frozen=True)
class Document:
    title: str
    statement: tuple[Block, ...]
    signs: tuple[Block, ...]
    parts: tuple[PartText, ...]
