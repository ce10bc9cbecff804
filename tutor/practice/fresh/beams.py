"""Beams, made up."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from random import Random
from typing import Any

from tutor.practice.fresh.sketch import COUPLES, FORCES, INTENSITIES, NAMES, Sketch

# A name, then the stations from left to right: a support, a hinge, or "" for a plain joint.
_Pattern = tuple[str, tuple[str, ...]]
_DETERMINATE: dict[int, Sequence[_Pattern]] = {
    1: (
        ("Simply supported beam", ("pin", "", "roller")),
        ("Simply supported beam", ("pin", "", "roller")),
        ("Cantilever", ("fixed", "", "")),
    ),
    2: (
        ("Overhanging beam", ("pin", "", "roller", "")),
        ("Overhanging beam", ("", "pin", "", "roller")),
        ("Simply supported beam", ("pin", "", "", "roller")),
    ),
    3: (
        ("Beam with two overhangs", ("", "pin", "", "roller", "")),
        ("Beam with a hinge", ("fixed", "hinge", "", "roller")),
        ("Beam with a hinge", ("pin", "", "roller", "hinge", "roller")),
    ),
}
_INDETERMINATE: dict[int, Sequence[_Pattern]] = {
    1: (
        ("Propped cantilever", ("fixed", "", "roller")),
        ("Propped cantilever", ("fixed", "roller")),
        ("Two-span beam", ("pin", "roller", "roller")),
    ),
    2: (
        ("Two-span beam", ("pin", "", "roller", "roller")),
        ("Propped cantilever with an overhang", ("fixed", "", "roller", "")),
        ("Two-span beam", ("fixed", "roller", "", "roller")),
    ),
    3: (
        ("Three-span beam", ("pin", "roller", "", "roller", "roller")),
        ("Two-span beam with an overhang", ("fixed", "", "roller", "roller", "")),
        ("Two-span beam with fixed ends", ("fixed", "", "roller", "fixed")),
    ),
}
_UNSUPPORTED = ("", "hinge")


def beam(random: Random, level: int, is_indeterminate: bool) -> Sketch:
    name, stations = random.choice((_INDETERMINATE if is_indeterminate else _DETERMINATE)[level])
    roles = dict(zip(NAMES, stations, strict=False))
    gaps = [_gap(random, stations, index) for index in range(len(stations) - 1)]
    sketch = Sketch(
        "beam",
        name,
        joints=dict(zip(roles, accumulate(gaps, initial=0), strict=True)),
        supports={joint: role for joint, role in roles.items() if role not in _UNSUPPORTED},
        hinges=[joint for joint, role in roles.items() if role == "hinge"],
    )
    sketch.loads = _loads(random, sketch, level, is_indeterminate)
    return sketch


def without_plain_joints(beam: Sketch) -> Sketch:
    """Only its ends, supports and hinges are named, as in a question about spans or a moving load."""
    ends = (NAMES[0], NAMES[len(beam.joints) - 1])
    kept = [joint for joint in beam.joints if joint in (*ends, *beam.supports, *beam.hinges)]
    names = dict(zip(kept, NAMES, strict=False))

    def placed(load: dict[str, Any]) -> dict[str, Any]:
        key = "at" if "at" in load else "on"
        size = {name: value for name, value in load.items() if name != key}
        if all(joint in names for joint in load[key]):
            return {key: "".join(names[joint] for joint in load[key])} | size
        places = [beam.joints[joint] for joint in load[key]]
        return dict(zip(("x",) if key == "at" else ("from", "to"), places, strict=True)) | size

    return replace(
        beam,
        joints={names[joint]: beam.joints[joint] for joint in kept},
        supports={names[joint]: support for joint, support in beam.supports.items()},
        hinges=[names[joint] for joint in beam.hinges],
        loads=list(map(placed, beam.loads)),
    )


def _gap(random: Random, stations: Sequence[str], index: int) -> int:
    if all(role not in _UNSUPPORTED for role in stations[index : index + 2]):
        return random.choice((4, 5, 6, 8))
    is_overhang = not any(stations[: index + 1]) or not any(stations[index + 1 :])
    return random.choice((1, 2, 2, 3) if is_overhang else (2, 2, 3, 3, 4, 4, 6))


def _loads(random: Random, sketch: Sketch, level: int, is_indeterminate: bool) -> list[dict[str, Any]]:
    plain = [joint for joint in sketch.free if joint not in sketch.hinges]
    random.shuffle(plain)
    ends = {NAMES[0], NAMES[len(sketch.joints) - 1]}
    # A free end comes first, since with no load it would be there for nothing.
    plain.sort(key=lambda joint: joint not in ends)
    loads: list[dict[str, Any]] = [
        {"at": joint, "fy": -random.choice(FORCES)} for joint in plain[: 1 if level == 1 else 3]
    ]
    if len(loads) > 1 and not is_indeterminate and random.random() < 0.2 * level:
        loads[-1] = {"at": loads[-1]["at"], "moment": random.choice(COUPLES) * random.choice((1, -1))}
    loads.sort(key=lambda load: load["at"])
    stretches = ["".join(pair) for pair in pairwise(sketch.joints)]
    bare = [on for on in stretches if all(joint in sketch.supports for joint in on)]
    intensity: Any = -random.choice(INTENSITIES)
    if level == 3 and not is_indeterminate and random.random() < 0.4:
        intensity = [0, -random.choice((6, 9, 12, 18))][:: random.choice((1, -1))]
    if bare or level > 1 or len(plain) > 1 or random.random() < 0.6:
        loads += [{"on": on, "wy": intensity} for on in bare or [random.choice(stretches)]]
    return loads
