"""Warnings about what is legal but probably not what was meant."""

from collections.abc import Iterator

from tutor.algebra.numeric import evaluate
from tutor.algebra.symbols import is_constant
from tutor.model.loads import DistributedLoad, Force, Load
from tutor.model.questions import Question
from tutor.model.structure import Structure
from tutor.reading.context import Context
from tutor.reading.faults import quoted
from tutor.reading.names import SECTION_DIMENSIONS
from tutor.reading.unit_table import unit_in

# The range of real members, in a unit that people use, with an example.
_USUAL = {
    "E": (0.5, 1500, (("GPa", 1),), "200 GPa", "29000 ksi"),
    "I": (1e-2, 5e13, (("mm", 4),), "200e6 mm^4", "500 in^4"),
    "A": (1e-1, 2e7, (("mm", 2),), "3000 mm^2", "5 in^2"),
}
_LARGEST_ALPHA = 1e-3
_LARGEST_ROTATION = 0.2
_MOST_JOINTS_TO_CROSS_CHECK = 100


def check_units(context: Context) -> None:
    """Bare numbers in a file that has no ``[units]`` of its own."""
    quantities, faults = context.quantities, context.faults
    for base, source in quantities.taken.items():
        if key := quantities.bare_keys.get(base):
            unit = getattr(quantities.units, base)
            if not source:
                example = "kN" if base == "force" else "m"
                fix = f'Give it one, or add [units] with {base} = "{example}".'
                faults.add(key, f"This number has no unit, and the file names no unit of {base}.", fix)
            elif not source.startswith("joints" if base == "length" else "loads"):
                cause = f"Bare numbers take {unit} as their unit of {base}, since {source} first names one."
                faults.warn(key, cause, f"If that is not meant, add [units] with {base}.")
    scales = quantities.temperature_scales
    if "C" in scales and "F" in scales:
        faults.add(scales["F"], f"This is in °F, but {scales['C']} is in °C.", "Use one scale for both.")


def warn(
    context: Context, structure: Structure, loads: tuple[Load, ...], asked: tuple[Question, ...]
) -> None:
    for found in (
        _properties(context),
        _loading(context, structure, loads, asked),
        _layout(context, structure),
    ):
        for key, cause, fix in found:
            context.faults.warn(key, cause, fix)


Warnings = Iterator[tuple[str, str, str]]


def _properties(context: Context) -> Warnings:
    data, units = context.data, context.quantities.units
    tables = [("section", data.get("section", {}))]
    tables += [(f"members[{n}]", m) for n, m in enumerate(data.get("members", []), 1) if isinstance(m, dict)]
    tables.append(("values", {k: v for k, v in data.get("values", {}).items() if k in _USUAL}))
    seen = set()
    for parent, table in tables:
        for name in (*_USUAL, "alpha"):
            typed, key = table.get(name, "rigid"), f"{parent}.{name}"
            if typed == "rigid" or (name, typed) in seen:
                continue
            seen.add((name, typed))
            dimension = SECTION_DIMENSIONS[name]
            quantity = context.quantities.read(typed, None if parent == "values" else dimension, key)
            if not is_constant(quantity.value):
                continue
            number = float(evaluate(quantity.value))
            if name == "alpha":
                if abs(number) > _LARGEST_ALPHA:
                    yield (
                        key,
                        f"alpha = {quoted(typed)} is far above any material's.",
                        "Steel's is 1.2e-5 per °C.",
                    )
            elif number != 1 and (own := units.of(dimension)):
                low, high, powers, metric, customary = _USUAL[name]
                if not low <= number / float(unit_in(powers, units).scale) <= high:
                    reading = "" if quantity.unit else f" means {number:g} {own}, which"
                    example = customary if units.length in ("in", "ft") else metric
                    cause = f"{name} = {quoted(typed)}{reading} is far from any real member's."
                    yield key, cause, f'Check its unit, and give it as in {name} = "{example}".'


def _loading(
    context: Context, structure: Structure, loads: tuple[Load, ...], asked: tuple[Question, ...]
) -> Warnings:
    settles = any(restraint.settlement != 0 for restraint in structure.restraints)
    if not loads and not settles and any(q.find not in ("determinacy", "influence_line") for q in asked):
        yield "loads", "There are no loads, so every force is zero.", "Add [[loads]]."
    for support in structure.supports:
        key = f"supports.{support.joint.name}.rotation"
        if support.rotation.is_Rational and abs(support.rotation) > _LARGEST_ROTATION:
            yield key, "This rotation is taken in radians, and is very large.", 'For degrees write "2 deg".'
    spread = [
        load.intensity for load in loads if isinstance(load, DistributedLoad) and load.component == "wy"
    ]
    if spread and all(intensity.is_Rational and intensity > 0 for intensity in spread):
        rises = (load.value * load.direction.rise for load in loads if isinstance(load, Force))
        if not any(rise.is_negative for rise in rises):
            number = next(n for n, table in enumerate(context.data["loads"], 1) if "wy" in table)
            yield f"loads[{number}].wy", "This load acts upwards, since y is up.", "A weight is negative."


def _layout(context: Context, structure: Structure) -> Warnings:
    if structure.kind == "beam":
        return
    reached, waiting = {structure.joints[0]}, [structure.joints[0]]
    while waiting:
        joint = waiting.pop()
        fresh = {member.other(joint) for member in structure.members_at[joint]} - reached
        reached |= fresh
        waiting += fresh
    if apart := next((joint for joint in structure.joints if joint not in reached), None):
        cause = f"No chain of members joins {structure.joints[0].name} to {apart.name}."
        yield "members", cause, "Check that no member is left out."
    if len(structure.joints) <= _MOST_JOINTS_TO_CROSS_CHECK:
        yield from _passed_joints(context, structure)


def _passed_joints(context: Context, structure: Structure) -> Warnings:
    number = context.order.number
    at = {joint: complex(number(joint.point.x), number(joint.point.y)) for joint in structure.joints}
    for index, member in enumerate(structure.members, 1):
        start, span = at[member.start], at[member.end] - at[member.start]
        for joint, point in at.items() if span else ():
            along = (point - start) / span
            if abs(along.imag) < 1e-12 and 1e-9 < along.real < 1 - 1e-9:
                halves = f"{member.start.name}{joint.name} and {joint.name}{member.end.name}"
                cause = f"Member {member.name} passes through joint {joint.name} without being joined to it."
                yield f"members[{index}]", cause, f"To join them, list {halves} instead."
