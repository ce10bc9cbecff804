import pytest

import tutor
from tests.support import exact, example, solved, steps_of

SQUARE = {"A": [0, 0], "B": [0, 4], "C": [4, 4], "D": [4, 0]}
SIDES = ["AB", "BC", "CD", "DA"]
LINE = {"A": 0, "B": 4, "C": 9}


@pytest.mark.parametrize(
    ("kind", "joints", "supports", "more", "degree"),
    [
        ("beam", LINE, {"A": "fixed", "C": "fixed"}, {}, 3),
        ("beam", LINE, {"A": "fixed", "C": "roller"}, {"hinges": ["B"]}, 0),
        ("beam", LINE, {"A": "guided", "C": "roller"}, {}, 0),
        ("frame", SQUARE, {"A": "pin", "D": "roller"}, {"members": SIDES}, 3),
        ("frame", SQUARE, {"A": "pin", "D": "roller"}, {"members": SIDES, "hinges": ["B"]}, 2),
        ("truss", SQUARE, {"A": "pin", "D": "pin"}, {"members": [*SIDES, "AC", "BD"]}, 2),
    ],
)
def test_the_degree(kind, joints, supports, more, degree):
    [part] = solved(kind, joints, supports, [], "determinacy", **more).parts
    assert exact(part) == {"class": "indeterminate" if degree else "determinate", "degree": degree}


@pytest.mark.parametrize(
    ("kind", "joints", "supports", "more", "words"),
    [
        ("beam", LINE, {"A": "pin"}, {}, "too few restraints"),
        ("beam", LINE, dict.fromkeys("ABC", "roller"), {}, "all parallel"),
        ("beam", LINE, {"A": "pin", "C": {"type": "roller", "angle": 0}}, {}, "concurrent.*through A"),
        ("beam", LINE, {"A": "pin", "C": "pin"}, {"hinges": ["B"]}, "A, B and C are in line"),
        ("truss", SQUARE, {"A": "pin", "D": "roller"}, {"members": SIDES}, "panel ABCD is unbraced"),
    ],
)
def test_an_unstable_structure_is_refused_in_a_teachers_words(kind, joints, supports, more, words):
    with pytest.raises(tutor.ProblemError, match=words):
        solved(kind, joints, supports, [], "reactions", **more)


def test_a_mechanism_that_passes_the_count_is_drawn_moving_without_strain():
    solution = example("truss_mechanism")
    [part] = solution.parts
    assert steps_of(part, "count")[0].excess == 0
    [figure] = steps_of(part, "mechanism")[0].figures
    motion = {joint.name: complex(dx, dy) for joint, dx, dy in figure.motion}
    assert max(map(abs, motion.values())) > 0.1
    for member in solution.problem.structure.members:
        along = complex(member.direction.run, member.direction.rise)
        assert ((motion[member.end.name] - motion[member.start.name]) / along).real == pytest.approx(
            0, abs=1e-9
        )


def test_values_that_make_a_mechanism_are_noticed():
    joints = {"A": [0, 0], "B": [2, "a"], "C": [4, "b"]}
    more = {"members": ["AB", "BC"], "values": {"a": 1, "b": 2}}
    [part] = solved("truss", joints, {"A": "pin", "C": "pin"}, [], "determinacy", **more).parts
    assert exact(part) == {"class": "unstable"}


def test_with_no_questions_an_unstable_structure_gets_its_mechanism():
    solution = tutor.solve(tutor.from_dict({"kind": "beam", "joints": LINE, "supports": {"A": "pin"}}))
    assert [exact(part) for part in solution.parts] == [{"class": "unstable"}]
