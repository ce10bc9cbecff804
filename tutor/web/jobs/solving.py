"""The walkthrough, with links to work each part by the other methods that suit it."""

from functools import lru_cache
from urllib.parse import urlencode

from tutor.errors import Fault, ProblemError
from tutor.methods.statics.stability import stability
from tutor.methods.work import Work
from tutor.model.problem import Problem
from tutor.reading import read_data, read_text
from tutor.rendering import html
from tutor.solution import Solution
from tutor.solver import solve
from tutor.web.jobs.methods import suitable_methods
from tutor.web.names import name_of
from tutor.web.worker import SOLUTIONS_KEPT


@lru_cache(maxsize=SOLUTIONS_KEPT)
def solution_of(text: str) -> Solution:
    """Kept, since a student's every line is marked against it."""
    return solve(read_text(text))


def page(text: str, source: str, part: str = "", method: str = "") -> str:
    """``source`` is the query that names the problem. With ``part``, that part stands alone."""
    problem = read_text(text)
    is_asked_more = any(question.find != "determinacy" for question in problem.questions)
    is_unanswerable = is_asked_more and not stability(problem.structure, problem.order).is_stable
    if is_unanswerable:
        # Seeing the mechanism helps more than a refusal does.
        solution = solve(read_data({**problem.data, "questions": ["determinacy"]}))
    else:
        solution = solve(_one_part(problem, part, method)) if part else solution_of(text)
    work = Work(solution.problem)
    links = {
        each.label: [
            (name_of(other), f"solve?{source}&{urlencode({'part': each.label, 'method': other})}")
            for other in suitable_methods(work, each.question)
            if other != each.method
        ]
        for each in solution.parts
    }
    names = {"source": source, "alone": part, "is_unanswerable": is_unanswerable}
    return html.page(solution, links, "web/solution.html", **names)


def _one_part(problem: Problem, label: str, method: str) -> Problem:
    """Alone, it shows all the working that it needs, and cannot lean on a part done the first way."""
    tables = problem.data.get("questions") or [{"find": question.find} for question in problem.questions]
    for question, table in zip(problem.questions, tables, strict=True):
        if question.label == label:
            # The author's own words may well name the author's method.
            asked = table | {"label": label} | ({"method": method, "text": None} if method else {})
            return read_data({**problem.data, "questions": [asked]})
    raise ProblemError(Fault("This problem has no such part.", "Check the link."))
