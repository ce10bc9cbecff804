import pytest
from sympy import Rational, sqrt

import tutor
from tests.support import L, P, assert_answers, example, solved, steps_of, w

MOMENTS = {"find": "end_moments", "method": "moment_distribution"}
ROLLERS = {"A": "pin", "B": "roller", "C": "roller"}


def portal(loads):
    joints = {"A": [0, 0], "B": [0, 4], "C": [8, 4], "D": [8, 0]}
    return solved(
        "frame", joints, {"A": "fixed", "D": "fixed"}, loads, MOMENTS, members=["AB", "BC", "CD"]
    ).parts[0]


def rows(step):
    """Each row's kind, and its entries by the name of the end."""
    [table], [names] = step.tables, step.columns
    return [
        (kind, {name.sub: cell.value for name, cell in zip(names, row, strict=True) if cell})
        for kind, row in zip(step.rows, table.rows, strict=True)
    ]


def totals(step):
    [table], [names] = step.tables, step.columns
    return {name.sub: float(line.right.value) for name, line in zip(names, table.totals[0], strict=True)}


def test_one_joint_is_balanced_in_one_go():
    supports = {"A": "fixed", "B": "roller", "C": "roller"}
    [part] = solved("beam", {"A": 0, "B": 4, "C": 7}, supports, [{"on": "AB", "wy": -30}], MOMENTS).parts
    [table] = steps_of(part, "distribution")
    half = Rational(1, 2)
    assert rows(table) == [
        ("factor", {"AB": 0, "BA": half, "BC": half, "CB": 1}),
        ("fixed", {"AB": 40, "BA": -40}),
        ("balance", {"BA": 20, "BC": 20}),
        ("carry", {"AB": 10}),
    ]
    assert table.tolerance is None
    assert_answers(part, M_AB=50, M_BA=-20, M_BC=20)


def test_an_overhang_agrees_with_published_moments():
    """MATHalino, Strength of Materials, problem 881: 400, 122.22 and 338.89 lb·ft."""
    joints, supports = {"A": 0, "B": 4, "C": 10, "D": 20}, {"B": "roller", "C": "roller", "D": "fixed"}
    loads = [{"on": "AC", "wy": -50}, {"on": "CD", "wy": [0, -60]}]
    [part] = solved("beam", joints, supports, loads, MOMENTS).parts
    [table] = steps_of(part, "distribution")
    assert ("release", {"BC": 250}) in rows(table)
    expected = {"BA": -400, "BC": 400, "CB": -122.22, "CD": 122.22, "DC": -338.89}
    assert totals(table) == pytest.approx(expected, abs=0.3)
    assert_answers(part, M_CD=Rational(1100, 9), M_DC=Rational(-3050, 9))


def test_the_table_stops_at_its_tolerance_with_every_joint_in_balance():
    moments, reactions = example("distribution_beam").parts
    [table] = steps_of(moments, "distribution")
    kind, last = rows(table)[-1]
    assert kind == "balance"
    assert max(abs(last["BA"] + last["BC"]), abs(last["CB"] + last["CD"])) <= table.tolerance.value
    # Clockwise, from 4a/3 + b/3 = 44 and a/3 + 7b/6 = 50, which give EIθ = 24 at B and 36 at C.
    expected = {"AB": -28, "BA": 52, "BC": -52, "CB": 72, "CD": -72, "DC": 36, "DE": -36}
    assert totals(table) == pytest.approx(expected, abs=0.05)
    assert_answers(moments, M_AB=28, M_BA=-52, M_CD=72)
    assert not steps_of(reactions, "member_equations")


def test_a_wide_table_is_cut_into_even_parts():
    joints = {name: 4 * index for index, name in enumerate("ABCDEFGHJ")}
    supports = dict.fromkeys(joints, "roller") | {"A": "fixed", "J": "fixed"}
    [part] = solved("beam", joints, supports, [{"on": "AB", "wy": -30}], MOMENTS).parts
    assert sorted(map(len, steps_of(part, "distribution")[0].columns)) == [7, 9]


def test_each_symbolic_load_has_a_table_of_its_own():
    loads = [{"on": "AB", "wy": "-w"}, {"x": "3L/2", "fy": "-P"}]
    [part] = solved("beam", {"A": 0, "B": "L", "C": "2L"}, ROLLERS, loads, MOMENTS).parts
    assert [step.unit.as_coeff_Mul()[1] for step in steps_of(part, "distribution")] == [w * L**2, P * L]
    assert_answers(part, M_BC=w * L**2 / 16 + 3 * P * L / 32)


def test_symbolic_factors_need_numbers():
    problem = "beam", {"A": 0, "B": "a", "C": "a + b"}, ROLLERS, [{"on": "AC", "wy": -8}], MOMENTS
    with pytest.raises(tutor.ProblemError, match=r"(?s)needs numbers.*slope_deflection"):
        solved(*problem)
    assert_answers(solved(*problem, values={"a": 4, "b": 6}).parts[0], M_BC=28)


def test_several_sways_on_symbolic_springs_need_numbers():
    spring = {"type": "spring", "ky": "k"}
    joints, supports = {"A": 0, "B": "L", "C": "2L"}, {"A": "fixed", "B": spring, "C": spring}
    with pytest.raises(tutor.ProblemError, match="sway need numbers"):
        solved("beam", joints, supports, [{"on": "AC", "wy": "-w"}], MOMENTS)


def test_an_irrational_length_still_gives_numerical_factors():
    joints, supports = {"A": [0, 0], "B": [1, 1], "C": [5, 1]}, {"A": "fixed", "C": "fixed"}
    loads, more = [{"at": "B", "moment": 1}], {"members": ["AB", "BC"], "section": {"EI": 20000}}
    [part] = solved("frame", joints, supports, loads, MOMENTS, **more).parts
    assert_answers(part, M_BA=4 / (4 + sqrt(2)))


def test_a_side_load_is_all_correction():
    part = portal([{"at": "B", "fx": 20}])
    held, trial = steps_of(part, "prop_force")
    assert list(held.yields.values()) == [-20]
    assert len(steps_of(part, "distribution")) == 1
    # A trial moment of 100 relaxes to 500/7 at the foot and 300/7 at the head of each 4 m leg.
    assert float(*trial.yields.values()) == pytest.approx(400 / 7, abs=0.05)
    assert_answers(part, M_AB=25, M_BA=15)


def test_a_symmetric_frame_needs_no_prop():
    part = portal([{"on": "BC", "wy": -15}])
    assert not steps_of(part, "prop_force")
    assert_answers(part, M_BC=64, M_DC=32)


def test_the_corrected_moments_are_set_beside_the_exact_ones():
    [part] = example("distribution_sway_frame").parts
    assert steps_of(part, "sway_correction")[0].factors
    [table] = steps_of(part, "comparison")[0].tables
    for name, distributed, _ in table.rows:
        assert float(distributed.value) == pytest.approx(float(part.answers[name.name].exact), abs=0.05)
