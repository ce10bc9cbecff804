"""Member forces by the method of sections."""

from tutor.methods.statics import joints
from tutor.methods.statics.joints import objection
from tutor.methods.work import Work
from tutor.model.questions import Question
from tutor.trace.finding import Finding

__all__ = ["member_forces", "objection"]


def member_forces(work: Work, question: Question) -> list[Finding]:
    return joints.member_forces(work, question, "sections")
