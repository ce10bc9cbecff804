"""Solving one draw and setting its pages. They wait on disk, so memory does not grow with the class."""

import pickle
from collections.abc import Callable
from fractions import Fraction
from hashlib import sha256
from pathlib import Path
from typing import Any, Literal, NamedTuple

from tutor.classroom.answers import Entry, entries
from tutor.classroom.plan import QUIZ_FILES, Plan
from tutor.classroom.scheme import question_marks, scheme
from tutor.classroom.variants import Numbers, Original
from tutor.deadline import deadline
from tutor.errors import Fault, ProblemError, WorkingError
from tutor.methods.statics.stability import stability
from tutor.model.problem import Problem
from tutor.printing.paper import Scheme, Task
from tutor.reading import write_toml
from tutor.rendering.walkthrough import question_sheet, walkthrough
from tutor.solution import Solution
from tutor.solver import solve

Ticket = tuple[int, int]
"""Which problem, and which of its draws."""


class Issued(NamedTuple):
    """What the instructor's own files say of a variant."""

    numbers: dict[str, str]
    entries: list[Entry]
    toml: str


class Accepted(NamedTuple):
    digest: bytes
    """The same for two draws that come to the same problem."""
    title: str
    marks: Fraction | None
    warnings: tuple[Fault, ...]


class Rejected(NamedTuple):
    stage: Literal["numbers", "reading", "stability", "solving", "internal", "time"]
    faults: tuple[Fault, ...]


class Store:
    """A private folder that holds each variant's "issued", and its "sheet" and "key" or its "quiz"."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def _path(self, ticket: Ticket, what: str) -> Path:
        return self.folder / f"{ticket[0]}-{ticket[1]}.{what}"

    def put(self, ticket: Ticket, what: str, content: object) -> None:
        self._path(ticket, what).write_bytes(pickle.dumps(content))

    def get(self, ticket: Ticket, what: str) -> Any:
        return pickle.loads(self._path(ticket, what).read_bytes())


class Issuer:
    def __init__(self, plan: Plan, store: Store) -> None:
        self.plan, self.store = plan, store
        self._originals = [Original(source.problem) for source in plan.sources]

    def issue(self, ticket: Ticket, numbers: Numbers, must_stand: bool) -> Accepted | Rejected:
        file = self.plan.sources[ticket[0]].problem.file
        try:
            with deadline(self.plan.timeout, file):
                return self._attempt(ticket, numbers, must_stand)
        except ProblemError as error:
            return Rejected("time", error.faults)
        except Exception as error:  # A fault of ours in one problem is not to lose the others.
            if isinstance(error, OSError) and error.errno:
                raise
            kind = "" if isinstance(error, WorkingError) else f"{type(error).__name__}: "
            cause = f"Internal error. Please report it with the file. {kind}{error}"
            return Rejected("internal", (Fault(cause, file=file),))

    def _attempt(self, ticket: Ticket, numbers: Numbers, must_stand: bool) -> Accepted | Rejected:
        original = self._originals[ticket[0]]
        if numbers and (fault := original.objection(numbers)):
            return Rejected("numbers", (fault,))
        try:
            problem = original.variant(numbers)
        except ProblemError as error:
            return Rejected("reading", error.faults)
        try:
            solution = solve(problem)
        except ProblemError as error:
            return Rejected("solving", error.faults)
        # Any other question would have refused an unstable structure.
        is_classified = all(part.find == "determinacy" for part in solution.parts)
        if must_stand and is_classified and not stability(problem.structure, problem.order).is_stable:
            return Rejected("stability", (Fault("The structure is unstable.", file=problem.file),))
        toml = write_toml(problem.data)
        self.store.put(ticket, "issued", Issued(original.said(numbers), entries(solution), toml))
        title, marks = self._set(ticket, problem, solution)
        return Accepted(sha256(toml.encode()).digest(), title, marks, problem.warnings)

    def _set(self, ticket: Ticket, problem: Problem, solution: Solution) -> tuple[str, Fraction | None]:
        sheet, key = question_sheet(problem), walkthrough(solution)
        marks = question_marks(problem)
        total = sum(marks.values(), Fraction()) if marks else None
        if self.plan.form in QUIZ_FILES:
            from tutor.classroom.quiz import quiz

            self.store.put(ticket, "quiz", quiz(solution, sheet, key, self.plan.form))
        else:
            body: Callable[..., str] = self.plan.press.body
            self.store.put(ticket, "sheet", Task(sheet.title, body(sheet, Scheme(marks)), total))
            self.store.put(ticket, "key", Task(key.title, body(key, scheme(solution)), total))
        return sheet.title, total
