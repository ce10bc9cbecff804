import pytest

from tests.oracle.compare import disagreements
from tests.oracle.generators import random_problem, random_unstable
from tests.oracle.symbolic import in_symbols


@pytest.mark.parametrize("seed", range(18))
def test_every_method_agrees_with_the_stiffness_solution(seed):
    assert disagreements(random_problem(seed)) == []


@pytest.mark.parametrize("seed", range(12))
def test_so_it_does_on_indeterminate_structures(seed):
    assert disagreements(random_problem(seed, degree=1 + seed % 4)) == []


@pytest.mark.parametrize("seed", range(6))
def test_so_it_does_in_symbols(seed):
    data = random_problem(seed)
    assert disagreements(data, restated=in_symbols(data, seed % 2, with_values=seed < 3)) == []


@pytest.mark.parametrize("seed", range(15))
def test_a_mechanism_is_classed_unstable(seed):
    assert disagreements(random_unstable(seed)) == []


def test_a_pair_of_equations_from_two_bodies_is_solved_before_the_second_body_goes_on():
    frame = {
        "kind": "frame",
        "joints": {"A": [0, 0], "B": [2, 1], "C": [4, 2], "D": [6, 1], "E": [8, 0]},
        "members": ["AB", "BC", "CD", "DE", {"ends": "BD", "type": "bar", "EA": 60000}],
        "section": {"EI": 10000},
        "supports": {"A": "fixed", "E": "fixed"},
        "loads": [{"at": "B", "fx": -30, "fy": -4}],
        "questions": [{"find": "displacement", "at": "C", "direction": "y"}],
    }
    assert disagreements(frame) == []
