"""The oracle against closed forms."""

from math import pi, sqrt

import pytest

from tests.oracle.marking import Marker
from tests.oracle.stiffness import Unstable, solve

L, EI, P, w = 6, 2000, 10, 4
SIMPLE = {"A": "pin", "B": "roller"}
BUILT_IN = {"A": "fixed", "B": "fixed"}
UNIFORM = {"on": "AB", "wy": -w}


def close(expected):
    return pytest.approx(expected, rel=1e-10, abs=1e-11)


def beam(supports, *loads, **keys):
    data = {"kind": "beam", "joints": {"A": 0, "B": L}, "section": {"EI": EI}}
    return data | {"supports": supports, "loads": list(loads)} | keys


def frame(joints, members, supports, *loads, **keys):
    return beam(supports, *loads, kind="frame", joints=joints, members=members, **keys)


@pytest.mark.parametrize(
    ("load", "deflection"),
    [
        (UNIFORM, 5 * w * L**4 / 384),
        ({"x": 3, "fy": -P}, P * L**3 / 48),
        ({"x": 3, "force": 2 * P, "angle": -30}, P * L**3 / 48),
        ({"on": "AB", "wy": [0, -w]}, 5 * w * L**4 / 768),
        ({"from": 0, "to": 3, "wy": -w}, 5 * w * L**4 / 768),
        ({"on": "AB", "wy": "-4*sin(pi*x/6)"}, w * L**4 / pi**4),
        ({"on": "AB", "wy": "-16*x*(6 - x)/6^2"}, 61 * w * L**4 / 5760),
        ({"at": "B", "moment": "25/3"}, 25 / 3 * L**2 / 16),
    ],
)
def test_midspan_deflection_of_a_simple_span(load, deflection):
    assert solve(beam(SIMPLE, load)).displacement("y", x=3) == close(-deflection / EI)


def test_either_side_of_a_couple():
    solution = solve(beam(SIMPLE, {"x": 2, "moment": 12}))
    assert solution.internal_forces("left", x=2) == close({"N": 0, "V": 2, "M": 4})
    assert solution.internal_forces("right", x=2) == close({"N": 0, "V": 2, "M": -8})


def test_built_in_beam():
    solution = solve(beam(BUILT_IN, UNIFORM))
    assert solution.degree == 3
    assert solution.end_moments() == close({"M_AB": w * L**2 / 12, "M_BA": -w * L**2 / 12})
    assert solution.strain_energy() == close(w**2 * L**5 / (1440 * EI))
    assert solution.beam_curves()["M"].crossings(1e-6) == close([3 - sqrt(3), 3 + sqrt(3)])


def test_inextensible_members_share_an_axial_load_as_with_equal_EA():
    reactions = solve(beam(BUILT_IN, {"at": "C", "fx": 9}, joints={"A": 0, "C": 2, "B": L})).reactions()
    assert (reactions["A_x"], reactions["B_x"]) == close((-6, -3))


def test_settlement_of_a_prop():
    solution = solve(beam({"A": "fixed", "B": {"type": "roller", "dy": -0.01}}))
    assert solution.reactions()["B_y"] == close(-0.03 * EI / L**3)


def test_spring_under_a_cantilever():
    solution = solve(beam({"A": "fixed", "B": {"type": "spring", "ky": 50}}, {"at": "B", "fy": -P}))
    deflection = P / (50 + 3 * EI / L**3)
    assert solution.displacement("y", at="B") == close(-deflection)
    assert solution.strain_energy() == close(P * deflection / 2)


def test_guided_end():
    solution = solve(beam({"A": "fixed", "B": {"type": "guided"}}, {"at": "B", "fy": -P}))
    assert solution.displacement("y", at="B") == close(-P * L**3 / (12 * EI))


def test_inclined_roller():
    solution = solve(beam({"A": "pin", "B": {"type": "roller", "angle": [-3, 4]}}, UNIFORM))
    assert solution.reactions() == close({"A_x": 9, "A_y": 12, "B_x": -9, "B_y": 12, "R_B": 15})


def test_rigid_link_beyond_a_hinge():
    keys = {"joints": {"A": 1, "B": 7, "C": 9}, "hinges": ["B"], "members": [{"ends": "BC", "EI": "rigid"}]}
    solution = solve(beam({"A": "fixed", "C": "roller"}, {"x": 8, "fy": -2 * P}, **keys))
    left, right = -P * L**2 / (2 * EI), P * L**3 / (3 * EI) / 2
    assert solution.displacement("rotation", "left", at="B") == close(left)
    assert solution.displacement("rotation", "relative", at="B") == close(right - left)


@pytest.mark.parametrize(
    ("load", "moment"),
    [({"wy": -w}, w * 5 * 4 / 8), ({"wy": -w, "projected": True}, w * 16 / 8), ({"wn": -w}, w * 25 / 8)],
)
def test_loads_on_a_rafter(load, moment):
    solution = solve(frame({"A": [0, 0], "B": [4, 3]}, ["AB"], SIMPLE, {"on": "AB", **load}))
    assert solution.internal_forces(on="AB", x=2.5)["M"] == close(moment)


def test_sway_of_a_portal_with_a_released_girder():
    joints = {"A": [0, 0], "B": [0, L], "C": [5, L], "D": [5, 0]}
    members = ["AB", {"ends": "CB", "release": ["B", "C"]}, "CD"]
    solution = solve(frame(joints, members, {"A": "fixed", "D": "fixed"}, {"at": "B", "fx": P}))
    assert solution.degree == 1
    assert solution.displacement("x", at="C") == close(P * L**3 / (6 * EI))


def test_beam_held_by_a_tie():
    members = ["AB", {"ends": "BC", "type": "bar", "EA": 1000}]
    joints = {"A": [0, 0], "B": [4, 0], "C": [0, 3]}
    solution = solve(frame(joints, members, {"A": "pin", "C": "pin"}, {"at": "B", "fy": -6}))
    assert solution.bar_force("CB") == close(10)
    assert solution.displacement("y", at="B") == close(-10 * (10 / 6) * 5 / 1000)


@pytest.mark.parametrize("strain", [{"misfit": 0.003}, {"temperature": 50}])
def test_bar_too_long_for_its_pins(strain):
    data = frame({"A": [0, 0], "B": [3, 4]}, ["AB"], {"A": "pin", "B": "pin"}, {"on": "AB", **strain})
    solution = solve(data | {"kind": "truss", "section": {"E": 1000, "A": 5, "alpha": 1.2e-5}})
    assert solution.bar_force("AB") == close(-3)


@pytest.mark.parametrize(
    "data",
    [
        beam({"A": "roller", "B": "roller"}),
        beam({"A": "pin", "B": {"type": "roller", "angle": 0}}),
        beam({"A": "pin", "B": "pin"}, joints={"A": 0, "C": 2, "B": L}, hinges=["C"]),
    ],
)
def test_mechanisms(data):
    with pytest.raises(Unstable):
        solve(data)


def test_marking_passes_right_answers_and_catches_wrong_ones():
    marker = Marker(beam(SIMPLE, UNIFORM))
    question = {"find": "max_deflection"}
    v = -5 * w * L**4 / (384 * EI)
    right = {"x": 3.0, "v": v, "x_1": 3.0, "v_1": v}
    assert marker.mistakes(question, right) == []
    for name, value in right.items():
        assert marker.mistakes(question, right | {name: value * 1.001})
        assert marker.mistakes(question, {key: right[key] for key in right if key != name})
