"""A problem's data as TOML, laid out as a person would write it."""

import json
import re
from collections.abc import Mapping
from typing import Any

from tutor.reading.vocabulary import TOP

_WIDTH = 100
_BARE = re.compile(r"[A-Za-z0-9_-]+")
_SURROGATE = re.compile("[\ud800-\udfff]")


def _string(text: str) -> str:
    return json.dumps(_SURROGATE.sub("\ufffd", text), ensure_ascii=False).replace("\x7f", "\\u007f")


def _key(name: object) -> str:
    return str(name) if _BARE.fullmatch(str(name)) else _string(str(name))


def _value(value: Any) -> str:
    if isinstance(value, Mapping):
        pairs = [f"{_key(name)} = {_value(item)}" for name, item in value.items() if item is not None]
        return "{ " + ", ".join(pairs) + " }" if pairs else "{}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_value, value)) + "]"
    if isinstance(value, bool):
        return str(value).lower()
    return repr(value) if isinstance(value, int | float) else _string("" if value is None else str(value))


def _entry(name: object, value: Any) -> str:
    line = f"{_key(name)} = {_value(value)}"
    if isinstance(value, str) and "\n" in value:
        return f'{_key(name)} = """\n' + "\n".join(_string(row)[1:-1] for row in value.split("\n")) + '"""'
    if len(line) <= _WIDTH or not isinstance(value, list | tuple):
        return line
    own_lines = any(isinstance(item, Mapping) for item in value)
    rows: list[str] = []
    for item in map(_value, value):
        if own_lines or not rows or len(rows[-1]) + len(item) + 2 > _WIDTH:
            rows.append(" ")
        rows[-1] += f" {item},"
    return "\n".join([f"{_key(name)} = [", *rows, "]"])


def _table(header: str, table: Mapping[str, Any]) -> str:
    return "\n".join([header, *(_entry(name, value) for name, value in table.items() if value is not None)])


def write_toml(data: Mapping[str, Any]) -> str:
    top: dict[str, Any] = {}
    blocks = []
    for name in (
        *(name for name in TOP.standard if name in data),
        *(n for n in data if n not in TOP.standard),
    ):
        value = data[name]
        is_list = isinstance(value, list | tuple) and value and name in ("loads", "questions")
        if isinstance(value, Mapping):
            blocks.append(_table(f"[{_key(name)}]", value))
        elif is_list and all(isinstance(item, Mapping) for item in value):
            blocks += [_table(f"[[{name}]]", item) for item in value]
        else:
            top[name] = value
    return "\n\n".join([_table("", top), *blocks]).lstrip("\n") + "\n"
