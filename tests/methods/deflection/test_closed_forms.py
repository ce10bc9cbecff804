"""Determinate beams from the tables of deflections, by every method."""

import pytest
from sympy import Rational, Symbol, pi, sin, sqrt

from tests.methods.deflection.beams import (
    CURVE,
    EI,
    LARGEST,
    SPAN,
    UNIFORM,
    beam,
    both_integrations,
    deflection,
    every_method,
    slope,
)
from tests.support import KN, SIMPLE, E, L, M, P, a, assert_answers, b, exact, same, w, x

k, d = Symbol("k", positive=True), Symbol("d", positive=True)
CENTRED = {"A": 0, "C": "L/2", "B": "L"}


@every_method
def test_simple_span_under_a_uniform_load(method):
    end, largest = beam(method, SPAN, SIMPLE, UNIFORM, slope("A"), LARGEST).parts
    assert_answers(end, delta=-w * L**3 / (24 * EI))
    assert_answers(largest, x=L / 2, v=-5 * w * L**4 / (384 * EI), x_1=L / 2)


@every_method
def test_simple_span_with_a_load_off_centre(method):
    joints, loads = {"A": 0, "C": "a", "B": "a + b"}, [{"at": "C", "fy": "-P"}]
    asked = deflection("C"), slope("B"), LARGEST
    under, end, largest = beam(method, joints, SIMPLE, loads, *asked, assume=["a > b"]).parts
    span = a + b
    assert_answers(under, delta=-P * a**2 * b**2 / (3 * span * EI))
    assert_answers(end, delta=P * a * b * (span + a) / (6 * span * EI))
    square = a * (a + 2 * b)
    assert_answers(largest, x=sqrt(square / 3), v=-P * b * square * sqrt(square) / (9 * sqrt(3) * span * EI))


@every_method
def test_simple_span_under_a_triangular_load_has_a_quartic_slope(method):
    found = exact(beam(method, SPAN, SIMPLE, [{"on": "AB", "wy": [0, "-w"]}], LARGEST).parts[0])
    share = sqrt(1 - sqrt(Rational(8, 15)))
    depth = share * (7 - 10 * share**2 + 3 * share**4) / 360
    assert float(found["x"] / L) == pytest.approx(float(share), rel=1e-12)
    assert float((found["v"] * EI / (w * L**4)).expand()) == pytest.approx(-float(depth), rel=1e-12)


@pytest.mark.parametrize("method", ["double_integration", "moment_area", "conjugate_beam"])
def test_simple_span_under_a_sine_load(method):
    end, largest = beam(
        method, SPAN, SIMPLE, [{"on": "AB", "wy": "-w*sin(pi*x/L)"}], slope("A"), LARGEST
    ).parts
    assert_answers(end, delta=-w * L**3 / (pi**3 * EI))
    assert_answers(largest, x=L / 2, v=-w * L**4 / (pi**4 * EI))


@every_method
def test_simple_span_with_a_couple_at_one_end(method):
    [largest] = beam(method, SPAN, SIMPLE, [{"at": "B", "moment": "M"}], LARGEST).parts
    assert_answers(largest, x=L / sqrt(3), v=-M * L**2 / (9 * sqrt(3) * EI))


@every_method
@pytest.mark.parametrize(("fixed", "free", "turn"), [("A", "B", -1), ("B", "A", 1)])
def test_cantilever_fixed_at_either_end(method, fixed, free, turn):
    tip, largest = beam(method, SPAN, {fixed: "fixed"}, UNIFORM, slope(free), LARGEST).parts
    assert_answers(tip, delta=turn * w * L**3 / (6 * EI))
    assert_answers(largest, x=L if free == "B" else 0, v=-w * L**4 / (8 * EI))
    assert "x_1" not in largest.answers


@every_method
def test_overhang_whose_tip_moves_more_than_its_span(method):
    joints = {"A": 0, "B": "L", "C": "3L/2"}
    [largest] = beam(method, joints, SIMPLE, [{"at": "C", "fy": "-P"}], LARGEST).parts
    assert_answers(largest, x=3 * L / 2, v=-P * L**3 / (8 * EI))
    assert_answers(largest, x_1=L / sqrt(3), v_1=P * L**3 / (18 * sqrt(3) * EI))


@every_method
def test_two_overhangs_in_pure_bending(method):
    joints = {"A": 0, "B": "a", "C": "a + L", "D": "2a + L"}
    loads = [{"at": tip, "fy": "-P"} for tip in "AD"]
    asked = deflection("D"), deflection(x="a + L/2")
    tip, middle = beam(method, joints, {"B": "pin", "C": "roller"}, loads, *asked).parts
    assert_answers(tip, delta=-P * a**2 * (2 * a + 3 * L) / (6 * EI))
    assert_answers(middle, delta=P * a * L**2 / (8 * EI))


