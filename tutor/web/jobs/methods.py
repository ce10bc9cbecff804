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

UNANSWERABLE = (ProblemError, NeedsNumbers, NotIntegrable, Undecided, ModuleNotFoundError)


def suitable_methods(work: Work, question: Question) -> list[str]:
    suitable = []
    for method in METHODS[question.find] if stability_of(work).is_stable else ():
        with suppress(*UNANSWERABLE):
            if not registry.module_of(question.find, method).objection(
                work, replace(question, method=method)
            ):
                suitable.append(method)
    return suitable
