"""Forces under a moving unit load, each as one function of the load's position."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from math import nan

from tutor.model.questions import Question
from tutor.model.structure import Member
from tutor.practice.knowledge import Knowledge
from tutor.practice.quantity import Quantity
from tutor.practice.routes import worked
from tutor.reading.influences import reaction_names
from tutor.trace.finding import Piece
from tutor.trace.unknown import Unknown


def add_influence_lines(knowledge: Knowledge) -> None:
    """Those that were asked for, and those of the reactions and bars, which are worked out when needed."""
    asked = [part for part in knowledge.solution.parts if part.find == "influence_line"]
    if not asked:
        return
    questions = [part.question for part in asked]
    joints = [joint for question in questions for joint in question.path] or knowledge.structure.joints
    places = {joint.point.x for joint in joints} | {q.place.x for q in questions if q.place}
    breaks = tuple(sorted(places - {None}, key=knowledge.number))
    known = {part.question: part.findings[0].value for part in asked}
    named = {(question.of, question.path) for question in questions}
    others = [q for q in _others(knowledge, questions[0]) if (q.of, q.path) not in named]

    def find(question: Question, sample: int, x: float) -> float:
        if question not in known:
            solution = worked(knowledge.problem, question)
            known[question] = solution.parts[0].findings[0].value if solution else ()
        pieces = [piece for piece in known[question] if isinstance(piece, Piece)]
        piece = next(
            (p for p in pieces if x <= knowledge.number(p.end, sample)), pieces[-1] if pieces else None
        )
        return knowledge.samples.value(piece.function, sample, x) if piece else nan

    for question in (*questions, *others):
        name = _name(question)
        quantity = Quantity(name, partial(find, question), None, True, system="moving load", breaks=breaks)
        knowledge.add(quantity, *knowledge.spellings(name, False))
        if name.sub == "y":
            knowledge.add(quantity, f"R{name.letter}")
        if question in questions:
            knowledge.add(quantity, "eta", f"eta{name.name}")
            knowledge.influences[question.label] = quantity


def _others(knowledge: Knowledge, like: Question) -> Iterator[Question]:
    structure = knowledge.structure
    for of in (*reaction_names(structure), *(structure.members if structure.kind == "truss" else ())):
        assert isinstance(of, str | Member)
        yield replace(like, of=of, place=None, side=None)


def _name(question: Question) -> Unknown:
    if isinstance(question.of, Member):
        return Unknown(question.of.name)
    letter, _, sub = str(question.of).partition("_")
    return Unknown(letter, question.place.joint.name if question.place and question.place.joint else sub)
