"""Marks a student's working, one equation a line."""

from dataclasses import dataclass, field, replace
from functools import lru_cache

from tutor.errors import Fault, ProblemError
from tutor.model.problem import Problem
from tutor.model.questions import Question
from tutor.notation.latex import latex
from tutor.notation.plain import plain_mark
from tutor.practice.chains import Chains, Readings
from tutor.practice.clauses import without_comment
from tutor.practice.judging import Judge, Judgement, Verdict
from tutor.practice.ledger import Entry, Ledger
from tutor.practice.quantity import Quantity
from tutor.practice.remarks import as_read, in_the_algebra, remark
from tutor.practice.routes import routes_to
from tutor.practice.scheme import Scheme, scheme_of
from tutor.practice.slips import Cause
from tutor.practice.words import Said, declares_clockwise, judged_in_words, system_headed
from tutor.reading.encoding import with_plain_line_ends
from tutor.reading.faults import Refusal
from tutor.solution import Solution

MOST_LINES = 1000
LONGEST_LINE = 600
_MOST_ROUTES = 16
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
    return list(marker_of(source, working).marked)


@lru_cache(maxsize=2)
def marker_of(source: Problem | Solution, working: str) -> "Marker":
    lines = [text.strip() for text in with_plain_line_ends(working).split("\n")]
    written = list(filter(None, map(without_comment, lines)))
    if len(written) > MOST_LINES:
        cause = f"The working has {len(written):,} lines, and the limit is {MOST_LINES:,}."
        raise ProblemError(Fault(cause, "Mark one part at a time."))
    is_clockwise = any(declares_clockwise(line[:LONGEST_LINE]) for line in written)
    routes: tuple[Question, ...] = ()
    while True:
        # A name that the walkthrough lacks may belong to another method, which is then worked too.
        marker = Marker(scheme_of(source, routes, is_clockwise), lines)
        problem = marker.scheme.solution.problem
        more = (route for name in marker.chains.strange for route in routes_to(name, problem))
        routes, before = tuple(dict.fromkeys((*routes, *more)))[:_MOST_ROUTES], routes
        if routes == before:
            return marker


class Marker:
    def __init__(self, scheme: Scheme, lines: list[str]) -> None:
        self.scheme, self.ledger, self.chains = scheme, Ledger(), Chains(scheme)
        self.found: set[Quantity] = set()
        """The quantities whose true value the student has given."""
        self.expressed: set[Quantity] = set()
        """Those that a right line gives in terms of others, as M(x) in terms of a redundant."""
        self.said: set[Said] = set()
        self.marked: list[Marked] = []
        for number, text in enumerate(lines, 1):
            if system := system_headed(text):
                self.ledger.is_heading_virtual, self.ledger.system = system == "virtual", ""
            if without_comment(text):
                self.marked.append(self._line(number, text))

    def _line(self, number: int, text: str) -> Marked:
        line, knowledge = without_comment(text), self.scheme.knowledge
        try:
            if len(line) > LONGEST_LINE:
                raise Refusal(f"This line is too long: the limit is {LONGEST_LINE} characters.", "Split it.")
            if words := judged_in_words(line, self.scheme):
                self.said |= words.said
                self.found |= words.found
                return Marked(number, text, words.verdict, words.hint, words.read)
            chains = [(readings[0], self._chain(number, readings)) for readings in self.chains.of(line)]
        except Refusal as refusal:
            return Marked(number, text, "unread", str(refusal))
        judged = (judgement for _, found in chains for judgement in found)
        worst = max(judged, key=lambda j: (_SEVERITY.index(j.verdict), j.has_drifted))
        read, cause = as_read(chains, knowledge), worst.slip.cause if worst.slip else ""
        return Marked(
            number, text, worst.verdict, remark(worst, knowledge), plain_mark(read), latex(read), cause
        )

    def _chain(self, number: int, readings: Readings) -> list[Judgement]:
        judge = Judge(self.scheme, self.ledger)
        found: list[Judgement] = []
        for options in zip(*readings, strict=True):
            plain = [judgement for link in options if (judgement := judge.plainly(link))]
            judgement = (
                min(plain, key=lambda j: _SEVERITY.index(j.verdict)) if plain else judge.closely(options)
            )
            # After a sound link, only working out can be at fault, whatever else would give that number.
            is_worked_out = (
                found
                and found[-1].verdict != "wrong"
                and not found[-1].claim.unknowns_in(found[-1].claim.right)
            )
            is_plain = judgement.slip and not (
                is_worked_out and judgement.slip.cause not in ("sign", "ten", "unit")
            )
            if judgement.verdict == "wrong" and not is_plain and judgement.is_equality:
                slip = in_the_algebra(judgement.claim, number, self.ledger, self.scheme.knowledge)
                judgement = replace(judgement, slip=slip or judgement.slip)
            found.append(judgement)
            if judgement.is_equality:
                self._enter(number, judgement)
        return found

    def _enter(self, number: int, judgement: Judgement) -> None:
        claim, result = judgement.claim, judgement.claim.result
        slips = frozenset([number]) if judgement.verdict == "wrong" else judgement.slips
        self.ledger.add(Entry(claim, number, slips))
        if judgement.verdict == "right" and len(subjects := claim.unknowns_in(claim.left)) == 1:
            self.expressed.update(subjects if claim.is_formula or not subjects[0].is_function else ())
        if judgement.verdict == "right" and result:
            self.found |= {result} if claim.is_formula or not result.is_function else set()
            self.found.update(self.scheme.answers.given_by(claim))
            if claim.real_twins and not claim.has_x and claim.in_real_system.holds():
                self.found.update(claim.real_twins.values())
