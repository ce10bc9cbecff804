"""The question of which members carry no force."""

from tutor.methods.statics.inspection import inspect, inspected
from tutor.methods.statics.real import as_set
from tutor.methods.work import Work
from tutor.model.questions import Question
from tutor.trace.finding import Finding


def zero_force_members(work: Work, question: Question) -> list[Finding]:
    statics = as_set(work)
    idle = [member for item in inspected(statics.assembly) for member in item.members]
    if idle and statics.is_inspected:
        statics.forces.cite(idle)
    else:
        statics.is_inspected = True
        inspect(statics.forces, statics.assembly, even_if_none=True)
    return [Finding("members", sorted(statics.forces.name(member).name for member in idle))]
