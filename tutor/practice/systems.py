"""All the reactions and bar forces of the virtual and primary systems, needed by the walkthrough or not."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from sympy import Expr, S

from tutor.methods.statics.case import Case, Link, name_of
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.statics.segments import Segment
from tutor.methods.work import Work
from tutor.model.geometry import RIGHT, UP
from tutor.model.loads import Couple, Force
from tutor.notation.plain import plain
from tutor.practice.forces import Forces, origins
from tutor.practice.knowledge import Knowledge
from tutor.practice.quantity import Quantity
from tutor.practice.routes import UNWORKABLE
from tutor.solution import Part
from tutor.trace.steps.force_method import Primary
from tutor.trace.steps.statics import Cut


def add_systems(knowledge: Knowledge, forces: Forces, is_determinate: bool) -> None:
    links = forces.statics.assembly.links

    def find(statics: Statics, link: Link, sample: int, _: float) -> float:
        try:
            return knowledge.samples.value(statics.find([link])[0], sample, values=statics.work.values)
        except UNWORKABLE:
            return float("nan")

    for part in knowledge.solution.parts:
        for case in _virtual(knowledge, part) if is_determinate else _released(knowledge, part, list(links)):
            statics = Statics(Work(knowledge.problem), case)
            for link in links:
                name = name_of(link, knowledge.structure, case.scope)
                quantity = Quantity(name, partial(find, statics, link), system=case.scope, is_spare=True)
                quantity.sense = forces.links[link].sense
                knowledge.add(quantity, *knowledge.spellings(name, False))


def add_other_origins(knowledge: Knowledge) -> None:
    """A virtual or a primary system's m(x), with x from wherever the real M(x) may have it."""
    steps = (step for part in knowledge.solution.parts for step, _ in part.walk())
    for cut in (step for step in steps if isinstance(step, Cut) and step.limits):
        for name in (name for inner in cut.steps for name in inner.yields):
            if (quantity := knowledge.by_unknown.get(name)) and quantity.system and quantity.is_function:
                names = [key for key, known in knowledge.names.items() if quantity in known]
                for other in _moved(knowledge, cut, quantity):
                    knowledge.add(other, *names)


def _moved(knowledge: Knowledge, cut: Cut, quantity: Quantity) -> Iterator[Quantity]:
    axis, number = knowledge.structure.axis_of[cut.member], knowledge.number
    joints = {x: joint.name for joint, x in axis.joints.items()}
    own_way = 1 if number(cut.origin) <= number(cut.stretch[0]) else -1

    def find(origin: Expr, way: int, sample: int, x: float) -> float:
        return quantity.at(sample, own_way * (number(origin - cut.origin, sample) + way * x))

    for origin, way in dict.fromkeys([(axis.start, 1), *origins(Segment(axis, cut.member, *cut.stretch))]):
        if (origin, way) != (cut.origin, own_way):
            start, end = (way * (x - origin) for x in cut.stretch[::way])
            remark = f"x measured from {joints.get(origin) or plain(origin, knowledge.style)}"
            moved = partial(find, origin, way)
            yield replace(quantity, find=moved, span=(start, end), remark=remark, is_spare=True, _found={})


def _virtual(knowledge: Knowledge, part: Part) -> Iterator[Case]:
    place, way = part.question.place, part.question.direction
    if part.method == "unit_load" and part.find == "displacement" and place and not part.question.side:
        size = S(-1 if any(finding.sense in ("down", "clockwise") for finding in part.findings) else 1)
        load = Couple(place, size) if way == "rotation" else Force(place, size, RIGHT if way == "x" else UP)
        yield Case(knowledge.structure, (load,), f"virtual whole {part.label}", virtual=True)


def _released(knowledge: Knowledge, part: Part, links: list[Link]) -> Iterator[Case]:
    structure = knowledge.structure
    by_name = {name_of(link, structure).name: link for link in links}
    for step in (step for step, _ in part.walk() if isinstance(step, Primary) and part.method == "force"):
        names = [name.name for name in (*(redundant.name for redundant in step.redundants), *step.axial)]
        if len(set(names) & by_name.keys()) == step.degree:
            given = {by_name[name]: S.Zero for name in names}
            yield Case(structure, knowledge.problem.loads, f"primary whole {part.label}", given)
            for number, link in enumerate(list(given)[: len(step.redundants)], 1):
                yield Case(structure, (), f"unit whole {number}", given | {link: S.One}, virtual=True)
