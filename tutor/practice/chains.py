"""From a line's text to the links of its chains, in each way that they can be read."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import product
from math import isfinite

from tutor.practice import formula as f
from tutor.practice.clauses import Clause, clauses
from tutor.practice.judging import Link, last_unit
from tutor.practice.knowledge import key_of
from tutor.practice.meanings import Statement
from tutor.practice.numbering import has_x, with_plain_x, with_segments
from tutor.practice.quantity import Point
from tutor.practice.reading import MANNERS, Reader
from tutor.practice.reckoning import Reckoner
from tutor.practice.scheme import Scheme
from tutor.practice.vocabulary import UnknownName
from tutor.reading.faults import Refusal

Readings = list[list[Link]]

_SUM = re.compile(r"[Σ∑]|\bsum\b")
_OWN_NAME = re.compile(r"(?:(sin|cos|tan)\s*\(?\s*)?([^\W\d]\w*)\)?")
_LARGEST_DEFINITION = 60


class Chains:
    def __init__(self, scheme: Scheme) -> None:
        self.scheme = scheme
        self.strange: list[str] = []
        """The names that meant nothing."""
        self._own: dict[str, f.Formula] = {}
        self._subject: str | None = None
        self._has_own_x = False
        """Whether a line has had x1 or its like, so that the student is numbering the segments."""

    def of(self, line: str) -> list[Readings]:
        """Raises ``Refusal``."""
        found = []
        for clause in self._carried_on(clauses(line)):
            try:
                self._own.pop(key_of(clause.sides[0]), None)
                found.append(self._readings(clause))
            except UnknownName as refusal:
                self.strange.append(refusal.name)
                if self._define(clause, refusal.name):
                    fix = f"{refusal.fix} If it is your own name, later lines may use it for this value."
                    raise Refusal(refusal.cause, fix.strip()) from None
                raise
        return found

    def _define(self, clause: Clause, name: str) -> bool:
        """As ``W = 30(10)`` and ``tan θ = 4/3`` do. Nothing says what W should be, so it is not checked."""
        found = _OWN_NAME.fullmatch(clause.sides[0])
        if not found or key_of(found[2]) != key_of(name) or set(clause.relations) != {"="}:
            return False
        with suppress(Refusal):
            value = Reader(self.scheme, self._own).side(clause.sides[-1])
            if len(list(f.walk(value))) <= _LARGEST_DEFINITION:
                self._own[key_of(name)] = f.Applied(f"a{found[1]}" if found[1] else "bracket", value)
                return True
        return False

    def _carried_on(self, found: list[Clause]) -> Iterator[Clause]:
        for clause in found:
            # A side such as ΣNnL/AE only says what is about to be added up.
            kept = [i for i, side in enumerate(clause.sides) if not _SUM.search(side)]
            sides, relations = [clause.sides[i] for i in kept], [clause.relations[i - 1] for i in kept[1:]]
            if len(sides) < 2:
                self._subject = sides[0] if sides and kept[0] == 0 and sides[0] else self._subject
                fix = "Write out its terms, or give what it is equal to by name."
                raise Refusal("A sum written with Σ cannot be checked.", fix)
            if not sides[0] and self._subject is None:
                raise Refusal("This has no left side, and no line before it to carry on from.")
            self._subject = sides[0] = sides[0] or self._subject or ""
            yield replace(clause, sides=tuple(sides), relations=tuple(relations))

    def _readings(self, clause: Clause) -> Readings:
        found: Readings = []
        refusals = []
        text = " ".join(clause.sides)
        manners = [manner for manner in MANNERS if manner.bears_on(text)]
        for (wording, names), manner in product(self._wordings(clause), manners):
            try:
                links = _links(wording, Reader(self.scheme, names | self._own, manner))
            except Refusal as refusal:
                refusals.append(refusal)
                continue
            if all(_shape(links) != _shape(other) for other in found):
                found.append(links)
        if not found:
            raise refusals[-len(manners)]
        return found

    def _wordings(self, clause: Clause) -> Iterator[tuple[Clause, dict[str, f.Formula]]]:
        knowledge = self.scheme.knowledge
        renamed, is_sure = with_plain_x(clause, knowledge)
        self._has_own_x |= is_sure
        if not is_sure:
            is_along = self._has_own_x or has_x(clause)
            yield with_segments(clause, knowledge, self._has_own_x) if is_along else (clause, {})
        if renamed:
            yield with_segments(renamed, knowledge, True)


def _links(clause: Clause, reader: Reader) -> list[Link]:
    sides = [reader.side(side) for side in clause.sides]
    span = clause.span and (reader.side(clause.span[0]), reader.side(clause.span[1]))
    place = reader.side(clause.place) if clause.place else None
    bounds = [Reckoner({}, Point(0)).of(node).value for node in span or filter(None, [place])]
    if not all(map(isfinite, bounds)) or (span and not bounds[0] < bounds[1]):
        raise Refusal("This names no position or range of x.", "Write it as “at x = 2” or “for 0 < x < 4”.")
    links, subject = [], sides[0]
    for index, (relation, side) in enumerate(zip(clause.relations, sides[1:], strict=True), 1):
        is_equality = relation == "=" or (not _has_unknown(sides[index - 1]) and _has_unknown(subject))
        statement = Statement(subject if is_equality else sides[index - 1], side, span, place)
        links.append(Link(statement, relation, clause, index == len(sides) - 1, last_unit(sides[-1])))
        if not _has_unknown(subject):
            subject = side
    return links


def _has_unknown(side: f.Formula) -> bool:
    return any(isinstance(node, f.Name) and not node.options[0].is_given for node in f.walk(side))


def _shape(links: Sequence[Link]) -> list[object]:
    sides = (side for link in links for side in (link.statement.left, link.statement.right))
    return [
        (getattr(node, "slot", type(node)), len(f.children(node))) for side in sides for node in f.walk(side)
    ]
