"""Putting issued variants together: each student's files, then those of the whole class."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from pathlib import Path

from tutor.classroom import pages
from tutor.classroom.answers import csv_lines
from tutor.classroom.decks import Deck
from tutor.classroom.issuing import Issued, Issuer, Store, Ticket
from tutor.classroom.plan import QUIZ_FILES, SUFFIXES, Plan
from tutor.classroom.students import Holder, distinct, slug
from tutor.errors import Fault, ProblemError, listed
from tutor.printing.paper import Paper

_ROLES = {"sheet": "sheets", "key": "keys"}
Hand = tuple[Ticket, ...]


def _paper(plan: Plan, store: Store, holder: Holder, hand: Hand, role: str) -> Paper:
    tasks = tuple(store.get(ticket, role) for ticket in hand)
    title = plan.title or (tasks[0].title if len(tasks) == 1 else "Problem set")
    return Paper(title, tasks, holder.label, role, plan.is_named)


def problem_files(plan: Plan, holder: Holder, hand: Hand) -> list[str]:
    names = distinct((slug(source.name) or "problem" for source in plan.sources), "{}-{}")
    lead = f"{holder.stem}-" if holder.label else ""
    return [f"problems/{lead}{names[index]}.toml" for index, _ in hand]


def _create(path: Path) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    return path


def _stream(path: Path, pieces: Iterable[str], encoding: str = "utf-8") -> None:
    with path.open("w", encoding=encoding, errors="replace", newline="") as stream:
        stream.writelines(pieces)


def write_own_files(issuer: Issuer, staged: Path, holder: Holder, hand: Hand) -> None:
    plan, store = issuer.plan, issuer.store
    for name, ticket in zip(problem_files(plan, holder, hand), hand, strict=True):
        _stream(_create(staged / name), [store.get(ticket, "issued").toml])
    for role, folder in _ROLES.items() if plan.form in SUFFIXES else ():
        content = plan.press.whole(_paper(plan, store, holder, hand, role), plan.size)
        _create(staged / folder / (holder.stem + SUFFIXES[plan.form])).write_bytes(content)


@dataclass
class ClassFiles:
    plan: Plan
    store: Store
    staged: Path
    decks: Sequence[Deck]
    hands: Sequence[tuple[Holder, Hand]]
    _in_quiz: dict[str, Fraction] = field(default_factory=dict, init=False)
    """What each problem is worth there, which leaves out the parts that cannot be asked."""

    @property
    def title(self) -> str:
        return self.plan.title or (self.decks[0].title if len(self.decks) == 1 else "Problem set")

    def combined(self) -> list[str]:
        """One file of all the sheets, and one of the keys. A browser would founder on all the keys."""
        plan, names = self.plan, []
        for role, folder in _ROLES.items():
            if (len(self.hands) == 1 and plan.form != "pdf") or (role, plan.form) == ("key", "html"):
                continue
            names.append(folder + SUFFIXES[plan.form])
            if plan.form == "pdf":
                files = [
                    (h.label or self.title, self.staged / folder / f"{h.stem}.pdf") for h, _ in self.hands
                ]
                with (self.staged / names[-1]).open("wb") as target:
                    plan.press.join(files, target, plan.double_sided)
            else:
                papers = (_paper(plan, self.store, holder, hand, role) for holder, hand in self.hands)
                named = {"name": self.title} if plan.form == "html" else {}
                _stream(
                    self.staged / names[-1], plan.press.joined(papers, plan.size, plan.double_sided, **named)
                )
        return names

    def quiz(self, warnings: list[Fault]) -> list[str]:
        from tutor.classroom import exports
        from tutor.classroom.quiz import Quiz, asked_of

        def quizzes(deck: Deck) -> Iterator[Quiz]:
            return (self.store.get(ticket, "quiz") for ticket in deck.tickets)

        banks = []
        for deck, title in zip(self.decks, distinct((d.title for d in self.decks), "{} ({})"), strict=True):
            asked, left_out = asked_of(quizzes(deck))
            for label, names in left_out.items():
                if names != ["class"] or label not in asked:
                    warnings.append(_left_out(deck, label, names, label in asked))
            if asked:
                banks.append(exports.Bank.of(title, partial(quizzes, deck), asked))
                self._in_quiz[deck.name] = sum(banks[-1].worth.values(), Fraction())
        if not banks:
            fix = "Give the symbols numbers in [vary] or [values], or ask for values at chosen places."
            raise ProblemError(
                *warnings, Fault("No answer can be typed as a number, so there is no quiz.", fix)
            )
        name = QUIZ_FILES[self.plan.form]
        with (self.staged / name).open("wb") as target:
            (exports.moodle if self.plan.form == "moodle" else exports.qti)(self.title, banks, target)
        return [name]

    def _issued(self) -> Iterator[tuple[Holder, list[Issued]]]:
        return ((holder, [self.store.get(t, "issued") for t in hand]) for holder, hand in self.hands)

    def answers(self) -> None:
        rows = (
            (holder.label, deck.name, issued.entries)
            for holder, variants in self._issued()
            for deck, issued in zip(self.decks, variants, strict=True)
        )
        # Excel reads UTF-8 rightly only after a byte-order mark, which plain ASCII is better without.
        words = [holder.label for holder, _ in self.hands] + [deck.name for deck in self.decks]
        words += [question.label for deck in self.decks for question in deck.problem.questions]
        words += [joint.name for deck in self.decks for joint in deck.problem.structure.joints]
        _stream(
            self.staged / "answers.csv", csv_lines(rows), "utf-8" if "".join(words).isascii() else "utf-8-sig"
        )
        table = pages.template("answers.html").generate(
            title=self.title, size=self.plan.size, papers=self._issued()
        )
        _stream(self.staged / "answers.html", table)

    def index(self, combined: Sequence[str], warnings: Sequence[Fault]) -> None:
        page = pages.template("index.html").generate(
            title=self.title,
            size=self.plan.size,
            seed=self.plan.seed,
            suffix=SUFFIXES.get(self.plan.form),
            combined=combined,
            warnings=warnings,
            decks=self.decks,
            in_quiz=self._in_quiz,
            holders=((holder, problem_files(self.plan, holder, hand)) for holder, hand in self.hands),
        )
        _stream(self.staged / "index.html", page)


def _left_out(deck: Deck, label: str, names: list[str], is_partly_asked: bool) -> Fault:
    what = f"{listed(names, 'and')} of part ({label})" if is_partly_asked else f"part ({label})"
    why = "In every variant, an answer must be a number or a number times powers of symbols."
    return Fault(f"The quiz leaves out {what}.", why, file=deck.problem.file)
