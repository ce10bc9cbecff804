"""Help with the next step, a little at a time, and which answers have been reached."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from tutor.practice.answers import same
from tutor.practice.marking import Marker, marker_of
from tutor.practice.quantity import Quantity
from tutor.rendering import document as d
from tutor.rendering.rows import maths
from tutor.rendering.walkthrough import walkthrough
from tutor.solution import Part, Solution
from tutor.trace.step import Step, walk
from tutor.trace.steps.statics import Equilibrium, Isolation

Blocks = tuple[d.Block, ...]


@dataclass(frozen=True)
class Hints:
    """Each level gives away more than the one before. None is ever empty."""

    part: str
    """The label of the part that the next step is in."""
    nudge: Blocks
    diagram: Blocks
    equation: Blocks
    step: Blocks

    @property
    def levels(self) -> tuple[Blocks, Blocks, Blocks, Blocks]:
        return self.nudge, self.diagram, self.equation, self.step


def progress(solution: Solution, working: str) -> dict[str, bool]:
    """For each part's label, whether right lines give all of its answers."""
    marker = marker_of(solution, working)
    return {part.label: _is_reached(marker, part) for part in solution.parts}


def next_hints(solution: Solution, working: str) -> Hints | None:
    """For the walkthrough's first quantity that is still needed and not yet found. None when all is done."""
    marker = marker_of(solution, working)
    solution = marker.scheme.solution
    waiting = [part for part in solution.parts if not _is_reached(marker, part)]
    if not waiting:
        return None
    # A student who has gone on to the equations is not held up by a question in words.
    in_words = ("determinacy", "zero_force_members") if marker.ledger.entries else ()
    part = next((part for part in waiting if part.find not in in_words), waiting[0])
    texts = {text.label: text for text in walkthrough(solution).parts}
    wanted = [q for q in marker.scheme.answers.wanted[part.label] if not _is_found(marker, q)]
    if part.find not in ("determinacy", "zero_force_members"):
        for earlier in solution.parts[: solution.parts.index(part) + 1]:
            for step, quantities in _still_needed(marker, earlier, part, wanted):
                if path := _path_to(step, texts[earlier.label].passages):
                    return _hints(marker, part.label, path, quantities)
    return _for_the_answer(marker, texts[part.label], part, wanted)


def _is_found(marker: Marker, quantity: Quantity) -> bool:
    if quantity in marker.found:
        return True
    letter = getattr(quantity.symbol, "letter", None)
    alike = (
        q for q in marker.found if getattr(q.symbol, "letter", "") == letter and q.system == quantity.system
    )
    knowledge = marker.scheme.knowledge
    for other in alike:
        is_namesake = str(other.symbol) == str(quantity.symbol)
        if quantity.is_function and other.is_function:
            cuts = marker.scheme.forces.cuts if marker.scheme.forces else {}
            stretches = [
                (s.axis, s.start, s.end) for q in (quantity, other) if q in cuts for s in [cuts[q][0]]
            ]
            if (len(stretches) == 2 and stretches[0] == stretches[1]) or same(knowledge, quantity, other):
                return True
        elif is_namesake and (
            same(knowledge, quantity, other) or (other.is_spare and abs(other.at(0)) == abs(quantity.at(0)))
        ):
            return True
    return False


def _is_reached(marker: Marker, part: Part) -> bool:
    wanted = marker.scheme.answers.wanted[part.label]
    if part.find == "determinacy" or (part.find == "zero_force_members" and not wanted):
        return part.find in marker.said
    return all(_is_found(marker, quantity) for quantity in wanted)


def _still_needed(
    marker: Marker, part: Part, goal: Part, wanted: list[Quantity]
) -> Iterator[tuple[Step, list[Quantity]]]:
    """The steps of a part that find something new on the way to the goal's answers, in order."""
    by_unknown = marker.scheme.knowledge.by_unknown
    cited = {name for step, _ in walk(goal.steps) for name in step.uses}
    for step, _ in walk(part.steps):
        is_set_up = isinstance(step, Equilibrium) and not step.yields
        names = step.unknowns if isinstance(step, Equilibrium) and is_set_up else tuple(step.yields)
        quantities = [
            by_unknown[name]
            for name in names
            if name in by_unknown and (part is goal or name in cited or by_unknown[name] in wanted)
        ]
        missing = [quantity for quantity in quantities if not _is_found(marker, quantity)]
        if (
            missing
            and not (is_set_up and _is_written(marker, step))
            and not _is_passed(marker, step, missing, wanted)
        ):
            yield step, missing


def _is_written(marker: Marker, step: Step) -> bool:
    """Whether the student has a true line in just the unknowns of one of simultaneous equations."""
    assert isinstance(step, Equilibrium)
    equations = [e for e in marker.scheme.equations.worked if e.step is step]
    ours = [{q for q in e.claim.unknowns if not _is_found(marker, q)} for e in equations]
    right = (entry.claim.unknowns for entry in marker.ledger.entries if not entry.slips)
    return any({q for q in unknowns if not _is_found(marker, q)} in ours for unknowns in right)


