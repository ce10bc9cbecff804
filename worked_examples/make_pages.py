"""Writes each example's page, and the index: python worked_examples/make_pages.py"""

from collections.abc import Iterator
from pathlib import Path

import tutor
from tutor.figures import draw
from tutor.notation.style import Style
from tutor.rendering.html import html_environment
from tutor.trace.figures import Layout

FOLDER = Path(__file__).parent


def pages() -> Iterator[tuple[Path, str]]:
    examples = []
    for path in sorted(
        FOLDER.glob("*.toml"), key=lambda path: (not path.name.startswith("exam_"), path.name)
    ):
        problem = tutor.load(path)
        solution = tutor.solve(problem)
        yield path.with_suffix(".html"), solution.html()
        layout = Layout(problem.structure, problem.loads, dimensioned=False)
        methods = dict.fromkeys((part.method or part.find).replace("_", " ") for part in solution.parts)
        drawing = draw(layout, problem, Style.of(problem))
        examples.append({"name": path.stem, "title": problem.title, "drawing": drawing, "methods": methods})
    yield (
        FOLDER / "index.html",
        html_environment().get_template("gallery/index.html").render(examples=examples),
    )


if __name__ == "__main__":
    for path, page in pages():
        path.write_bytes(page.encode())
