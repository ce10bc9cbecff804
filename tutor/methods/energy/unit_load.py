"""A displacement by virtual work: the work of a unit load's forces on the real deformations."""

from collections.abc import Sequence

from sympy import S

from tutor.methods.energy.elements import elements_of, forces_in, is_idle
from tutor.methods.energy.probe import Probe
from tutor.methods.energy.sums import Products
from tutor.methods.energy.systems import real_forces
from tutor.methods.energy.terms import sources_of
from tutor.methods.energy.unit_system import Detail, show_unit_system
from tutor.methods.indeterminate.primary import at_rest, drawn_without, released_for_virtual_work
from tutor.methods.statics.case import Case
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.statics.real import real
from tutor.methods.work import Work
from tutor.model.loads import Couple, Force
from tutor.model.questions import Question
from tutor.model.structure import Structure
from tutor.trace.figures import Arrow, Layout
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
    virtual = Statics(work, case)
    elements = elements_of(work, (*work.problem.loads, *loads), case.given, statics)
    unit = forces_in(virtual, elements)
    forces = real_forces(statics, elements, lambda element: not is_idle(unit, element))

    if all(is_idle(forces, element) for element in forces if element.quantity == "M"):
        # Nothing bends, so the unit load's moments do no work.
        unit = {element: factor for element, factor in unit.items() if element.quantity != "M"}

    size = len(structure.members)
    figure = _applied(at_rest(drawn_without(work, released)), loads, probe.place.joint is None)
    detail: Detail = "figures" if size <= _MOST_DRAWN else "equations" if size <= _MOST_WORKED else "results"
    with work.capture() as steps:
        show_unit_system(virtual, unit, figure, detail)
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
    work.record(VirtualWork(name=name, sources=sources_of(shares), steps=tuple(steps)))
    return [probe.finding(value)]


def _applied(structure: Structure, loads: Sequence[Force | Couple], dimensioned: bool) -> Layout:
    """As arrows, which carry no unit. A couple on a member's end stays a load, to be drawn by the hinge."""
    on_ends, arrows = [], []
    for load in loads:
        is_reversed = load.value.could_extract_minus_sign()
        size = -load.value if is_reversed else load.value
        if isinstance(load, Force):
            arrows.append(
                Arrow(load.place.point, load.direction.reversed() if is_reversed else load.direction, size)
            )
        elif load.place.joint and load.place.member:
            on_ends.append(load)
        else:
            arrows.append(Arrow(load.place.point, None, size, clockwise=is_reversed))
    return Layout(structure, tuple(on_ends), tuple(arrows), dimensioned)
