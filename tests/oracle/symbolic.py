"""A numeric problem restated in symbols, which at known values is the same problem."""

import re
from copy import deepcopy

VALUES = {"L": 2, "E": 5, "P": 3, "P1": 3, "P2": 3, "P3": 3, "P4": 3, "P5": 3}
LENGTH = "(L/2)"


def scaled(value, factor):
    if isinstance(value, list):
        return [scaled(each, factor) for each in value]
    text = re.sub(r"\bx\b", f"(x/{LENGTH})", f"{value:f}" if isinstance(value, float) else str(value))
    return value if value in (0, "rigid") else f"({text})*{factor}"


def scale(table, keys, factor):
    table.update({key: scaled(table[key], factor) for key in keys if key in table})


def in_symbols(data, one_load_symbol, with_values):
    data = deepcopy(data)
    data["joints"] = {name: scaled(point, LENGTH) for name, point in data["joints"].items()}
    for number, load in enumerate(data["loads"], 1):
        force = "(P/3)" if one_load_symbol else f"(P{number}/3)"
        scale(load, ["fx", "fy", "force"], force)
        scale(load, ["moment"], f"{force}*{LENGTH}")
        scale(load, ["wx", "wy", "wn"], f"{force}/{LENGTH}")
    for table in (*data["loads"], *data["questions"]):
        scale(table, ["x", "from", "to"], LENGTH)
    for section in (data["section"], *(m for m in data.get("members", []) if isinstance(m, dict))):
        scale(section, ["E", "EI", "EA"], "(E/5)")
    used = set(re.findall(r"\b(?:L|P\d?)(?=/\d)|E(?=/5)", str(data)))
    return data | ({"values": {name: VALUES[name] for name in sorted(used)}} if with_values else {})
