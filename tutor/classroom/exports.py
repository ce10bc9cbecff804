"""Moodle XML, and a QTI 1.2 package for Canvas."""

from base64 import b64encode
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from hashlib import sha256
from math import ceil, lcm
from typing import BinaryIO, NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from jinja2 import Template
from markupsafe import Markup

from tutor.classroom.quiz import Asked, Quiz, quiz_environment
from tutor.figures.markup import xml_text

_FINEST = 100
"""Marks finer than hundredths are rounded, to keep the weights small."""


class Bank(NamedTuple):
    """One problem's variants, which are read from disk each time so that few are in memory at once."""

    title: str
    quizzes: Callable[[], Iterator[Quiz]]
    asked: Asked
    worth: dict[str, Fraction]
    """Of each part that is asked."""

    @classmethod
    def of(cls, title: str, quizzes: Callable[[], Iterator[Quiz]], asked: Asked) -> "Bank":
        """A part with no marks is worth one for each answer."""
        worth = {
            part.label: Fraction(len(asked[part.label])) if part.marks is None else part.marks
            for part in next(quizzes()).parts
            if part.label in asked
        }
        return cls(title, quizzes, asked, worth)


class Group(NamedTuple):
    """A Canvas question has one blank, so each answer is a group from which one variant is drawn."""

    bank: Bank
    label: str
    name: str
    shown: str
    points: float


def _scale(banks: Sequence[Bank]) -> int:
    """Moodle wants whole weights, so the whole quiz is scaled up until each gap has at least one."""
    parts = [
        (len(bank.asked[label]), marks) for bank in banks for label, marks in bank.worth.items() if marks
    ]
    whole = min(lcm(*(marks.denominator for _, marks in parts)), _FINEST)
    return whole * max((ceil(gaps / (marks * whole)) for gaps, marks in parts), default=1)


def _weights(bank: Bank, scale: int) -> dict[tuple[str, str], int]:
    weights: dict[tuple[str, str], int] = {}
    for label, marks in bank.worth.items():
        each, over = divmod(round(marks * scale), len(bank.asked[label]))
        weights |= {(label, name): max(1, each + (n < over)) for n, name in enumerate(bank.asked[label])}
    return weights


def _template(name: str) -> Template:
    xml = quiz_environment()
    xml.filters.update(
        cdata=lambda html: Markup("<![CDATA[" + str(html).replace("]]>", "]]]]><![CDATA[>") + "]]>"),
        base64=lambda content: b64encode(content).decode(),
        category=lambda name: xml_text(name)[:200].strip("/ ").replace("/", "//") or "Problems",
    )
    return xml.get_template(f"classroom/{name}")


def moodle(title: str, banks: Sequence[Bank], target: BinaryIO) -> None:
    weights = partial(_weights, scale=_scale(banks))
    for piece in _template("moodle.xml").generate(title=title, banks=banks, weights=weights):
        target.write(piece.encode())


def _member(name: str) -> ZipInfo:
    """Undated, so that the same quiz is the same bytes."""
    member = ZipInfo(name)
    member.compress_type, member.external_attr = ZIP_DEFLATED, 0o644 << 16
    return member


def qti(title: str, banks: Sequence[Bank], target: BinaryIO) -> None:
    groups = [
        Group(bank, part.label, name, blank.name, round(float(bank.worth[part.label] / len(names)), 4))
        for bank in banks
        for part in next(bank.quizzes()).parts
        if (names := bank.asked.get(part.label))
        for name in names
        if (blank := part.blanks[name])
    ]
    pictures: dict[str, None] = {}
    # Canvas replaces a quiz that it has imported under the same identifier, so another quiz needs another.
    digest = sha256(repr([title, *(bank.asked for bank in banks)]).encode())
    with ZipFile(target, "w") as package:
        for quiz in (quiz for bank in banks for quiz in bank.quizzes()):
            digest.update(quiz.stem.encode())
            for name, content in quiz.pictures.items():
                if (path := f"figures/{name}") not in pictures:
                    pictures[path] = None
                    package.writestr(_member(path), content)
        ident = f"quiz_{digest.hexdigest()[:24]}"
        for path, template in (
            ("imsmanifest.xml", "qti_manifest.xml"),
            (f"{ident}/assessment_meta.xml", "qti_meta.xml"),
            (f"{ident}/{ident}.xml", "qti_items.xml"),
        ):
            with package.open(_member(path), "w") as stream:
                for piece in _template(template).generate(
                    ident=ident, title=title, groups=groups, pictures=pictures
                ):
                    stream.write(piece.encode())
