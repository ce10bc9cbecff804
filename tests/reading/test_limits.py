import re
from pathlib import Path

import pytest

from tests.reading.samples import BEAM, beam, fault, faults, read
from tutor.errors import ProblemError
from tutor.reading import limits, read_file


@pytest.mark.parametrize(
    "typed",
    [
        "9^9^9^9",
        "(" * 5000 + "1" + ")" * 5000,
        "(" * 200 + "1" + ")" * 200,
        "2^" * 200 + "2",
        "√" * 400 + "2",
        "((9^30)^30)^30",
        "((1 + √2)^12)^12",
        "(a + b + c + d + e)^12",
        "1e999999999",
        "1e-400",
        "9" * 400,
        10**5000,
        1e300,
    ],
    ids=range(13),
)
def test_a_monstrous_quantity_is_refused(typed):
    assert "limit" in str(fault(beam(loads=[{"x": 1, "fy": typed}])))


@pytest.mark.parametrize(
    "text",
    [
        "a = " + "[" * 5000 + "]" * 5000,
        '{"a": ' * 5000,
        "a" + ".a" * 5000 + " = 1",
        "a = [" + "1," * 200_000 + "]",
        BEAM.replace("-10", "1" * 5000),
        BEAM.replace("Café", "é" * 1000),
        BEAM + "[[loads]]\nx = 1\nfy = 1\n" * limits.LOADS,
        BEAM + "#" * limits.FILE_BYTES,
    ],
    ids=range(8),
)
def test_a_monstrous_file_is_refused(text):
    assert "limit" in str(fault(text))


def test_no_more_of_a_huge_file_is_read_than_the_limit(tmp_path):
    with open(path := tmp_path / "huge.toml", "wb") as stream:
        stream.truncate(50 * limits.FILE_BYTES)
    with pytest.raises(ProblemError, match="too large"):
        read_file(path)


def test_the_faults_reported_are_limited():
    assert len(faults(beam(loads=[{"x": 9, "fy": 1}] * 1000))) == limits.FAULTS


def test_two_thousand_members_and_loads_are_within_the_limits():
    joints = {f"J{n}": [n, n % 2] for n in range(1002)}
    members = [f"J{n}J{n + step}" for step in (1, 2) for n in range(1002 - step)]
    loads = [{"at": f"J{n // 2}", "fy": -1} for n in range(2001)]
    problem = read({"kind": "truss", "joints": joints, "members": members, "loads": loads})
    assert (len(problem.structure.members), len(problem.loads)) == (2001, 2001)


def test_the_manual_states_every_limit():
    page = (Path(__file__).parents[2] / "docs" / "limits.md").read_text(encoding="utf-8")
    stated = {int(number.replace(",", "")) for number in re.findall(r"\d[\d,]*\d", page)}
    assert {value for name, value in vars(limits).items() if name.isupper()} <= stated


def test_positions_in_too_many_possible_orders_are_refused_until_they_are_chained():
    names = [f"a{n}" for n in range(12)]
    data = beam(joints={"A": 0, "B": "L"}, loads=[{"x": name, "fy": -1} for name in names])
    assert all("one chain" in found.fix for found in faults(data))
    assert len(read(data | {"assume": [" < ".join([*names, "L"])]}).loads) == 12


def test_coordinates_of_wildly_different_sizes_are_refused():
    assert "limit" in str(fault(beam(joints={"A": 0, "B": 6, "C": 9e30})))
