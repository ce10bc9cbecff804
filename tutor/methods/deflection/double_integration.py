"""Double integration: M(x) from a cut in each length, integrated twice, with two constants for each."""

from sympy import S

from tutor.algebra.calculus import antiderivative
from tutor.algebra.symbols import X
from tutor.algebra.tidy import tidy
from tutor.methods.deflection import answers, redundancy
from tutor.methods.deflection.beam import Beam, objection
from tutor.methods.deflection.functions import Function
from tutor.methods.deflection.integration import Branch, Names, record_integration
from tutor.methods.deflection.moments import find_reactions, lengths, moment_in
from tutor.methods.deflection.terms import by_powers
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.work import Work
from tutor.model.questions import Question
from tutor.trace.finding import Finding
from tutor.trace.written import Written

__all__ = ["displacement", "elastic_curve", "max_deflection", "objection", "redundants"]


def elastic_curve(work: Work, question: Question) -> list[Finding]:
    return answers.elastic_curve(redundancy.integrated(work, question, _integrate))


def max_deflection(work: Work, question: Question) -> list[Finding]:
    return answers.max_deflection(redundancy.integrated(work, question, _integrate))


def displacement(work: Work, question: Question) -> list[Finding]:
    return answers.displacement(redundancy.integrated(work, question, _integrate), question)


def redundants(work: Work, question: Question) -> Statics:
    return redundancy.redundants(work, question, _integrate)


def _integrate(beam: Beam, statics: Statics, names: Names) -> list[Branch]:
    find_reactions(beam, statics)
    branches = []
    for segment in lengths(beam, statics):
        flexibility, curvature = beam.flexibility(segment.member), S.Zero
        written: list[Written] = []
        if flexibility != 0:
            name, moment = moment_in(beam, statics, segment)
            curvature = tidy(beam.sign * flexibility * moment)
            written = [beam.sign * flexibility * name]
        slope = antiderivative(curvature)
        first, second = names.constant("theta"), names.constant("v")
        theta = Function(beam, names.function("theta", segment.name), slope, (), (first,))
        v = Function(beam, names.function("v", segment.name), antiderivative(slope), (), (first * X, second))
        branches.append(Branch(segment.start, segment.end, theta, v))
        record_integration(beam, branches[-1], [*written, by_powers(curvature, beam.order)], flexibility)
    return branches
