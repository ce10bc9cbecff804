"""Random loads, strains and settlements for a structure."""

from tests.oracle.model import RIGID


def plain(x):
    return int(x) if x == int(x) else x


def stations(start, end):
    """Round positions strictly between two others."""
    return [plain(start + i / 2) for i in range(1, int(2 * (end - start)) + 1) if start + i / 2 < end - 0.2]


def member_name(rng, member, either_way=True):
    ends = [member.start, member.end]
    return "".join(reversed(ends) if either_way and rng.random() < 0.25 else ends)


def inner_place(rng, model, either_way=True):
    member = rng.choice([member for member in model.members if not member.is_bar])
    x = rng.choice(stations(0, float(member.length)))
    if model.kind == "beam" and rng.random() < 0.8:
        return {"x": plain(model.x(member.start) + x)}
    return {"on": member_name(rng, member, either_way and model.kind != "beam"), "x": x}


def force(rng):
    return rng.choice([4, 5, 6, 8, 10, 12, 15, 20, 24, 30, 40, 50, 7.5, "25/3"])


def signed(rng, size, downward=0.5):
    if rng.random() >= downward:
        return size
    return f"-{size}" if isinstance(size, str) else -size


def point_load(rng, model):
    if model.kind == "truss" or rng.random() < 0.5:
        supported = {restraint.joint for restraint in model.restraints}
        joints = list(model.joints)
        place = {"at": rng.choices(joints, [1 if joint in supported else 5 for joint in joints])[0]}
    else:
        place = inner_place(rng, model)
    takes_couple = "at" not in place or model.is_rigid_joint(place["at"])
    sideways = 0.3 if model.kind == "beam" else 2
    keys = rng.choices(
        [["fy"], ["fx"], ["fx", "fy"], ["force"], ["moment"], ["fy", "moment"]],
        [5, sideways, sideways / 2, 0.7, 2 * takes_couple, 0.4 * takes_couple],
    )[0]
    if keys == ["force"]:
        return place | {"force": force(rng), "angle": rng.choice([-30, -45, -60, 240, [3, -4], [-4, -3]])}
    return place | {key: signed(rng, force(rng), 0.85 if key == "fy" else 0.4) for key in keys}


def intensity(rng, start, end):
    """Any shape of load from start to end. An end of None is irrational, and cannot be typed."""
    w, other = (signed(rng, size, 0.88) for size in rng.sample([2, 3, 4, 5, 6, 8, 10, 12, 1.5], 2))
    shapes = [(w, 10), ([0, w], 2), ([w, 0], 2), ([w, other], 2)]
    if end is not None:
        s = f"(x - {start})" if start > 0 else f"(x + {-start})" if start else "x"
        span = plain(end - start)
        shapes += [
            (f"{w}*{s}/{span}", 0.5),
            (f"{w}*({s}/{span})^2", 0.7),
            (f"{4 * w}*{s}*({span} - {s})/{span}^2", 0.5),
            (f"{w}*sin(pi*{s}/{span})", 0.8),
        ]
    return rng.choices(*zip(*shapes, strict=True))[0]


def beam_load(rng, model):
    joints = sorted(model.joints, key=model.x)
    if rng.random() < 0.55:
        first, last = sorted(rng.sample(joints, 2), key=model.x)
        return {"on": first + last, "wy": intensity(rng, 0, model.x(last) - model.x(first))}
    left, right = plain(model.x(joints[0])), plain(model.x(joints[-1]))
    start, end = sorted(rng.sample([left, *stations(left, right), right], 2))
    return {"from": start, "to": end, "wx" if rng.random() < 0.04 else "wy": intensity(rng, start, end)}


def frame_load(rng, model):
    member = rng.choice([member for member in model.members if not member.is_bar])
    key = rng.choice(["wy", "wy", "wy", "wn"] if member.cos else ["wx", "wx", "wx", "wn", "wn", "wy"])
    if member.cos and member.sin and rng.random() < 0.2:
        key = "wx"
    # The format does not say whose local y is meant when `on` names a member backwards.
    load = {"on": member_name(rng, member, either_way=key != "wn")}
    length = float(member.length)
    start, end = 0, length if (4 * length).is_integer() else None
    if rng.random() < 0.25:
        start, end = sorted(rng.sample([0, *stations(0, length)], 2))
        load |= {"from": start, "to": end}
    load[key] = intensity(rng, start, end)
    if key != "wn" and member.cos and member.sin and rng.random() < 0.5:
        load["projected"] = True
    return load


def strain(rng, model):
    on = member_name(
        rng, rng.choice([member for member in model.members if member.EI != RIGID or member.is_bar])
    )
    if rng.random() < 0.5:
        return {"on": on, "temperature": rng.choice([20, 30, 50, -25])}
    return {"on": on, "misfit": rng.choice([0.002, 0.005, -0.003])}


def settled(rng, model, supports):
    """The supports, with one moved in a direction that it holds."""
    held = [restraint for restraint in model.restraints if restraint.stiffness == RIGID]
    restraint = rng.choice(held + [restraint for restraint in held if restraint.direction[1]] * 2)
    key = "dy" if restraint.direction[1] else "dx" if restraint.direction[0] else "rotation"
    support = supports[restraint.joint]
    table = support if isinstance(support, dict) else {"type": support}
    movement = rng.choice([-0.005, -0.01, -0.02] if key == "dy" else [0.002, -0.004])
    return supports | {restraint.joint: table | {key: movement}}


def loaded(rng, data, model):
    distributed = {"beam": beam_load, "frame": frame_load}.get(model.kind, point_load)
    loads = [rng.choice([point_load, distributed])(rng, model) for _ in range(rng.choice([1, 2, 2, 3, 3, 4]))]
    data = data | {"loads": loads}
    if rng.random() < {"truss": 0.25, "frame": 0.12, "beam": 0.03}[model.kind]:
        loads.append(strain(rng, model))
        data["section"] = data["section"] | {"alpha": 0.000012}
    if rng.random() < 0.15 and any(restraint.stiffness == RIGID for restraint in model.restraints):
        data["supports"] = settled(rng, model, data["supports"])
    return data
