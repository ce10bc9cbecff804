"""The three ways to load a problem. Each raises ``ProblemError`` with every fault that it finds."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from tutor import reading
from tutor.model.problem import Problem


def load(path: str | PathLike[str]) -> Problem:
    """From a TOML or JSON file."""
    return reading.read_file(Path(path))


def loads(text: str) -> Problem:
    """From the text of a TOML or JSON file."""
    return reading.read_text(text)


def from_dict(data: Mapping[str, Any]) -> Problem:
    """From a dictionary with a problem file's keys."""
    return reading.read_data(data)
