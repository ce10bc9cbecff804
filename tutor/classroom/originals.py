"""Reading a problem whose symbols will all be given numbers."""

from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import Any

from tutor.classroom.draws import draws
from tutor.errors import ProblemError
from tutor.model.problem import Problem
from tutor.reading import decode, limits, parse_text, read_data, read_file
from tutor.reading.faults import Faults
from tutor.reading.standard import standardise

_TRIES = 60


def _samples(choices: Any) -> list[Any]:
    if isinstance(choices, dict):
        return [choices[end] for end in ("from", "to") if end in choices]
    return choices if isinstance(choices, list) else [choices]


def read_original(path: Path) -> Problem:
    """A file that leaves the order of two varied lengths open is no use to ``tutor solve``, but will do here.

    It is read with some of the numbers from ``[vary]`` as its ``[values]``, which each draw then replaces.
    """
    try:
        return read_file(path)
    except ProblemError as error:
        if not path.is_file() or path.stat().st_size > limits.FILE_BYTES:
            raise
        file, first = str(path), error
    with suppress(OSError, ProblemError):
        typed, lines = parse_text(decode(path.read_bytes(), file), file)
        faults = Faults(file, lines)
        data = standardise(typed, faults)
        faults.stop_if_any()
        given = data.get("values", {})
        choices = {name: _samples(each) for name, each in data.get("vary", {}).items() if name not in given}
        for numbers in islice(draws(choices, ""), _TRIES if choices else 0):
            with suppress(ProblemError):
                return read_data(data | {"values": numbers | given}, file, lines)
    raise first
