"""The methods by which a question could be worked."""

from contextlib import suppress
from dataclasses import replace

from tutor.methods import registry
from tutor.methods.statics.stability import stability_of
from tutor.methods.work import UNANSWERABLE, Work
from tutor.model.questions import METHODS, Question


def suitable_methods(work: Work, question: Question) -> list[str]:
    state = stability_of(work)
    if not state.is_stable:
        return []
    if not state.degree and "equilibrium" in METHODS[question.find]:
        # With no redundant to find, any other method comes down to this one.
        return ["equilibrium"]
    suitable = []
    for method in METHODS[question.find]:
        module = registry.module_of(question.find, method)
        with suppress(*UNANSWERABLE):
            if not module.objection(work, replace(question, method=method)):
                suitable.append(method)
    return suitable
