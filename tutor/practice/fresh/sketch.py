"""A structure being made up, as a problem file's data."""

from dataclasses import dataclass, field
from string import ascii_uppercase
from typing import Any

FORCES = (10, 12, 15, 18, 20, 24, 30, 36, 40, 45, 48, 60)
INTENSITIES = (2, 3, 4, 5, 6, 8, 10, 12)
COUPLES = (12, 20, 24, 30, 40, 48, 60)
# The letters left out name a section, a force or a moment, or read as zero.
NAMES = [letter for letter in ascii_uppercase if letter not in "IMNORV"]


@dataclass
class Sketch:
    kind: str
    name: str
    joints: dict[str, Any]
    supports: dict[str, str]
    members: list[str] = field(default_factory=list)
    hinges: list[str] = field(default_factory=list)
    loads: list[dict[str, Any]] = field(default_factory=list)
    deck: list[str] = field(default_factory=list)
    """The joints of a truss that a moving load passes over."""

    @property
    def free(self) -> list[str]:
        return [name for name in self.joints if name not in self.supports]

    def data(self) -> dict[str, Any]:
        tables = {
            name: getattr(self, name) for name in ("kind", "members", "hinges", "joints", "supports", "loads")
        }
        return {name: value for name, value in tables.items() if value} | {
            "units": {"force": "kN", "length": "m"}
        }
