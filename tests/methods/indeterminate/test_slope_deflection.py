import pytest
from sympy import Rational, symbols

import tutor
from tests.oracle.compare import faults
from tests.oracle.compare import solved as answers_to
from tests.oracle.generators import random_problem
from tests.oracle.marking import Marker
from tests.support import KN, E, I, L, M, P, a, assert_answers, b, exact, example, h, solved, steps_of, w

METHOD = {"method": "slope_deflection"}
MOMENTS, REACTIONS = {"find": "end_moments"} | METHOD, {"find": "reactions"} | METHOD
SPAN, BUILT_IN = {"A": 0, "B": "L"}, {"A": "fixed", "B": "fixed"}
PORTAL = {"A": [0, 0], "B": [0, "h"], "C": ["L", "h"], "D": ["L", 0]}
k, d, alpha, T = symbols("k d alpha T", positive=True)


def beam(joints, supports, loads, question=MOMENTS, **more):
    return solved("beam", joints, supports, loads, question, **more).parts[0]


def portal(feet, loads, question=MOMENTS, **more):
    supports = feet if isinstance(feet, dict) else dict.fromkeys("AD", feet)
    return solved("frame", PORTAL, supports, loads, question, members=["AB", "BC", "CD"], **more).parts[0]


def unknowns(part):
    [freedoms] = steps_of(part, "freedoms")
    return [name.name for _, name in freedoms.rotations] + [sway.name.name for sway in freedoms.sways]


@pytest.mark.parametrize(
    ("load", "shape", "left", "right"),
    [
        ({"on": "AB", "wy": "-w"}, "uniform", w * L**2 / 12, -w * L**2 / 12),
        ({"x": "L/2", "fy": "-P"}, "central", P * L / 8, -P * L / 8),
        ({"x": "L/3", "fy": "P"}, "point", -4 * P * L / 27, 2 * P * L / 27),
        ({"on": "AB", "wy": [0, "-w"]}, "triangle", w * L**2 / 30, -w * L**2 / 20),
        ({"from": "L/2", "to": "L", "wy": "-w"}, "part", 5 * w * L**2 / 192, -11 * w * L**2 / 192),
        ({"x": "L/2", "moment": "M"}, "couple", M / 4, M / 4),
        ({"from": "L/4", "to": "3L/4", "wy": "-w"}, "integral", 11 * w * L**2 / 192, -11 * w * L**2 / 192),
        ({"on": "AB", "wy": "-4 w x (L - x)/L^2"}, "integral", w * L**2 / 15, -w * L**2 / 15),
    ],
)
def test_the_table_of_fixed_end_moments(load, shape, left, right):
    part = beam(SPAN, BUILT_IN, [load])
    assert_answers(part, M_AB=left, M_BA=right)
    assert steps_of(part, "fixed_end_moments")[0].shapes == (shape,)


def test_a_joint_under_a_load_does_not_divide_a_span():
    part = beam({"A": 0, "B": "a", "C": "a + b"}, {"A": "fixed", "C": "fixed"}, [{"at": "B", "fy": "-P"}])
    assert unknowns(part) == []
    assert_answers(part, M_AB=P * a * b**2 / (a + b) ** 2, M_BA=2 * P * a**2 * b**2 / (a + b) ** 3)


def test_two_unequal_spans_agree_with_the_three_moment_equation():
    supports = {"A": "pin", "B": "roller", "C": "roller"}
    part = beam({"A": 0, "B": "a", "C": "a + b"}, supports, [{"on": "AC", "wy": "-w"}])
    assert unknowns(part) == ["theta_B"]
    assert_answers(part, M_BC=w * (a**3 + b**3) / (8 * (a + b)), M_AB=0)


@pytest.mark.parametrize(
    ("shares", "over"), [((3, 10, 3), 8), ((4, 11, 11, 4), 10), ((15, 43, 37, 37, 43, 15), 38)]
)
def test_the_reactions_of_equal_spans(shares, over):
    names = "ABCDEF"[: len(shares)]
    joints = {name: f"{index}*L" for index, name in enumerate(names)}
    supports = dict.fromkeys(names, "roller") | {"A": "pin"}
    part = beam(joints, supports, [{"on": "A" + names[-1], "wy": "-w"}], REACTIONS)
    assert_answers(part, **{f"{name}_y": n * w * L / over for name, n in zip(names, shares, strict=True)})


def test_a_load_on_an_inner_support_goes_to_it():
    supports = {"A": "pin", "B": "roller", "C": "roller"}
    loads = [{"on": "AB", "wy": "-w"}, {"at": "B", "fy": "-P"}]
    part = beam({"A": 0, "B": "L", "C": "2L"}, supports, loads, REACTIONS)
    assert_answers(part, A_y=7 * w * L / 16, B_y=5 * w * L / 8 + P, C_y=-w * L / 16)


