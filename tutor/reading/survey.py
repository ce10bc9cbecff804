"""A first look over a file's quantities, for the symbols and the units that it uses."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from tutor.errors import listed
from tutor.model.units import FORCE, LENGTH, STRESS, Units
from tutor.reading import limits, tree
from tutor.reading.faults import Faults, Refusal, quoted
from tutor.reading.parser import parse, parse_chain, parse_unit
from tutor.reading.standard import Data
from tutor.reading.unit_table import SIZES, Powers

_NOT_QUANTITIES = frozenset(
    [
        "format",
        "title",
        "statement",
        "kind",
        "hinges",
        "units",
        "display",
        "ends",
        "type",
        "release",
        "at",
        "on",
        "side",
        "projected",
        "find",
        "label",
        "text",
        "direction",
        "solve_for",
        "of",
        "path",
        "method",
        "redundants",
        "marks",
        "broken",
    ]
)
NAMED_TABLES = ("joints", "supports", "values", "vary")
_DEGREES = r"(?:(?:°|º|deg(?:rees?)?)\s?([CF]?)|(℃|℉)|(?<=[\d/\s])([CK]))"
_TEMPERATURE = re.compile(rf"(?<=[\w.)])\s?{_DEGREES}$")
_PER_DEGREE = re.compile(rf"(?<=[\w.)])\s?(?:\s1\s?/|/|per)\s?(?:{_DEGREES}|F)$")
_WITH_SCALE = re.compile(r"(?<=[\d.)])\s?(?:(?:°|º|deg)\s?([CF])|(℃|℉))()$")

Slot = tuple[Any, Any, str]
"""Where a quantity is typed: its table or list, its index there, and its key in the file."""


def without_degrees(text: str, key: str) -> tuple[str, str]:
    """A temperature or an ``alpha`` without its unit, and the scale that this names: C, F or none."""
    pattern = {"temperature": _TEMPERATURE, "alpha": _PER_DEGREE}.get(key.rpartition(".")[2])
    if not pattern and key.startswith(("values", "vary")):
        pattern = _WITH_SCALE
    found = pattern.search(text) if pattern and len(text) <= limits.EXPRESSION_LENGTH else None
    if not found:
        return text, ""
    scale = found[1] or found[2] or found[3] or ""
    return text[: found.start()], {"℃": "C", "K": "C", "℉": "F"}.get(scale, scale)


def slots(holder: Any, parent: str = "") -> Iterator[Slot]:
    """Every quantity or unit typed as text, in the file's order."""
    if isinstance(holder, list):
        entries = [(index, f"{parent}[{index + 1}]") for index in range(len(holder))]
    else:
        entries = [
            (name, f"{parent}.{name}" if parent else name)
            for name in holder
            if parent in NAMED_TABLES or (name not in _NOT_QUANTITIES and (name != "members" or not parent))
        ]
    for index, key in entries:
        value = holder[index]
        if isinstance(value, dict) or (isinstance(value, list) and parent != "members"):
            yield from slots(value, key)
        elif isinstance(value, str) and value != "rigid" and parent not in ("members", "supports"):
            yield holder, index, key


def is_unit_key(key: str) -> bool:
    return key.startswith("questions") and key.endswith(".unit")


def survey(data: Data) -> tuple[set[str], list[tuple[Powers, str, str]]]:
    """The names, and each unit with its key and, where no space sets it off, its first word."""
    names: set[str] = set()
    units: list[tuple[Powers, str, str]] = []
    for holder, index, key in slots(data):
        text = without_degrees(holder[index], key)[0]
        # What cannot be parsed is reported when it is read.
        with suppress(Refusal):
            if is_unit_key(key):
                units.append((parse_unit(text), key, ""))
                continue
            for side in parse_chain(text)[0] if key.startswith("assume") else [parse(text)]:
                for node in side.walk():
                    if isinstance(node, tree.Name):
                        names.add(node.name)
                    elif isinstance(node, tree.Measured):
                        units.append((node.powers, key, node.word if node.glued else ""))
    return names, units


_IMPLIED = {"psi": ("lb", "in"), "ksi": ("kip", "in"), "psf": ("lb", "ft"), "ksf": ("kip", "ft")}


def file_units(data: Data, typed: list[tuple[Powers, str]], faults: Faults) -> tuple[Units, dict[str, str]]:
    """The file's units and, for each that ``[units]`` does not give, the key it was taken from.

    That key is empty for a unit that only a stress or an energy implies, which no bare number may rely on.
    """
    chosen: dict[str, str] = {}
    taken: dict[str, str] = {}
    for position, (base, dimension) in enumerate((("force", FORCE), ("length", LENGTH))):
        choices = [name for name, (kind, _) in SIZES.items() if kind == dimension]
        given = data.get("units", {}).get(base)
        if given is not None:
            chosen[base] = choices[0]
            try:
                powers = parse_unit({"M": "m", "K": "k", "n": "N"}.get(given, given))
            except Refusal:
                powers = ()
            if len(powers) == 1 and powers[0][1] == 1 and powers[0][0] in choices:
                chosen[base] = powers[0][0]
            else:
                faults.add(
                    f"units.{base}", f"{quoted(given)} is not a unit of {base}.", f"Use {listed(choices)}."
                )
            continue
        used = [(name, key) for powers, key in typed for name, _ in powers]
        first = next(((name, key) for name, key in used if name in choices), None)
        derived = next((name for name, _ in used if SIZES[name][0] == STRESS or name.endswith("J")), None)
        if first:
            chosen[base], taken[base] = first
        elif derived:
            chosen[base], taken[base] = _IMPLIED.get(derived, ("N", "m"))[position], ""
    return Units(**chosen), taken
