"""The questions to put about a made-up structure."""

from random import Random
from typing import Any

from tutor.practice.fresh.sketch import Sketch

Ask = tuple[str, str | None]
"""What to find, and by which method."""

_MOST_BARS_TO_ASK_ALL = 9
_SECTION = {"E": "200 GPa", "I": "400e6 mm^4", "A": "2000 mm^2"}


def usual_asks(random: Random, topic: str, kind: str, level: int) -> list[Ask]:
    forces: Ask = ("member_forces" if kind == "truss" else "diagrams", None)
    last: list[Ask]
    match topic:
        case "stability":
            return [("determinacy", None)]
        case "influence":
            return [("influence_line", None)] * min(level, 2)
        case "reactions":
            last = []
        case "trusses":
            last = [("member_forces", "sections" if level == 3 else "joints")]
        case "beams":
            last = [("internal_forces", None), forces]
        case "deflection":
            methods = ("double_integration", "moment_area") if level == 1 else ("macaulay", "conjugate_beam")
            last = [("displacement", random.choice(("macaulay", *methods)))]
        case "energy":
            last = [("strain_energy", None)] if level == 1 else []
            last += [("displacement", random.choice(("unit_load", "unit_load", "castigliano")))]
        case "indeterminate" if kind != "truss" and level > 1:
            return [
                ("end_moments", random.choice(("slope_deflection", "moment_distribution"))),
                ("reactions", None),
            ]
        case "indeterminate":
            return [("reactions", random.choice(("force", "force", "least_work"))), forces]
        case _:
            last = [forces]
    return [("reactions", None), *last]


def questions(random: Random, sketch: Sketch, asks: list[Ask], level: int) -> dict[str, Any]:
    """The file's ``questions``, with its ``section`` where they need one."""
    finds = [find for find, _ in asks]
    sought = "A" if sketch.kind == "truss" else "I"
    section = {}
    if "size" in finds:
        section = {"E": _SECTION["E"]}
    elif level == 3 and {"displacement", "max_deflection"} & set(finds):
        section = {name: _SECTION[name] for name in ("E", sought)}
    asked = []
    for index, (find, method) in enumerate(asks):
        question = {"find": find} | _details(random, sketch, find, level, is_again=find in finds[:index])
        if find == "size":
            question |= {"solve_for": sought, "limit": "10 mm", "unit": "mm^2" if sought == "A" else "mm^4"}
        elif sought in section and find in ("displacement", "max_deflection"):
            question |= {} if question.get("direction") == "rotation" else {"unit": "mm"}
        asked.append(question | ({"method": method} if method else {}))
    distinct = [question for index, question in enumerate(asked) if question not in asked[:index]]
    return {"questions": distinct} | ({"section": section} if section else {})


def _details(random: Random, sketch: Sketch, find: str, level: int, is_again: bool) -> dict[str, Any]:
    match find:
        case "member_forces" if len(sketch.members) > _MOST_BARS_TO_ASK_ALL:
            return {"members": _one_panel(random, sketch)}
        case "internal_forces" if sketch.kind == "beam":
            return {"x": _between_joints(random, sketch)}
        case "internal_forces":
            return {"on": random.choice(sketch.members), "x": 1}
        case "displacement" | "size":
            return _movement(random, sketch, is_again)
        case "influence_line":
            return _effect(random, sketch, is_reaction=level < 3 and not is_again)
    return {}


def _one_panel(random: Random, sketch: Sketch) -> list[str]:
    """The bars that one upright cut passes through."""
    cut = sketch.joints[random.choice(sketch.deck[1:-2] or sketch.deck[:1])][0] + 1
    return [bar for bar in sketch.members if len({sketch.joints[end][0] < cut for end in bar}) == 2]


def _between_joints(random: Random, sketch: Sketch) -> float:
    taken = list(sketch.joints.values())
    return random.choice([x for x in range(taken[-1]) if x not in taken] or [0.5])


def _movement(random: Random, sketch: Sketch, is_again: bool) -> dict[str, Any]:
    loaded = [load["at"] for load in sketch.loads if "fy" in load and load["at"] in sketch.free]
    if sketch.kind == "frame":
        return {"at": sketch.free[-1], "direction": "rotation" if is_again else "x"}
    if sketch.kind == "truss":
        return {"at": random.choice(loaded), "direction": "x" if is_again else "y"}
    if is_again or not sketch.free:
        turning = [name for name in sketch.joints if sketch.supports.get(name) != "fixed"]
        return {"at": [name for name in turning if name not in sketch.hinges][-1], "direction": "rotation"}
    return {"at": random.choice(loaded or sketch.free), "direction": "y"}


def _effect(random: Random, sketch: Sketch, is_reaction: bool) -> dict[str, Any]:
    reaction = f"{random.choice(list(sketch.supports))}_y"
    if sketch.kind == "truss":
        return {"of": random.choice(_one_panel(random, sketch)), "path": sketch.deck}
    if is_reaction:
        return {"of": reaction}
    # On an overhang the line is nearly all zero.
    held = [sketch.joints[name] for name in sketch.supports]
    spanned = [x for x in range(min(held), max(held)) if x not in sketch.joints.values()]
    x = random.choice(spanned) if spanned else _between_joints(random, sketch)
    return {"of": random.choice(("V", "M")), "x": x}
