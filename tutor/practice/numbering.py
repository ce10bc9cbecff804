"""Segments numbered by the student, each with its own x, as in ``M2 = 25x2``."""

import re
from dataclasses import replace

from tutor.practice import formula as f
from tutor.practice.clauses import NUMBERED_X, Clause
from tutor.practice.knowledge import Knowledge, key_of

_X = re.compile(rf"(?<![_']){NUMBERED_X}(?![\d.]?\d)")
_PLAIN_X = re.compile(r"(?<![A-Za-z_])x(?![A-Za-z\d_])")
_FUNCTION = re.compile(r"(?<![A-Za-z_])([MVNmn])(_?[1-9]|[₁-₉])(?!\d)(?:\(x\))?")
_ALONG = re.compile(r"∫|\bint|(?<![A-Za-z_])(?<!\d\s)(?<!\d)(?:EI|d)?[MVNmnvyθ](?![a-z])")
"""What shows that a line is about a function of x."""


def _numbers(text: str, knowledge: Knowledge) -> list[re.Match[str]]:
    # In Ax1 the x belongs to a name, but not in Px1 or dx1.
    return [
        found
        for found in _X.finditer(text)
        if key_of(found[0]) not in knowledge.symbols
        and key_of(text[max(found.start() - 1, 0) : found.end()])
        not in knowledge.names.keys() - {key_of(found[0])}
    ]


def with_plain_x(clause: Clause, knowledge: Knowledge) -> tuple[Clause | None, bool]:
    """The clause with x for x1, and whether it is sure to mean that: ``15x2`` may also be 30."""
    text = " = ".join(clause.sides)
    found = _numbers(text, knowledge)
    numbers = {key_of(each[0])[1:] for each in found}
    is_integral = "∫" in text or "int" in text
    if not found or not _ALONG.search(text) or (len(numbers) > 1 and not is_integral):
        return None, False
    is_sure = any(key_of(name[2]) in numbers for name in _FUNCTION.finditer(text))
    sides = tuple(_X.sub("x ", side).replace("x )", "x)").replace("x ^", "x^") for side in clause.sides)
    return replace(clause, sides=sides), is_sure


def has_x(clause: Clause) -> bool:
    return bool(clause.span) or any(_PLAIN_X.search(side) for side in clause.sides)


def with_segments(clause: Clause, knowledge: Knowledge, is_own: bool) -> tuple[Clause, dict[str, f.Formula]]:
    """M2 and its like as names for any segment. The walkthrough's numbers hold unless x ``is_own``."""
    names: dict[str, f.Formula] = {}

    def named(found: re.Match[str]) -> str:
        key = key_of(found[1] + found[2])
        known = knowledge.names.get(key, [])
        functions = [q for q in knowledge.names.get(found[1], ()) if q.is_function]
        is_taken = key in knowledge.symbols or (known and not (is_own and known[0].is_function))
        if is_taken or not functions:
            return found[0]
        if found.string[: found.start()].rstrip().endswith("∂"):
            return found[1]
        names[key] = f.Name(f"{key}(x)", tuple(dict.fromkeys((*known, *functions))))
        return key

    return replace(clause, sides=tuple(_FUNCTION.sub(named, side) for side in clause.sides)), names
