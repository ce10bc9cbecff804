"""A whole run: draw and solve, write the set in a private folder, and only then put it in its place."""

import signal
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from math import prod
from pathlib import Path
from tempfile import TemporaryDirectory, gettempdir
from typing import Any

from tutor.classroom.decks import Deck, fill
from tutor.classroom.draws import hands
from tutor.classroom.folder import Folder, on_signals
from tutor.classroom.issuing import Issuer, Store
from tutor.classroom.oversights import oversights
from tutor.classroom.papers import ClassFiles, problem_files, write_own_files
from tutor.classroom.plan import QUIZ_FILES, Plan
from tutor.classroom.workers import Queue, queue
from tutor.errors import Fault, ProblemError, listed
from tutor.printing import pdf


@dataclass
class Report:
    faults: list[Fault]
    """Of the problems that were left out."""
    warnings: list[Fault]


@contextmanager
def _progress(words: str, total: int) -> Iterator[Any]:
    """On a terminal only."""
    from tqdm import tqdm

    tqdm.monitor_interval = 0  # Its thread would be running when the workers are forked.
    with tqdm(desc=words, total=total, disable=None, leave=False, unit="") as bar:
        yield bar.update


def write_set(plan: Plan, folder: Folder, processes: int, unread: Sequence[Fault] = ()) -> Report:
    """``unread`` are the faults of files that could not be read. With no problem left, they are raised."""
    if plan.form == "pdf":
        pdf.require("typst", "pypdf")
    folder.refuse_incomplete(unread)
    report = Report(list(unread), [])
    decks = [Deck(index, plan) for index in range(len(plan.sources))]
    processes = min(processes, max(sum(deck.wanted for deck in decks), len(plan.holders)))
    try:
        with on_signals(signal.default_int_handler), TemporaryDirectory(prefix="tutor-") as scratch:
            store, staged = Store(Path(scratch)), Path(scratch, "set")
            with queue(Issuer(plan, store), processes) as jobs:
                good = _drawn(decks, jobs, report)
                folder.refuse_incomplete(report.faults)
                files = ClassFiles(plan, store, staged, good, _dealt(plan, good))
                _write_own(files, jobs)
            report.warnings += oversights([deck.problem for deck in good])
            report.warnings += [*_repeats(files), *_lettering(plan), *_changes(files, folder)]
            combined = files.quiz(report.warnings) if plan.form in QUIZ_FILES else files.combined()
            files.answers()
            files.index(combined, [*report.faults, *report.warnings])
            folder.replace_with(staged)
    except OSError as error:
        cause = f"The set cannot be put together here: {(error.strerror or str(error)).lower()}."
        raise ProblemError(
            Fault(cause, "Make room, or set TMPDIR to another folder.", file=gettempdir())
        ) from None
    return report


def _drawn(decks: Sequence[Deck], jobs: Queue, report: Report) -> list[Deck]:
    with _progress("Solving", sum(deck.wanted for deck in decks)) as advance:
        fill(decks, jobs, advance)
    for deck in decks:
        if deck.tickets:
            report.warnings += deck.warnings.values()
        else:
            report.faults += deck.faults()
    if not any(deck.tickets for deck in decks):
        raise ProblemError(*report.faults)
    return [deck for deck in decks if deck.tickets]


def _dealt(plan: Plan, decks: Sequence[Deck]) -> list[Any]:
    """With fewer variants asked for than there are students, the same few papers go round."""
    papers = [
        tuple(deck.tickets[variant] for deck, variant in zip(decks, hand, strict=True))
        for hand in hands([len(deck.tickets) for deck in decks], plan.variants)
    ]
    return [(holder, papers[place % len(papers)]) for place, holder in enumerate(plan.holders)]


def _write_own(files: ClassFiles, jobs: Queue) -> None:
    with _progress("Writing", len(files.hands)) as advance:
        for holder, hand in files.hands:
            jobs.put(None, write_own_files, files.staged, holder, hand)
            while jobs.is_full or (jobs and holder == files.hands[-1][0]):
                jobs.take()
                advance(1)


def _repeats(files: ClassFiles) -> Iterator[Fault]:
    wanted = files.plan.variants
    for deck in files.decks:
        count, problem = len(deck.tickets), deck.problem
        if count >= wanted:
            continue
        if "vary" not in problem.data:
            yield Fault(
                "There is no [vary] table, so this problem is the same on every paper.", file=problem.file
            )
            continue
        cause = f"The ranges give distinct variants for only {count} of {wanted} papers, so some repeat."
        if prod(len(each.tickets) for each in files.decks) >= wanted:
            cause += " No two whole papers are the same."
        yield Fault(
            cause, "Widen the ranges or take smaller steps.", "vary", problem.lines.get("vary"), problem.file
        )


def _lettering(plan: Plan) -> Iterator[Fault]:
    """What the lack of Typst or of a font does to the result."""
    if plan.form in QUIZ_FILES and not pdf.has_typst():
        yield Fault("Figures are SVG, which Moodle and Canvas may not show. PNG needs Typst.", pdf.INSTALL)
    if plan.form not in ("pdf", "latex"):
        return
    from tutor.printing.tex_text import is_native

    foreign = [
        text for text in (plan.title, *(holder.label for holder in plan.holders)) if not is_native(text)
    ]
    if foreign and not pdf.has_typst():
        yield Fault(
            f"Without Typst to draw them, letters are lost from {listed(foreign, 'and', 5)}.", pdf.INSTALL
        )
    elif lost := [text for text in foreign if not pdf.can_print(text)]:
        cause = f"No font on this computer has all the letters of {listed(lost, 'and', 5)}."
        yield Fault(cause, "Install one for that script, such as Noto, or use --format html.")


def _changes(files: ClassFiles, folder: Folder) -> Iterator[Fault]:
    """Sheets may have been handed out already, and a late student put in mid-roster moves all who follow."""
    moved = [
        holder.label
        for holder, hand in (files.hands if files.plan.is_named else ())
        if folder.differs(files.staged, problem_files(files.plan, holder, hand))
    ]
    if moved:
        cause = f"The problems are not those of the set that this replaces, for {listed(moved, 'and', 3)}."
        yield Fault(
            cause, "To keep them, keep the seed and the files, and add late students at the roster's end."
        )
