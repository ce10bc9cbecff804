"""How one value of a file is shown in a field, and typed back."""

import re
from collections.abc import Callable, Collection
from typing import Any, NamedTuple

from tutor.reading.faults import Refusal
from tutor.reading.joints import BETWEEN_NAMES
from tutor.reading.scalars import bare_value
from tutor.reading.vocabulary import Words

# 200e6 stays text, which reads better in a file than 200000000.0 does.
_PLAIN_NUMBER = re.compile(r"[-+−]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[-+][0-9]{2})?")


class Unfit(Exception):
    """No field can hold this value."""


class Field(NamedTuple):
    show: Callable[[Any], Any]
    save: Callable[[Any], Any]


def _text(value: Any) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise Unfit
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value)


def _line(value: Any) -> str:
    if "\n" in (text := _text(value)):
        raise Unfit
    return text


def _quantity(text: str) -> Any:
    text = _text(text).strip()
    try:
        return bare_value(text) if _PLAIN_NUMBER.fullmatch(text) else text
    except Refusal:
        return text


def _flag(value: Any) -> bool:
    if not isinstance(value, bool):
        raise Unfit
    return value


TEXT = Field(_text, _text)
LINE = Field(_line, lambda text: _text(text).strip())
QUANTITY = Field(_line, _quantity)
FLAG = Field(_flag, _flag)


def keyword(known: Words) -> Field:
    return Field(lambda value: known.find(_line(value)) or _line(value), _text)


def several(each: Field, commas: bool = True) -> Field:
    """A list, for which a file may have a lone item, or names with commas between."""

    def show(value: Any) -> list[Any]:
        if commas and isinstance(value, str):
            value = [part.strip() for part in value.split(",") if part.strip()]
        return [each.show(item) for item in (value if isinstance(value, list) else [value])]

    return Field(show, lambda items: [each.save(item) for item in items])


def joined(each: Field, mark: str, lone: bool = False) -> Field:
    """A list in one field. With ``lone``, a single item is not put in a list."""

    def show(value: Any) -> str:
        items = several(each, commas=mark == ", ").show(value)
        if any(mark.strip() in item for item in items):
            raise Unfit
        return mark.join(items)

    def save(text: str) -> Any:
        items = [each.save(part) for part in _text(text).split(mark.strip()) if part.strip()]
        return items[0] if lone and len(items) == 1 else items

    return Field(show, save)


def pair(joints: Collection[str]) -> Field:
    """Two joints are ``A-B`` in a form, so that the page can tell them apart. Other words pass through."""

    def cuts(name: str) -> list[list[str]]:
        ways = ([name[:at], name[at:]] for at in range(1, min(len(name), 50)))
        return [way for way in ways if way[0] in joints and way[1] in joints]

    def show(value: Any) -> str:
        if isinstance(value, list):
            if len(value) != 2 or any("-" in _line(name) for name in value):
                raise Unfit
            return "-".join(map(_line, value))
        names = BETWEEN_NAMES.split(text := _line(value))
        ways = [names] if len(names) == 2 and all(name in joints for name in names) else cuts(text)
        return "-".join(ways[0]) if len(ways) == 1 else text

    def save(text: str) -> Any:
        names = _text(text).split("-")
        if len(names) != 2:
            return text
        return "".join(names) if cuts("".join(names)) == [names] else names

    return Field(show, save)
