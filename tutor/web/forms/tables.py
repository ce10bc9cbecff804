"""The fields of each table of a file."""

import json
from collections.abc import Collection, Mapping
from typing import Any

from tutor.reading import vocabulary as words
from tutor.reading.loads import INTENSITIES
from tutor.reading.vocabulary import Words
from tutor.web.forms.fields import FLAG, LINE, QUANTITY, TEXT, Field, Unfit, joined, keyword, pair, several

Row = dict[str, Any]

_ANGLE = joined(QUANTITY, " : ", lone=True)
_NAMES = joined(LINE, ", ")


def table(known: Words, **fields: Field) -> Field:
    """Keys that are not named hold quantities. An empty field is a key left out."""

    def show(value: Any) -> Row:
        if not isinstance(value, Mapping):
            raise Unfit
        row: Row = {}
        for typed, item in value.items():
            name = known.find(typed)
            try:
                if not name or name in row:
                    raise Unfit
                if item is not None:
                    row[name] = fields.get(name, QUANTITY).show(item)
            except Unfit:
                row.setdefault("other", {})[typed] = json.dumps(item, ensure_ascii=False)
        return row

    def save(row: Row) -> dict[str, Any]:
        typed = (name for name in row if name in known.standard and row[name] not in ("", False, None))
        saved = {name: fields.get(name, QUANTITY).save(row[name]) for name in typed}
        kept = {name: value for name, value in saved.items() if value not in ("", [], {})}
        other = {name: json.loads(item) for name, item in row.get("other", {}).items() if name not in kept}
        return kept | other

    return Field(show, save)


def _or_alone(name: str, whole: Field) -> Field:
    """A table that has only this key is written as its value: ``"pin"``, ``"AB"``."""

    def save(row: Row) -> Any:
        saved = whole.save(row)
        return saved[name] if list(saved) == [name] and not isinstance(saved[name], dict) else saved

    return Field(lambda value: whole.show(value if isinstance(value, Mapping) else {name: value}), save)


def _named(each: Field) -> Field:
    """A table of the user's own names. As rows, their order survives JavaScript."""

    def show(value: Any) -> list[Row]:
        if not isinstance(value, Mapping):
            raise Unfit
        return [{"name": LINE.show(name)} | each.show(item) for name, item in value.items()]

    def save(rows: list[Row]) -> dict[str, Any]:
        saved: dict[str, Any] = {}
        for row in rows:
            saved.setdefault(LINE.save(row.get("name", "")), each.save(row))
        return saved

    return Field(show, save)


def _two(first: str, second: str, always: bool = False) -> Field:
    """One quantity, or a list of two."""

    def show(value: Any) -> Row:
        if isinstance(value, list) and len(value) not in (1, 2):
            raise Unfit
        return dict(zip((first, second), several(QUANTITY, commas=False).show(value), strict=False))

    def save(row: Row) -> Any:
        one, two = (QUANTITY.save(row.get(name, "")) for name in (first, second))
        return [one, two] if always or two != "" else one

    return Field(show, save)


def _load(joints: Collection[str]) -> Field:
    ends = {name: _two(name, f"{name}_end") for name in INTENSITIES}
    place = {"at": LINE, "on": pair(joints), "side": keyword(words.SIDES)}
    whole = table(words.LOAD, angle=_ANGLE, projected=FLAG, **place, **ends)

    def show(value: Any) -> Row:
        row: Row = whole.show(value)
        for name in ends:
            row |= row.pop(name, {})
        return row

    def save(row: Row) -> Any:
        return whole.save(row | {name: row for name in ends if row.get(name) or row.get(f"{name}_end")})

    return Field(show, save)


def _question(joints: Collection[str]) -> Field:
    whole = table(
        words.QUESTION,
        **dict.fromkeys(("label", "at", "solve_for", "unit"), LINE),
        **dict.fromkeys(("on", "of"), pair(joints)),
        **dict.fromkeys(("path", "redundants"), _NAMES),
        text=TEXT,
        find=keyword(words.FINDS),
        method=keyword(words.METHOD_NAMES),
        side=keyword(words.SIDES),
        direction=keyword(words.DIRECTIONS),
        members=several(pair(joints)),
    )
    return Field(_or_alone("find", whole).show, whole.save)


def _variation() -> Field:
    choices, span = joined(QUANTITY, "; "), table(words.RANGE)
    return Field(
        lambda value: span.show(value) if isinstance(value, Mapping) else {"choices": choices.show(value)},
        lambda row: span.save(row) or choices.save(row.get("choices", "")),
    )


def _one(name: str, field: Field) -> Field:
    return Field(lambda value: {name: field.show(value)}, lambda row: field.save(row.get(name, "")))


def problem(joints: Collection[str], is_beam: bool) -> Field:
    member = table(words.MEMBER, ends=pair(joints), type=keyword(words.MEMBER_TYPES), release=several(LINE))
    support = table(words.SUPPORT, type=keyword(words.SUPPORT_TYPES), angle=_ANGLE)
    display = {name: keyword(known) for name, known in words.DISPLAY_CHOICES.items()}
    return table(
        words.TOP,
        title=LINE,
        statement=TEXT,
        kind=keyword(words.KINDS),
        members=several(_or_alone("ends", member)),
        hinges=several(LINE),
        assume=several(_one("text", LINE), commas=False),
        units=table(words.UNITS, force=LINE, length=LINE),
        section=table(words.SECTION),
        joints=_named(_two("x", "y", always=not is_beam)),
        supports=_named(_or_alone("type", support)),
        values=_named(_one("value", QUANTITY)),
        vary=_named(_variation()),
        display=table(words.DISPLAY, **display),
        loads=several(_load(joints), commas=False),
        questions=several(_question(joints)),
    )
