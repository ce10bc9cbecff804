"""Random questions about a structure, asked only where the format leaves one right answer."""

from tests.oracle.curves import NEAR
from tests.oracle.loadings import inner_place, member_name


def internal_forces(rng, model):
    place = inner_place(rng, model, either_way=False)
    loaded = [(member, load.s) for member in model.members for load in member.point_loads]
    if model.kind == "beam" and len(model.members) > 1 and rng.random() < 0.4:
        place = {"at": rng.choice(model.members[1:]).start}
    elif loaded and rng.random() < 0.4:
        member, s = rng.choice(loaded)
        if (4 * s).is_integer():
            place = {"on": member.name, "x": s}
    member, s = model.locate(place)[0]
    if "at" in place or any(abs(load.s - s) <= NEAR for load in member.point_loads):
        place["side"] = rng.choice(["left", "right"])
    return {"find": "internal_forces", **place}


def displacement(rng, model):
    directions = {"truss": ["x", "y"], "beam": ["y", "y", "rotation"], "frame": ["x", "y", "rotation"]}
    direction = rng.choice(directions[model.kind])
    joints = [
        joint
        for joint in model.joints
        if direction != "rotation"
        or all(joint not in m.released or m.is_bar for m in model.members_at(joint))
        if direction != "rotation" or model.is_rigid_joint(joint)
    ]
    line = tuple(int(axis == direction) for axis in ("x", "y", "rotation"))
    held = {restraint.joint for restraint in model.restraints if restraint.direction == line}
    if model.kind == "truss" or (set(joints) - held and rng.random() < 0.65):
        place = {"at": rng.choices(joints, [1 if joint in held else 12 for joint in joints])[0]}
    else:
        place = inner_place(rng, model)
    question = {"find": "displacement", **place, "direction": direction}
    return question | ({"unit": "mm"} if direction != "rotation" and rng.random() < 0.2 else {})


def has_left_and_right(model, hinge):
    """Whether one member arrives from the left and one leaves to the right."""
    members = model.members_at(hinge)
    return (
        len(members) == 2
        and all(member.cos > 0 and not member.is_bar for member in members)
        and sum(member.start == hinge for member in members) == 1
    )


def random_questions(rng, data, model):
    questions = [{"find": "determinacy"}, {"find": "reactions"}]
    if model.kind == "truss":
        asked = rng.sample(model.members, min(len(model.members), rng.randint(1, 3)))
        chosen = {"members": [member_name(rng, member) for member in asked]} if rng.random() < 0.6 else {}
        questions += [{"find": "zero_force_members"}, {"find": "member_forces", **chosen}]
    else:
        questions += [{"find": "end_moments"}, internal_forces(rng, model), {"find": "diagrams"}]
    if model.kind == "frame":
        bending = [member for member in model.members if not member.is_bar]
        questions.append({"find": "diagrams", "on": rng.choice(bending).name})
        bars = [member.name for member in model.members if member.is_bar]
        questions += [{"find": "member_forces", "members": bars}] if bars else []
    if model.kind == "beam":
        questions += [{"find": "elastic_curve"}, {"find": "max_deflection"}]
    questions += [displacement(rng, model) for _ in range(rng.randint(1, 2))]
    hinges = [hinge for hinge in data.get("hinges", []) if has_left_and_right(model, hinge)]
    if hinges:
        side = rng.choice(["left", "right", "relative"])
        questions.append(
            {"find": "displacement", "at": rng.choice(hinges), "direction": "rotation", "side": side}
        )
    questions.append({"find": "strain_energy"})
    if rng.random() < 0.3:
        # A part must supply whatever working the earlier ones have not.
        rng.shuffle(questions)
    return questions
