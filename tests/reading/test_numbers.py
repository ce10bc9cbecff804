import pytest

from tests.reading.samples import beam, fault, frame, model, read, truss
from tutor.reading import vary_choices

LOADS = [{"x": "L/2", "fy": "-P", "moment": "PL/4"}, {"wy": "-3x/L"}, {"at": "A", "fy": "2L"}]
SYMBOLIC = beam(title="Span L", joints={"A": 0, "B": "2L"}, loads=LOADS, vary={"P": [10, 20], "L": ["4 m"]})


def test_numbers_stand_as_if_typed():
    problem = read(SYMBOLIC, numbers={"P": 10, "L": "4000 mm"})
    loads = [{"x": "2000 mm", "fy": -10, "moment": 10}, {"wy": "-3*x/4"}, {"at": "A", "fy": 8}]
    assert problem.data == beam(title="Span L", joints={"A": 0, "B": "8000 mm"}, loads=loads)
    assert model(read(problem.data)) == model(problem)


def test_other_symbols_remain():
    problem = read(SYMBOLIC | {"values": {"P": 3, "L": 5}}, numbers={"L": 2})
    assert (problem.data["loads"][0]["moment"], problem.data["values"]) == ("P/2", {"P": 3})


@pytest.mark.parametrize(
    ("numbers", "rigidities"),
    [({"E": "200 GPa", "I": "5e6 mm^4"}, [1000, 2000]), ({"EI": 700}, [700, 1400])],
)
def test_properties_that_were_left_out_take_their_numbers(numbers, rigidities):
    problem = read(frame(members=["AB", {"ends": "BC", "EI": "2EI"}]), numbers=numbers)
    assert [member.EI for member in problem.structure.members] == rigidities


def test_an_area_is_given_to_bars_but_does_not_make_a_beam_stretch():
    assert read(truss(), numbers={"AE": 9}).structure.members[0].EA == 9
    assert read(beam(), numbers={"A": 9}).structure.members[0].EA is None
    mixed = read(frame(members=["AB", "BC", {"ends": "AC", "type": "bar"}]), numbers={"E": 2, "A": 9})
    assert [member.EA for member in mixed.structure.members] == [None, None, 18]


@pytest.mark.parametrize("number", [30, "30°"])
def test_an_angle_is_in_degrees(number):
    data = beam(loads=[{"x": 1, "force": 1, "angle": "180 - t"}])
    assert read(data, numbers={"t": number}).loads[0].direction.degrees == 150


def test_numbers_are_held_to_the_assumptions_and_dimensions():
    data = beam(assume=["a < 3"], loads=[{"x": "a", "fy": -1}])
    assert "assume" not in read(data, numbers={"a": "2 m"}).data
    assert fault(data, numbers={"a": "4 m"}).key == "assume[1]"
    assert fault(data, numbers={"a": "2 kN"}).key == "loads[1].x"


@pytest.mark.parametrize(
    ("typed", "choices"),
    [
        ({"from": 10, "to": 22, "step": 5}, [10, 15, 20]),
        ({"from": 0.1, "to": 0.3, "step": 0.1}, [0.1, 0.2, 0.3]),
        ({"from": "1 kip", "to": "2 kip", "step": "500 lb"}, ["1 kip", "1.5 kip", "2 kip"]),
        ({"from": "1 kip", "to": "2 kip"}, ["1 kip", "2 kip"]),
        (["4 kN", 5], ["4 kN", 5]),
    ],
)
def test_choices(typed, choices):
    assert list(vary_choices(read(SYMBOLIC | {"vary": {"P": typed}}))["P"]) == choices


def test_a_long_range_is_not_listed():
    choices = vary_choices(read(SYMBOLIC | {"vary": {"P": {"from": 1, "to": 10**9}}}))["P"]
    assert (len(choices), choices[-1]) == (10**9, 10**9)


@pytest.mark.parametrize(
    "vary",
    [
        {"Z": [1]},
        {"P": []},
        {"P": ["2L"]},
        {"P": ["2 m"]},
        {"P": {"from": 5, "to": 1}},
        {"P": {"from": 1, "to": 5, "step": 0}},
        {"P": {"from": "1 kip", "to": "5 kip", "step": 1}},
    ],
)
def test_a_bad_vary_is_refused_when_the_file_is_read(vary):
    assert fault(SYMBOLIC | {"vary": vary}).key == f"vary.{next(iter(vary))}"


@pytest.mark.parametrize(
    ("typed", "shape"),
    [
        *((words, "range") for words in ("40-80", "40 – 80 kN", "40..80", "from 4.5 kN to 8 kN", ["1-3"])),
        *((words, "list") for words in ("40, 50, 60", "4 kN; 5 kN")),
    ],
)
def test_a_range_or_list_in_quotes_is_not_taken_for_one_choice(typed, shape):
    assert f"looks like a {shape}" in fault(SYMBOLIC | {"vary": {"P": typed}}).cause


@pytest.mark.parametrize("typed", ["1e-3", "2.5E-2 kN", "10^-3", "-40"])
def test_a_minus_sign_in_a_number_is_no_range(typed):
    assert vary_choices(read(SYMBOLIC | {"vary": {"P": [typed]}}))["P"] == (typed,)
