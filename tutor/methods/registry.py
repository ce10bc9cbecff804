"""Which module works which question, and which method a teacher would pick.

A method's module has a function named for each ``find`` that it answers, ``(work, question) -> findings``,
and ``objection(work, question) -> str | None``, which says why it does not suit. A method for the
redundants has ``redundants(work, question) -> Statics`` instead of ``reactions`` and ``end_moments``.
Modules are imported only when they are needed.
"""

from dataclasses import replace
from importlib import import_module
from types import ModuleType

from tutor.errors import Fault, ProblemError, listed
from tutor.methods.statics.stability import stability_of
from tutor.methods.work import Work
from tutor.model.questions import METHODS, Question
from tutor.trace.finding import Finding

_BY_METHOD = {
    "equilibrium": "statics.reactions",
    "joints": "statics.joints",
    "areas": "statics.areas",
    "double_integration": "deflection.double_integration",
    "macaulay": "deflection.macaulay",
    "moment_area": "deflection.moment_area",
    "conjugate_beam": "deflection.conjugate_beam",
    "integration": "energy.strain_energy",
    "table": "energy.strain_energy",
    "castigliano": "energy.castigliano",
    "unit_load": "energy.unit_load",
    "force": "indeterminate.force",
    "least_work": "indeterminate.least_work",
    "slope_deflection": "indeterminate.slope_deflection",
    "moment_distribution": "indeterminate.moment_distribution",
}
_SECTIONS = {"member_forces": "statics.sections", "diagrams": "statics.diagrams"}
# These are the same whichever method they lean on, or have no choice of method.
_BY_FIND = {
    "determinacy": "statics.determinacy",
    "reactions": "statics.reactions",
    "end_moments": "statics.reactions",
    "zero_force_members": "statics.zero_force",
    "internal_forces": "statics.internal_forces",
    "size": "sizing",
    "influence_line": "influence.lines",
}
_FEW_MEMBERS = 3
_FEW_LOADS = 6


def module_of(find: str, method: str) -> ModuleType:
    return _module(_SECTIONS[find] if method == "sections" else _BY_METHOD[method])


def _module(name: str) -> ModuleType:
    return import_module(f"tutor.methods.{name}")


def answer(work: Work, question: Question) -> list[Finding]:
    """Works a question whose method, if it has any, is settled."""
    find = question.find
    module = _module(_BY_FIND[find]) if find in _BY_FIND else module_of(find, str(question.method))
    findings: list[Finding] = getattr(module, find)(work, question)
    return findings


def settled(work: Work, question: Question) -> Question:
    """With its method chosen. Redundants are found a second time only if that is asked for."""
    is_open = question.find in ("reactions", "end_moments") and not (question.method or question.redundants)
    if is_open and (first := work.redundants_by):
        return replace(question, method=first.method, redundants=first.redundants, follows_on=True)
    return replace(question, method=method_for(work, question))


def method_for(work: Work, question: Question) -> str | None:
    """The method asked for, or else the best that suits. Raises ``ProblemError`` where none does."""
    if not METHODS[question.find]:
        return None

    def objection(method: str) -> str | None:
        reason: str | None = module_of(question.find, method).objection(work, question)
        return reason

    if question.method and not objection(question.method):
        return question.method
    ranked = list(dict.fromkeys((*_preferred(work, question), *METHODS[question.find])))
    suitable = (method for method in ranked if not objection(method))
    if not question.method and (best := next(suitable, None)):
        return best
    others = [f'"{method}"' for method in suitable]
    method = question.method or ranked[0]
    fix = f"Use method = {listed(others)}." if others else "No other method does: ask something else."
    raise ProblemError(Fault(f'The method "{method}" does not suit this problem: {objection(method)}.', fix))


def _preferred(work: Work, question: Question) -> tuple[str, ...]:
    structure, loads = work.structure, work.problem.loads
    is_one_segment = len(structure.members) == 1 and len(loads) <= 2
    is_stepped = len({member.EI for member in structure.members}) > 1
    integration = ("macaulay", "double_integration")[:: -1 if is_one_segment or is_stepped else 1]
    match question.find:
        case "reactions" | "end_moments":
            degree = stability_of(work).degree
            if question.redundants or structure.kind == "truss" or degree == 1:
                return "equilibrium", "force"
            return "equilibrium", "slope_deflection", "force"
        case "member_forces":
            is_few = 0 < len(question.members) <= _FEW_MEMBERS and len(structure.members) > 7
            return ("sections", "joints") if is_few else ("joints",)
        case "diagrams":
            return ("areas",) if len(loads) > _FEW_LOADS else ("sections",)
        case "displacement":
            return ("unit_load",)
        case "size":
            return ("unit_load",) if question.place else integration
        case "strain_energy":
            return ("integration",)
    return integration
