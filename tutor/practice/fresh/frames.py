"""Frames, made up."""

from itertools import pairwise
from random import Random

from tutor.practice.fresh.sketch import FORCES, INTENSITIES, NAMES, Sketch


def frame(random: Random, level: int, is_indeterminate: bool) -> Sketch:
    height, span = random.choice((3, 4, 4, 5, 6)), random.choice((4, 6, 6, 8, 10))
    corner = [(0, 0), (0, height), (span, height)]
    portal = [*corner, (span, 0)]
    if is_indeterminate:
        choices = {
            1: [("L-frame", corner, "pin", "pin"), ("Propped L-frame", corner, "fixed", "roller")],
            2: [("L-frame", corner, "fixed", "pin"), ("Two-pinned portal", portal, "pin", "pin")],
            3: [("Fixed portal", portal, "fixed", "fixed"), ("Portal frame", portal, "fixed", "pin")],
        }
    else:
        arm = [*corner[:2], (span // 2, height)]
        crowned = [*arm, *portal[2:]]
        stepped = [*corner, (span, random.choice((1, 2)) if height > 3 else 1)]
        leaning = [(0, 0), (3, 4), (3 + span, 4), (3 + span, 0)]
        choices = {
            1: [("Bent cantilever", arm, "fixed", ""), ("L-frame", corner, "pin", "roller")],
            2: [
                ("Portal frame", portal, "pin", "roller"),
                ("Portal with unequal legs", stepped, "pin", "roller"),
            ],
            3: [
                ("Three-hinged portal", crowned, "pin", "pin"),
                ("Frame with a sloping leg", leaning, "pin", "roller"),
            ],
        }
    name, points, first, last = random.choice(choices[level])
    joints = {joint: list(point) for joint, point in zip(NAMES, points, strict=False)}
    supports = {"A": first} | ({NAMES[len(points) - 1]: last} if last else {})
    sketch = Sketch("frame", name, joints, supports, ["".join(pair) for pair in pairwise(joints)])
    sketch.hinges = ["C"] if len(points) == 5 else []
    _load(random, sketch, level, sways=not is_indeterminate or len(points) > 3 or last == "roller")
    return sketch


def _load(random: Random, sketch: Sketch, level: int, sways: bool) -> None:
    intensity = -random.choice(INTENSITIES)
    sketch.loads = [{"on": on, "wy": intensity} for on in ("BC", "CD")[: 1 + len(sketch.hinges)]]
    is_upright = sketch.joints["B"][0] == 0
    if level > 1 and is_upright and random.random() < 0.4:
        sketch.loads.append({"on": "AB", "wx": random.choice(INTENSITIES[:5])})
    elif sways:
        sketch.loads.append({"at": "B", "fx": random.choice(FORCES[:7])})