@pytest.mark.parametrize(
    ("far", "expected"),
    [
        ({"type": "fixed", "dy": "-d"}, {"M_AB": 6 * E * I * d / L**2, "M_BA": 6 * E * I * d / L**2}),
        ({"type": "roller", "dy": "-d"}, {"M_AB": 3 * E * I * d / L**2, "M_BA": 0}),
        ({"type": "fixed", "rotation": "d"}, {"M_AB": 2 * E * I * d / L, "M_BA": 4 * E * I * d / L}),
    ],
)
def test_settlement(far, expected):
    assert_answers(beam(SPAN, {"A": "fixed", "B": far}, []), **expected)


def test_springs():
    load = [{"on": "AB", "wy": "-w"}]
    prop = beam(SPAN, {"A": "fixed", "B": {"type": "spring", "ky": "k"}}, load, REACTIONS)
    assert_answers(prop, B_y=3 * w * L / 8 / (1 + 3 * E * I / (k * L**3)))
    wall = beam(SPAN, {"A": {"type": "pin", "kr": "k"}, "B": "roller"}, load, REACTIONS)
    assert_answers(wall, M_A=w * L**2 / 8 / (1 + 3 * E * I / (k * L)))


def test_a_hinge_shares_a_load_between_two_cantilevers():
    joints, load = {"A": 0, "B": "L", "C": "3L"}, [{"at": "B", "fy": "-P"}]
    part = beam(joints, {"A": "fixed", "C": "fixed"}, load, REACTIONS, hinges=["B"])
    assert_answers(part, A_y=8 * P / 9, C_y=P / 9, M_A=8 * P * L / 9)


def test_half_of_an_overhangs_moment_reaches_the_wall():
    part = beam({"A": 0, "B": "L", "C": "L + a"}, {"A": "fixed", "B": "roller"}, [{"at": "C", "fy": "-P"}])
    assert_answers(part, M_BC=P * a, M_BA=-P * a, M_AB=-P * a / 2, M_CB=0)


def test_a_portal_under_a_side_load():
    load, ratio = [{"at": "B", "fx": "P"}], h / L
    built_in = portal("fixed", load)
    assert unknowns(built_in) == ["theta_B", "theta_C", "Delta"]
    share = P * h / 2 / (6 * ratio + 1)
    assert_answers(built_in, M_AB=share * (3 * ratio + 1), M_BA=share * 3 * ratio)
    assert_answers(portal("pin", load, REACTIONS), A_x=-P / 2, D_y=P * h / L)


def test_a_symmetric_portal_has_one_unknown():
    part = portal("fixed", [{"on": "BC", "wy": "-w"}])
    assert unknowns(part) == ["theta_B"]
    assert_answers(part, M_BC=w * L**2 / (6 * (h / L + 2)), M_DC=w * L**2 / (12 * (h / L + 2)))


@pytest.mark.parametrize(
    ("feet", "loads"),
    [
        ({"A": "fixed", "D": "pin"}, [{"on": "BC", "wy": "-w"}]),
        ({"A": "fixed", "D": {"type": "fixed", "dy": "d"}}, [{"on": "BC", "wy": "-w"}]),
        ("fixed", [{"on": "BC", "wy": [0, "-w"]}]),
        ("fixed", [{"on": "BC", "wy": "-w x^2 (L - x)/L^3"}]),
        ("fixed", [{"on": "BC", "x": "L/2", "moment": "M"}]),
        ("fixed", [{"at": "B", "fx": "P"}, {"at": "C", "fx": "P"}]),
        ("fixed", [{"on": "AB", "wx": "w"}, {"on": "CD", "wx": "w"}]),
    ],
)
def test_what_only_looks_symmetric_is_left_to_sway(feet, loads):
    assert "Delta" in unknowns(portal(feet, loads))


def test_a_warmed_beam_pushes_its_columns_apart():
    part = portal("pin", [{"on": "BC", "temperature": "T"}], REACTIONS)
    assert_answers(part, A_x=3 * E * I * alpha * T * L / (h**2 * (2 * h + 3 * L)))


def test_an_inclined_leg_agrees_with_published_moments():
    """TU Delft, TeachBooks "Bridging mechanics", week 5: −60 and 50 kN·m at the ends of BD."""
    joints = {"A": [0, 0], "B": [4, 0], "D": [8, 0], "C": [12, 4]}
    members = ["AB", "BD", {"ends": "DC", "EI": "sqrt(2)*EI"}]
    supports = {"A": "roller", "B": "roller", "C": "pin"}
    [part] = solved("frame", joints, supports, [{"on": "BD", "wy": -20}], MOMENTS, members=members).parts
    assert_answers(part, M_BD=60, M_DB=50)
    assert steps_of(part, "sway_equation")[0].is_virtual_work


