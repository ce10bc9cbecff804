"""Works a problem's questions in turn, and checks every line before anything is returned."""

from dataclasses import replace

from tutor.algebra.calculus import NotIntegrable
from tutor.algebra.order import Undecided
from tutor.algebra.roots import NoExactRoot
from tutor.errors import Fault, ProblemError
from tutor.methods import registry
from tutor.methods.numbers import finished
from tutor.methods.statics.stability import stability_of
from tutor.methods.work import NeedsNumbers, Work
from tutor.model.problem import Problem
from tutor.model.questions import Question
from tutor.reading import read_data, undecided_fault
from tutor.solution import Part, Solution
from tutor.trace.check import check, check_finished


def solve(problem: Problem) -> Solution:
    """Raises ``ProblemError`` where the structure is unstable or a question cannot be answered as asked."""
    if not isinstance(problem, Problem):
        raise TypeError("Give a Problem, from tutor.load(path), tutor.loads(text) or tutor.from_dict(data).")
    work = Work(problem)
    parts: list[Part] = []
    for index, question in enumerate(problem.questions, 1):
        key = f"questions[{index}]"
        if parts and not problem.data.get("questions") and not stability_of(work).is_stable:
            break  # Nothing was asked, so the mechanism is the whole story.
        try:
            parts.append(_part(work, question))
        except (NeedsNumbers, NoExactRoot) as need:
            if problem.values:
                return solve(_in_numbers(problem))
            fix = "Give the symbols numbers in a [values] table, or write the others as multiples of one."
            raise _located(
                problem,
                key,
                Fault(str(need) or "A root that is needed has no formula in these symbols.", fix),
            ) from None
        except Undecided as undecided:
            fault = undecided_fault(undecided)
            fault = replace(fault, fix=f"{fault.fix} Or give the symbols numbers in a [values] table.")
            raise _located(problem, key, fault) from None
        except NotIntegrable as error:
            fault = Fault(f"{error} cannot be integrated by hand.", "Use powers of x, sines and cosines.")
            raise _located(problem, key, fault) from None
        except ProblemError as error:
            raise _located(problem, key, *error.faults) from None
    return Solution(problem, tuple(parts), work.values)


def _part(work: Work, question: Question) -> Part:
    work.label = question.label
    if question.find != "determinacy" and not stability_of(work).is_stable:
        raise ProblemError(_unstable(work))
    question = registry.settled(work, question)
    work.answered.append((question, registry.answer(work, question)))
    findings = finished(work, *work.answered[-1])
    steps = work.finish_part()
    check(steps, work.values, work.order)
    check_finished(findings)
    return Part(question, steps, tuple(findings))


def _unstable(work: Work) -> Fault:
    from tutor.methods.statics.mechanism import instability
    from tutor.rendering.walkthrough import step_in_words

    reason = step_in_words(instability(stability_of(work)), work.problem)
    fix = 'Add a support or a member, or ask only find = "determinacy" to have the mechanism drawn.'
    return Fault(f"The {work.structure.kind} is unstable, so it has no solution. {reason}", fix, "supports")


def _in_numbers(problem: Problem) -> Problem:
    data = {key: value for key, value in problem.data.items() if key != "values"}
    numeric = read_data(data, problem.file, problem.lines, numbers=problem.data["values"])
    return replace(numeric, display=problem.display)


def _located(problem: Problem, key: str, *faults: Fault) -> ProblemError:
    keyed = (replace(fault, key=fault.key or key, file=problem.file) for fault in faults)
    return ProblemError(*(replace(fault, line=fault.line or problem.lines.get(fault.key)) for fault in keyed))
