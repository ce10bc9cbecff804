"""Redundant reactions as unknowns of the integration, and deflections once the redundants are known."""

import pytest
from sympy import Symbol, sqrt

import tutor
from tests.methods.deflection.beams import (
    CURVE,
    EI,
    LARGEST,
    REACTIONS,
    SPAN,
    UNIFORM,
    beam,
    both_integrations,
    deflection,
    every_method,
    slope,
)
from tests.support import L, P, a, assert_answers, b, solved, steps_of, w, x

k, d = Symbol("k", positive=True), Symbol("d", positive=True)
PROPPED, FIXED = {"A": "fixed", "B": "roller"}, {"A": "fixed", "B": "fixed"}


@both_integrations
def test_propped_cantilever(method):
    reactions, curve = beam(method, SPAN, PROPPED, UNIFORM, REACTIONS, CURVE).parts
    assert_answers(reactions, A_y=5 * w * L / 8, M_A=w * L**2 / 8, B_y=3 * w * L / 8)
    assert_answers(curve, v=-w * x**2 * (3 * L**2 - 5 * L * x + 2 * x**2) / (48 * EI))
    assert not steps_of(curve, "integration")


@both_integrations
def test_fixed_ends_are_worked_in_the_left_hand_reactions(method):
    joints = {"A": 0, "C": "a", "B": "a + b"}
    reactions, under = beam(
        method, joints, FIXED, [{"at": "C", "fy": "-P"}], REACTIONS, deflection("C")
    ).parts
    span = a + b
    assert_answers(reactions, M_A=P * a * b**2 / span**2, M_B=-P * a**2 * b / span**2)
    assert_answers(under, delta=-P * a**3 * b**3 / (3 * EI * span**3))
    assert [name.name for name in steps_of(reactions, "unknown_reactions")[0].unknowns] == ["A_y", "M_A"]


@both_integrations
def test_the_redundant_that_is_named_is_used(method):
    [reactions] = beam(method, SPAN, PROPPED, UNIFORM, REACTIONS | {"redundants": ["M_A"]}).parts
    assert_answers(reactions, M_A=w * L**2 / 8, B_y=3 * w * L / 8)
    assert [name.name for name in steps_of(reactions, "unknown_reactions")[0].unknowns] == ["M_A"]


@both_integrations
@pytest.mark.parametrize(
    ("middle", "force"),
    [
        ("roller", 5 * w * L / 4),
        ({"type": "roller", "dy": "-d"}, 5 * w * L / 4 - 6 * EI * d / L**3),
        ({"type": "spring", "ky": "k"}, 5 * w * L / 4 / (1 + 6 * EI / (k * L**3))),
    ],
)
def test_two_equal_spans(method, middle, force):
    joints, supports = {"A": 0, "B": "L", "C": "2L"}, {"A": "pin", "B": middle, "C": "roller"}
    [reactions] = beam(method, joints, supports, [{"on": "AC", "wy": "-w"}], REACTIONS).parts
    assert_answers(reactions, B_y=force, C_y=w * L - force / 2)


@every_method
def test_the_second_of_two_equal_spans_mirrors_the_first(method):
    joints, supports = {"A": 0, "B": "L", "C": "2L"}, {"A": "pin", "B": "roller", "C": "roller"}
    [largest] = beam(method, joints, supports, [{"on": "AC", "wy": "-w"}], LARGEST).parts
    # Each span is a propped cantilever.
    place, depth = (1 + sqrt(33)) * L / 16, -(39 + 55 * sqrt(33)) * w * L**4 / (65536 * EI)
    assert_answers(largest, x=place, v=depth, x_2=L, v_2=0, x_3=2 * L - place, v_3=depth)
    assert len(steps_of(largest, "roots")) == len(steps_of(largest, "mirrored")) == 1


@every_method
def test_fixed_ends_under_a_uniform_load(method):
    [largest] = beam(method, SPAN, FIXED, UNIFORM, LARGEST).parts
    assert_answers(largest, x=L / 2, v=-w * L**4 / (384 * EI))


@every_method
def test_deflection_after_another_method_found_the_redundant(method):
    asked = REACTIONS | {"method": "force"}, slope("B", method=method), LARGEST | {"method": method}
    _, end, largest = solved("beam", SPAN, PROPPED, UNIFORM, *asked).parts
    assert_answers(end, delta=w * L**3 / (48 * EI))
    assert_answers(largest, x=(15 - sqrt(33)) * L / 16, v=-(39 + 55 * sqrt(33)) * w * L**4 / (65536 * EI))
    assert not steps_of(end, "unknown_reactions")


def test_a_wave_cut_at_awkward_angles_gives_the_same_by_areas_as_by_integration():
    joints, supports = {"A": 0, "C": 5, "D": 6, "B": 8}, {"A": "roller", "D": "roller", "B": "fixed"}
    loads, members = [{"on": "AB", "wy": "6*sin(pi*x/8)"}], [{"ends": "AC", "EI": 3}]

    def values(method):
        [part] = beam(method, joints, supports, loads, LARGEST, members=members, section={"EI": 1}).parts
        return {name: answer.value for name, answer in part.answers.items()}

    assert values("conjugate_beam") == pytest.approx(values("double_integration"), rel=1e-12)


@both_integrations
def test_a_rigid_beam_on_too_many_supports_is_refused(method):
    with pytest.raises(tutor.ProblemError, match="rigid"):
        beam(method, SPAN, PROPPED, UNIFORM, REACTIONS, section={"EI": "rigid"})
