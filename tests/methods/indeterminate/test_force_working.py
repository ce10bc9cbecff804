"""What the force method chooses, and the lines that it writes."""

import pytest

from tests.support import KN, E, I, L, lines_of, solved, steps_of, w
from tutor.trace.figures import Diagram

FORCE = {"find": "reactions", "method": "force"}
PORTAL = {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]}
SPANS = {"A": 0, "B": 5, "C": 11, "D": 15}
LEGS = ["AB", "BC", "CD"]


def coefficients(part):
    return {
        name.name: value for step in steps_of(part, "coefficients") for name, value in step.yields.items()
    }


@pytest.mark.parametrize(
    ("kind", "joints", "supports", "members", "chosen"),
    [
        ("beam", SPANS, {"A": "fixed", "D": "roller"}, [], ["D_y"]),
        ("beam", SPANS, {"A": "pin", "B": "roller", "D": "roller"}, [], ["B_y"]),
        ("beam", SPANS, {"A": "pin"} | dict.fromkeys("BCD", "roller"), [], ["M_BA", "M_CB"]),
        ("frame", PORTAL, {"A": "pin", "D": "pin"}, LEGS, ["D_x"]),
        ("truss", PORTAL, {"A": "pin", "D": "roller"}, [*LEGS, "AD", "AC", "BD"], ["BD"]),
    ],
)
def test_it_chooses_as_a_textbook_does(kind, joints, supports, members, chosen):
    more = {"members": members} if members else {}
    [part] = solved(kind, joints, supports, [{"at": "C", "fy": -10}], FORCE, units=KN, **more).parts
    assert [redundant.name.name for redundant in steps_of(part, "primary_structure")[0].redundants] == chosen


def test_the_coefficients_are_the_cantilevers_deflections():
    solution = solved(
        "beam", {"A": 0, "B": "L"}, {"A": "fixed", "B": "roller"}, [{"on": "AB", "wy": "-w"}], FORCE
    )
    assert coefficients(solution.parts[0]) == {"Δ_10": -w * L**4 / (8 * E * I), "f_11": L**3 / (3 * E * I)}
    assert "Δ_10 + f_11 B_y = 0" in lines_of(solution, "a")


def test_the_diagram_shows_the_middle_ordinate_that_the_table_reads():
    """The joints at B and C divide the span, but the parabola is taken whole."""
    question, loads = FORCE | {"redundants": ["M_A"]}, [{"on": "AD", "wy": -8}]
    [part] = solved("beam", SPANS, {"A": "fixed", "D": "roller"}, loads, question, units=KN).parts
    [diagram] = (f for f in steps_of(part, "loaded_primary")[0].figures if isinstance(f, Diagram))
    assert 8 * 15**2 // 8 in [ordinate.value for ordinate in diagram.ordinates]


def test_a_cut_bar_needs_no_reactions():
    members, supports = [*LEGS, "AD", "AC", "BD"], {"A": "pin", "D": "roller"}
    [part] = solved("truss", PORTAL, supports, [{"at": "B", "fx": 10}], FORCE, members=members).parts
    [unit] = steps_of(part, "unit_forces")
    assert unit.is_balanced
    assert {step.body for step in unit.steps if step.kind == "free_body"} == {"joint"}


def test_the_primary_trusses_free_body_is_drawn_without_the_cut_bar():
    members, supports = [*LEGS, "AD", "AC", "BD"], {"A": "pin", "D": "roller"}
    question = FORCE | {"redundants": ["AC"]}
    [part] = solved("truss", PORTAL, supports, [{"at": "B", "fx": 10}], question, members=members).parts
    [whole] = (step for step in steps_of(part, "free_body") if step.body == "whole")
    assert {stretch.axis.name for stretch in whole.figures[0].stretches} == {*LEGS, "AD", "BD"}
