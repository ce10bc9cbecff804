"""Strain energies against their closed forms."""

import pytest
import sympy

from tests.support import SIMPLE, E, I, L, M, P, assert_answers, h, solved, steps_of, w

A, k = sympy.symbols("A k", positive=True)
SPAN, FIXED = {"A": 0, "B": "L"}, {"A": "fixed"}
BEAMS = {
    "triangle": (FIXED, {"at": "B", "fy": "-P"}, P**2 * L**3 / 6),
    "rectangle": (FIXED, {"at": "B", "moment": "M"}, M**2 * L / 2),
    "parabolic spandrel": (FIXED, {"on": "AB", "wy": "-w"}, w**2 * L**5 / 40),
    "cubic spandrel": (FIXED, {"on": "AB", "wy": ["-w", 0]}, w**2 * L**5 / 504),
    "parabola": (SIMPLE, {"on": "AB", "wy": "-w"}, w**2 * L**5 / 240),
    "parabolic curve": ({"A": "fixed", "B": "roller"}, {"on": "AB", "wy": "-w"}, w**2 * L**5 / 640),
    "half parabola": ({"A": "pin", "B": "guided"}, {"on": "AB", "wy": "-w"}, w**2 * L**5 / 15),
    None: (SIMPLE, {"on": "AB", "wy": "-w*sin(pi*x/L)"}, w**2 * L**5 / (4 * sympy.pi**4)),
}


@pytest.mark.parametrize("shape", BEAMS)
def test_each_shape_by_integration_and_from_the_table(shape):
    supports, load, energy = BEAMS[shape]
    questions = ({"find": "strain_energy", "method": method} for method in ("integration", "table"))
    integrated, looked_up = solved("beam", SPAN, supports, [load], *questions).parts
    assert_answers(integrated, U=energy / (E * I))
    assert_answers(looked_up, U=energy / (E * I))
    [step] = steps_of(looked_up, "table_integral")
    assert step.entry.shapes == ((shape,) if shape else ())


def test_a_spring_stores_energy():
    supports = {"A": "pin", "B": {"type": "spring", "ky": "k"}}
    [part] = solved("beam", SPAN, supports, [{"x": "L/2", "fy": "-P"}], "strain_energy").parts
    assert_answers(part, U=P**2 * L**3 / (96 * E * I) + P**2 / (8 * k))


@pytest.mark.parametrize("stretches", [False, True])
def test_a_column_stores_axial_energy_only_if_it_has_an_area(stretches):
    joints = {"A": [0, 0], "B": [0, "h"], "C": ["L", "h"]}
    members = [{"ends": "AB", "A": "A"} if stretches else "AB", "BC"]
    [part] = solved("frame", joints, FIXED, [{"at": "C", "fy": "-P"}], "strain_energy", members=members).parts
    assert_answers(part, U=P**2 * L**2 * (L + 3 * h) / (6 * E * I) + int(stretches) * P**2 * h / (2 * A * E))


def test_a_truss_adds_up_its_bars():
    joints, supports = {"A": [0, 0], "B": ["8L", 0], "C": ["4L", "-3L"]}, {"A": "pin", "B": "pin"}
    loads = [{"at": "C", "fy": "-P"}]
    [part] = solved("truss", joints, supports, loads, "strain_energy", members=["AC", "BC"]).parts
    assert_answers(part, U=(5 * P / 6) ** 2 * 5 * L / (A * E))


def test_heating_a_determinate_beam_stores_nothing():
    [part] = solved("beam", SPAN, SIMPLE, [{"on": "AB", "temperature": 20}], "strain_energy").parts
    assert_answers(part, U=0)
