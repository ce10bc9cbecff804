"""Lines of working and answers, set out as rows."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache
from math import atan2, degrees

from sympy import Add, Expr, Mul

from tutor.algebra.symbols import X, is_constant, varies
from tutor.algebra.tidy import factorised, tidy
from tutor.model.geometry import Direction, Point
from tutor.model.units import Unit
from tutor.notation import marks as m
from tutor.notation.coefficients import is_exactly_spelt
from tutor.notation.latex import latex
from tutor.notation.numbers import terminating
from tutor.notation.spelling import balance_mark, spell, terms, unit_mark
from tutor.notation.style import Style
from tutor.rendering.document import Maths, Row, Text
from tutor.trace.finding import Finding, Piece
from tutor.trace.written import Between, Equals, Line, Node, Rounded, Sense, Written

Side = tuple[Maths, ...]

_SIGNS = {sign: latex(m.Operator(text)) for sign, text in m.SIGNS.items()}
_SENSES = {
    "x": "→←",
    "y": "↑↓",
    "down": "↓↑",
    "rotation": ("anticlockwise", "clockwise"),
    "clockwise": ("clockwise", "anticlockwise"),
    "axial": "TC",
    "bending": ("sagging", "hogging"),
}


@lru_cache(maxsize=1024)
def maths(written: Written, style: Style) -> Maths:
    return Maths(latex(spell(written, style)))


def _side(written: Written, style: Style, relation: str = "", centres: Sequence[Point] = ()) -> Side:
    if isinstance(written, Node):
        return _set(terms(written, style), relation, centres)
    return _value_side(written, style, relation)


@lru_cache(maxsize=2048)
def _value_side(value: Expr, style: Style, relation: str) -> Side:
    return _set(terms(value, style), relation)


def _set(parts: Sequence[m.Signed], relation: str, centres: Sequence[Point] = ()) -> Side:
    side = []
    for index, (sign, mark, origin) in enumerate(parts):
        lead = _SIGNS[sign]
        # The empty group keeps a sign spaced as one between two terms.
        lead = "{}" + lead if index else "" if sign == 1 else lead
        text = lead + latex(mark)
        if relation and not index:
            text = "{}" + latex(m.Operator(relation)) + (f"{{{text}}}" if lead else text)
        centre = centres.index(origin.centre) if origin and origin.centre in centres else None
        side.append(Maths(text, origin.key if origin else "", centre))
    return tuple(side)


def _with_unit(side: Side, unit: Unit | None) -> Side:
    if unit is None:
        return side
    *rest, last = side
    return *rest, Maths(last.latex + _unit_tail(unit), last.key, last.centre)


@lru_cache(maxsize=64)
def _unit_tail(unit: Unit) -> str:
    return latex(m.Operator("°")) if unit.powers == (("deg", 1),) else r"\;" + latex(unit_mark(unit))


def _sense_word(sense: Sense, sign: int, style: Style) -> str:
    if not isinstance(sense, Direction):
        return _SENSES[sense][sign < 0]
    run, rise = (sign * style.order.number(part) for part in (sense.run, sense.rise))
    angle = degrees(atan2(rise, run))
    return "↗↖↙↘"[int(angle // 90)] if run and rise else "→↑←↓"[round(angle / 90) % 4]


def _is_one_term(value: Expr) -> bool:
    shapes = {Mul(*(f for f in Mul.make_args(term) if not is_constant(f))) for term in Add.make_args(value)}
    return len(shapes) == 1


def _wants_rounding(value: Expr) -> bool:
    """Whether decimals tell more than the exact form: true of 550/3 and √3ML²/108, but not of PL³/3."""
    if is_constant(value):
        return True
    factors = [factor for term in Add.make_args(value) for factor in Mul.make_args(term)]
    if value.has(X) or any(f.is_Pow and not f.exp.is_Integer and not is_constant(f) for f in factors):
        return False
    is_long = any(f.is_Rational and abs(f.p) > 999 and terminating(f) is None for f in factors)
    return is_long or any(is_constant(factor) and not factor.is_Rational for factor in factors)


def _sign(value: Expr, style: Style) -> int | None:
    names = [name for name in value.free_symbols if varies(name)]
    if any(getattr(name, "scope", "") != "section" for name in names):
        return None
    return style.order.sign_if_known(factorised(value) if _is_one_term(value) else value)


@lru_cache(maxsize=1024)
def _result(
    value: Expr, unit: Unit | None, sense: Sense | None, style: Style, relation: str, boxed: bool
) -> tuple[Side, Text]:
    """Exact, then rounded, with the unit and the sense."""
    exact = _side(value, style, relation)
    if value == 0:
        return exact, ()
    sign = _sign(value, style) if sense else None
    keeps_sign = sense == "bending" or not boxed
    # An arrow beside a minus sign could be read either way.
    is_noted = sign == 1 or boxed or sense in ("axial", "bending")
    note: Text = (f"({_sense_word(sense, sign, style)})",) if sense and sign and is_noted else ()
    size = tidy(-value) if sign == -1 and not keeps_sign else value
    is_exact = is_exactly_spelt(value, style)
    unit = None if len(exact) > 1 and not is_constant(value) else unit
    is_plain = len(exact) == 1 and not any(word in exact[0].latex for word in ("frac", "sqrt", r"\pi"))
    if not is_exact:
        return _with_unit(_side(Rounded(size) if boxed else size, style, relation), unit), note
    same = _side(size, style, relation)
    last = (
        _side(Rounded(size), style, relation) if _wants_rounding(value) and (boxed or not is_plain) else same
    )
    if last == same:
        return _with_unit(same, unit), note
    # Between two decimals, 31.25 = 31.3 would look like a slip.
    joining = "≈" if is_plain else "="
    return same + _with_unit(_side(Rounded(size), style, joining), unit), note


def working_rows(
    lines: Iterable[Line], style: Style, brief: bool = False, centres: Sequence[Point] = ()
) -> tuple[Row, ...]:
    """A line that would print like the one before is dropped, and a left side is not said twice running."""
    rows: list[Row] = []
    subject: list[str] = []
    said: list[str] = []
    stated: Line | None = None
    for line in lines:
        if brief and line.detail and line.number is None:
            continue
        left = () if line.left is None else _side(line.left, style, centres=centres)
        plain = _side(line.right, style, line.relation, centres)
        right, note = _with_unit(plain, line.unit), ()
        if line.final and isinstance(line.right, Expr):
            right, note = _result(line.right, line.unit, line.sense, style, line.relation, boxed=False)  # type: ignore[assignment]
        label = Maths(latex(balance_mark(line.balance))) if line.balance else None
        row = Row(left, right, label, note, line.number, line.detail)
        spelt, same_right = [term.latex for term in left], [term.latex for term in plain]
        carries_on = bool(rows) and label is None and (not left or spelt == subject)
        if carries_on and same_right == said:
            before = rows.pop()
            shown = row if line.final or line.unit else before
            number, detail = row.number or before.number, row.detail and before.detail
            row = replace(shown, left=before.left, label=before.label, number=number, detail=detail)
        elif carries_on and _restates(line, stated) and not (rows[-1].detail and rows[-1].left):
            row = replace(row, left=() if len(left) == 1 and said != ["{}=0"] else row.left)
        rows.append(row)
        stated = stated if line.left is None else line
        subject, said = spelt or subject, same_right
    return tuple(rows)


def _restates(line: Line, before: Line | None) -> bool:
    """Whether it is about the same quantity, and not another that is written alike, such as a second root."""
    is_same = before is not None and (before.left, before.where) == (line.left, line.where)
    return is_same and line.relation == "=" and len(line.where) < 2


def answer_rows(findings: Iterable[Finding], style: Style) -> tuple[Row, ...]:
    rows, style = [], style.for_answers
    for finding in findings:
        if finding.symbol is None or isinstance(finding.value, str | list):
            continue
        name = _side(finding.symbol, style)
        if finding.written is not None:
            rows.append(Row(name, _side(finding.written, style, "="), finding=finding))
            continue
        pieces = (finding.value,) if isinstance(finding.value, Expr) else finding.value
        for index, piece in enumerate(pieces):
            value = _as_stated(piece.function if isinstance(piece, Piece) else piece, finding)
            is_measured = all(is_constant(symbol) or symbol == X for symbol in value.free_symbols)
            unit = finding.unit if is_measured or (finding.unit and finding.unit.scale != 1) else None
            if isinstance(piece, Piece):
                right, note = _side(value, style, "="), _range_note(piece, unit, style)
            else:
                right, note = _result(value, unit, finding.sense, style, finding.relation, boxed=True)
                right = _in_rigidity(finding, style) + right
            rows.append(
                Row(() if index else name, right, note=note + _where(finding, style), finding=finding)
            )
    return tuple(rows)


def _as_stated(value: Expr, finding: Finding) -> Expr:
    """Findings are up and anticlockwise positive, whatever the page says."""
    return tidy(-value) if finding.sense in ("down", "clockwise") else value


def _in_rigidity(finding: Finding, style: Style) -> Side:
    if finding.in_rigidity is None:
        return ()
    value = _as_stated(finding.in_rigidity, finding)
    is_turned = finding.sense not in (None, "bending") and _sign(value, style) == -1
    return _side(tidy(-value) if is_turned else value, style, "=")


def span(start: Expr, end: Expr, style: Style) -> Maths:
    return maths(Between(start, end), style)


def _range_note(piece: Piece, unit: Unit | None, style: Style) -> Text:
    measure: Text = (Maths(latex(unit_mark(unit))), ", ") if unit and piece.function != 0 else ()
    return (*measure, "for ", span(piece.start, piece.end, style))


def _where(finding: Finding, style: Style) -> Text:
    member: Text = (" in ", Maths(latex(m.word(finding.member)))) if finding.member else ()
    at = finding.at
    if isinstance(at, Equals) and isinstance(at.value, Expr):
        sides = (*_side(at.name, style), *_result(at.value, None, None, style, "=", boxed=True)[0])
        return (*member, " at ", Maths("".join(term.latex for term in sides)))
    return member if at is None else (*member, " at ", maths(at, style))
