"""A displacement by virtual work: the work of a unit load's forces on the real deformations."""

from sympy import S

from tutor.methods.energy.elements import elements_of, forces_in, is_idle
from tutor.methods.energy.probe import Probe
from tutor.methods.energy.sums import Products
from tutor.methods.energy.systems import Detail, briskly, real_forces
from tutor.methods.indeterminate.primary import at_rest, drawn_without, released_for_virtual_work
from tutor.methods.statics.case import Case
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.statics.real import real
from tutor.methods.work import Work
from tutor.model.questions import Question
from tutor.trace.figures import Layout
from tutor.trace.finding import Finding
from tutor.trace.steps.energy import Pairing, VirtualSystem, VirtualWork

_MOST_DRAWN, _MOST_WORKED = 13, 45


def objection(work: Work, question: Question) -> str | None:
    if question.place is None:
        return "it finds the displacement at a given place, and the place of the largest is not known"
    return None


def displacement(work: Work, question: Question) -> list[Finding]:
    structure, probe, statics = work.structure, Probe.of(work, question), real(work, question)
    released, loads = released_for_virtual_work(statics), probe.loads()
    case = Case(structure, loads, f"virtual {work.label}", dict.fromkeys(released, S.Zero), virtual=True)
    virtual, elements = (
        Statics(work, case),
        elements_of(work, (*work.problem.loads, *loads), released, statics),
    )
    unit = forces_in(virtual, elements)
    forces = real_forces(statics, elements, lambda element: not is_idle(unit, element))

    size = len(structure.members)
    figure = Layout(at_rest(drawn_without(work, released)), loads, dimensioned=probe.place.joint is None)
    detail: Detail = "figures" if size <= _MOST_DRAWN else "equations" if size <= _MOST_WORKED else "results"
    with work.capture() as steps:
        briskly(virtual, unit, figure, detail)
    work.record(
        VirtualSystem(
            question=question,
            way=probe.way,
            is_shared=probe.is_shared,
            released=tuple(map(statics.forces.name, released)),
            steps=tuple(steps),
        )
    )

    name = probe.name
    with work.capture() as steps:
        shares = Products(work, forces, unit, Pairing("unit")).all()
        value = probe.total(shares)
    work.record(
        VirtualWork(name=name, sources=frozenset(share.source for share in shares), steps=tuple(steps))
    )
    return [probe.finding(value)]
