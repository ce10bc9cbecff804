"""Supports, with their springs and settlements."""

from typing import Any

from tutor.algebra.numeric import is_zero
from tutor.model.geometry import RIGHT, UP
from tutor.model.structure import Joint, Kind, Support
from tutor.model.units import ANGLE, INTENSITY, LENGTH, MOMENT
from tutor.reading.context import Context, intact
from tutor.reading.faults import Refusal
from tutor.reading.joints import Joints
from tutor.reading.standard import Data

_SPRINGS = {"kx": INTENSITY, "ky": INTENSITY, "kr": MOMENT}
_SETTLEMENTS = {"dx": LENGTH, "dy": LENGTH, "rotation": ANGLE}


def read_supports(context: Context, joints: Joints, kind: Kind) -> tuple[Support, ...]:
    supports = []
    for name, typed in context.data.get("supports", {}).items():
        with context.faults.at(key := f"supports.{name}"):
            joint = joints.find(name, key)
            table = {"type": typed} if isinstance(typed, str) else intact(typed)
            support = _support(context, joint, table, key)
            if kind == "truss" and any(restraint.direction is None for restraint in support.restraints):
                raise Refusal(
                    "A truss joint is a pin, so its support cannot resist a couple.",
                    'Use "pin" or "roller", or kind = "frame" for rigid joints.',
                )
            supports.append(support)
    return tuple(supports)


def _support(context: Context, joint: Joint, table: Data, key: str) -> Support:
    springs = [name for name in _SPRINGS if name in table]
    kind = table.get("type", "spring" if springs else None)
    if kind is None:
        raise Refusal(
            "This support has no type.", 'Add type = "pin", "roller", "fixed", "guided" or "spring".'
        )
    if kind == "spring" and not springs:
        raise Refusal("A spring needs a stiffness.", 'Write { type = "spring", ky = 500 }, or use kx or kr.')
    given: dict[str, Any] = {"direction": RIGHT if kind == "guided" else UP}
    if "angle" in table:
        if kind not in ("roller", "guided"):
            raise Refusal(f"A {kind} support has no angle.", "Leave it out, or use a roller.", f"{key}.angle")
        given["direction"] = context.direction(table["angle"], f"{key}.angle")
    held = {restraint.freedom for restraint in Support(joint, kind, **given).restraints}
    for name in springs:
        if {"kx": "x", "ky": "y", "kr": "rotation"}[name] in held:
            raise Refusal(
                f"A {kind} support already holds the joint in the direction of {name}.",
                'Use type = "spring", or a type that leaves this direction free.',
                f"{key}.{name}",
            )
        given[name] = context.positive(table[name], _SPRINGS[name], f"{key}.{name}").value
    moves = {
        name: context.value(table, name, unit, key) for name, unit in _SETTLEMENTS.items() if name in table
    }
    support = Support(joint, kind, **given, **moves)
    held = {restraint.freedom for restraint in support.restraints}
    for name, value in moves.items():
        freedom = name.removeprefix("d")
        if not is_zero(value) and freedom not in held and (name == "rotation" or "inclined" not in held):
            raise Refusal(
                f"This {kind} support leaves the joint free that way, so it cannot impose {name}.",
                "Prescribe a movement only in a direction that the support holds.",
                f"{key}.{name}",
            )
    return support
