"""A whole file to a form and back, and each fault to its field."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from tutor.errors import Fault, ProblemError
from tutor.reading.survey import NAMED_TABLES
from tutor.reading.tokens import standard_name
from tutor.reading.vocabulary import TOP
from tutor.web.forms.fields import Unfit
from tutor.web.forms.tables import Row, problem


def form_of(data: Any) -> Row | None:
    """None unless it is a table."""
    if not isinstance(data, Mapping):
        return None
    joints = next((value for name, value in data.items() if TOP.find(name) == "joints"), None)
    form: Row = problem(set(joints) if isinstance(joints, Mapping) else (), is_beam=False).show(data)
    return form


def data_of(form: Row) -> dict[str, Any]:
    try:
        joints = {row.get("name", "") for row in form.get("joints", [])}
        data: dict[str, Any] = problem(joints, form.get("kind") == "beam").save(form)
    except (Unfit, AttributeError, TypeError, ValueError, RecursionError):
        raise ProblemError(Fault("The editor's forms could not be read.", "Reload the page.")) from None
    return data


def repeats(form: Row) -> Iterator[tuple[str, Fault]]:
    """A file cannot even hold two rows of one name. Each comes with its field."""
    for table in NAMED_TABLES:
        seen = set()
        for index, row in enumerate(form.get(table, [])):
            if (name := row.get("name", "").strip()) in seen:
                yield f"{table}.{index}.name", Fault(f'"{name}" is listed twice.', "Keep one of them.")
            seen.add(name)


def field_of(key: str, form: Row) -> str:
    """``loads[2].fy`` is ``loads.1.fy``, and ``joints.B`` is its row, ``joints.1``."""
    table, _, rest = key.partition(".")
    if table in NAMED_TABLES and rest:
        for index, row in enumerate(form.get(table, [])):
            typed = row.get("name", "").strip()
            for name in (typed, standard_name(typed)):
                if rest == name or rest.startswith(f"{name}."):
                    return f"{table}.{index}{rest[len(name) :]}"
        return table
    return re.sub(r"\[([0-9]+)\]", lambda found: f".{int(found[1]) - 1}", key)
