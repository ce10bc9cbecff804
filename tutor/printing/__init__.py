"""Documents on paper: PDF through Typst, and LaTeX for those who edit."""

from tutor.printing.paper import Paper, Task
from tutor.rendering.walkthrough import walkthrough
from tutor.solution import Solution


def printed(solution: Solution, form: str, paper: str) -> bytes:
    """``form`` is "pdf" or "latex", and ``paper`` is "a4" or "letter"."""
    from tutor.printing import latex, pdf

    press = pdf if form == "pdf" else latex
    document = walkthrough(solution)
    task = Task(document.title, press.body(document))
    content: bytes = press.whole(Paper(document.title, (task,)), paper)
    return content
