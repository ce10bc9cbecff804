"""What a page says of its problem's data, where the file has no statement of its own."""

import re
from html import unescape

import pytest

from tests.support import KN, SIMPLE, lines_of, solved

KIP = {"force": "kip", "length": "ft"}
SPAN = {"A": 0, "B": 4}


def said(solution):
    """With no spaces, as those in mathematics are not characters."""
    return "".join(unescape(re.sub("<[^>]+>", "", solution.html())).split()).replace("∘", "°")


@pytest.mark.parametrize(
    ("units", "movement", "sentence"),
    [
        (KN, {"dy": "-12 mm"}, "settles by 12 mm (0.012 m)"),
        (KIP, {"dy": "0.75 in"}, "rises by 0.75 in (0.0625 ft)"),
        (KN, {"dx": -0.02}, "moves 20 mm (0.02 m) to the left"),
        (KN, {"rotation": -0.002}, "turns 0.002 rad clockwise"),
        (KN, {"dy": "-d"}, "settles by d"),
    ],
)
def test_a_supports_movement_is_said_with_its_sense(units, movement, sentence):
    page = said(solved("beam", SPAN, {"A": {"type": "fixed"} | movement}, [], "determinacy", units=units))
    assert f"The support at A {sentence}.".replace(" ", "") in page


def test_a_truss_with_only_strains_is_not_said_to_be_loaded():
    joints = {"A": [0, 0], "B": [4, 0], "C": [4, 3]}
    loads = [{"on": bar, "temperature": -30} for bar in ("AB", "BC")] + [{"on": "AC", "misfit": "3 mm"}]
    more = {"members": ["AB", "BC", "AC"], "section": {"alpha": 1e-5}, "units": KN}
    page = said(solved("truss", joints, SIMPLE, loads, "determinacy", **more))
    expected = "at B. The temperature of AB and BC falls by 30°. Member AC was made 3 mm (0.003 m) too long."
    assert expected.replace(" ", "") in page


@pytest.mark.parametrize("modulus", ["29000 ksi", "29e6 psi"])
def test_inches_become_feet_by_powers_of_twelve(modulus):
    question, section = {"find": "displacement", "at": "B"}, {"E": modulus, "I": "750 in^4"}
    loads = [{"at": "B", "fy": -1}]
    solution = solved("beam", SPAN, {"A": "fixed"}, loads, question, units=KIP, section=section)
    assert "EI = [29000(12²) kip/ft²](750/12⁴ ft⁴)" in lines_of(solution, "a")
