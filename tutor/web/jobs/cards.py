"""A problem file as the gallery shows it."""

import re
from typing import Any

from tutor.errors import ProblemError
from tutor.figures import draw, svg
from tutor.methods.statics.stability import stability
from tutor.notation.style import Style
from tutor.practice.fresh.topics import topic_of
from tutor.reading import decode, read_text
from tutor.trace.figures import Layout
from tutor.web.sharing import pack, within_limit

_HAS_JOINTS = re.compile(
    r"""(?im)^[ \t]*+\[?[ \t]*+(?:joints?|nodes)[ \t]*+[\]=.]|"(?:joints?|nodes)"\s*+:"""
)
_HAS_KIND = re.compile(r"(?i)truss|beam|frame|supports")


def card(raw: bytes) -> dict[str, Any] | None:
    """None for a file that is not meant as a problem, which is then never served."""
    try:
        text = decode(raw)
    except ProblemError:
        return None
    try:
        within_limit(raw)
        problem = read_text(text)
    except ProblemError as error:
        is_meant = _HAS_JOINTS.search(text) and _HAS_KIND.search(text)
        return {"text": text, "fault": str(error.faults[0])} if is_meant else None
    state = stability(problem.structure, problem.order)
    drawing = draw(Layout(problem.structure, problem.loads, dimensioned=False), problem, Style.of(problem))
    return {
        "text": text,
        "packed": pack(text),
        "title": problem.title,
        "kind": problem.structure.kind,
        "topic": topic_of(problem, state.degree if state.is_stable else None),
        "asks": list(dict.fromkeys(question.method or question.find for question in problem.questions)),
        "figure": svg(drawing, standalone=True),
    }
