"""The lines that a student would write, the ways that one would choose, and what is refused."""

import pytest

import tutor
from tests.methods.deflection.beams import (
    AREAS,
    CURVE,
    LARGEST,
    SPAN,
    UNIFORM,
    beam,
    deflection,
    every_method,
    slope,
)
from tests.support import KN, SIMPLE, example, lines_of, solved, steps_of

PART_LOADED = [{"x": 2, "fy": -20}, {"from": 3, "to": 6, "wy": -10}, {"x": 7, "moment": 15}]


def kinds(part):
    return [step.kind for step, _ in part.walk()]


def forms(step):
    return [row[1] for row in step.tables[0].rows]


def test_the_exam_beam_has_each_step_of_the_model_answer():
    curve, by_integration, by_areas = example("exam_3_beam").parts
    assert [step.quantity for step in steps_of(curve, "boundary_condition")] == ["v", "v"]
    assert steps_of(by_integration, "roots")[0].way == "formula"
    assert forms(steps_of(by_areas, "curvature_diagram")[0]) == ["triangle", "triangle"]
    assert [step.finds for step in steps_of(by_areas, "second_theorem")] == [
        "slope",
        "deflection",
        "deflection",
    ]
    # Up to the first root the diagram is a trapezium, not a triangle.
    assert forms(steps_of(by_areas, "further_areas")[1]) == ["rectangle", "triangle"]


def test_macaulay_cancels_a_load_that_stops_and_gives_a_couple_the_power_zero():
    lines = lines_of(beam("macaulay", {"A": 0, "B": 8}, SIMPLE, PART_LOADED, CURVE, units=KN), "a")
    assert "M(x) = 30x − 20⟨x − 2⟩ − (10/2)⟨x − 3⟩² + (10/2)⟨x − 6⟩² − 15⟨x − 7⟩⁰" in lines


def test_each_join_gives_two_conditions_and_a_hinge_one():
    joints, supports = {"A": 0, "B": 4, "C": 8}, {"A": "fixed", "C": "roller"}
    [curve] = beam("double_integration", joints, supports, [{"x": 6, "fy": -30}], CURVE, hinges=["B"]).parts
    joins = [(step.x, step.quantity) for step in steps_of(curve, "continuity")]
    assert sorted(joins) == [(4, "v"), (6, "theta"), (6, "v")]


def test_a_symbolic_curve_ends_with_its_common_factor_outside():
    lines = lines_of(beam("double_integration", SPAN, {"A": "fixed"}, UNIFORM, CURVE), "a")
    assert lines[-1] == "v(x) = −(wx²/(24EI))(6L² − 4Lx + x²)"


@every_method
def test_a_cantilever_needs_no_reactions(method):
    [tip] = beam(method, SPAN, {"B": "fixed"}, UNIFORM, deflection("A")).parts
    assert not {name.name for step, _ in tip.walk() for name in step.yields} & {"B_y", "M_B"}


@every_method
def test_symmetry_spares_the_cubic(method):
    [largest] = beam(method, SPAN, SIMPLE, UNIFORM, LARGEST).parts
    assert "roots" not in kinds(largest)


@every_method
def test_a_deflection_is_worked_once(method):
    _, largest = beam(method, SPAN, {"A": "fixed"}, UNIFORM, deflection("B"), LARGEST).parts
    assert kinds(largest) == ["recall", "level_search", "largest_deflection"]


@pytest.mark.parametrize("method", AREAS)
def test_the_diagram_is_by_parts_only_where_that_gives_fewer_shapes(method):
    def diagram(loads):
        [part] = beam(method, {"A": 0, "B": 8}, SIMPLE, loads, slope("A")).parts
        return steps_of(part, "curvature_diagram")[0]

    causes = [row[1] for row in diagram(PART_LOADED).heights.rows]
    assert causes == ["reaction", "force", "uniform load", "cancelling load", "couple"]
    assert diagram(PART_LOADED[:1]).side is None


