"""Seeded random problems, as dictionaries in the file format."""

from math import isclose
from random import Random

from tests.oracle import layouts
from tests.oracle.loadings import loaded
from tests.oracle.model import RIGID, Model
from tests.oracle.questions import random_questions
from tests.oracle.stiffness import LARGE, determinacy, solve

KINDS = ("truss", "beam", "frame")


def kind_of(seed):
    return KINDS[seed % len(KINDS)]


def structures(rng, kind, degree):
    """Endless candidates. Each family gets many tries, so that the rarely stable ones appear too."""
    build, families = {
        "truss": (layouts.truss, layouts.TRUSSES),
        "beam": (layouts.beam, [0, 0, 0, 0, 1, 1, 2] if degree == 0 else [0, 0, 0, 1]),
        "frame": (layouts.frame, layouts.FRAMES),
    }[kind]
    while True:
        family = rng.choice(families)
        for _ in range(80):
            data = {"kind": kind, "units": {"force": "kN", "length": "m"}, **build(rng, family, degree)}
            data = {key: value for key, value in data.items() if value}
            if "supports" in data:
                yield data, Model(data)


def is_well_posed(data, model):
    """False where rigid parts are strained against each other, or share a load in no definite way."""
    solution = solve(data)
    if not 1e-6 < solution.magnitude("N", "V", "M") < 1e5 or solution.magnitude("u", "v") > 5:
        return False
    if solution.degree == 0 or all(member.is_bar or member.EI != RIGID for member in model.members):
        return True
    if solve(unsettled(data)).magnitude("N", "V", "M") > 1e9:
        return False
    rigid = [member for member in model.members if member.EI == RIGID and not member.is_bar]
    # However rigid parts compare, with each other or with inextensible ones, the forces must stay.
    trials = [solve(data, rigid_EI=LARGE / 1000)]
    trials += [solve(stiffened(data, model, member)) for member in rigid]
    forces = solution.reactions() | solution.end_moments()
    return all(
        isclose(forces[name], value, rel_tol=1e-9, abs_tol=1e-7)
        for trial in trials
        for name, value in (trial.reactions() | trial.end_moments()).items()
    )


def unsettled(data):
    """With its supports sunk unevenly, which no finite force resists if a rigid part is held twice."""
    supports = {}
    for number, (joint, support) in enumerate(data["supports"].items(), 1):
        table = support if isinstance(support, dict) else {"type": support}
        holds_y = table["type"] in ("pin", "fixed") or (table["type"] == "roller" and "angle" not in table)
        supports[joint] = table | ({"dy": -0.001 * number**2} if holds_y else {})
    return data | {"supports": supports}


def stiffened(data, model, member):
    """The problem with one rigid member made merely very stiff."""
    members = [
        entry | {"EI": "1e22", "EA": "1e25"}
        if isinstance(entry, dict) and model.member(entry["ends"]) is member
        else entry
        for entry in data["members"]
    ]
    return data | {"members": members}


def random_problem(seed, kind=None, degree=0):
    """A stable problem of this degree of indeterminacy, with questions. The seed picks a kind left out."""
    kind = kind or kind_of(seed)
    rng = Random(f"{kind} {degree} {seed}")
    for structure, model in structures(rng, kind, degree):
        found = determinacy(model)
        if found.degree != degree or found.margin < 2e-3:
            continue
        data = loaded(rng, structure, model)
        model = Model(data)
        if is_well_posed(data, model):
            return {"title": f"Random {kind} {seed}", **data, "questions": random_questions(rng, data, model)}
    raise AssertionError("the candidates are endless")


def weakened(rng, data, model):
    """The structure with one support or bar taken away, moved or turned, or with one more hinge."""
    supports = dict(data["supports"])
    joint = rng.choice(list(supports))
    change = rng.choice(["rollers", "turn", "turn", "release", "release"])
    if change == "rollers":
        extra = [rng.choice(list(model.joints))]
        return data | {"supports": dict.fromkeys([*supports, *extra], "roller")}
    if change == "turn":
        (x0, y0), (x1, y1) = model.joints[joint], model.joints[rng.choice(list(supports))]
        towards = [float(x1 - x0), float(y1 - y0)] if (x0, y0) != (x1, y1) else 90
        return data | {"supports": supports | {joint: {"type": "roller", "angle": towards}}}
    if model.kind == "truss":
        spare = [
            i
            for i, m in enumerate(model.members)
            if min(len(model.members_at(j)) for j in (m.start, m.end)) > 2
        ]
        gone = rng.choice(spare) if spare else None
        return data | {"members": [entry for i, entry in enumerate(data["members"]) if i != gone]}
    corners = [
        joint
        for joint in model.joints
        if joint not in supports and sum(joint not in m.released for m in model.members_at(joint)) > 1
    ]
    return data | {"hinges": [*data.get("hinges", []), rng.choice(corners)]} if corners else data


def random_unstable(seed):
    """A mechanism, which often has enough restraints by count, with a question on its determinacy."""
    kind = kind_of(seed)
    rng = Random(f"unstable {seed}")
    for structure, model in structures(rng, kind, rng.choice([0, 1])):
        if determinacy(model).degree is None:
            continue
        data = weakened(rng, structure, model)
        if determinacy(Model(data)).degree is None:
            return {"title": f"Unstable {kind} {seed}", **data, "questions": [{"find": "determinacy"}]}
    raise AssertionError("the candidates are endless")
