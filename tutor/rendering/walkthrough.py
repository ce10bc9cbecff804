"""Puts a problem and its trace into words."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from typing import Any

from sympy import Expr

from tutor.algebra.symbols import X, is_constant
from tutor.figures import draw
from tutor.model.geometry import Point
from tutor.model.problem import Problem
from tutor.model.questions import Question
from tutor.model.structure import Axis, Joint, Member
from tutor.model.units import LENGTH, Dimension, Quantity, Unit
from tutor.notation.latex import latex
from tutor.notation.marks import word
from tutor.notation.spelling import balance_mark, unit_mark
from tutor.notation.style import Style
from tutor.rendering import document as d
from tutor.rendering.givens import givens
from tutor.rendering.imposed import imposed
from tutor.rendering.prose import Prose, step_templates
from tutor.rendering.rows import answer_rows, maths, span, working_rows
from tutor.solution import Part, Solution
from tutor.trace.figures import Figure, FreeBody, Layout
from tutor.trace.step import Cell, Step, Table
from tutor.trace.written import Balance, Line, Measured, Node, Rounded, Written


def walkthrough(solution: Solution) -> d.Document:
    writer, opening = _opened(solution.problem)
    return replace(opening, signs=writer.signs(is_worked=True), parts=tuple(map(writer.part, solution.parts)))


def question_sheet(problem: Problem) -> d.Document:
    """The problem and its questions, made without the solution so that no answer can be in it."""
    writer, opening = _opened(problem)
    parts = tuple(d.PartText(question.label, writer.question(question)) for question in problem.questions)
    return replace(opening, signs=writer.signs(is_worked=False), parts=parts)


@lru_cache(maxsize=1)
def _opened(problem: Problem) -> tuple["_Writer", d.Document]:
    """A student's sheet and key are written one after the other, and begin alike."""
    writer = _Writer(problem)
    return writer, writer.opening()


def step_in_words(step: Step, problem: Problem) -> str:
    """Its sentences as plain text, for a message. Only names may stand in its mathematics."""
    blocks = _Writer(problem).passage(replace(step, figures=()), ()).blocks
    inlines = (inline for block in blocks if isinstance(block, d.Paragraph) for inline in (*block.text, " "))
    return "".join(item if isinstance(item, str) else item.latex for item in inlines).strip()


@lru_cache(maxsize=256)
def _named(name: str) -> d.Text:
    return (d.Maths(latex(word(name))),)


class _Writer:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.style = problem, Style.of(problem)
        self.prose = Prose(self.inline)
        self.names: dict[str, Any] = {
            "problem": problem,
            "structure": problem.structure,
            "display": problem.display,
            "measured": self.measured,
            "distance": lambda value: self.measured(value, LENGTH),
            "rounded": Rounded,
            "position": self.position,
            "span": lambda start, end: span(start, end, self.style),
            "unit": problem.units.of,
            "Dimension": Dimension,
        }

    def measured(self, value: Expr, dimension: Dimension) -> Written:
        has_unit = is_constant(value) and value != 0
        return Measured(value, self.problem.units.of(dimension) if has_unit else None)

    def position(self, x: Expr) -> d.Maths:
        """x = its exact value = its decimal one."""
        unit = self.problem.units.of(LENGTH) if is_constant(x) and x != 0 else None
        [row] = working_rows([Line(X, x, unit=unit, final=True)], self.style)
        return d.Maths("".join(term.latex for term in (*row.left, *row.right)))

    def inline(self, value: Any) -> d.Text:
        match value:
            case str() | d.Maths():
                return (value,)
            case int():
                return (str(value),)
            case Member():
                return _named(self.problem.spelling.get(value, value.name))
            case Joint() | Axis():
                return _named(value.name)
            case Node() | Expr():
                return (maths(value, self.style),)
            case Quantity():
                return (maths(Measured(value.typed, value.unit), self.style),)
            case Unit():
                return (d.Maths(latex(unit_mark(value))),)
            case Balance():
                return (d.Maths(latex(balance_mark(value))),)
        raise TypeError(f"a template cannot print {type(value).__name__}")

    def opening(self) -> d.Document:
        problem = self.problem
        layout = Layout(problem.structure, problem.loads)
        heading, statement = self.prose.write(
            "prose/statement.jinja",
            **self.names,
            **givens(problem),
            imposed=imposed(problem),
            figure=self.pictures([layout]),
        )
        return d.Document(problem.title or str(heading[0]), tuple(statement), (), ())

    def signs(self, is_worked: bool) -> tuple[d.Block, ...]:
        return tuple(self.prose.write("prose/signs.jinja", **self.names, is_worked=is_worked)[1])

    def question(self, question: Question) -> d.Text:
        heading, _ = self.prose.write("prose/question.jinja", **self.names, question=question)
        return heading

    def part(self, part: Part) -> d.PartText:
        rows = answer_rows(part.findings, self.style)
        _, answer = self.prose.write(
            "prose/answer.jinja",
            **self.names,
            question=part.question,
            found={finding.name: finding.value for finding in part.findings},
            rows=[d.Working(rows)] if rows else [],
        )
        passages = tuple(self.passage(step, ()) for step in part.steps)
        return d.PartText(part.label, self.question(part.question), passages, tuple(answer))

    def pictures(self, figures: Iterable[Figure]) -> list[d.Block]:
        drawings = tuple(draw(figure, self.problem, self.style) for figure in figures)
        return [d.Pictures(drawings)] if drawings else []

    def passage(self, step: Step, centres: tuple[Point, ...]) -> d.Passage:
        """Whatever of the step its template does not place follows the template's words."""
        centres = next((f.centres for f in step.figures if isinstance(f, FreeBody)), centres)
        placed: set[str] = set()

        def figures(chosen: Iterable[Figure] | None = None) -> list[d.Block]:
            placed.add("figures")
            return self.pictures(step.figures if chosen is None else chosen)

        def working(lines: Iterable[Line] | None = None) -> list[d.Block]:
            placed.add("working")
            brief = self.problem.display.algebra == "brief"
            rows = working_rows(step.lines if lines is None else lines, self.style, brief, centres)
            return [d.Working(rows)] if rows else []

        def steps(chosen: Iterable[Step] | None = None) -> list[d.Block]:
            placed.add("steps")
            return [self.passage(inner, centres) for inner in (step.steps if chosen is None else chosen)]

        blocks_of = {"figures": figures, "working": working, "steps": steps}
        template = step_templates()[step.kind]
        heading, blocks = self.prose.write(template, **self.names, **blocks_of, table=self.table, step=step)
        for key, rest in blocks_of.items():
            if key not in placed:
                blocks += rest()  # type: ignore[operator]
        return d.Passage(step, heading, tuple(blocks))

    def table(self, table: Table, headings: Iterable[Any]) -> list[d.Block]:
        """A heading that is a string is the template's own, and may hold ``$…$``."""

        def heading(value: Any) -> d.Text:
            return self.prose.text(value) if isinstance(value, str) else self.inline(value)

        def cell(value: Cell) -> d.Text:
            if isinstance(value, Line):
                value = Measured(value.right, value.unit)
            return () if value is None else self.inline(value)

        rows, totals = (tuple(tuple(map(cell, row)) for row in part) for part in (table.rows, table.totals))
        return [d.Grid(tuple(map(heading, headings)), rows, totals)]
