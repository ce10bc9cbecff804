"""Problems that are alike share drawings and spellings, but a page must not show its neighbour's."""

import json
import subprocess
import sys

import pytest

import tutor
from tests.support import KN, SIMPLE

BEAM = {
    "kind": "beam",
    "units": KN,
    "joints": {"A": 0, "B": 7, "C": 9},
    "supports": SIMPLE,
    "loads": [{"on": "AB", "wy": -10}, {"at": "C", "fy": -15}],
    "questions": [{"find": "diagrams"}, {"find": "displacement", "at": "C", "method": "unit_load"}],
}
SYMBOLIC = BEAM | {"joints": {"A": 0, "B": "L", "C": "L + a"}, "values": {"L": 7, "a": 2}}
NEIGHBOURS = {
    "units": (BEAM, {"units": {"force": "kip", "length": "ft"}}),
    "moment side": (BEAM, {"display": {"moment_side": "tension"}}),
    "deflection sign": (BEAM, {"display": {"deflection_positive": "down"}}),
    "figures": (BEAM, {"display": {"significant_figures": 5}}),
    "intensity": (BEAM, {"loads": [{"on": "AB", "wy": -40}, {"at": "C", "fy": -15}]}),
    "couple": (BEAM, {"loads": [{"on": "AB", "wy": -10}, {"at": "C", "m": -15}]}),
    "support": (BEAM, {"supports": {"A": "roller", "B": "pin"}}),
    "values": (SYMBOLIC, {"values": {"L": 7, "a": 3}}),
}


@pytest.mark.parametrize(("first", "change"), NEIGHBOURS.values(), ids=NEIGHBOURS)
def test_a_page_written_after_its_neighbour_is_the_page_that_a_new_process_writes(first, change, tmp_path):
    neighbour = tutor.solve(tutor.from_dict(first)).html()
    path, page = tmp_path / "problem.json", tmp_path / "page.html"
    path.write_text(json.dumps(first | change))
    command = [sys.executable, "-m", "tutor", "solve", path, "-o", page]
    subprocess.run(command, check=True, capture_output=True)
    assert neighbour != tutor.solve(tutor.from_dict(first | change)).html() == page.read_text("utf-8")
