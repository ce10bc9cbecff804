"""What happens along one member, by integrating its loads from the start."""

from itertools import pairwise, zip_longest

from tests.oracle.curves import NEAR, Curve, Piece, evaluate, fit, integral

FIELDS = ("N", "V", "M", "u", "theta", "v")


def segments(member):
    """Each stretch between changes of load, with its axial and transverse intensity."""
    length = float(member.length)
    places = [load.s for load in member.point_loads]
    places += [s for load in member.distributed_loads for s in (load.start, load.end)]
    cuts = [0.0]
    for s in sorted([*places, length]):
        if s - cuts[-1] > NEAR:
            cuts.append(s)
    found = []
    for start, end in pairwise(cuts):
        axial, transverse = [0.0], [0.0]
        for load in member.distributed_loads:
            if load.start < (start + end) / 2 < load.end:
                w = fit(lambda s, load=load, start=start: load.intensity(start + s), end - start, load.degree)
                axial = [a + load.axial * b for a, b in zip_longest(axial, w, fillvalue=0.0)]
                transverse = [a + load.transverse * b for a, b in zip_longest(transverse, w, fillvalue=0.0)]
        found.append((start, end, axial, transverse))
    return found


def integrate(member, stretches, initial, EA, EI, free_strain=0.0):
    """The curve of each of FIELDS, in local axes, from its value at the member's start."""
    state = dict.fromkeys(FIELDS, 0.0) | initial
    pieces = {name: [] for name in FIELDS}
    for start, end, axial, transverse in stretches:
        for load in member.point_loads:
            if abs(load.s - start) <= NEAR:
                state["N"] -= load.axial
                state["V"] += load.transverse
                state["M"] -= load.couple
        N = integral(axial, state["N"], -1)
        V = integral(transverse, state["V"])
        M = integral(V, state["M"])
        u = integral(N, state["u"], 1 / EA)
        u[1] += free_strain
        theta = integral(M, state["theta"], 1 / EI)
        v = integral(theta, state["v"])
        for name, coefficients in zip(FIELDS, (N, V, M, u, theta, v), strict=True):
            pieces[name].append(Piece(start, end, coefficients))
            state[name] = evaluate(coefficients, end - start)
    return {name: Curve(pieces[name]) for name in FIELDS}


def fixed_end_forces(member, stretches):
    """The local force, force and couple on the member at its start and at its end, both held."""
    if member.is_bar and (member.point_loads or member.distributed_loads):
        raise ValueError(f"bar {member.name} is loaded between its joints")
    length = float(member.length)
    free = {name: curve(length) for name, curve in integrate(member, stretches, {}, 1.0, 1.0).items()}
    N = -free["u"] / length
    V = 12 * free["v"] / length**3 - 6 * free["theta"] / length**2
    M = -free["theta"] / length - V * length / 2
    return (-N, V, -M), (N + free["N"], -V - free["V"], M + V * length + free["M"])
