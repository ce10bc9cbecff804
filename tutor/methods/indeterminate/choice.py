"""Which forces to take as the redundants, so that what is left is stable and simple to work."""

from collections.abc import Iterable, Iterator
from itertools import chain

from tutor.errors import Fault, ProblemError, WorkingError
from tutor.methods.indeterminate.naming import link_named
from tutor.methods.statics.case import EndForce, Link, name_of
from tutor.methods.statics.stability import stability, stability_of
from tutor.methods.work import Work
from tutor.model.loads import Strain
from tutor.model.questions import Question
from tutor.model.structure import Freedom, Member, Restraint, Support

_ALL_WAYS: tuple[Freedom, ...] = ("x", "y", "rotation")
_ON_REACTIONS = ("double_integration", "macaulay")


def choose(work: Work, question: Question) -> list[Link]:
    """The question's own redundants, or a teacher's. For a method that integrates, ours are reactions."""
    if question.redundants:
        return _as_asked(work, question)
    links = candidates(work)
    if question.method in _ON_REACTIONS:
        links = (link for link in links if isinstance(link, Restraint))
    return first_to_spare(work, links)


def first_to_spare(work: Work, links: Iterable[Link]) -> list[Link]:
    """Takes away each in turn that the structure can do without, until it is determinate."""
    structure, degree = work.structure, stability_of(work).degree
    chosen: list[Link] = []
    for link in links if degree else ():
        if link not in chosen and stability(structure, work.order, [*chosen, link]).is_stable:
            chosen.append(link)
            if len(chosen) == degree:
                break
    if len(chosen) < degree:
        raise WorkingError(f"only {len(chosen)} of {degree} redundants can be chosen")
    place = {restraint: index for index, restraint in enumerate(structure.restraints)}
    return sorted(chosen, key=lambda link: place[link] if isinstance(link, Restraint) else len(place))


def candidates(work: Work) -> Iterator[Link]:
    """Every force that could be a redundant, the most convenient first."""
    structure = work.structure
    reactions = _reactions(work)
    springs = [restraint for restraint in reactions if restraint.stiffness is not None]
    if structure.kind == "beam":
        return chain(springs, _support_moments(work), reactions)
    if structure.kind == "truss":
        # Where a support holds one bar, that bar's force is the natural unknown.
        shared = [restraint for restraint in reactions if len(structure.members_at[restraint.joint]) > 1]
        return chain(springs, shared, _bars(work), reactions)
    return chain(springs, _bars(work), reactions, _cuts(work))


def _reactions(work: Work) -> list[Restraint]:
    """The strongest support is kept, and then the one farthest from it."""
    supports, number = work.structure.supports, work.order.number
    points = {s: complex(number(s.joint.point.x), number(s.joint.point.y)) for s in supports}

    def strength(support: Support) -> tuple[bool, int, float]:
        held = [restraint for restraint in support.restraints if restraint.stiffness is None]
        return support.type == "fixed", len(held), -points[support].real

    anchor = max(supports, key=strength)
    if anchor.type != "fixed":
        # A span between the outermost supports is simpler than one with a long overhang.
        ends = {pick(supports, key=lambda s: points[s].real) for pick in (min, max)}
        anchor = max(ends, key=strength) if work.structure.kind == "beam" else anchor
    turn = {"rotation": 0, "x": 1, "inclined": 2, "y": 3}
    xs = [point.real for point in points.values()]

    def rank(restraint: Restraint) -> tuple[bool, int, bool, float]:
        support = work.structure.support_at[restraint.joint]
        is_outermost = points[support].real in (min(xs), max(xs))
        return support == anchor, turn[restraint.freedom], is_outermost, abs(points[support] - points[anchor])

    return sorted(work.structure.restraints, key=rank)


def _support_moments(work: Work) -> list[Link]:
    """Three spans or more are best released into a row of simple spans."""
    structure = work.structure
    held = [
        joint
        for joint in structure.joints
        if joint in structure.support_at
        if any(
            r.freedom in ("y", "inclined") and r.stiffness is None
            for r in structure.support_at[joint].restraints
        )
    ]
    if len(held) < 4:
        return []
    ends = [(member, member.end) for member in structure.members if member.end in held[1:-1]]
    moments = [EndForce(m, joint, "rotation") for m, joint in ends if not structure.is_pinned(m, joint)]
    return [*(r for r in structure.restraints if r.direction is None), *moments]


def _bars(work: Work) -> Iterator[Member]:
    """A diagonal that crosses another, then a strained bar, then whichever is nearest the middle."""
    structure, number = work.structure, work.order.number
    at = {joint: complex(number(joint.point.x), number(joint.point.y)) for joint in structure.joints}
    centre = sum(at.values()) / len(at)
    strained = {load.member for load in work.problem.loads if isinstance(load, Strain)}

    def side(member: Member, point: complex) -> float:
        return ((point - at[member.start]) / (at[member.end] - at[member.start])).imag

    def crosses(first: Member, second: Member) -> bool:
        pairs = (first, second), (second, first)
        return all(side(one, at[other.start]) * side(one, at[other.end]) < -1e-12 for one, other in pairs)

    def rank(bar: Member) -> tuple[bool, bool, float]:
        neighbours = (member.other(joint) for joint in bar.ends for member in structure.members_at[joint])
        is_crossed = any(crosses(bar, m) for joint in neighbours for m in structure.members_at[joint])
        return not is_crossed, bar not in strained, round(abs(at[bar.start] + at[bar.end] - 2 * centre), 9)

    yield from sorted((member for member in reversed(structure.members) if member.bar), key=rank)


def _cuts(work: Work) -> Iterator[EndForce]:
    """A closed loop is opened at a hinge if it has one, and otherwise at the end of its top member."""
    structure, number = work.structure, work.order.number
    bending = [member for member in structure.members if not member.bar]
    bending.sort(key=lambda member: -number(member.start.point.y) - number(member.end.point.y))
    ends = [(member, joint) for member in bending for joint in (member.end, member.start)]
    for member, joint in sorted(ends, key=lambda end: not structure.is_pinned(*end)):
        ways = _ALL_WAYS[:2] if structure.is_pinned(member, joint) else _ALL_WAYS
        yield from (EndForce(member, joint, way) for way in ways)


def _as_asked(work: Work, question: Question) -> list[Link]:
    structure, degree = work.structure, stability_of(work).degree

    def refusal(cause: str) -> ProblemError:
        names = (
            name_of(link, structure).name.partition("^")[0] for link in first_to_spare(work, candidates(work))
        )
        example = ", ".join(f'"{name}"' for name in names)
        return ProblemError(Fault(cause, f"Write redundants = [{example}], or leave it out."))

    links: list[Link] = []
    for typed in question.redundants:
        link = link_named(structure, typed)
        if link is None:
            raise refusal(
                f'"{typed}" is not a reaction, a bar or a moment at a joint of this {structure.kind}.'
            )
        if link in links:
            raise refusal(f'The redundant "{typed}" is named twice.')
        links.append(link)
    if len(links) != degree:
        raise refusal(
            f"The {structure.kind} is indeterminate to degree {degree}, so it takes {degree} "
            f"redundant{'s' * (degree != 1)}, not {len(links)}."
        )
    for count in range(1, degree + 1):
        if not stability(structure, work.order, links[:count]).is_stable:
            gone = " and ".join(question.redundants[:count])
            raise refusal(
                f"Without {gone} the {structure.kind} is a mechanism, so it is no primary structure."
            )
    return links
