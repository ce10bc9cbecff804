"""Moodle XML, and a QTI 1.2 package for Canvas."""

from base64 import b64encode
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from hashlib import sha256
from math import ceil, lcm
from typing import BinaryIO, NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from jinja2 import Template
from markupsafe import Markup

from tutor.classroom.quiz import Asked, Quiz, quiz_environment
from tutor.classroom.scheme import shares
from tutor.figures.markup import xml_text


class Bank(NamedTuple):
    """One problem's variants, which are read from disk each time so that few are in memory at once."""

    title: str
    quizzes: Callable[[], Iterator[Quiz]]
    asked: Asked


class Group(NamedTuple):
    """A Canvas question has one blank, so each answer is a group from which one variant is drawn."""

    bank: Bank
    label: str
    name: str
    points: float


def _worth(quiz: Quiz, asked: Asked) -> dict[str, Fraction]:
    """A part with no marks is worth one for each answer."""
    return {
        part.label: Fraction(len(asked[part.label])) if part.marks is None else part.marks
        for part in quiz.parts
        if part.label in asked
    }


def _weights(quiz: Quiz, asked: Asked) -> dict[tuple[str, str], int]:
    """Moodle wants whole numbers, so all are scaled up until each gap has at least one."""
    worth = _worth(quiz, asked)
    whole = lcm(*(marks.denominator for marks in worth.values()))
    scale = whole * max((ceil(len(asked[label]) / (m * whole)) for label, m in worth.items() if m), default=1)
    return {
        (label, name): max(1, int(share))
        for label, marks in worth.items()
        for name, share in zip(
            asked[label], shares(marks * scale, [1] * len(asked[label]), Fraction(1)), strict=True
        )
    }


def _template(name: str) -> Template:
    xml = quiz_environment()
    xml.filters.update(
        cdata=lambda html: Markup("<![CDATA[" + str(html).replace("]]>", "]]]]><![CDATA[>") + "]]>"),
        base64=lambda content: b64encode(content).decode(),
        category=lambda name: xml_text(name)[:200].strip("/ ").replace("/", "//") or "Problems",
    )
    return xml.get_template(f"classroom/{name}")


def moodle(title: str, banks: Sequence[Bank], target: BinaryIO) -> None:
    for piece in _template("moodle.xml").generate(title=title, banks=banks, weights=_weights):
        target.write(piece.encode())


def _member(name: str) -> ZipInfo:
    """Undated, so that the same quiz is the same bytes."""
    member = ZipInfo(name)
    member.compress_type, member.external_attr = ZIP_DEFLATED, 0o644 << 16
    return member


def qti(title: str, banks: Sequence[Bank], target: BinaryIO) -> None:
    groups = [
        Group(bank, label, name, round(float(marks / len(bank.asked[label])), 4))
        for bank in banks
        for label, marks in _worth(next(bank.quizzes()), bank.asked).items()
        for name in bank.asked[label]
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
