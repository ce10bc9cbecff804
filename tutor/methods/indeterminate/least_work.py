"""The redundants from the compatibility of a primary structure."""

from tutor.methods.statics.stability import stability_of
from tutor.methods.work import Work
from tutor.model.questions import Question


def objection(work: Work, question: Question) -> str | None:
    if not stability_of(work).degree:
        return f"the {work.structure.kind} is determinate, so it has no redundant"
    return None
