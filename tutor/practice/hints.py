"""Help with the next step, a little at a time, and which answers have been reached."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from tutor.model.questions import IN_WORDS
from tutor.practice.answers import gloss
from tutor.practice.marking import Marker, marker_of
from tutor.practice.needs import Needs, Task
from tutor.practice.quantity import Quantity
from tutor.rendering import document as d
from tutor.rendering.rows import maths
from tutor.rendering.walkthrough import walkthrough
from tutor.solution import Part, Solution
from tutor.trace.step import Step
from tutor.trace.steps.statics import Equilibrium, Isolation

Blocks = tuple[d.Block, ...]

_MOST_NAMES = 6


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
    needs = Needs(marker_of(solution, working))
    return {part.label: needs.is_reached(part) for part in solution.parts}


def next_hints(solution: Solution, working: str) -> Hints | None:
    """For what the last wrong line was after, or else the next thing needed. None when all is done."""
    marker = marker_of(solution, working)
    solution, needs = marker.scheme.solution, Needs(marker)
    waiting = [part for part in solution.parts if not needs.is_reached(part)]
    if not waiting:
        return None
    stuck = needs.stuck_on()
    part = _next_part(needs, waiting, stuck)
    texts = {text.label: text for text in walkthrough(solution).parts}
    parts = solution.parts[: solution.parts.index(part) + 1] if part.find not in IN_WORDS else ()
    passages = [passage for earlier in parts for passage in texts[earlier.label].passages]
    tasks = [task for earlier in parts for task in _tasks(needs, earlier, part)]
    for step, quantities in (*needs.towards(stuck, tasks), *tasks):
        if path := _path_to(step, passages):
            return _hints(marker, part.label, path, quantities)
    wanted = needs.wanted(part)
    return _for_the_answer(marker, texts[part.label], part, [q for q in wanted if q in stuck] or wanted)


def _next_part(needs: Needs, waiting: list[Part], stuck: set[Quantity]) -> Part:
    for part in (part for part in waiting if stuck and part.find not in IN_WORDS):
        on_the_way = (quantity for _, found in _tasks(needs, part, part) for quantity in found)
        if needs.is_about((*needs.wanted(part), *on_the_way), stuck):
            return part
    # A student who has gone on to the equations is not held up by a question in words.
    has_begun = bool(needs.marker.ledger.entries)
    return next((part for part in waiting if not (has_begun and part.find in IN_WORDS)), waiting[0])


def _tasks(needs: Needs, part: Part, goal: Part) -> Iterator[Task]:
    for step, quantities in needs.steps(part, goal):
        if step.kind == "comparison":
            # By hand the end moments come from the table, and no rotation is ever found.
            step = next((s for s, _ in part.walk() if s.kind == "distribution"), step)
            quantities = [q for q in quantities if getattr(q.symbol, "letter", "") == "M"]
        if quantities:
            yield step, quantities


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
    names = list(dict.fromkeys(maths(q.symbol, marker.scheme.knowledge.style) for q in quantities))[
        :_MOST_NAMES
    ]
    commas = [", "] * (len(names) - 2) + [" and "] * (len(names) > 1) + [""]
    listed = tuple(item for pair in zip(names, commas, strict=True) for item in pair if item)
    return (*listed, *(f" ({words})" for words in gloss(quantities[:_MOST_NAMES])))


def _hints(marker: Marker, label: str, path: list[d.Passage], quantities: list[Quantity]) -> Hints:
    passage, step = path[-1], path[-1].step
    around = next((outer for outer in reversed(path) if outer.heading), None)
    outermost = next((outer for outer in path if outer.heading and outer is not around), None)
    where: d.Text = (" ", *outermost.heading, ".") if outermost else ()
    where += (" ", *around.heading, ":") if around else ()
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
    if step.kind == "substitution" and not around:
        way = (" Solve your equations together.",)
    is_set_up = isinstance(step, Equilibrium) and not step.yields
    lead = "Write an equation in " if is_set_up else "Find "
    nudge = d.Paragraph((lead, *_listed(marker, quantities), " next.", *where, *way))
    pictures = next((found for outer in reversed(path) if (found := _own(outer, d.Pictures, step))), ())
    words = _own(passage, d.Paragraph, None) + _own(passage, d.Formula, None)
    rows = [row for block in _all(passage.blocks) if isinstance(block, d.Working) for row in block.rows]
    # A step of one row gives itself away, so its words come first. With none, that row is the equation.
    is_shown = len(rows) > 1 or (rows and (isinstance(step, Equilibrium) or not words))
    first = (d.Working((replace(rows[0], detail=False),)),) if is_shown else ()
    theory = tuple(block for outer in path[:-1] for block in _own(outer, d.Formula, None))
    return Hints(
        label,
        (nudge,),
        pictures or _layout(marker),
        theory + first if first else words or passage.blocks,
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
            "Count the unknown forces against the equations of equilibrium, and see whether anything can "
            "move. Then write “determinate”, “indeterminate to degree …” or “unstable”.",
        )
    elif part.find == "zero_force_members":
        words = (
            "Look for unloaded joints where two members meet, or three with two in line. "
            "Write each member that you find as “AB = 0”, or else “no zero-force members”.",
        )
    elif (force := marker.scheme.knowledge.influences.get(part.label)) and (span := wanted[0].span):
        start, end = (maths(x, marker.scheme.knowledge.style) for x in span)
        words = (
            "Now give ",
            *_listed(marker, [force]),
            " in terms of x, with the load from ",
            start,
            " to ",
            end,
            ".",
        )
    else:
        words = ("Now give ", *_listed(marker, wanted), ".")
    blocks = list(_all(text.passages))
    rows = [row for block in blocks if isinstance(block, d.Working) for row in block.rows]
    is_in_words = part.find in IN_WORDS
    pictures = () if is_in_words else tuple(block for block in blocks if isinstance(block, d.Pictures))[-1:]
    first: Blocks = (d.Working(tuple(rows[:1])),) if rows and is_in_words else text.passages[-1:]
    nudge = (d.Paragraph(words),)
    last = text.passages if is_in_words else text.passages[-1:]
    return Hints(part.label, nudge, pictures or _layout(marker), first or text.answer, (*last, *text.answer))
