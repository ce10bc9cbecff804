"""Shows how the forces of a system are found: in full for real loads, briskly for a unit load."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Literal

from sympy import S, Symbol

from tutor.algebra.calculus import coefficients, has_x
from tutor.algebra.tidy import tidy
from tutor.methods.energy.elements import Element, FromJoint, System, elements_of, forces_in, is_idle, link_of
from tutor.methods.statics.case import Link
from tutor.methods.statics.cuts import cut
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.statics.segments import beyond
from tutor.model.loads import Strain
from tutor.model.structure import Member, Restraint, Structure
from tutor.trace.figures import Curve, Diagram, Figure, Layout, Ordinate
from tutor.trace.step import Step
from tutor.trace.steps.energy import RealSystem, UnitForces
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line, Rounded

Detail = Literal["figures", "equations", "results"]

_MOST_LABELLED = 45
_MOST_DRAWN = 9


def worked(statics: Statics, elements: Sequence[Element]) -> System:
    """The forces in the elements, with the working of each that is not zero."""
    links = [link for element in elements if (link := link_of(statics, element)) is not None]
    _find(statics, links)
    system = forces_in(statics, elements)
    wanted: dict[FromJoint, str] = {}
    for element, factor in system.items():
        if isinstance(element.part, FromJoint) and link_of(statics, element) is None:
            if factor.value != 0:
                wanted[element.part] = element.quantity + wanted.get(element.part, "")
            else:
                system[element] = factor._replace(name=factor.value)
    _find(statics, _beyond(statics, wanted))
    for segment in sorted(wanted, key=lambda segment: _reach(statics, segment)):
        cut(statics, segment, wanted[segment])
    return system


def _reach(statics: Statics, segment: FromJoint) -> tuple[float, float]:
    """Cuts are made working in from the ends."""
    number = statics.work.order.number
    if statics.structure.kind == "beam":
        return (0, number(segment.start)) if segment.keep == "left" else (1, -number(segment.start))
    return len(beyond(statics.assembly, segment).members), 0


def _beyond(statics: Statics, segments: Iterable[FromJoint]) -> list[Link]:
    """The forces that cuts in these segments need."""
    assembly = statics.assembly
    links = (pull.link for segment in segments for pull in beyond(assembly, segment).pulls)
    return [link for link in links if assembly.is_axial or getattr(link, "freedom", "") != "x"]


def _find(statics: Statics, links: Sequence[Link]) -> None:
    """As a student does, with all the reactions first if any is needed."""
    new = [link for link in dict.fromkeys(links) if link not in statics.forces.known]
    bars = [link for link in new if isinstance(link, Member)]
    if any(isinstance(link, Restraint) for link in new) or len(bars) > 2:
        is_axial = statics.assembly.is_axial
        statics.find(r for r in statics.structure.restraints if is_axial or r.freedom != "x")
        if statics.case.scope and not is_axial:
            statics.forces.known |= {r: S.Zero for r in statics.structure.restraints if r.freedom == "x"}
    if bars:
        statics.bar_forces(bars)
    statics.find(links)


def briskly(statics: Statics, system: System, applied: Layout, detail: Detail, number: int = 0) -> None:
    """Records a unit system: its reactions and bars as fully as asked, and its moments as a diagram."""
    work, structure = statics.work, statics.structure
    live = [element for element in system if not is_idle(system, element)]
    links = [link for e in system if (link := link_of(statics, e)) is not None and e.quantity != "M"]
    links += _beyond(
        statics, (e.part for e in live if isinstance(e.part, FromJoint) and not link_of(statics, e))
    )
    links += structure.restraints if detail == "results" else ()
    solver = statics.unseen if detail == "results" else statics
    with work.capture() as steps:
        _find(solver, links)
    name, known = solver.forces.name, solver.forces.known
    stated = [r for r in structure.restraints if r not in statics.forces.known and known.get(r, 0) != 0]
    statics.forces.known |= known
    values = {name(link): value for link, value in known.items()}
    values |= {factor.name: factor.value for factor in system.values() if isinstance(factor.name, Unknown)}
    figures: list[Figure] = [applied]
    if has_moments := any(element.quantity == "M" for element in live):
        figures.append(diagram(structure, system, "m"))
    bars = bar_figure(applied.structure, system)
    if bars and not steps and not has_moments:
        # With no working between them, one figure does for both.
        outer = tuple(arrow for arrow in applied.arrows if arrow.role != "member")
        figures, bars = [], [replace(bars[0], loads=applied.loads, arrows=outer)]
    work.record(
        UnitForces(
            number=number,
            has_moments=has_moments,
            has_bars=bool(bars),
            lines=tuple(Line(name(restraint), known[restraint]) for restraint in stated),
            yields=values,
            figures=(*figures, *bars),
            steps=tuple(steps if detail == "figures" else map(without_figures, steps)),
        )
    )


def bar_figure(structure: Structure, system: System) -> list[Layout]:
    """Each bar with its force beside it, if any has a force and there is room."""
    bars = [element for element in system if isinstance(element.part, Member)]
    if len(bars) > _MOST_LABELLED or all(is_idle(system, element) for element in bars):
        return []
    values = ((element.member, system[element].value) for element in bars)
    labels = tuple((bar, Rounded(v) if v.is_number and not v.is_Rational else v, "") for bar, v in values)
    cut_out = tuple(element.member for element in bars if element.member not in structure.members)
    whole = replace(structure, members=structure.members + cut_out)
    return [Layout(whole, (), dimensioned=False, member_labels=labels, idle=cut_out)]


def thinned(steps: Sequence[Step]) -> tuple[Step, ...]:
    """In a long run of free bodies, the first few show how the rest would be drawn."""
    if len(steps) <= _MOST_DRAWN:
        return tuple(steps)
    return (*steps[:3], *map(without_figures, steps[3:]))


def without_figures(step: Step) -> Step:
    return replace(step, figures=(), steps=tuple(map(without_figures, step.steps)))


def diagram(structure: Structure, system: System, quantity: Literal["M", "m"]) -> Diagram:
    """With the ordinates that the product integrals read: the ends, and the middle of a parabola."""
    curves, ordinates = [], []
    for element, (_, value) in system.items():
        if element.quantity == "M":
            segment = element.segment
            axis, start, end = segment.axis, segment.start, segment.end
            curves.append(Curve(axis, start, end, segment.on_axis(value)))
            ordinates.append(Ordinate(axis, start, segment.on_axis(value, start), side="right"))
            ordinates.append(Ordinate(axis, end, segment.on_axis(value, end), side="left"))
            if has_x(value) and len(coefficients(value) or ()) != 2:
                middle = tidy((start + end) / 2)
                ordinates.append(Ordinate(axis, middle, segment.on_axis(value, middle)))
    return Diagram(structure, quantity, tuple(curves), tuple(ordinates))


def real_forces(
    statics: Statics, elements: Sequence[Element], is_needed: Callable[[Element], bool]
) -> System:
    """Those that store energy and are needed, under a heading if any of their working is new."""
    work, flexible = statics.work, [element for element in elements if element.stiffness is not None]
    if all(isinstance(load, Strain) for load in statics.case.loads) and not statics.case.given:
        return {}
    needed = [element for element in flexible if is_needed(element)]
    if statics.structure.kind == "truss" and any(element.quantity == "N" for element in needed):
        needed = [element for element in flexible if element.quantity == "N" or is_needed(element)]
    with work.capture() as steps:
        system = worked(statics, needed)
    if steps:
        idle = tuple(e.label for e in flexible if e.quantity == "M" and e not in system)
        work.record(RealSystem(idle=idle, steps=thinned(steps)))
    return system


def varying(statics: Statics, loads: Sequence[Symbol]) -> System:
    """The forces that can do work and that depend on these loads, and those of all the bars of a truss."""
    strained = {load.member for load in statics.case.loads if isinstance(load, Strain)}
    elements = [
        element
        for element in elements_of(statics.work, statics.case.loads, statics.case.given, statics)
        if element.stiffness is not None
        or element.quantity == "R"
        or (element.quantity == "N" and element.member in strained)
    ]
    if statics.structure.kind != "truss":
        elements = [e for e, factor in forces_in(statics, elements).items() if factor.value.has(*loads)]
    return worked(statics, elements)