def _is_passed(marker: Marker, step: Step, missing: list[Quantity], wanted: list[Quantity]) -> bool:
    """A value on the way is no longer needed once everything that rests on it has been found."""
    if any(quantity in wanted for quantity in missing):
        return False
    users = [
        e.claim.unknowns
        for e in marker.scheme.equations.worked
        if e.step is not step and set(missing) & set(e.claim.unknowns)
    ]
    later = {q for unknowns in users for q in unknowns} - set(missing)
    return bool(later) and all(_is_found(marker, quantity) for quantity in later)


def _path_to(step: Step, blocks: Sequence[d.Block]) -> list[d.Passage]:
    for passage in (block for block in blocks if isinstance(block, d.Passage)):
        if passage.step is step:
            return [passage]
        if inner := _path_to(step, passage.blocks):
            return [passage, *inner]
    return []


def _all(blocks: Sequence[d.Block]) -> Iterator[d.Block]:
    for block in blocks:
        yield from _all(block.blocks) if isinstance(block, d.Passage) else [block]


def _listed(marker: Marker, quantities: Sequence[Quantity]) -> d.Text:
    names = [maths(quantity.symbol, marker.scheme.knowledge.style) for quantity in quantities[:6]]
    commas = [", "] * (len(names) - 2) + [" and "] * (len(names) > 1) + [""]
    return tuple(item for pair in zip(names, commas, strict=True) for item in pair if item)


def _hints(marker: Marker, label: str, path: list[d.Passage], quantities: list[Quantity]) -> Hints:
    passage, step = path[-1], path[-1].step
    around = next((outer for outer in reversed(path) if outer.heading), None)
    where: d.Text = (" ", *around.heading, ":") if around else ()
    way: d.Text = (".",) if around else ()
    if isinstance(step, Equilibrium):
        balance = step.balance
        if balance.quantity == "M":
            way = (" take moments about ", *_centre(marker, balance.subscript), ".")
        else:
            axis = {"x": "horizontally", "y": "vertically"}.get(
                balance.subscript, "in the direction that leaves out most"
            )
            way = (f" resolve {axis}.",)
        if around and isinstance(around.step, Isolation) and around.step.body == "joint":
            way = (*way, " Draw every member in tension.")
    elif around:
        where = where[:-1]
    nudge = d.Paragraph(("Find ", *_listed(marker, quantities), " next.", *where, *way))
    pictures = next((found for outer in reversed(path) if (found := _own(outer, d.Pictures, step))), ())
    words = _own(passage, d.Paragraph, None) + _own(passage, d.Formula, None)
    rows = [row for block in _all(passage.blocks) if isinstance(block, d.Working) for row in block.rows]
    first = (d.Working((replace(rows[0], detail=False),)),) if len(rows) > 1 else ()
    theory = tuple(block for outer in path[:-1] for block in _own(outer, d.Formula, None))
    return Hints(
        label,
        (nudge,),
        pictures or _layout(marker),
        theory + first if first else words or (nudge,),
        (passage,),
    )


def _centre(marker: Marker, name: str) -> d.Text:
    joints = {joint.name for joint in marker.scheme.knowledge.structure.joints}
    return (name if name in joints else "the point where the other unknowns meet" if name else "the cut",)


def _own(passage: d.Passage, kind: type, unless: Step | None) -> Blocks:
    """A step's own figure may show its result, unless it is a free body."""
    if passage.step is unless and not isinstance(unless, Isolation):
        return ()
    return tuple(block for block in passage.blocks if isinstance(block, kind))


def _layout(marker: Marker) -> Blocks:
    statement = walkthrough(marker.scheme.solution).statement
    return tuple(block for block in statement if isinstance(block, d.Pictures))


def _for_the_answer(marker: Marker, text: d.PartText, part: Part, wanted: list[Quantity]) -> Hints:
    """Where no step is left that finds something by name."""
    if part.find == "determinacy":
        words: d.Text = (
            "Count the unknown forces against the equations of equilibrium, and see whether anything can move. "
            "Then write “determinate”, “indeterminate to degree …” or “unstable”.",
        )
    elif part.find == "zero_force_members":
        words = (
            "Look for unloaded joints where two members meet, or three with two in line. "
            "Write each member that you find as “AB = 0”, or else “no zero-force members”.",
        )
    else:
        words = ("Now give ", *_listed(marker, wanted), ".")
    blocks = list(_all(text.passages))
    rows = [row for block in blocks if isinstance(block, d.Working) for row in block.rows]
    is_in_words = part.find in ("determinacy", "zero_force_members")
    pictures = () if is_in_words else tuple(block for block in blocks if isinstance(block, d.Pictures))[-1:]
    first: Blocks = (d.Working(tuple(rows[:1])),) if rows and is_in_words else text.passages[-1:]
    nudge = (d.Paragraph(words),)
    last = text.passages if is_in_words else text.passages[-1:]
    return Hints(part.label, nudge, pictures or _layout(marker), first or nudge, (*last, *text.answer))
