"""The benchmark's problems, for us and for SymPy's own Beam and Truss."""

UNITS = {"force": "kN", "length": "m"}


def pratt(members, run, rise):
    """With 4n − 3 members in n panels, and 10 kN at every lower joint."""
    n = (members + 3) // 4
    joints = {f"L{i}": [run * i, 0] for i in range(n + 1)} | {f"U{i}": [run * i, rise] for i in range(1, n)}
    bars = [[f"L{i}", f"L{i + 1}"] for i in range(n)] + [[f"U{i}", f"U{i + 1}"] for i in range(1, n - 1)]
    bars += [[f"L{i}", f"U{i}"] for i in range(1, n)] + [["L0", "U1"], [f"U{n - 1}", f"L{n}"]]
    bars += [[f"U{i}", f"L{i + 1}"] if i < n // 2 else [f"L{i}", f"U{i + 1}"] for i in range(1, n - 1)]
    return {
        "kind": "truss",
        "units": UNITS,
        "joints": joints,
        "members": bars,
        "supports": {"L0": "pin", f"L{n}": "roller"},
        "loads": [{"at": f"L{i}", "fy": -10} for i in range(1, n)],
        "questions": [{"find": "member_forces"}],
    }


SYMPY_TRUSS = """
import json, sys
from sympy.physics.continuum_mechanics.truss import Truss
data, truss = json.load(open(sys.argv[1])), Truss()
truss.add_node(*((name, x, y) for name, (x, y) in data["joints"].items()))
truss.add_member(*((a + b, a, b) for a, b in data["members"]))
truss.apply_support(*((name, "pinned" if kind == "pin" else kind) for name, kind in data["supports"].items()))
truss.apply_load(*((load["at"], -load["fy"], 270) for load in data["loads"]))
truss.solve()
assert len(truss.internal_forces) == len(data["members"])
"""


def loaded_beam(points):
    """So many point loads, and three uniform loads for every ten of them."""
    length = 2 * points + 2
    loads = [{"x": 2 * i, "fy": -(5 + i % 7)} for i in range(1, points + 1)]
    loads += [{"from": 6 * i + 1, "to": 6 * i + 5, "wy": -(2 + i % 3)} for i in range(3 * points // 10)]
    return {
        "kind": "beam",
        "units": UNITS,
        "joints": {"A": 0, "B": length},
        "supports": {"A": "pin", "B": "roller"},
        "loads": loads,
        "questions": [{"find": "elastic_curve", "method": "macaulay"}],
    }


def sympy_beam(data):
    from sympy import symbols
    from sympy.physics.continuum_mechanics.beam import Beam

    E, I, left, right = symbols("E I R1 R2")
    length = data["joints"]["B"]
    beam = Beam(length, E, I)
    beam.apply_load(left, 0, -1)
    beam.apply_load(right, length, -1)
    for load in data["loads"]:
        if "x" in load:
            beam.apply_load(load["fy"], load["x"], -1)
        else:
            beam.apply_load(load["wy"], load["from"], 0, end=load["to"])
    beam.bc_deflection = [(0, 0), (length, 0)]
    beam.solve_for_reaction_loads(left, right)
    return beam.deflection()


FIVE_SURDS = {
    "kind": "truss",
    "units": UNITS,
    "joints": {"A": [0, 0], "B": [3, 0], "C": [7, 0], "D": [9, 0], "E": [1, 2], "F": [4, 3], "G": [8, 4]},
    "members": ["AB", "BC", "CD", "AE", "EB", "EF", "BF", "FC", "FG", "CG", "GD"],
    "supports": {"A": "pin", "D": "roller"},
    "loads": [{"at": "B", "fy": -10}, {"at": "G", "fx": 6, "fy": -8}],
    "questions": [{"find": "member_forces"}, {"find": "displacement", "at": "C", "direction": "y"}],
}

THREE_SYMBOLS = {
    "kind": "truss",
    "joints": {"A": [0, 0], "B": ["a", 0], "C": ["a + b", 0], "D": ["a", "h"]},
    "members": ["AB", "BC", "AD", "DC", "BD"],
    "supports": {"A": "pin", "C": "roller"},
    "loads": [{"at": "B", "fy": "-P"}, {"at": "D", "fx": "Q"}],
    "questions": [{"find": "member_forces"}, {"find": "displacement", "at": "B", "direction": "y"}],
}

QUARTIC_SLOPE = {
    "kind": "beam",
    "joints": {"A": 0, "B": "L"},
    "supports": {"A": "pin", "B": "roller"},
    "loads": [{"on": "AB", "wy": [0, "-w"]}],
    "questions": [{"find": "elastic_curve"}, {"find": "max_deflection"}],
}

FIVE_SPANS = {
    "kind": "beam",
    "units": UNITS,
    "joints": {"A": 0, "B": 6, "C": 14, "D": 19, "E": 26, "F": 32},
    "supports": {"A": "pin"} | dict.fromkeys("BCDEF", "roller"),
    "loads": [{"on": "AF", "wy": -12}, {"x": 10, "fy": -40}, {"x": 22, "fy": -25}],
    "questions": [{"find": "reactions"}, {"find": "diagrams"}],
}

TWO_BY_TWO = {
    "kind": "frame",
    "units": UNITS,
    "joints": {
        "ABCDEFGHJ"[3 * row + bay]: [(0, 6, 14)[bay], 4 * row] for row in range(3) for bay in range(3)
    },
    "members": ["AD", "BE", "CF", "DG", "EH", "FJ", "DE", "EF", "GH", "HJ"],
    "supports": dict.fromkeys("ABC", "fixed"),
    "loads": [{"on": beam, "wy": -15} for beam in ("DE", "EF", "GH", "HJ")]
    + [{"at": "D", "fx": 20}, {"at": "G", "fx": 10}],
    "questions": [{"find": "end_moments"}, {"find": "reactions"}, {"find": "diagrams"}],
}
