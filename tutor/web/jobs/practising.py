"""A problem to try: its question sheet, the verdict on each line of working, and hints."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from tutor.methods.statics.stability import stability
from tutor.model.questions import IN_WORDS
from tutor.practice.answers import gloss
from tutor.practice.fresh.topics import level_of, topic_of
from tutor.practice.hints import next_hints, progress
from tutor.practice.marking import mark
from tutor.practice.scheme import scheme_of
from tutor.rendering import document as d
from tutor.rendering.html import html_environment
from tutor.rendering.rows import maths
from tutor.rendering.walkthrough import question_sheet
from tutor.solution import Part, Solution
from tutor.trace.written import Sense
from tutor.web.jobs.solving import solution_of


class _Wanted(NamedTuple):
    """What finishes a part."""

    names: list[d.Maths | str]
    """With any words that explain them at the end."""
    is_in_pieces: bool
    senses: list[Sense | None]


def _set(macro: str, *arguments: Any) -> str:
    return str(getattr(html_environment().get_template("web/pieces.html").module, macro)(*arguments))


def sheet(text: str) -> dict[str, Any]:
    solution = solution_of(text)
    problem, document = solution.problem, question_sheet(solution.problem)
    state = stability(problem.structure, problem.order)
    parts = [
        (part, asked.question, _wanted(solution, part))
        for part, asked in zip(solution.parts, document.parts, strict=False)
    ]
    return {
        "title": document.title,
        "topic": topic_of(problem, state.degree if state.is_stable else None),
        "level": level_of(problem),
        "problem": _set("problem", document, parts),
    }


def _wanted(solution: Solution, part: Part) -> _Wanted:
    scheme = scheme_of(solution)
    # For an answer in words, the names would be the answer.
    quantities = () if part.find in IN_WORDS else scheme.answers.wanted[part.label]
    names = list(dict.fromkeys(maths(each.symbol, scheme.knowledge.style) for each in quantities))
    is_in_pieces = len(names) < len(quantities) and any(each.is_function for each in quantities)
    return _Wanted([*names, *gloss(quantities)], is_in_pieces, [each.sense for each in quantities])


def marked(text: str, lines: Sequence[str]) -> dict[str, Any]:
    """A comment has no verdict."""
    solution, working = solution_of(text), "\n".join(lines)
    verdicts: list[dict[str, str] | None] = [None] * len(lines)
    for line in mark(solution, working):
        read = _set("reading", d.Maths(line.latex)) if line.latex else ""
        verdicts[line.line - 1] = {"verdict": line.verdict, "hint": line.hint, "read": read}
    return {"lines": verdicts, "reached": list(progress(solution, working).values())}


def hints(text: str, lines: Sequence[str]) -> dict[str, Any]:
    found = next_hints(solution_of(text), "\n".join(lines))
    return {"levels": [_set("hint", blocks) for blocks in found.levels] if found else []}
