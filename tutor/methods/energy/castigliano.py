"""A displacement as the derivative of the strain energy with respect to a load that acts along it."""

from dataclasses import replace

from sympy import Expr, S, Symbol

from tutor.algebra.calculus import derivative
from tutor.algebra.tidy import tidy
from tutor.methods.energy import unit_load
from tutor.methods.energy.elements import System
from tutor.methods.energy.pictures import opens_with_the_whole, thinned
from tutor.methods.energy.probe import Probe
from tutor.methods.energy.strain_energy import U
from tutor.methods.energy.sums import Products, derivatives
from tutor.methods.energy.systems import varying
from tutor.methods.energy.terms import sources_of
from tutor.methods.indeterminate.primary import (
    WIDE,
    drawn_without,
    redundant_arrows,
    released_for_virtual_work,
)
from tutor.methods.statics.actions import is_negative
from tutor.methods.statics.case import Case
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.statics.real import real
from tutor.methods.work import Work
from tutor.model.loads import Couple, DistributedLoad, Force, Load, Strain
from tutor.model.problem import Problem
from tutor.model.questions import Question
from tutor.model.units import FORCE, MOMENT
from tutor.trace.figures import Layout
from tutor.trace.finding import Finding
from tutor.trace.steps.energy import Castigliano, Pairing, VariableLoad
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line, Partial, plus

objection = unit_load.objection


def displacement(work: Work, question: Question) -> list[Finding]:
    probe, statics = Probe.of(work, question), real(work, question)
    acting = _acting_along(probe)
    size = None
    if acting is not None:
        size = acting.value if isinstance(acting, Couple) else tidy(acting.value * _along(acting))
        probe = replace(probe, sign=-1 if is_negative(size, work.order) else 1)
        size = tidy(probe.sign * size)
    if size is None or not size.is_Symbol or size in _symbols(work.problem, but=acting):
        value = _with_variable_load(statics, probe, acting, size)
    elif U in work.values and not _has_imposed_movement(work.problem):
        value = _from_energy(probe, size)
    else:
        value = _under_the_sum(probe, varying(statics, [size]), Pairing("partial", size))
    return [probe.finding(value)]


def _along(force: Force) -> Expr:
    return force.direction.cos + force.direction.sin


def _is_along(force: Force, probe: Probe) -> bool:
    return bool((force.direction.rise if probe.question.direction == "x" else force.direction.run) == 0)


def _acting_along(probe: Probe) -> Force | Couple | None:
    """A real load at the very place, and in the very line, of the displacement."""
    [unit, *others] = probe.loads()
    for load in () if others else probe.work.problem.loads:
        if isinstance(load, Force | Couple) and type(load) is type(unit) and load.value != 0:
            here, there = load.place, unit.place
            is_here = here.point == there.point and (here.joint, here.member) == (there.joint, there.member)
            if is_here and (isinstance(load, Couple) or _is_along(load, probe)):
                return load
    return None


def _symbols(problem: Problem, but: Load | None = None) -> set[Symbol]:
    structure = problem.structure
    values = [value for joint in structure.joints for value in joint.point]
    values += [value for member in structure.members for value in (member.EI, member.EA)]
    for restraint in structure.restraints:
        values += [
            restraint.stiffness,
            restraint.settlement,
            restraint.direction and restraint.direction.rise,
        ]
    for load in problem.loads:
        if isinstance(load, DistributedLoad):
            values += [load.intensity, load.start, load.end]
        elif isinstance(load, Strain):
            values.append(load.extension)
        else:
            values += [*load.place.point, None if load is but else load.value]
            values += [load.direction.run, load.direction.rise] if isinstance(load, Force) else []
    return {name for value in values if value is not None for name in value.free_symbols}


def _has_imposed_movement(problem: Problem) -> bool:
    is_strained = any(isinstance(load, Strain) for load in problem.loads)
    return is_strained or any(restraint.settlement != 0 for restraint in problem.structure.restraints)


def _from_energy(probe: Probe, load: Symbol) -> Expr:
    work, name = probe.work, probe.name
    work.cite(U)
    energy: Expr = work.values[U]
    value, terms = derivative(energy, load), energy.as_ordered_terms()
    lines = [Line(name, Partial(U, load)), Line(None, Partial(plus(terms), load))]
    if len(parts := [part for term in terms if (part := derivative(term, load)) != 0]) > 1:
        lines.append(Line(None, plus(parts)))
    work.record(
        Castigliano(
            question=probe.question,
            name=name,
            pairing=Pairing("partial", load),
            way=probe.way,
            sources=None,
            lines=(*lines, work.result(name, value, probe.sense)),
            yields={name: value},
        )
    )
    return value


def _with_variable_load(statics: Statics, probe: Probe, acting: Load | None, size: Expr | None) -> Expr:
    work, is_couple = probe.work, probe.question.direction == "rotation"
    taken = {name.name.replace("_", "") for name in _symbols(work.problem)}
    letters = [("M", sub) for sub in "0QP"] if is_couple else [(c, "") for c in ("PQF" if size else "QPF")]
    letter, sub = next((pair for pair in letters if "".join(pair) not in taken), (letters[0][0], "dummy"))
    load = Unknown(letter, sub, MOMENT if is_couple else FORCE, work.label, free=True)
    loads = (*(each for each in work.problem.loads if each is not acting), *probe.loads(load))
    released = released_for_virtual_work(statics)
    given = dict(zip(released, statics.find(released), strict=True))
    with work.capture() as steps:
        varied = Statics(work, Case(work.structure, loads, f"varied {work.label}", given))
        forces = varying(varied, [load], {load: size or S.Zero})
    arrows = redundant_arrows(work, {link: statics.forces.name(link) for link in released})
    figure = Layout(drawn_without(work, released, WIDE), loads, arrows)
    work.record(
        VariableLoad(
            question=probe.question,
            load=load,
            replaces=size,
            way=probe.way,
            is_shared=probe.is_shared,
            released=tuple(map(statics.forces.name, released)),
            figures=() if opens_with_the_whole(steps) and not released else (figure,),
            steps=thinned(steps),
        )
    )
    return _under_the_sum(probe, forces, Pairing("partial", load, size or S.Zero))


def _under_the_sum(probe: Probe, forces: System, pairing: Pairing) -> Expr:
    work, name = probe.work, probe.name
    with work.capture() as steps:
        shares = Products(work, forces, derivatives(forces, pairing.by), pairing).all()
        value = probe.total(shares)
    work.record(
        Castigliano(
            question=probe.question,
            name=name,
            pairing=pairing,
            way=probe.way,
            sources=sources_of(shares),
            steps=tuple(steps),
        )
    )
    return value
