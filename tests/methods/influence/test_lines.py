import pytest
from sympy import Rational, S

import tutor
from tests.support import SIMPLE, L, a, example, same, solved, steps_of, x
from tutor.trace.figures import Diagram, MullerBreslau

SPAN = {"A": 0, "B": "L"}
TWO_SPANS = {"A": 0, "B": "L", "C": "2L"}, {"A": "pin", "B": "roller", "C": "roller"}
TRIANGLE = {"A": [0, 0], "B": [8, 0], "C": [4, 3]}


def asked(joints, supports, of, loads=(), **place):
    return solved("beam", joints, supports, list(loads), {"find": "influence_line", "of": of, **place}).parts[
        0
    ]


def pieces(part):
    [finding] = part.findings
    return [piece.function for piece in finding.value]


def assert_pieces(part, *expected):
    assert all(same(*pair) for pair in zip(pieces(part), expected, strict=True)), pieces(part)


def ordinates(part, *places):
    return [part.answers["eta"].exact.subs(x, place) for place in places]


@pytest.mark.parametrize(
    ("of", "place", "expected"),
    [
        ("A_y", {}, [1 - x / L]),
        ("A_x", {}, [0]),
        ("V", {"x": "L/3"}, [-x / L, 1 - x / L]),
        ("M", {"x": "L/3"}, [2 * x / 3, (L - x) / 3]),
        ("M", {"at": "B"}, [0, L - x]),
        ("V", {"at": "B", "side": "right"}, [0, 1]),
        ("V", {"at": "B", "side": "left"}, [-x / L, 1 - x / L]),
    ],
)
def test_a_span_with_an_overhang(of, place, expected):
    assert_pieces(asked(SPAN | {"C": "L + a"}, SIMPLE, of, **place), *expected)


def test_the_couple_at_a_wall_is_positive_anticlockwise():
    assert_pieces(asked(SPAN, {"A": "fixed"}, "M_A"), x)


def test_loads_and_settlement_play_no_part():
    supports = {"A": "fixed", "B": {"type": "roller", "dy": "-a"}}
    part = asked(SPAN, supports, "B_y", [{"on": "AB", "wy": "-w"}])
    assert_pieces(part, x**2 * (3 * L - x) / (2 * L**3))
    assert not part.answers["eta"].exact.has(a)


def test_a_suspended_span_passes_its_share_through_the_hinge():
    reaction, shear, moment = example("influence_beam").parts
    assert ordinates(reaction, 0, 10, 12, 20) == [0, 1, Rational(6, 5), 0]
    assert ordinates(shear, 2, 5, 12, 16) == [-S(1) / 5, S(1) / 2, -S(1) / 5, -S(1) / 10]
    assert ordinates(moment, 4, 10, 12) == [Rational(12, 5), 0, -Rational(4, 5)]


def test_the_figures_mark_both_sides_of_a_jump():
    line, shape = steps_of(example("influence_beam").part("b"), "influence_diagram")[0].figures
    assert isinstance(line, Diagram) and isinstance(shape, MullerBreslau)
    assert {o.side: o.value for o in line.ordinates if o.x == 4} == {"left": -S(2) / 5, "right": S(3) / 5}


@pytest.mark.parametrize(
    ("of", "place", "shape"),
    [
        ("B_y", {}, lambda s: s * (3 * L**2 - s**2) / (2 * L**3)),
        ("M", {"at": "B"}, lambda s: -s * (L**2 - s**2) / (4 * L**2)),
    ],
)
def test_two_equal_spans(of, place, shape):
    assert_pieces(asked(*TWO_SPANS, of, **place), shape(x), shape(2 * L - x))


def test_a_section_of_a_continuous_beam_adds_the_support_moment_to_a_simple_span():
    def support(s):
        return -s * (L**2 - s**2) / (4 * L**2)

    near, far = support(x), support(2 * L - x)
    assert_pieces(asked(*TWO_SPANS, "M", x="L/2"), (x + near) / 2, (L - x + near) / 2, far / 2)
    assert_pieces(asked(*TWO_SPANS, "V", x="L/2"), (near - x) / L, 1 + (near - x) / L, far / L)


def test_a_built_in_beam():
    assert_pieces(asked(SPAN, {"A": "fixed", "B": "fixed"}, "M_A"), x * (L - x) ** 2 / L**2)


def test_a_pratt_truss():
    chord, diagonal, hanger = example("influence_truss").parts
    joints = range(0, 17, 4)
    # A simple span's moment at C over the depth, and its shear in the panel over the diagonal's sine.
    assert ordinates(chord, *joints) == [-S(moment) / 3 for moment in (0, 2, 4, 2, 0)]
    assert ordinates(diagonal, *joints) == [S(shear) / 4 * 5 / 3 for shear in (0, -1, 2, 1, 0)]
    assert ordinates(hanger, *joints, 6) == [0, 1, 0, 0, 0, S.Half]


def test_a_section_keeps_the_piece_without_the_load_and_a_hanger_needs_only_its_joint():
    _, diagonal, hanger = example("influence_truss").parts
    for position in (step for step in steps_of(diagonal, "load_position") if step.steps):
        assert set(position.joints).isdisjoint(position.steps[0].joints)
    assert [step.body for step in steps_of(hanger, "free_body")] == ["joint", "joint"]


def truss_line(of, path, members=("AB", "BC", "CA"), supports=SIMPLE, kind="truss", **place):
    question = {"find": "influence_line", "of": of, "path": list(path), **place}
    return solved(kind, TRIANGLE, supports, [], question, members=list(members)).parts[0]


def test_a_path_may_be_listed_from_the_right():
    assert ordinates(truss_line("AB", "BCA"), 0, 4, 8) == [0, Rational(2, 3), 0]


def test_a_second_pin_takes_the_thrust_from_the_tie():
    pins = {"A": "pin", "B": "pin"}
    assert ordinates(truss_line("A_x", "ACB", supports=pins), 4) == [Rational(2, 3)]
    assert pieces(truss_line("AB", "ACB", supports=pins)) == [0]


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda: truss_line("A_y", "ACB", kind="frame"), "not for frames"),
        (lambda: truss_line("AB", "ABC"), "one way across"),
        (lambda: truss_line("V", "ACB", on="AB", x=2), "no shear"),
        (lambda: asked(*TWO_SPANS, "V", at="B"), "side"),
        (lambda: asked(SPAN, SIMPLE, "AB"), "no one force"),
        (lambda: asked(SPAN, {"A": "roller", "B": "roller"}, "A_y"), "unstable"),
    ],
)
def test_refusals(ask, message):
    with pytest.raises(tutor.ProblemError, match=message):
        ask()
