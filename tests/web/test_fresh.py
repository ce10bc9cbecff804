import pytest

from tutor.practice.fresh.beams import without_plain_joints
from tutor.practice.fresh.drawing import another, fresh
from tutor.practice.fresh.sketch import Sketch
from tutor.practice.fresh.topics import LEVELS, TOPICS, topic_of
from tutor.reading import read_data, read_file, read_text, write_toml
from tutor.resources import EXAMPLES
from tutor.solver import solve
from tutor.web.jobs import practising


@pytest.mark.parametrize("level", LEVELS)
@pytest.mark.parametrize("topic", TOPICS)
def test_a_fresh_problem_is_stable_solvable_on_its_topic_and_friendly(topic, level):
    for seed in range(2):
        data = fresh(topic, level, seed)
        problem = read_text(write_toml(data))
        assert problem.warnings == ()
        assert all(part.findings for part in solve(problem).parts)
        kind, reactions = solve(read_data(data | {"questions": ["determinacy", "reactions"]})).parts
        assert kind.answers["class"].value != "unstable"
        degree = int(kind.answers["degree"].value)
        assert topic_of(problem, degree) == topic
        assert all(length.is_Integer for joint in problem.structure.joints for length in joint.point)
        assert degree or all(answer.value % 0.5 == 0 for answer in reactions.answers.values())


@pytest.mark.parametrize("topic", TOPICS)
def test_a_fresh_problem_has_a_sheet_and_a_full_ladder_of_hints(topic):
    text = write_toml(fresh(topic, 2, 0))
    sheet = practising.sheet(text)
    assert (sheet["topic"], 'class="answer"' in sheet["problem"]) == (topic, False)
    assert [bool(level.strip()) for level in practising.hints(text, [])["levels"]] == [True] * 4
    assert not any(practising.marked(text, ["1 = 1"])["reached"])


def test_a_beam_keeps_its_loads_when_it_loses_its_plain_joints():
    joints, supports = {"A": 0, "B": 2, "C": 6, "D": 9}, {"A": "pin", "C": "roller"}
    loads = [{"at": "B", "fy": -1}, {"on": "BC", "wy": -2}, {"on": "CD", "wy": -3}]
    beam = without_plain_joints(Sketch("beam", "", joints, supports, loads=loads))
    assert (beam.joints, beam.supports) == ({"A": 0, "B": 6, "C": 9}, {"A": "pin", "B": "roller"})
    assert beam.loads == [{"x": 2, "fy": -1}, {"from": 2, "to": 6, "wy": -2}, {"on": "BC", "wy": -3}]


def test_a_seed_fixes_the_problem_and_others_differ():
    texts = [write_toml(fresh("beams", 2, seed)) for seed in (1, 1, 2, 3, 4, 5)]
    assert texts[0] == texts[1]
    assert len(set(texts)) == 5


@pytest.mark.parametrize(
    ("name", "degree", "topic"),
    [
        ("exam_1_truss", 0, "trusses"),
        ("exam_2_frame", 0, "frames"),
        ("exam_2_frame", 1, "indeterminate"),
        ("exam_2_frame", None, "stability"),
        ("exam_3_beam", 0, "deflection"),
        ("exam_4a_cantilever", 0, "energy"),
        ("exam_4b_truss", 0, "energy"),
    ],
)
def test_topics_are_inferred(name, degree, topic):
    assert topic_of(read_file(EXAMPLES / f"{name}.toml"), degree) == topic


@pytest.mark.parametrize("name", ["exam_2_frame", "exam_3_beam", "exam_4a_cantilever", "exam_4b_truss"])
def test_another_like_this_asks_the_same_by_the_same_methods(name):
    like = read_file(EXAMPLES / f"{name}.toml")
    new = read_data(another(like, None, 7))
    asked = [[(q.find, q.method) for q in problem.questions] for problem in (like, new)]
    assert new.structure.kind == like.structure.kind
    assert set(asked[1]) == set(asked[0][-4:])
    assert new.structure != like.structure
