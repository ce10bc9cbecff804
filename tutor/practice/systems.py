"""All the reactions and bar forces of the virtual and primary systems, needed by the walkthrough or not."""

from collections.abc import Iterator
from functools import partial

from sympy import S

from tutor.methods.statics.case import Case, Link, name_of
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.work import Work
from tutor.model.geometry import RIGHT, UP
from tutor.model.loads import Couple, Force
from tutor.practice.forces import Forces
from tutor.practice.knowledge import Knowledge
from tutor.practice.quantity import Quantity
from tutor.practice.routes import UNWORKABLE
from tutor.solution import Part
from tutor.trace.steps.force_method import Primary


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