@every_method
def test_a_hinge_has_two_rotations(method):
    joints, supports = {"A": 0, "B": "a", "C": "a + b"}, {"A": "fixed", "C": "roller"}
    asked = (slope("B", side=side) for side in ("left", "right", "relative"))
    solution = beam(method, joints, supports, [{"at": "B", "fy": "-P"}], *asked, LARGEST, hinges=["B"])
    left, right, drop = -P * a**2 / (2 * EI), P * a**3 / (3 * b * EI), P * a**3 / (3 * EI)
    for part, value in zip(solution.parts, (left, right, right - left), strict=False):
        assert_answers(part, delta=value)
    assert_answers(solution.parts[-1], x=a, v=-drop)


@every_method
@pytest.mark.parametrize(("root", "share"), [("2*EI", Rational(3, 16)), ("rigid", Rational(1, 24))])
def test_cantilever_stiffened_at_its_root(method, root, share):
    loads, members = [{"at": "B", "fy": "-P"}], [{"ends": "AC", "EI": root}]
    [tip] = beam(method, CENTRED, {"A": "fixed"}, loads, deflection("B"), members=members).parts
    assert_answers(tip, delta=-share * P * L**3 / EI)


@every_method
@pytest.mark.parametrize(
    ("support", "drop"), [({"type": "spring", "ky": "k"}, P / (2 * k)), ({"type": "roller", "dy": "-d"}, d)]
)
def test_a_support_that_moves_tilts_the_span(method, support, drop):
    [middle] = beam(
        method, CENTRED, {"A": "pin", "B": support}, [{"at": "C", "fy": "-P"}], deflection("C")
    ).parts
    assert_answers(middle, delta=-P * L**3 / (48 * EI) - drop / 2)


@every_method
def test_an_inclined_roller_drops_as_the_beam_stretches(method):
    supports, loads = {"A": "pin", "B": {"type": "roller", "angle": 45}}, [{"at": "C", "fy": "-P"}]
    [middle] = beam(method, CENTRED, supports, loads, deflection("C"), section={"EA": "k"}).parts
    # The roller pulls with P/2 along the beam, and falls as far as it slides.
    assert_answers(middle, delta=-P * L**3 / (48 * EI) - P * L / (4 * k))


@every_method
def test_a_guided_end_is_half_of_a_span_twice_as_long(method):
    [largest] = beam(method, SPAN, {"A": "guided", "B": "roller"}, UNIFORM, LARGEST).parts
    assert_answers(largest, x=0, v=-5 * w * (2 * L) ** 4 / (384 * EI))


@every_method
def test_a_load_on_a_spring_spoils_the_symmetry(method):
    supports = {"A": {"type": "roller", "angle": 0, "ky": "k"}, "B": {"type": "spring", "ky": "k"}}
    loads = [*UNIFORM, {"at": "B", "fy": "-P"}]
    [middle] = beam(method, SPAN, supports, loads, slope(x="L/2")).parts
    assert_answers(middle, delta=-P / (k * L))


@every_method
def test_a_beam_that_does_not_bend(method):
    [largest] = beam(method, SPAN, SIMPLE, [{"at": "B", "fy": "-P"}], LARGEST).parts
    assert_answers(largest, x=0, v=0)


@every_method
@pytest.mark.parametrize("positive", ["up", "down"])
def test_numbers_go_in_last_and_the_display_does_not_change_them(method, positive):
    values = {"L": "6 m", "P": "20 kN", "E": "200 GPa", "I": "50e6 mm^4"}
    display = {"deflection_positive": positive, "algebra": "brief"}
    asked = slope("A"), LARGEST | {"unit": "mm"}
    loads = [{"at": "C", "fy": "-P"}]
    end, largest = beam(
        method, CENTRED, SIMPLE, loads, *asked, units=KN, values=values, display=display
    ).parts
    assert_answers(end, delta=-Rational(20 * 6**2, 16 * 10_000))
    assert_answers(largest, x=3, v=-Rational(20 * 6**3, 48 * 10_000) * 1000)


@every_method
def test_least_second_moment_of_area_for_a_deflection_limit(method):
    [size] = beam(method, SPAN, SIMPLE, UNIFORM, {"find": "size", "solve_for": "I", "limit": "L/360"}).parts
    assert_answers(size, I=360 * 5 * w * L**3 / (384 * E))


@both_integrations
def test_elastic_curve_on_each_side_of_a_load(method):
    [curve] = beam(method, SPAN, {"A": "fixed"}, [{"x": "a", "fy": "-P"}], CURVE, assume=["a < L"]).parts
    expected = -P * x**2 * (3 * a - x) / (6 * EI), -P * a**2 * (3 * x - a) / (6 * EI)
    for v, theta, ours in zip(exact(curve)["v"].args, exact(curve)["theta"].args, expected, strict=True):
        assert same(v.expr, ours) and same(theta.expr, ours.diff(x))


def test_elastic_curve_under_a_sine_load():
    [curve] = beam("double_integration", SPAN, SIMPLE, [{"on": "AB", "wy": "-w*sin(pi*x/L)"}], CURVE).parts
    assert_answers(curve, v=-w * L**4 * sin(pi * x / L) / (pi**4 * EI))
