"""Shows the forces under a unit load or a unit redundant, more briskly than those under real loads."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal

from sympy import S

from tutor.methods.energy.elements import Element, System, is_idle
from tutor.methods.energy.pictures import bar_figure, diagram, opens_with_the_whole, without_figures
from tutor.methods.energy.systems import worked
from tutor.methods.statics.equilibrium import Statics
from tutor.trace.figures import Figure, Layout
from tutor.trace.step import Step
from tutor.trace.steps.energy import UnitCut, UnitForces
from tutor.trace.steps.statics import Cut, Isolation
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line

Detail = Literal["figures", "equations", "results"]

_MOST_CUTS_DRAWN = 3


def show_unit_system(
    statics: Statics,
    system: System,
    applied: Layout,
    detail: Detail,
    number: int = 0,
    to_work: Sequence[Element] = (),
) -> None:
    """``number`` is a redundant's. ``to_work`` are the elements to cut, if not the system's own."""
    work, structure, forces = statics.work, statics.structure, statics.forces
    reactions = statics.unseen.reactions()
    if is_balanced := all(value == 0 for value in reactions.values()):
        forces.known |= dict.fromkeys(reactions, S.Zero)
    elements = [e for e in to_work or system if e.stiffness is not None or e.quantity != "M"]
    with work.capture() as steps:
        if detail != "results":
            worked(statics, elements)
    stated = [
        r for r, value in reactions.items() if detail == "results" and r not in forces.known and value != 0
    ]
    if detail == "results":
        forces.known |= statics.unseen.forces.known
    values = {forces.name(link): value for link, value in forces.known.items()}
    values |= {factor.name: factor.value for factor in system.values() if isinstance(factor.name, Unknown)}

    shown = list(_abridged(steps, detail, is_redundant=bool(number)))
    has_moments = any(
        e.quantity == "M" and e.stiffness is not None and not is_idle(system, e) for e in system
    )
    before: list[Figure] = [] if opens_with_the_whole(shown) and not statics.case.given else [applied]
    bars = bar_figure(applied.structure, system)
    if bars and not steps and not has_moments:
        # With no working between them, one figure does for both.
        outer = tuple(arrow for arrow in applied.arrows if arrow.role != "member")
        before, bars = [], [replace(bars[0], arrows=outer)]
    work.record(
        UnitForces(
            number=number,
            is_balanced=is_balanced,
            has_moments=has_moments,
            has_bars=bool(bars),
            lines=tuple(Line(forces.name(restraint), reactions[restraint]) for restraint in stated),
            yields=values,
            figures=(
                *before,
                *([diagram(structure, system, "m", str(number or ""))] if has_moments else ()),
                *bars,
            ),
            steps=tuple(shown),
        )
    )


def _abridged(steps: Sequence[Step], detail: Detail, is_redundant: bool) -> Iterator[Step]:
    """The real system has drawn the same free bodies, so not all are drawn again."""
    draws_cuts = not is_redundant and sum(isinstance(step, Cut) for step in steps) <= _MOST_CUTS_DRAWN
    for step in steps:
        if isinstance(step, Cut) and step.limits and not draws_cuts:
            yield UnitCut(member=step.member, limits=step.limits, origin=step.origin_joint, steps=step.steps)
        elif isinstance(step, Isolation) and step.body == "whole" and (is_redundant or detail != "figures"):
            yield from step.steps
        else:
            yield step if detail == "figures" else without_figures(step)
