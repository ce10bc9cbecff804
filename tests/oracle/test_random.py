import pytest

from tests.oracle.compare import disagreements
from tests.oracle.generators import random_problem, random_unstable


@pytest.mark.parametrize("seed", range(30))
def test_every_method_agrees_with_the_stiffness_solution(seed):
    assert disagreements(random_problem(seed)) == []


@pytest.mark.parametrize("seed", range(15))
def test_a_mechanism_is_classed_unstable(seed):
    assert disagreements(random_unstable(seed)) == []