def test_the_conjugate_beam_swaps_its_supports():
    joints, supports = {"A": 0, "B": 2, "C": 5, "D": 7}, {"A": "fixed", "C": "roller"}
    [tip] = beam(
        "conjugate_beam", joints, supports, [{"at": "D", "fy": -6}], deflection("D"), hinges=["B"]
    ).parts
    conjugate = steps_of(tip, "conjugate_beam")[0].figures[0].conjugate
    assert {support.joint.name: support.type for support in conjugate.supports} == {
        "B": "roller",
        "D": "fixed",
    }
    assert conjugate.hinges == {"C"}


def test_a_sagging_area_loads_the_conjugate_beam_upwards_even_if_it_is_a_surd():
    [part] = beam(
        "conjugate_beam", {"A": 0, "B": 6}, SIMPLE, [{"x": 2, "fy": -9}], LARGEST, section={"EI": 500}
    ).parts
    arrows = steps_of(part, "conjugate_piece")[-1].figures[0].arrows
    assert {arrow.direction.rise for arrow in arrows if arrow.role == "load"} == {1}


def test_a_rigid_length_is_one_length_whatever_loads_it():
    joints, members = {"A": 0, "C": 2, "D": 4, "B": 6}, [{"ends": "CD", "EI": "rigid"}]
    [curve] = beam("double_integration", joints, SIMPLE, [{"x": 3, "fy": -6}], CURVE, members=members).parts
    assert [step.limits for step in steps_of(curve, "integration")] == [(0, 2), (2, 4), (4, 6)]


def test_the_constants_of_a_rigid_beam_have_no_stiffness_in_their_units():
    supports, loads = {"A": "pin", "B": {"type": "spring", "ky": 100}}, [{"at": "B", "fy": -8}]
    solution = beam("macaulay", {"A": 0, "B": 4}, supports, loads, CURVE, section={"EI": "rigid"}, units=KN)
    assert "C_1 = −0.02 rad" in lines_of(solution, "a")


def test_a_root_too_long_to_help_is_found_in_the_given_numbers():
    loads = [{"x": "a", "fy": "-P"}, {"x": "b", "fy": "-Q"}]
    values = {"L": 9, "a": 3, "b": 6, "P": 2, "Q": 2}
    [largest] = beam("macaulay", SPAN, SIMPLE, loads, LARGEST, values=values).parts
    assert largest.answers["x"].value == 4.5
    assert largest.answers["v"].symbolic is None


def test_with_deflection_positive_down_the_curvature_changes_sign():
    display = {"deflection_positive": "down"}
    lines = lines_of(beam("double_integration", SPAN, {"B": "fixed"}, UNIFORM, CURVE, display=display), "a")
    assert "EI v″(x) = wx²/2" in lines


def test_the_page_grows_only_with_the_number_of_loads():
    def page(count):
        loads = [{"x": n, "fy": -n} for n in range(1, count + 1)]
        return sum(map(len, lines_of(beam("macaulay", {"A": 0, "B": count + 1}, SIMPLE, loads, CURVE), "a")))

    assert page(40) < 12 * page(4)


@every_method
def test_what_is_not_a_beam_is_refused_with_the_methods_that_suit(method):
    joints, asked = {"A": [0, 0], "B": [0, 3], "C": [2, 3]}, deflection("C", method=method)
    with pytest.raises(tutor.ProblemError, match="unit_load"):
        solved("frame", joints, {"A": "fixed"}, [{"at": "C", "fy": -1}], asked, members=["AB", "BC"])


def test_macaulay_refuses_a_sine_load():
    with pytest.raises(tutor.ProblemError, match="double_integration"):
        beam("macaulay", SPAN, SIMPLE, [{"on": "AB", "wy": "-w*sin(pi*x/L)"}], CURVE)


@every_method
def test_a_largest_deflection_that_depends_on_the_symbols_is_not_guessed(method):
    with pytest.raises(tutor.ProblemError, match=r"assume|\[values\]"):
        beam(method, SPAN, SIMPLE, [{"x": "a", "fy": "-P"}], LARGEST, assume=["a < L"])
