"""From a problem file to a ``Problem``. Whatever is wrong with it is raised as one ``ProblemError``."""

import os
from typing import Any

from tutor.errors import Fault, ProblemError
from tutor.model.problem import Problem
from tutor.reading import limits
from tutor.reading.document import parse_document
from tutor.reading.encoding import decode
from tutor.reading.faults import Faults, undecided_fault
from tutor.reading.problem import read_data, read_display, read_with_faults
from tutor.reading.vary import vary_choices
from tutor.reading.writing import write_toml

__all__ = [
    "decode",
    "parse_text",
    "read_bytes",
    "read_data",
    "read_display",
    "read_file",
    "read_text",
    "undecided_fault",
    "vary_choices",
    "write_toml",
]


def read_file(path: str | os.PathLike[str]) -> Problem:
    file = os.fspath(path)
    try:
        with open(file, "rb") as stream:
            raw = stream.read(limits.FILE_BYTES + 1)
    except FileNotFoundError:
        raise ProblemError(Fault("There is no such file.", "Check its name and folder.", file=file)) from None
    except (OSError, ValueError) as error:
        reason = "it is a folder" if os.path.isdir(file) else str(getattr(error, "strerror", error)).lower()
        raise ProblemError(
            Fault(f"This cannot be read: {reason}.", "Name a problem file.", file=file)
        ) from None
    return read_bytes(raw, file)


def read_bytes(raw: bytes, file: str = "") -> Problem:
    return read_text(decode(raw, file), file)


def read_text(text: str, file: str = "") -> Problem:
    """TOML or JSON."""
    faults = Faults(file)
    return read_with_faults(parse_document(text, faults), faults)


def parse_text(text: str, file: str = "") -> tuple[dict[str, Any], dict[str, int]]:
    """The keys and values as typed, and the line of each key, such as ``loads[2].fy``."""
    faults = Faults(file)
    data = parse_document(text, faults)
    faults.stop_if_any()
    return data, dict(faults.lines)
