"""The force method: the redundants close the gaps that the loads open in the primary structure."""

from collections.abc import Mapping, Sequence

from sympy import Add, Expr, S

from tutor.algebra.tidy import tidy
from tutor.methods.energy.elements import Element, System, elements_of, forces_in, is_idle
from tutor.methods.energy.systems import Detail, bar_figure, briskly, diagram, thinned, worked
from tutor.methods.indeterminate import released as shared
from tutor.methods.indeterminate.compatibility import check_flexible, cleared, in_order
from tutor.methods.indeterminate.flexibility import coefficient_name, flexibility
from tutor.methods.indeterminate.primary import at_rest, redundant_arrows
from tutor.methods.indeterminate.released import Released, known_in_all, settlement_of
from tutor.methods.solving import Linear
from tutor.methods.statics.case import Link
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.work import Work
from tutor.model.loads import Strain
from tutor.model.questions import Question
from tutor.model.structure import Structure
from tutor.trace.figures import Figure, Layout
from tutor.trace.steps.force_method import Compatibility, LoadedPrimary, UnitSystem
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line, Written, beside, plus, times

_MOST_WORKED = 15
_MOST_STATED = 3

objection = shared.objection


def redundants(work: Work, question: Question) -> Statics:
    released = Released.of(work, question, is_numbered=True)
    if not released.names:
        return released.restored({}, {})
    elements, drawn = elements_of(work, work.problem.loads, released.links), released.drawn()
    cases = [
        released.statics(f"unit {n}", {link: S.One}, is_loaded=False)
        for n, link in enumerate(released.names, 1)
    ]
    units = [forces_in(case, elements) for case in cases]
    check_flexible(work, units)

    primary = released.statics("primary", {}, is_loaded=True)
    loaded = _under_the_loads(primary, elements, units, drawn)
    detail: Detail = "equations" if len(cases) == 1 and len(drawn.members) <= _MOST_WORKED else "results"
    for number, (link, redundant) in enumerate(zip(released.names, released.described, strict=True), 1):
        arrows = redundant_arrows(work, {link: S.One}, released.links)
        figure = Layout(at_rest(released.drawn([link])), (), arrows, dimensioned=False)
        with work.capture() as steps:
            briskly(cases[number - 1], units[number - 1], figure, detail, number)
        work.record(UnitSystem(number=number, redundant=redundant, steps=tuple(steps)))

    values = _compatible(released, flexibility(work, [loaded, *units], released.links))
    others = {
        link: _superposed(link, primary, cases, list(values.values()))
        for link in known_in_all(primary, *cases)
    }
    return released.restored(values, others, is_scaled=True)


def _under_the_loads(
    primary: Statics, elements: Sequence[Element], units: Sequence[System], drawn: Structure
) -> System:
    work, is_truss = primary.work, primary.structure.kind == "truss"
    if all(isinstance(load, Strain) for load in primary.case.loads):
        primary.forces.known |= dict.fromkeys(primary.assembly.links, S.Zero)
        work.record(LoadedPrimary(is_loaded=False, has_moments=False, has_bars=False))
        return {}
    needed = [
        e for e in elements if e.stiffness is not None and (is_truss or not all(is_idle(u, e) for u in units))
    ]
    with work.capture() as steps:
        system = worked(primary, needed)
    figures: list[Figure] = [Layout(drawn, primary.case.loads, dimensioned=False)]
    if has_moments := any(element.quantity == "M" and not is_idle(system, element) for element in system):
        figures.append(diagram(primary.structure, forces_in(primary, elements), "M"))
    bars = bar_figure(drawn, system) if is_truss else []
    work.record(
        LoadedPrimary(
            is_loaded=True,
            has_moments=has_moments,
            has_bars=bool(bars),
            figures=(*figures, *bars),
            steps=thinned(steps),
        )
    )
    return system


def _compatible(released: Released, values: Mapping[Unknown, Expr]) -> dict[Link, Expr]:
    work, names = released.work, list(released.names.values())
    stated, filled, equations = [], [], []
    for i, link in enumerate(released.names, 1):
        gap, moved = coefficient_name(work, i, 0), settlement_of(link)
        own = {name: coefficient_name(work, i, j) for j, name in enumerate(names, 1)}
        stated.append(Line(plus((gap, *(beside(f, name) for name, f in own.items()))), moved))
        coefficients = {name: values[f] for name, f in own.items() if values[f] != 0}
        terms = (
            Add(value * name) if not value.is_Add else times(value, name)
            for name, value in coefficients.items()
        )
        filled.append(Line(plus((*[values[gap]] * (values[gap] != 0), *terms)), moved, detail=True))
        number = work.next_number() if len(names) > 1 else 0
        equations.append(Linear(coefficients, tidy(moved - values[gap]), number))
    opening = stated + filled if len(names) == 1 else stated if len(names) <= _MOST_STATED else []
    equations, factor, given = cleared(work, equations)
    with work.capture() as steps:
        found = released.solve(equations)
    work.record(
        Compatibility(
            redundants=released.described,
            is_moved=any(settlement_of(link) != 0 for link in released.names),
            factor=factor,
            given=len(given),
            lines=(*given, *opening, *map(in_order, equations)),
            steps=tuple(steps),
        )
    )
    return found


def _superposed(
    link: Link, primary: Statics, units: Sequence[Statics], values: Sequence[Expr]
) -> tuple[Written, Expr]:
    start = primary.forces.known[link]
    pairs = [
        (n, value) for unit, value in zip(units, values, strict=True) if (n := unit.forces.known[link]) != 0
    ]
    terms = (
        times(-n, value, sign=-1) if n.could_extract_minus_sign() else times(n, value) for n, value in pairs
    )
    return plus((start, *terms)), tidy(start + Add(*(n * value for n, value in pairs)))
