"""Mathematics as plain text, for JSON, messages and text alternatives."""

from itertools import groupby

from tutor.notation.marks import Mark
from tutor.notation.runs import mark_runs
from tutor.notation.spelling import spell
from tutor.notation.style import Style
from tutor.trace.written import Written

_RAISED = str.maketrans("0123456789−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


def plain(written: Written, style: Style) -> str:
    return plain_mark(spell(written, style))


def plain_mark(mark: Mark) -> str:
    result, after_name = "", False
    for shift, runs in groupby(mark_runs(mark, strict=True), key=lambda run: run[2]):
        text = "".join(run[0] for run in runs)
        if shift == "sup" and not text.strip("0123456789−"):
            result, after_name = result + text.translate(_RAISED), False
        elif shift:
            result += ("_" if shift == "sub" else "^") + (text if text.isalnum() else f"({text})")
            after_name = True
        else:
            result += " " + text if after_name and text[0].isalnum() else text
    return result
