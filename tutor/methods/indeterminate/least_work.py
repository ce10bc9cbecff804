"""Least work: the redundants are those that make the strain energy stationary."""

from tutor.algebra.tidy import substituted
from tutor.methods.energy.sums import Products, derivatives
from tutor.methods.energy.systems import thinned, varying
from tutor.methods.energy.terms import equated
from tutor.methods.indeterminate import released as shared
from tutor.methods.indeterminate.compatibility import check_flexible, cleared, in_order
from tutor.methods.indeterminate.released import Released, known_in_all
from tutor.methods.solving import Linear
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.work import Work
from tutor.model.questions import Question
from tutor.trace.steps.energy import Pairing
from tutor.trace.steps.force_method import InTermsOfRedundants, LeastWork
from tutor.trace.written import put_in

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
        lines, value = equated(shares)
        number = work.next_number() if len(names) > 1 else 0
        [equation], factor, given = cleared(work, [Linear.of(value, names, number)])
        equations.append(equation)
        is_first = len(equations) == 1
        given = given if is_first else []
        work.record(
            LeastWork(
                redundant=name,
                sources=frozenset(share.source for share in shares),
                is_first=is_first,
                factor=factor,
                given=len(given),
                lines=(*given, *lines, *([in_order(equation)] if len(names) > 1 else [])),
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
