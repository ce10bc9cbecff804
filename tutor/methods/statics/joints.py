"""Member forces by the method of joints."""

from collections.abc import Mapping
from typing import Literal

from sympy import Expr

from tutor.algebra.tidy import tidy
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.statics.free_body import is_brief
from tutor.methods.statics.real import as_set, real
from tutor.methods.work import Work
from tutor.model.questions import Question
from tutor.model.structure import Member
from tutor.model.units import FORCE
from tutor.trace.figures import Layout
from tutor.trace.finding import Finding
from tutor.trace.steps.statics import ForceSummary
from tutor.trace.unknown import Unknown
from tutor.trace.written import Rounded, Written

_MOST_LABELLED = 45


def objection(work: Work, question: Question) -> str | None:
    bars = as_set(work).assembly.bars
    bending = [name for name, member in question.members if member not in bars]
    if bending or not bars:
        which = f"{bending[0]} bends" if bending else "all its members bend"
        return f'{which}, and no single force describes that (ask for "diagrams" or "internal_forces")'
    return None


def member_forces(
    work: Work, question: Question, method: Literal["joints", "sections"] = "joints"
) -> list[Finding]:
    statics = real(work, question)
    values = statics.bar_forces([member for _, member in question.members] or None, method)
    if not question.members and len(values) <= _MOST_LABELLED and all(map(is_brief, values.values())):
        work.record(ForceSummary(figures=(summary_figure(statics, values),)))
    asked = question.members or [(member.name, member) for member in values]
    return [Finding(name, values[member], Unknown(name, "", FORCE), FORCE, "axial") for name, member in asked]


def summary_figure(statics: Statics, values: Mapping[Member, Expr]) -> Layout:
    """The truss with each force written on its member."""
    labels: list[tuple[Member, Written, str]] = []
    for member, value in values.items():
        is_plain = not any(isinstance(name, Unknown) for name in value.free_symbols)
        sign = statics.work.order.sign_if_known(value) if is_plain else None
        size = tidy(value * (sign or 1))
        shown = Rounded(size) if size.is_number else size
        labels.append((member, shown, "" if not sign else "(T)" if sign > 0 else "(C)"))
    return Layout(statics.structure, statics.case.loads, dimensioned=False, member_labels=tuple(labels))
