"""Marks a student's working, one equation a line."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from tutor.errors import Fault, ProblemError
from tutor.model.problem import Problem
from tutor.notation import marks as m
from tutor.notation.latex import latex
from tutor.notation.plain import plain_mark
from tutor.practice import formula as f
from tutor.practice.clauses import Clause, clauses, without_comment
from tutor.practice.judging import Judge, Judgement, Link, Verdict, last_unit
from tutor.practice.ledger import Entry, Ledger
from tutor.practice.meanings import Statement
from tutor.practice.quantity import Quantity
from tutor.practice.reading import MANNERS, Reader
from tutor.practice.scheme import Scheme, scheme_of
from tutor.practice.slips import Cause, Slip
from tutor.practice.spelling import Speller
from tutor.practice.words import Said, judged_in_words
from tutor.reading.encoding import with_plain_line_ends
from tutor.reading.faults import Refusal, listed
from tutor.solution import Solution

MOST_LINES = 1000
LONGEST_LINE = 600
_NO_DIAGNOSIS = "This is not true, and no single slip that the marker knows explains it."
_SEVERITY = ("right", "follows", "wrong")


@dataclass(frozen=True)
class Marked:
    line: int
    """Counted from 1, with blank lines and comments."""
    text: str
    verdict: Verdict
    hint: str = ""
    read: str = ""
    """How the line was read, as plain text. Empty where it could not be."""
    latex: str = field(default="", repr=False)
    """The same reading, which holds nothing of the student's own text but its digits."""
    cause: Cause = field(default="", repr=False)


def mark(source: Problem | Solution, working: str) -> list[Marked]:
    """A verdict for each line that is not blank or a ``#`` comment. A problem is solved first."""
    return Marker(scheme_of(source), working).marked


