"""Pieces of working with the verdict that each line deserves, kept in scripts/NAME.txt.

A script starts with a problem: the name of a worked example, or TOML. Each `== title` then starts a piece of
working, whose lines are `verdict [cause] | text`.
"""

from functools import cache
from pathlib import Path

import tutor
from tests.support import example

FOLDER = Path(__file__).with_name("scripts")


def problem_text(name):
    return (FOLDER / f"{name}.txt").read_text(encoding="utf-8").partition("\n== ")[0].strip()


@cache
def solution_of(name):
    head = problem_text(name)
    return tutor.solve(tutor.loads(head)) if "=" in head else example(head)


def pieces():
    """Each as its script's name, its title, and (expected, text) for its lines."""
    for path in sorted(FOLDER.glob("*.txt")):
        for piece in path.read_text(encoding="utf-8").split("\n== ")[1:]:
            title, *lines = filter(None, piece.splitlines())
            yield path.stem, title, [tuple(map(str.strip, line.split("|", 1))) for line in lines]


def mismarked(name, lines):
    marked = tutor.mark(solution_of(name), "\n".join(text for _, text in lines))
    for (expected, _), line in zip(lines, marked, strict=True):
        verdict, _, cause = expected.partition(" ")
        if line.verdict != verdict or (cause and (line.cause or "unexplained") != cause):
            yield f"{line.text} is {line.verdict} {line.cause}, not {expected}: {line.read}. {line.hint}"
