"""Brings the editor's forms, text, faults and figure into step after a change to either of the first two."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

from tutor.errors import Fault, ProblemError
from tutor.methods import registry
from tutor.methods.statics.stability import stability_of
from tutor.methods.work import UNANSWERABLE, Work
from tutor.model.problem import Problem
from tutor.model.questions import METHODS
from tutor.reading import decode, parse_text, read_text
from tutor.reading.influences import reaction_names
from tutor.web.forms.comments import rewritten
from tutor.web.forms.convert import data_of, field_of, form_of, repeats
from tutor.web.forms.tables import Row
from tutor.web.jobs.methods import suitable_methods
from tutor.web.jobs.sketching import drawable, figure
from tutor.web.names import name_of


def finds() -> list[Any]:
    """What the forms offer: each question with its name and its methods."""
    return [[find, name_of(find), [[m, name_of(m)] for m in methods]] for find, methods in METHODS.items()]


def from_file(raw: bytes) -> str:
    return decode(raw)


def from_text(text: str, scale: float | None) -> dict[str, Any]:
    """``form`` is None while the text is too broken to fill the forms without loss."""
    form = None
    with suppress(ProblemError):
        form = form_of(parse_text(text)[0]) if text.strip() else {}
    return _draft(text, form, scale) | {"form": form}


def from_form(before: str, form: Row, scale: float | None) -> dict[str, Any]:
    return _draft(rewritten(before, data_of(form)), form, scale)


def _draft(text: str, form: Row | None, scale: float | None) -> dict[str, Any]:
    draft: dict[str, Any] = {"text": text, "warnings": [], "stability": None, "methods": []}
    try:
        problem: Problem | None = read_text(text)
    except ProblemError as error:
        problem, faults = drawable(data_of(form or {})), list(error.faults)
    else:
        assert problem
        work = Work(problem)
        state = stability_of(work)
        draft["stability"] = {"stable": state.is_stable, "degree": state.degree}
        draft["warnings"] = [_placed(warning, form) for warning in problem.warnings]
        draft["methods"] = [suitable_methods(work, question) for question in problem.questions]
        faults = _objections(work) if state.is_stable else []
    draft["faults"] = [_placed(fault, form, field) for field, fault in repeats(form or {})]
    draft["faults"] += [_placed(fault, form) for fault in faults]
    draft["reactions"] = reaction_names(problem.structure) if problem else []
    draft["figure"] = figure(problem, scale) if problem else None
    return draft


def _objections(work: Work) -> list[Fault]:
    """A method that does not suit is said at once, and not only on solving."""
    faults = []
    for number, question in enumerate(work.problem.questions, 1):
        try:
            registry.method_for(work, question)
        except ProblemError as error:
            key = f"questions[{number}]"
            line = work.problem.lines.get(key)
            faults += [replace(fault, key=f"{key}.method", line=line) for fault in error.faults]
        except UNANSWERABLE:
            pass
    return faults


def _placed(fault: Fault, form: Row | None, field: str = "") -> dict[str, Any]:
    field = field or field_of(fault.key, form or {})
    return {"cause": fault.cause, "fix": fault.fix, "line": fault.line, "field": field}
