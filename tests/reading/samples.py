"""Small problems to vary, and ways to look at what is read."""

import pytest
from sympy import Symbol

from tests.support import KN
from tutor.errors import ProblemError
from tutor.reading import read_data, read_text

BEAM = """\
title = "Café beam"
kind = "beam"

[units]
force = "kN"
length = "m"

[joints]
A = 0
B = 6

[supports]
A = "pin"
B = "roller"

[[loads]]
x = 2
fy = -10

[[questions]]
find = "displacement"
x = 3
method = "unit_load"
"""


def symbols(names):
    return [Symbol(name, positive=True) for name in names.split()]


def beam(**changes):
    data = {
        "kind": "beam",
        "units": KN,
        "joints": {"A": 0, "B": 6},
        "supports": {"A": "pin", "B": "roller"},
    }
    return data | {"loads": [{"x": 2, "fy": -10}]} | changes


def frame(**changes):
    joints = {"A": [0, 0], "B": [3, 4], "C": [9, 4]}
    data = beam(kind="frame", joints=joints, members=["AB", "BC"], supports={"A": "pin", "C": "roller"})
    return data | {"loads": [{"at": "B", "fy": -10}]} | changes


def truss(**changes):
    return frame(kind="truss", members=["AB", "BC", "AC"]) | changes


def read(source, **options):
    return read_text(source, "p.toml") if isinstance(source, str) else read_data(source, **options)


def model(problem):
    return problem.title, problem.structure, problem.loads, problem.questions, problem.units, problem.values


def faults(source, **options):
    with pytest.raises(ProblemError) as caught:
        read(source, **options)
    return caught.value.faults


def fault(source, **options):
    (only,) = faults(source, **options)
    assert only.fix
    return only
