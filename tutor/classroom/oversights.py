"""What an instructor may have overlooked in the problem files, though the set can be written."""

from collections.abc import Iterator, Sequence

from tutor.classroom.variants import Original
from tutor.errors import Fault, listed
from tutor.model.problem import Problem
from tutor.reading.placeholders import PLACEHOLDER


def oversights(problems: Sequence[Problem]) -> Iterator[Fault]:
    has_marks = any(question.marks is not None for problem in problems for question in problem.questions)
    for problem in problems:
        # A variant has no [vary], and so cannot tell that a placeholder is mistyped.
        yield from (warning for warning in problem.warnings if PLACEHOLDER.match(warning.cause))
        if has_marks:
            yield from _unmarked(problem)
        if "vary" in problem.data and (names := Original(problem).left_symbolic()):
            cause = f"No number is given for {listed(names, 'or')}, so the answers will be in symbols."
            fix = "If that is not meant, give one in [vary] or [values]."
            yield Fault(cause, fix, "vary", problem.lines.get("vary"), problem.file)


def _unmarked(problem: Problem) -> Iterator[Fault]:
    bare = {f"questions[{n}]": f"({q.label})" for n, q in enumerate(problem.questions, 1) if q.marks is None}
    if bare:
        key = next(iter(bare))
        cause = f"No marks are given for {listed(bare.values(), 'or')}, though other questions have them."
        yield Fault(cause, "Give every question marks, or none.", key, problem.lines.get(key), problem.file)
