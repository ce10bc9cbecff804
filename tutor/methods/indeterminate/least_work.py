"""Least work: the redundants are those that make the strain energy stationary."""

from sympy import S

from tutor.algebra.tidy import substituted
from tutor.methods.energy.pictures import thinned
from tutor.methods.energy.sums import Products, derivatives
from tutor.methods.energy.systems import varying
from tutor.methods.energy.terms import sources_of, summed, value_of
from tutor.methods.indeterminate import released as shared
from tutor.methods.indeterminate.compatibility import check_flexible
from tutor.methods.indeterminate.released import Released, known_in_all
from tutor.methods.solving import Linear
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.work import Work
from tutor.model.questions import Question
from tutor.trace.steps.energy import Pairing
from tutor.trace.steps.force_method import InTermsOfRedundants, LeastWork
from tutor.trace.written import Line, put_in

objection = shared.objection


def redundants(work: Work, question: Question) -> Statics:
    released = Released.of(work, question, is_numbered=False)
    names = list(released.names.values())
    if not names:
        return released.restored({}, {})
    statics = released.statics("least work", released.names, is_loaded=True)
    with work.capture() as steps:
        forces = varying(statics, names)
    check_flexible(work, [derivatives(forces, name) for name in names])
    work.record(InTermsOfRedundants(redundants=tuple(names), steps=thinned(steps)))

    equations = []
    for name in names:
        with work.capture() as steps:
            shares = Products(work, forces, derivatives(forces, name), Pairing("partial", name)).all()
        equations.append(Linear.of(value_of(shares), names))
        work.record(
            LeastWork(
                redundant=name,
                sources=sources_of(shares),
                is_first=name == names[0],
                lines=(Line(summed(shares), S.Zero),),
                steps=tuple(steps),
            )
        )
    values = released.solve(equations)
    put = {name: values[link] for link, name in released.names.items()}
    known = statics.forces.known
    others = {
        link: (put_in(known[link], put), substituted(known[link], put)) for link in known_in_all(statics)
    }
    return released.restored(values, others)
