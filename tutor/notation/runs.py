"""Mathematics on one line, as runs of text, for the labels of figures."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from tutor.notation import marks as m
from tutor.notation.spelling import spell
from tutor.notation.style import Style
from tutor.trace.written import Written

Shift = Literal["", "sub", "sup"]


class Run(NamedTuple):
    text: str
    italic: bool = False
    shift: Shift = ""


def runs(written: Written, style: Style) -> list[Run]:
    return mark_runs(spell(written, style))


def mark_runs(mark: m.Mark, strict: bool = False) -> list[Run]:
    """With ``strict`` a product under the line is bracketed, where a textbook's figure writes PL³/3EI."""
    merged: list[Run] = []
    for run in _runs(mark, "", strict):
        if merged and merged[-1][1:] == run[1:]:
            merged[-1] = run._replace(text=merged[-1].text + run.text)
        else:
            merged.append(run)
    return merged


def _is_sum(mark: m.Mark) -> bool:
    return isinstance(mark, m.Row) and any(isinstance(i, m.Operator) and i.spaced for i in mark.items)


def _runs(mark: m.Mark, shift: Shift, strict: bool) -> Iterator[Run]:
    def inner(part: m.Mark, bracket: bool = False) -> Iterator[Run]:
        return _runs(m.Fence(part) if bracket else part, shift, strict)

    match mark:
        case m.Letters(text):
            yield Run(text, not ("Α" <= text <= "Ω"), shift)
        case m.Operator(text, True) if not shift:
            yield Run(", " if text == "," else f" {text} ")
        case m.Digits(text) | m.Upright(text) | m.Operator(text, _):
            yield Run(text, False, shift)
        case m.Row(items):
            for item, after in zip(items, [*items[1:], None], strict=True):
                runs_on = after is not None and not isinstance(after, m.Operator)
                yield from inner(item, isinstance(item, m.Over) and runs_on)
        case m.Over(top, bottom):
            yield from inner(top, _is_sum(top) or isinstance(top, m.Over))
            yield Run("/", False, shift)
            is_compound = isinstance(bottom, m.Over) or (strict and isinstance(bottom, m.Row))
            yield from inner(bottom, _is_sum(bottom) or is_compound)
        case m.Scripted(base, sub, sup):
            yield from inner(base)
            if sub is not None:
                yield from _runs(sub, shift or "sub", strict)
            if sup is not None:
                yield from _runs(sup, shift if isinstance(sup, m.Operator) else shift or "sup", strict)
        case m.Radical(radicand):
            yield Run("√", False, shift)
            yield from inner(radicand, not isinstance(radicand, m.Digits | m.Letters))
        case m.Fence(enclosed, ends):
            yield Run(ends[0], False, shift)
            yield from inner(enclosed)
            yield Run(ends[1], False, shift)
