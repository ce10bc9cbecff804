"""Shows how the forces in a system's elements are found."""

from collections.abc import Callable, Iterable, Mapping, Sequence

from sympy import Expr, S, Symbol

from tutor.algebra.tidy import substituted
from tutor.methods.energy.elements import Element, FromJoint, System, elements_of, forces_in, link_of
from tutor.methods.energy.pictures import thinned
from tutor.methods.statics.case import Link
from tutor.methods.statics.cuts import cut
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.statics.segments import beyond
from tutor.model.loads import Strain
from tutor.model.structure import Member, Restraint
from tutor.trace.steps.energy import RealSystem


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


def real_forces(
    statics: Statics, elements: Sequence[Element], is_needed: Callable[[Element], bool] | None = None
) -> System:
    """Those that store energy and are needed, under a heading if any of their working is new."""
    work, flexible = statics.work, [element for element in elements if element.stiffness is not None]
    if all(isinstance(load, Strain) for load in statics.case.loads) and not statics.case.given:
        return {}
    needed = list(filter(is_needed, flexible))
    if statics.structure.kind == "truss" and any(element.quantity == "N" for element in needed):
        needed = [element for element in flexible if element.quantity == "N" or element in needed]
    with work.capture() as steps:
        system = worked(statics, needed)
    if steps:
        bent = {element.member for element in system if element.quantity == "M"}
        idle = dict.fromkeys(e.member for e in flexible if e.quantity == "M" and e not in system)
        work.record(
            RealSystem(
                is_paired=is_needed is not None,
                has_moments=bool(bent),
                has_tensions=any(element.quantity == "N" for element in system),
                idle=tuple((member, member not in bent) for member in idle),
                steps=thinned(steps),
            )
        )
    return system


def varying(statics: Statics, loads: Sequence[Symbol], at: Mapping[Symbol, Expr] | None = None) -> System:
    """The forces that can do work and that depend on these loads, and those of all the bars of a truss.

    A moment that is zero ``at`` the loads' values does none.
    """
    strained = {load.member for load in statics.case.loads if isinstance(load, Strain)}
    elements = [
        element
        for element in elements_of(statics.work, statics.case.loads, statics.case.given, statics)
        if element.stiffness is not None
        or element.quantity == "R"
        or (element.quantity == "N" and element.member in strained)
    ]
    if statics.structure.kind != "truss":
        elements = [
            element
            for element, (_, force) in forces_in(statics, elements).items()
            if force.has(*loads) and (element.quantity != "M" or substituted(force, at or {}) != 0)
        ]
    return worked(statics, elements)
