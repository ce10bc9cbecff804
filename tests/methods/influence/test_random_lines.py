"""Influence lines of random structures, against the stiffness solver with a unit load at several places."""

from fractions import Fraction
from itertools import pairwise
from random import Random

import pytest
import sympy

import tutor
from tests.oracle.generators import random_problem
from tests.oracle.stiffness import solve
from tests.support import x

SETTLEMENTS = ("dx", "dy", "rotation")


def without_settlement(data):
    supports = {
        joint: {k: v for k, v in support.items() if k not in SETTLEMENTS}
        if isinstance(support, dict)
        else support
        for joint, support in data["supports"].items()
    }
    return data | {"supports": supports}


def measured(data, load, question):
    solution, of = solve(without_settlement(data) | {"loads": [load | {"fy": -1}]}), question["of"]
    if of in ("V", "M"):
        place = {key: question[key] for key in ("at", "x", "side") if key in question}
        return solution.internal_forces(**place)[of]
    return solution.reactions()[of] if "_" in of else solution.bar_force(of)


def beam_trial(rng, data):
    """The questions, and the unit loads with their positions."""
    joints = sorted((Fraction(str(at)), name) for name, at in data["joints"].items())
    spans = list(pairwise(at for at, _ in joints))
    start, end = rng.choice(spans)
    section = float(start + (end - start) * Fraction(2, 5))
    index = rng.randrange(len(joints))
    side = rng.choice(["left"][:index] + ["right"][: len(joints) - 1 - index])
    questions = [{"of": name} for name in rng.sample(sorted(solve(data).reactions()), 2)]
    questions += [{"of": of, "x": section} for of in "VM"]
    questions += [{"of": rng.choice("VM"), "at": joints[index][1], "side": side}]
    places = [start + (end - start) * Fraction(eighths, 8) for start, end in spans for eighths in (1, 5)]
    return questions, [({"x": float(at)}, at) for at in places]


def truss_trial(rng, data):
    """Any joints from left to right will do for a path."""
    solution = solve(data)
    joints = dict(sorted((Fraction(str(point[0])), name) for name, point in data["joints"].items()))
    names = [rng.choice(sorted(solution.reactions()))]
    names += [member.name for member in rng.sample(solution.model.members, 2)]
    questions = [{"of": name, "path": list(joints.values())} for name in names]
    return questions, [({"at": name}, at) for at, name in joints.items()]


def check(seed, kind, degree):
    data = random_problem(seed, kind, degree)
    questions, loads = {"beam": beam_trial, "truss": truss_trial}[kind](Random(seed), data)
    asked = [{"find": "influence_line"} | question for question in questions]
    solution = tutor.solve(tutor.from_dict(data | {"questions": asked}))
    for question, part in zip(questions, solution.parts, strict=True):
        line = part.answers["eta"].exact
        found = [float(line.subs(x, sympy.Rational(at))) for _, at in loads]
        assert found == pytest.approx([measured(data, load, question) for load, _ in loads], abs=1e-8), (
            question
        )
    assert solution.html().count('data-kind="influence_diagram"') == len(questions)


@pytest.mark.parametrize("seed", range(16))
def test_beams(seed):
    check(seed, "beam", seed % 4)


@pytest.mark.parametrize(("seed", "degree"), [(0, 0), (1, 0), (2, 1), (3, 0), (4, 0), (11, 2)])
def test_trusses(seed, degree):
    check(seed, "truss", degree)
