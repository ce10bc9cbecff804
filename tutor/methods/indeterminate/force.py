"""The force method: the redundants close the gaps that the loads open in the primary structure."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from sympy import Add, Expr, S

from tutor.algebra.tidy import tidy
from tutor.methods.energy.elements import Element, System, elements_of, forces_in, is_idle
from tutor.methods.energy.pictures import bar_figure, diagram, middle, opens_with_the_whole, thinned
from tutor.methods.energy.systems import worked
from tutor.methods.energy.unit_system import Detail, show_unit_system
from tutor.methods.indeterminate import released as shared
from tutor.methods.indeterminate.compatibility import check_flexible, linear_terms
from tutor.methods.indeterminate.flexibility import coefficient_name, flexibility, runs
from tutor.methods.indeterminate.primary import at_rest, redundant_arrows
from tutor.methods.indeterminate.released import Released, known_in_all
from tutor.methods.solving import Linear
from tutor.methods.statics.case import Link
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.work import Work
from tutor.model.loads import Strain
from tutor.model.questions import Question
from tutor.model.structure import Member, Restraint
from tutor.trace.figures import Figure, Layout
from tutor.trace.steps.force_method import Compatibility, LoadedPrimary, UnitSystem
from tutor.trace.unknown import Unknown
from tutor.trace.written import Fraction, Line, Written, beside, plus, times

_MOST_DRAWN, _MOST_WORKED = 8, 15
_MOST_STATED = 3

objection = shared.objection


def redundants(work: Work, question: Question) -> Statics:
    released = Released.of(work, question, is_numbered=True)
    if not released.names:
        return released.restored({}, {})
    primary = released.statics("primary", {}, is_loaded=True)
    elements = elements_of(work, work.problem.loads, primary.case.given, may_number=False)
    cases = [
        released.statics(f"unit {n}", {link: S.One}, is_loaded=False)
        for n, link in enumerate(released.names, 1)
    ]
    units = [forces_in(case, elements) for case in cases]
    check_flexible(work, units)

    loaded = _under_the_loads(released, primary, elements, units)
    _show_units(released, cases, units)

    values = _compatible(released, flexibility(work, [loaded, *units], released.links))
    others = {
        link: _superposed(link, primary, cases, list(values.values()))
        for link in known_in_all(primary, *cases)
    }
    return released.restored(values, others, is_scaled=True)


def _show_units(released: Released, cases: Sequence[Statics], units: Sequence[System]) -> None:
    work, size = released.work, len(released.work.structure.members)
    detail: Detail = "results"
    if len(cases) == 1 and size <= _MOST_WORKED:
        detail = "figures" if size <= _MOST_DRAWN else "equations"
    # The real loads divide the members, but a unit redundant needs only one cut in each.
    to_work = () if detail == "results" else elements_of(work, (), cases[0].case.given, may_number=False)
    for index, (link, redundant) in enumerate(zip(released.names, released.described, strict=True)):
        arrows = redundant_arrows(work, {link: S.One}, released.links)
        figure = Layout(at_rest(released.drawn([link])), (), arrows, dimensioned=False)
        with work.capture() as steps:
            show_unit_system(cases[index], units[index], figure, detail, index + 1, to_work)
        work.record(UnitSystem(redundant=redundant, steps=tuple(steps)))


def _under_the_loads(
    released: Released, primary: Statics, elements: Sequence[Element], units: Sequence[System]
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
    drawn, cut_out = released.drawn(), tuple(link for link in released.links if isinstance(link, Member))
    figures: list[Figure] = []
    if not opens_with_the_whole(steps) or not all(isinstance(link, Restraint) for link in released.links):
        dashed = replace(drawn, members=drawn.members + cut_out)
        figures.append(Layout(dashed, primary.case.loads, dimensioned=False, idle=cut_out))
    if has_moments := any(element.quantity == "M" and not is_idle(system, element) for element in system):
        joined = (
            r
            for unit in units
            for r in runs(unit, system)
            if r.first is not r.last and r.last.quantity == "M"
        )
        middles = [
            o for r in joined for o in middle(r.last.segment, system[r.last].value, r.first.segment.start)
        ]
        figures.append(diagram(primary.structure, forces_in(primary, elements), "M", "0", middles))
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
    for i, (link, redundant) in enumerate(released.names.items(), 1):
        gap = coefficient_name(work, i, 0)
        own = {name: coefficient_name(work, i, j) for j, name in enumerate(names, 1)}
        coefficients = {name: values[f] for name, f in own.items()}
        settlement, k = (link.settlement, link.stiffness) if isinstance(link, Restraint) else (S.Zero, None)
        moved = [settlement] * (settlement != 0) + ([times(Fraction(redundant, k), sign=-1)] if k else [])
        stated.append(Line(plus((gap, *(beside(f, name) for name, f in own.items()))), plus(moved)))
        terms = [values[gap]] * (values[gap] != 0) + linear_terms(coefficients)
        filled.append(Line(plus(terms), plus(moved)))
        coefficients[redundant] = tidy(coefficients[redundant] + (1 / k if k else 0))
        present = {name: value for name, value in coefficients.items() if value != 0}
        equations.append(Linear(present, tidy(settlement - values[gap])))
    with work.capture() as steps:
        found = released.solve(equations)
    work.record(
        Compatibility(
            redundants=released.described,
            is_moved=any(isinstance(link, Restraint) and link.settlement != 0 for link in released.names),
            lines=(*stated, *filled)
            if len(names) == 1
            else tuple(stated)
            if len(names) <= _MOST_STATED
            else (),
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
