import json

import pytest

from tests.oracle.generators import KINDS, random_problem, random_unstable
from tests.oracle.stiffness import Unstable, solve


@pytest.mark.parametrize("degree", range(5))
@pytest.mark.parametrize("kind", KINDS)
def test_a_problem_has_the_degree_asked_for_and_depends_only_on_its_seed(kind, degree):
    data = random_problem(7, kind, degree)
    assert (data["kind"], solve(data).degree) == (kind, degree)
    assert json.loads(json.dumps(data)) == random_problem(7, kind, degree)


@pytest.mark.parametrize("seed", range(6))
def test_an_unstable_problem_cannot_be_solved(seed):
    with pytest.raises(Unstable):
        solve(random_unstable(seed))
