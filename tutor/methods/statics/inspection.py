"""Zero-force members by inspection."""

from collections import deque

from sympy import S

from tutor.algebra.tidy import tidy
from tutor.methods.statics.assembly import Assembly, Part
from tutor.methods.statics.equations import TINY
from tutor.methods.statics.forces import Forces
from tutor.model.loads import Force
from tutor.model.structure import Member
from tutor.trace.figures import Layout
from tutor.trace.steps.statics import Inspected, ZeroForce
from tutor.trace.written import Line

Way = tuple[float, float]


def _are_in_line(first: Way, second: Way) -> bool:
    return abs(first[0] * second[1] - first[1] * second[0]) < TINY


def _load_on(assembly: Assembly, pin: Part) -> list[Way]:
    """The direction of the whole load, if there is any."""
    loads = [load for _, load in assembly.at_joint.get(pin.joints[0], ()) if isinstance(load, Force)]
    parts = [
        tidy(sum((f.value * getattr(f.direction, way) for f in loads), S.Zero)) for way in ("cos", "sin")
    ]
    if parts == [0, 0]:
        return []
    x, y = map(assembly.order.number, parts)
    return [(x / (x * x + y * y) ** 0.5, y / (x * x + y * y) ** 0.5)]


def inspected(assembly: Assembly) -> list[Inspected]:
    """At a pin where all else lies along one line, a member off that line has nothing to balance it."""
    gone = {link for link, value in assembly.case.given.items() if value == 0}
    idle: set[Member] = set()
    found: list[Inspected] = []
    queue = deque(part for part in assembly.parts if not part.members)
    loads = {pin: _load_on(assembly, pin) for pin in queue}
    while queue:
        pin = queue.popleft()
        pulls = [p for p in pin.pulls if p.direction and p.link not in gone and p.link not in idle]
        ways = [pull.line[2:] for pull in pulls] + loads[pin]
        members = []
        for index, pull in enumerate(pulls):
            others = ways[:index] + ways[index + 1 :]
            is_off = all(
                _are_in_line(way, others[0]) and not _are_in_line(way, ways[index]) for way in others
            )
            if is_off and isinstance(pull.link, Member) and pull.link not in assembly.case.given:
                members.append(pull.link)
                if pull.opposite and not pull.opposite.part.members:
                    queue.append(pull.opposite.part)
        if members:
            in_line = tuple(p.link for p in pulls if isinstance(p.link, Member) and p.link not in members)
            earlier = tuple(p.link for p in pin.pulls if isinstance(p.link, Member) and p.link in idle)
            is_held = any(not isinstance(pull.link, Member) for pull in pulls)
            found.append(
                Inspected(pin.joints[0], tuple(members), in_line, earlier, bool(loads[pin]), is_held)
            )
            idle.update(members)
    return found


def inspect(forces: Forces, assembly: Assembly, even_if_none: bool = False) -> None:
    found = inspected(assembly)
    idle = tuple(member for item in found for member in item.members)
    if not even_if_none and all(member in forces.known for member in idle):
        return
    forces.known |= dict.fromkeys(idle, S.Zero)
    values = {forces.name(member): S.Zero for member in idle}
    figure = Layout(assembly.structure, forces.case.loads, dimensioned=False, idle=idle)
    drawn = (figure,) if idle and not forces.case.scope else ()
    lines = tuple(Line(name, S.Zero) for name in values)
    forces.work.record(
        ZeroForce(
            found=tuple(found),
            lines=lines,
            yields=values,
            figures=drawn,
        )
    )