def test_clockwise_end_moments_change_the_working_and_not_the_answers():
    problem = SPAN, {"A": "fixed", "B": "roller"}, [{"on": "AB", "wy": "-w"}], REACTIONS
    turned = beam(*problem, display={"end_moments": "clockwise"})
    assert exact(turned) == exact(beam(*problem))
    assert list(steps_of(turned, "member_equations")[0].yields.values()) == [-w * L**2 / 8]
    assert_answers(turned, M_A=w * L**2 / 8)


def test_statics_waits_for_the_part_that_needs_it():
    moments, reactions, _ = example("slope_beam").parts
    assert not steps_of(moments, "rest_by_statics")
    assert steps_of(reactions, "rest_by_statics") and not steps_of(reactions, "member_equations")
    # From 5a/3 + b/2 = −20 and a/2 + 7b/4 = 26, EIθ is −18 at B and 20 at C.
    assert_answers(moments, M_AB=54, M_BA=-72, M_CD=69)
    assert_answers(reactions, B_y=63 + Rational(323, 8))


def test_a_frame_gives_its_legs_before_the_whole():
    bodies = [step.body for step in steps_of(example("slope_sway_frame").part("b"), "free_body")]
    assert bodies == ["part", "part", "whole"]


@pytest.mark.parametrize(
    ("feet", "more", "reason"),
    [
        ({"A": "pin", "D": "roller"}, {}, "determinate"),
        ("fixed", {"section": {"A": "A"}}, "given an area"),
    ],
)
def test_refusals_say_why_and_name_another_method(feet, more, reason):
    with pytest.raises(tutor.ProblemError, match=f"(?s){reason}.*Use method"):
        portal(feet, [{"at": "B", "fx": "P"}], **more)


def test_formulas_that_would_fill_pages_ask_for_numbers():
    joints = {"A": [0, 0], "B": ["a", "h"], "C": ["a + L", "h"], "D": ["a + L", 0]}
    loads = [{"at": "B", "fx": "P"}, {"on": "BC", "wy": "-w"}]
    with pytest.raises(tutor.ProblemError, match=r"(?s)too long.*\[values\]"):
        solved("frame", joints, {"A": "fixed", "D": "fixed"}, loads, MOMENTS, members=["AB", "BC", "CD"])


def disagreements(data):
    """Of both methods with the stiffness solver, and with each other."""
    found = []
    results = [
        answers_to(data | {"questions": [question | {"method": method} for question in (MOMENTS, REACTIONS)]})
        for method in ("slope_deflection", "moment_distribution")
    ]
    for question, *parts in zip((MOMENTS, REACTIONS), *results, strict=True):
        found += faults(Marker(data), question, dict(parts))
    return found


@pytest.mark.parametrize("first", range(8))
def test_random_structures(first):
    """The first of a run of seeds that both methods suit."""
    display = {"end_moments": "clockwise" if first % 3 else "anticlockwise"}
    for seed in range(first, 80, 8):
        data = random_problem(seed, ("beam", "frame")[first % 2], degree=1 + first // 2)
        try:
            assert not disagreements(data | {"display": display})
            return
        except tutor.ProblemError as error:
            assert "does not suit" in str(error)
    pytest.fail("none of them suits")


TWO_BAYS = {"A": [0, 0], "B": [0, 4], "C": [4, 4], "D": [8, 4], "E": [8, 0]}
GABLE = TWO_BAYS | {"C": [4, 7]}
RING = ["AB", "BC", "CD", "DE"]
FEET = {"A": "fixed", "E": "fixed"}
SPRING = {"type": "spring", "ky": 900}
ON_TOP = [{"on": "BC", "wy": [-3, -6]}, {"on": "CD", "wy": [-6, -3]}, {"at": "C", "fy": -20}]
FOUR_SPANS = {"kind": "beam", "joints": {"A": 0, "B": 4, "C": 7, "D": 10, "E": 14}}


@pytest.mark.parametrize(
    "own",
    [
        {"joints": GABLE, "members": RING, "supports": FEET},
        {"joints": GABLE, "members": [*RING, {"ends": "BD", "type": "bar", "EA": 9000}], "supports": FEET},
        {"joints": TWO_BAYS, "members": RING, "supports": FEET, "hinges": ["C"]},
        {"joints": TWO_BAYS | {"F": [4, 0]}, "members": [*RING, "CF"], "supports": FEET | {"F": "pin"}},
        FOUR_SPANS | {"supports": {"A": "pin", "B": SPRING, "D": SPRING, "E": "roller"}},
        FOUR_SPANS | {"supports": FEET | {"C": {"type": "roller", "dy": -0.01}}},
    ],
)
def test_symmetry_changes_no_answer(own):
    data = {"kind": "frame", "units": KN, "section": {"EI": 20000}, "loads": ON_TOP} | own
    [part] = tutor.solve(tutor.from_dict(data | {"questions": [MOMENTS]})).parts
    assert steps_of(part, "freedoms")[0].is_symmetric
    assert not disagreements(data)
