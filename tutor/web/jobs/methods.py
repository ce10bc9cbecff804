"""The methods by which a question could be worked."""

from contextlib import suppress
from dataclasses import replace

from tutor.algebra.calculus import NotIntegrable
from tutor.algebra.order import Undecided
from tutor.errors import ProblemError
from tutor.methods import registry
from tutor.methods.statics.stability import stability_of
from tutor.methods.work import NeedsNumbers, Work
from tutor.model.questions import METHODS, Question

UNANSWERABLE = (ProblemError, NeedsNumbers, NotIntegrable, Undecided)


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
