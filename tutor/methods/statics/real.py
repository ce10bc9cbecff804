"""The forces in the structure as it was set, whether or not it is determinate."""

from dataclasses import replace

from tutor.methods.statics.case import Case
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.statics.stability import stability_of
from tutor.methods.work import Work
from tutor.model.questions import Question


def as_set(work: Work) -> Statics:
    """With no redundant found, so that it can answer only what equilibrium alone can."""
    return work.once("as set", lambda: Statics(work, Case(work.structure, work.problem.loads)))


def real(work: Work, question: Question | None = None) -> Statics:
    """The redundants are found first, once: as ``question`` says if it asks for reactions or end moments."""
    if not stability_of(work).degree:
        return as_set(work)
    from tutor.methods import registry

    def by(asked: Question) -> Statics:
        statics: Statics = registry.module_of("reactions", str(asked.method)).redundants(work, asked)
        return statics

    if question is not None and question.find in ("reactions", "end_moments"):
        statics = work.once(("redundants", question.method, question.redundants), lambda: by(question))
        work.once("real", lambda: statics)
        work.redundants_by = work.redundants_by or question
        return statics
    asked = Question("reactions", work.label, redundants=question.redundants if question else ())
    return work.once("real", lambda: real(work, replace(asked, method=registry.method_for(work, asked))))
