"""Drawing each problem's variants until there are enough.

Draws are judged in the order in which they were made, whichever process finished first. So the first n
variants depend on neither the number of cores nor the size of the class.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from tutor.classroom.draws import draws
from tutor.classroom.issuing import Accepted, Issuer, Rejected, Ticket
from tutor.classroom.plan import Plan
from tutor.classroom.variants import Numbers
from tutor.classroom.workers import Queue
from tutor.deadline import deadline
from tutor.errors import Fault, ProblemError
from tutor.model.problem import Problem
from tutor.reading import vary_choices
from tutor.solver import solve

_PATIENCE = 20_000
_COSTS = {"numbers": 1, "reading": 20, "stability": 200, "solving": 200, "internal": 1000, "time": _PATIENCE}
"""Drawing stops once the draws rejected in a row have cost so much, each by about the time that it took."""
_REPEAT = 100
_SECONDS_IN_SYMBOLS = 5


class Deck:
    """One problem's variants."""

    def __init__(self, index: int, plan: Plan) -> None:
        self.index, (self.name, self.problem) = index, plan.sources[index]
        self._choices = vary_choices(self.problem)
        self._key = f"{plan.seed} {self.name}"
        self.wanted = plan.variants if self._choices else 1
        self.title = self.name
        self.marks: Fraction | None = None
        self.tickets: list[Ticket] = []
        self.warnings: dict[str, Fault] = {}
        """The first that a variant has about each key."""
        self._digests: set[bytes] = set()
        self._rejected: tuple[Numbers, Rejected] | None = None
        self._in_hand = self._count = 0
        self._start(must_stand=bool(self._choices))

    def _start(self, must_stand: bool) -> None:
        self._draws: Iterator[Numbers] = draws(self._choices, self._key)
        self._must_stand, self._spent = must_stand, 0

    def order(self, queue: Queue) -> bool:
        """Puts in one more draw, if one may be needed."""
        # One at a time until one succeeds, since each might take the whole time limit.
        needed = self.wanted - len(self.tickets) if self.tickets else 1
        if self._spent >= _PATIENCE or self._in_hand >= needed:
            return False
        numbers = next(self._draws, None)
        if numbers is None:
            return False
        self._in_hand += 1
        self._count += 1
        ticket = self.index, self._count
        queue.put((ticket, numbers), Issuer.issue, ticket, numbers, self._must_stand)
        return True

    def judge(self, ticket: Ticket, numbers: Numbers, outcome: Accepted | Rejected) -> None:
        self._in_hand -= 1
        if self._spent >= _PATIENCE:
            return
        if isinstance(outcome, Rejected):
            self._reject(numbers, outcome)
        elif outcome.digest in self._digests:
            self._spent += _REPEAT
        else:
            if not self.tickets:
                # A variant's own title may have its numbers in it.
                self.title, self.marks = self.problem.title or outcome.title, outcome.marks
            self._digests.add(outcome.digest)
            self.tickets.append(ticket)
            self._spent = 0
            for warning in outcome.warnings:
                self.warnings.setdefault(warning.key, warning)

    def _reject(self, numbers: Numbers, outcome: Rejected) -> None:
        self._spent += _COSTS[outcome.stage]
        if self._rejected is None or _COSTS[outcome.stage] > _COSTS[self._rejected[1].stage]:
            self._rejected = numbers, outcome
        if outcome.stage == "time":
            self.tickets.clear()  # To draw again would make the variants depend on the machine's speed.
        elif outcome.stage == "internal":
            self.warnings.setdefault("", _for_draw(outcome.faults[0], numbers, "Drawn again, since with"))

    def allow_instability(self) -> bool:
        """A structure that is to be classified, and is unstable whatever its numbers, was meant to be."""
        if (
            self.tickets
            or not self._must_stand
            or not self._rejected
            or self._rejected[1].stage != "stability"
        ):
            return False
        self._start(must_stand=False)
        return True

    def faults(self) -> list[Fault]:
        """Why there is no variant."""
        assert self._rejected
        numbers, outcome = self._rejected
        first, *rest = (replace(fault, file=self.problem.file) for fault in outcome.faults)
        if numbers and outcome.stage == "solving" and _is_inherent(first, self.problem):
            return [first, *rest]
        is_ours = outcome.stage in ("time", "internal")
        lead = "With" if is_ours else "No draw from [vary] gives a problem that can be set. With"
        return [_for_draw(first, numbers, lead), *rest]


def _is_inherent(fault: Fault, problem: Problem) -> bool:
    """Whether the problem has the fault in its symbols too, and so whatever is drawn."""
    asked = [q for n, q in enumerate(problem.questions, 1) if fault.key.startswith(f"questions[{n}]")]
    # In symbols it may be too hard or too slow, which only leaves the matter open.
    with suppress(Exception):
        try:
            with deadline(_SECONDS_IN_SYMBOLS, problem.file):
                solve(replace(problem, questions=tuple(asked) or problem.questions))
        except ProblemError as error:
            return error.faults[0].cause.partition(". ")[0] == fault.cause.partition(". ")[0]
    return False


def _for_draw(fault: Fault, numbers: Numbers, lead: str) -> Fault:
    drawn = ", ".join(f"{name} = {number}" for name, number in numbers.items())
    return replace(fault, cause=f"{lead} {drawn}: {fault.cause}") if numbers else fault


def fill(decks: Sequence[Deck], queue: Queue, advance: Callable[[int], object]) -> None:
    while True:
        # One problem after another, since its variants find much of their algebra in SymPy's small cache.
        while not queue.is_full and any(deck.order(queue) for deck in decks):
            pass
        if not queue:
            if sum(deck.allow_instability() for deck in decks):
                continue
            return
        (ticket, numbers), outcome = queue.take()
        deck = decks[ticket[0]]
        before = len(deck.tickets)
        deck.judge(ticket, numbers, outcome)
        advance(len(deck.tickets) - before)