class Marker:
    def __init__(self, scheme: Scheme, working: str) -> None:
        self.scheme, self.ledger = scheme, Ledger()
        self.found: set[Quantity] = set()
        """The quantities whose true value the student has given."""
        self.said: set[Said] = set()
        self._subject: str | None = None
        lines = enumerate(with_plain_line_ends(working).split("\n"), 1)
        written = [(number, text.strip()) for number, text in lines if without_comment(text)]
        if len(written) > MOST_LINES:
            cause = f"The working has {len(written):,} lines, and the limit is {MOST_LINES:,}."
            raise ProblemError(Fault(cause, "Mark one part at a time."))
        self.marked = [self._line(number, text) for number, text in written]

    def _line(self, number: int, text: str) -> Marked:
        try:
            line = without_comment(text)
            if len(line) > LONGEST_LINE:
                raise Refusal(f"This line is too long: the limit is {LONGEST_LINE} characters.", "Split it.")
            if words := judged_in_words(line, self.scheme):
                self.said |= words.said
                self.found |= words.found
                return Marked(number, text, words.verdict, words.hint, words.read)
            chains = [self._readings(clause) for clause in self._carried_on(clauses(line))]
            judged = [self._chain(number, readings) for readings in chains]
        except Refusal as refusal:
            return Marked(number, text, "unread", str(refusal))
        shown = [self._shown(readings[0], found) for readings, found in zip(chains, judged, strict=True)]
        reading = m.row(item for mark in shown for item in (m.Operator(","), m.GAP, mark))
        reading = m.row(reading.items[2:])  # type: ignore[union-attr]
        worst = max(
            (j for found in judged for j in found), key=lambda j: (_SEVERITY.index(j.verdict), j.has_drifted)
        )
        read = plain_mark(reading).replace(",  ", ", ")
        return Marked(
            number,
            text,
            worst.verdict,
            self._hint(worst),
            read,
            latex(reading),
            worst.slip.cause if worst.slip else "",
        )

    def _carried_on(self, found: list[Clause]) -> Iterator[Clause]:
        for clause in found:
            # A side such as ΣNnL/AE only says what is about to be added up.
            kept = [i for i, side in enumerate(clause.sides) if not (i and re.search(r"[Σ∑]|\bsum\b", side))]
            sides, relations = [clause.sides[i] for i in kept], [clause.relations[i - 1] for i in kept[1:]]
            if not sides[0] and self._subject is None:
                raise Refusal("This has no left side, and no line before it to carry on from.")
            self._subject = sides[0] = sides[0] or self._subject or ""
            if len(sides) == 1:
                raise Refusal(
                    "A sum written with Σ cannot be checked.", "Write out its terms, or give its total."
                )
            yield replace(clause, sides=tuple(sides), relations=tuple(relations))

    def _readings(self, clause: Clause) -> list[list[Link]]:
        """Its links, in each way that it can be read."""
        try:
            found = [self._links(clause, Reader(self.scheme.knowledge, self.scheme.rounding, MANNERS[0]))]
            refusal = None
        except Refusal as error:
            found, refusal = [], error
        for manner in MANNERS[1:]:
            try:
                links = self._links(clause, Reader(self.scheme.knowledge, self.scheme.rounding, manner))
            except Refusal:
                continue
            if all(_shape(links) != _shape(other) for other in found):
                found.append(links)
        if refusal and not found:
            raise refusal
        return found

    def _links(self, clause: Clause, reader: Reader) -> list[Link]:
        sides = [reader.side(side) for side in clause.sides]
        span = clause.span and (reader.side(clause.span[0]), reader.side(clause.span[1]))
        place = reader.side(clause.place) if clause.place else None
        links, subject = [], sides[0]
        for index, (relation, side) in enumerate(zip(clause.relations, sides[1:], strict=True), 1):
            is_equality = relation == "=" or (not _has_unknown(sides[index - 1]) and _has_unknown(subject))
            left = subject if is_equality else sides[index - 1]
            is_last = index == len(sides) - 1
            links.append(
                Link(Statement(left, side, span, place), relation, clause, is_last, last_unit(sides[-1]))
            )
            if not _has_unknown(subject):
                subject = side
        return links

    def _chain(self, number: int, readings: list[list[Link]]) -> list[Judgement]:
        judge, found = Judge(self.scheme, self.ledger), []
        for options in zip(*readings, strict=True):
            plain = [judgement for link in options if (judgement := judge.plainly(link))]
            judgement = (
                min(plain, key=lambda j: _SEVERITY.index(j.verdict)) if plain else judge.closely(options)
            )
            if judgement.verdict == "wrong" and judgement.slip is None:
                judgement = replace(judgement, slip=self._in_the_algebra(number, judgement))
            found.append(judgement)
            self._enter(number, judgement)
        return found

    def _in_the_algebra(self, number: int, judgement: Judgement) -> Slip | None:
        """Where the line before gives this unknown, the slip at least lies between the two."""
        claim, before = judgement.claim, self.ledger.entries[-1] if self.ledger.entries else None
        if not claim.unknowns and not claim.has_x and judgement.is_equality:
            sides = [
                f.Reckoner(claim.binding, claim.points[0]).of(side).value
                for side in (claim.left, claim.right)
            ]
            if not any(isinstance(node, f.Name) for node in claim.nodes()):
                return Slip(
                    "arithmetic",
                    f"the sides are not equal: they come to {sides[0]:.5g} and {sides[1]:.5g}.".replace(
                        "-", "−"
                    ),
                )
        if before is None or not claim.unknowns or not set(claim.unknowns) <= set(before.claim.unknowns):
            return None
        if not all(q in claim.unknowns or q in self.ledger.stated for q in before.claim.unknowns):
            return None
        if before.line == number:
            side = Speller(self.scheme.knowledge.style, before.claim.binding).text(before.claim.right)
            return Slip(
                "arithmetic", f"this line is sound as far as {side}. The slip is in working that out."
            )
        state = "" if before.slips else ", which is right"
        return Slip(
            "arithmetic",
            f"this does not follow from line {before.line}{state}. Check the algebra between them.",
        )

    def _enter(self, number: int, judgement: Judgement) -> None:
        claim = judgement.claim
        if not judgement.is_equality:
            return
        slips = frozenset([number]) if judgement.verdict == "wrong" else judgement.slips
        self.ledger.add(Entry(claim, number, slips))
        result = claim.result
        if judgement.verdict == "right" and result:
            self.found |= {result} if claim.is_formula or not result.is_function else set()
            self.found.update(self.scheme.answers.given_by(claim))

    def _shown(self, links: Sequence[Link], judged: Sequence[Judgement]) -> m.Mark:
        style, items = self.scheme.knowledge.style, []
        for link, judgement in zip(links, judged, strict=True):
            speller = Speller(style, judgement.claim.binding)
            items += [] if items else [speller.mark(judgement.claim.left)]
            items += [m.Operator(link.relation), speller.mark(judgement.claim.right)]
        return m.row(items)

    def _hint(self, judgement: Judgement) -> str:
        if judgement.verdict == "follows":
            lines = listed(map(str, sorted(judgement.slips)), "and")
            which = f"lines {lines}" if len(judgement.slips) > 1 else f"line {lines}"
            return f"This is worked correctly, but it carries the mistake on {which}."
        if judgement.verdict == "wrong":
            hint = judgement.slip.hint if judgement.slip else _NO_DIAGNOSIS
            return hint[0].upper() + hint[1:] if re.match(r"(?!theta|delta)[a-z]{2,} |a ", hint) else hint
        if judgement.has_drifted:
            return "Right, though rounding has begun to tell. Keep more figures until the end."
        unknowns = judgement.claim.unknowns
        remarks = [q.remark for q in unknowns if q.remark]
        if remarks and judgement.claim.has_x:
            return f"True with {remarks[0]}."
        twins = [
            q
            for q in unknowns
            if q.system
            and any(
                not o.system and o.symbol.name == q.symbol.name
                for o in self.scheme.knowledge.by_unknown.values()
            )
        ]  # type: ignore[union-attr]
        return "True of the virtual or primary system, not of the real loads." if twins else ""


def _has_unknown(side: f.Formula) -> bool:
    return any(isinstance(node, f.Name) and not node.options[0].is_given for node in f.walk(side))


def _shape(links: Sequence[Link]) -> list[object]:
    sides = (side for link in links for side in (link.statement.left, link.statement.right))
    return [getattr(node, "slot", type(node)) for side in sides for node in f.walk(side)]
