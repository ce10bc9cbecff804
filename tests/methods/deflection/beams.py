"""Short ways to set a beam and ask about its deflection."""

import pytest

from tests.support import E, I, solved

EI = E * I
INTEGRATIONS = ["double_integration", "macaulay"]
AREAS = ["moment_area", "conjugate_beam"]
every_method = pytest.mark.parametrize("method", INTEGRATIONS + AREAS)
both_integrations = pytest.mark.parametrize("method", INTEGRATIONS)

CURVE, LARGEST, REACTIONS = ({"find": find} for find in ("elastic_curve", "max_deflection", "reactions"))
SPAN = {"A": 0, "B": "L"}
UNIFORM = [{"on": "AB", "wy": "-w"}]


def deflection(at=None, **more):
    return {"find": "displacement", "direction": "y", **({"at": at} if at else {}), **more}


def slope(at=None, **more):
    return deflection(at, **more) | {"direction": "rotation"}


def beam(method, joints, supports, loads, *questions, **more):
    return solved("beam", joints, supports, loads, *(q | {"method": method} for q in questions), **more)
