"""Counting unknowns and equations, and testing that the structure cannot move."""

from sympy import S

from tutor.methods.statics.case import EndForce
from tutor.methods.statics.mechanism import instability
from tutor.methods.statics.stability import stability_of
from tutor.methods.work import Work
from tutor.model.questions import Question
from tutor.trace.finding import Finding
from tutor.trace.steps.statics import Count, Stable
from tutor.trace.written import Line, plus, times


def determinacy(work: Work, question: Question) -> list[Finding]:
    stability = stability_of(work)
    count(work)
    if not stability.is_stable:
        work.record(instability(stability))
        return [Finding("class", "unstable")]
    work.record(Stable(degree=stability.degree, equations=stability.equations))
    word = "indeterminate" if stability.degree else "determinate"
    return [Finding("class", word), Finding("degree", S(stability.degree))]


def count(work: Work) -> None:
    """Records the count of unknowns against equations."""
    stability = stability_of(work)
    assembly, reactions = stability.assembly, len(work.structure.restraints)
    pins = sum(not part.members for part in assembly.parts)
    parts, bars = len(assembly.parts) - pins, len(assembly.bars)
    at_hinges = sum(isinstance(link, EndForce) for link in assembly.links)
    in_loops = 3 * assembly.loops
    turning = stability.equations - 3 * parts - 2 * pins
    unknowns = [S(n) for n in (bars, reactions, at_hinges - in_loops, in_loops) if n] or [S.Zero]
    equations = [times(S(k), S(n)) for k, n in ((3, parts), (2, pins)) if n] + [S(turning)] * bool(turning)
    excess = len(assembly.links) - stability.equations
    line = Line(plus(unknowns), plus(equations), "=" if not excess else ">" if excess > 0 else "<")
    work.record(
        Count(
            bars=bars,
            reactions=reactions,
            hinge_forces=at_hinges - in_loops,
            loops=assembly.loops,
            parts=parts,
            pins=pins,
            held_pins=turning,
            excess=excess,
            lines=(line,),
        )
    )
