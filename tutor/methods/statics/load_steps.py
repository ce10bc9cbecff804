"""Writes out how distributed loads are replaced by their resultants."""

from tutor.methods.statics.forces import Forces
from tutor.methods.statics.free_body import Isolated
from tutor.model.units import FORCE
from tutor.trace.steps import statics as steps
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line, Measured, Named, Term


def record_resultants(forces: Forces, free: Isolated) -> None:
    """Each is worked out the first time that it acts on a free body."""
    work = forces.work
    new = [
        r for r in free.resultants if r.centroid is not None and (r.load, r.action.key) not in forces.shown
    ]
    forces.shown.update((resultant.load, resultant.action.key) for resultant in new)
    items = []
    for resultant in new:
        action, load = resultant.action, resultant.load
        unit = work.unit(FORCE) if action.value.is_number else None
        force = Line(Term(action.factors), Measured(action.value, unit))
        if resultant.working and resultant.centroid_working:
            force = Line(Named(Unknown("R"), action.value), resultant.working)
            position = Line(Named(Unknown("x", "R"), resultant.centroid), resultant.centroid_working)
            x_unit = work.unit_of(resultant.centroid)
            ends = (
                Line(None, action.value, unit=unit, final=True),
                Line(None, resultant.centroid, unit=x_unit, final=True),
            )
            work.record(steps.Integrated(load=load, lines=(force, ends[0], position, ends[1])))
            continue
        is_split = sum(other.load is load for other in new) > 1
        items.append(steps.ResultantOf(load, resultant.shape, is_split, force, resultant.centroid))
    if items:
        lines = tuple(item.force for item in items)
        work.record(steps.Resultants(items=tuple(items), lines=lines))
