"""An independent direct-stiffness solver, against which the product's hand methods are checked.

Whatever is rigid gets an enormous stiffness and the equations are solved to 130 digits, so the
penalty costs no accuracy and inextensible members share load as in the limit of one equal EA.
"""

from collections import defaultdict
from decimal import Decimal, localcontext
from typing import NamedTuple

import numpy as np

from tests.oracle.curves import Curve, Piece
from tests.oracle.members import FIELDS, fixed_end_forces, integrate, segments
from tests.oracle.model import PRECISION, RIGID, Model

LARGE = Decimal("1e35")
IMMOVABLE = Decimal("1e70")
AXES = ("x", "y", "rotation")


class Unstable(Exception):
    pass


class Determinacy(NamedTuple):
    classification: str
    degree: int | None
    margin: float  # Least singular value over greatest: near zero for a near-mechanism.


def end_rotation(member, joint):
    """A released end turns by itself, so it has a freedom of its own."""
    return (joint, member.name if joint in member.released else "rotation")


def chord_rotation(member):
    across = (-member.sin / member.length, member.cos / member.length)
    return relative_movement(member, across)


def relative_movement(member, line):
    ends = ((member.start, -1), (member.end, 1))
    return {(joint, axis): sign * c for joint, sign in ends for axis, c in zip("xy", line, strict=True)}


def deformations(member):
    """Extension and, unless it is a bar, each end's rotation from the chord, in terms of freedoms."""
    rows = [relative_movement(member, (member.cos, member.sin))]
    if not member.is_bar:
        chord = {freedom: -c for freedom, c in chord_rotation(member).items()}
        rows += [chord | {end_rotation(member, joint): 1} for joint in (member.start, member.end)]
    return rows


def support_movement(restraint):
    return {(restraint.joint, axis): c for axis, c in zip(AXES, restraint.direction, strict=True) if c}


def compatibility(model):
    """Every deformation that something resists, and the position of each freedom among the unknowns."""
    rows = [row for member in model.members for row in deformations(member)]
    rows += [support_movement(restraint) for restraint in model.restraints]
    freedoms = [(joint, axis) for joint in model.joints for axis in "xy"]
    freedoms += [freedom for row in rows for freedom in row]
    return rows, {freedom: i for i, freedom in enumerate(dict.fromkeys(freedoms))}


def determinacy(model):
    rows, index = compatibility(model)
    if len(rows) < len(index):
        return Determinacy("unstable", None, 0.0)
    matrix = np.zeros((len(rows), len(index)))
    for i, row in enumerate(rows):
        for freedom, c in row.items():
            matrix[i, index[freedom]] = c
    singular = np.linalg.svd(matrix, compute_uv=False)
    margin = float(singular[-1] / singular[0])
    if margin < 1e-11:
        return Determinacy("unstable", None, margin)
    degree = len(rows) - len(index)
    return Determinacy("indeterminate" if degree else "determinate", degree, margin)


def eliminate(matrix, right):
    """Gaussian elimination, in place. A stiffness matrix is positive definite and needs no pivoting."""
    size = len(right)
    for i, pivot in enumerate(matrix):
        columns = [j for j in range(i + 1, size) if pivot[j]]
        for j in columns:
            factor = pivot[j] / pivot[i]
            right[j] -= factor * right[i]
            for k in columns:
                matrix[j][k] -= factor * pivot[k]
    for i in reversed(range(size)):
        right[i] = (right[i] - sum(matrix[i][j] * right[j] for j in range(i + 1, size))) / matrix[i][i]
    return right


class Element(NamedTuple):
    """Forces = stiffness · (deformations - free), for a member or a restraint."""

    deformations: list
    stiffness: list
    free: list

    def forces(self, movement):
        strained = [
            sum(c * movement[freedom] for freedom, c in row.items()) - free
            for row, free in zip(self.deformations, self.free, strict=True)
        ]
        return [float(sum(k * d for k, d in zip(row, strained, strict=True))) for row in self.stiffness]


def member_element(member, rigid_EI):
    axial = min(member.EA, LARGE) / member.length
    if member.is_bar:
        return Element(deformations(member), [[axial]], [member.free_extension])
    k = min(member.EI, rigid_EI) / member.length
    stiffness = [[axial, 0, 0], [0, 4 * k, 2 * k], [0, 2 * k, 4 * k]]
    return Element(deformations(member), stiffness, [member.free_extension, 0, 0])


def restraint_element(restraint):
    stiffness = min(restraint.stiffness, IMMOVABLE)
    return Element([support_movement(restraint)], [[stiffness]], [restraint.settlement])


def solve(data, rigid_EI=LARGE):
    """Solve a problem given as the dictionary of its file. Raises Unstable for a mechanism."""
    with localcontext(PRECISION):
        return Solution(Model(data), rigid_EI)


class Solution:
    """Results in the signs of the problem format. A place is given by the keys at, on and x."""

    def __init__(self, model, rigid_EI):
        self.model = model
        self.degree = determinacy(model).degree
        if self.degree is None:
            raise Unstable
        stretches = {member: segments(member) for member in model.members}
        held = {member: fixed_end_forces(member, stretches[member]) for member in model.members}
        members = {member: member_element(member, rigid_EI) for member in model.members}
        supports = [restraint_element(restraint) for restraint in model.restraints]
        self._movement = self._displace([*members.values(), *supports], self._joint_loads(held))
        self._restraint_forces = [
            (restraint, -element.forces(self._movement)[0])
            for restraint, element in zip(model.restraints, supports, strict=True)
        ]
        self.curves = {
            member: self._member_curves(member, element, held[member][0], stretches[member])
            for member, element in members.items()
        }

    def _joint_loads(self, held):
        loads = defaultdict(float)
        for joint, components in self.model.joint_loads.items():
            for axis, component in zip(AXES, components, strict=True):
                loads[joint, axis] += component
        for member, ends in held.items():
            for joint, (axial, transverse, couple) in zip((member.start, member.end), ends, strict=True):
                for axis, component in zip("xy", member.to_global(axial, transverse), strict=True):
                    loads[joint, axis] -= component
                loads[end_rotation(member, joint)] -= couple
        return {freedom: load for freedom, load in loads.items() if load}

    def _displace(self, elements, loads):
        _, index = compatibility(self.model)
        if loads.keys() - index.keys():
            raise Unstable("a couple acts on a pin")
        matrix = [[Decimal(0)] * len(index) for _ in index]
        right = [Decimal(loads.get(freedom, 0)) for freedom in index]
        for element in elements:
            for row, stiffnesses in zip(element.deformations, element.stiffness, strict=True):
                for column, k, free in zip(element.deformations, stiffnesses, element.free, strict=True):
                    for first, a in row.items() if k else ():
                        right[index[first]] += a * k * free
                        for second, b in column.items():
                            matrix[index[first]][index[second]] += a * k * b
        return dict(zip(index, eliminate(matrix, right), strict=True))

    def _member_curves(self, member, element, held, stretches):
        length = float(member.length)
        tension, *couples = element.forces(self._movement)
        start_couple, end_couple = couples or (0.0, 0.0)
        u, v = member.to_local(*(float(self._movement[member.start, axis]) for axis in "xy"))
        turning = chord_rotation(member) if member.is_bar else {end_rotation(member, member.start): 1}
        initial = {
            "N": tension - held[0],
            "V": (start_couple + end_couple) / length + held[1],
            "M": -start_couple - held[2],
            "u": u,
            "v": v,
            "theta": float(sum(c * self._movement[freedom] for freedom, c in turning.items())),
        }
        free_strain = float(member.free_extension) / length
        return integrate(member, stretches, initial, float(member.EA), float(member.EI), free_strain)

    def reactions(self):
        found = defaultdict(float)
        for restraint, force in self._restraint_forces:
            joint, line = restraint.joint, restraint.direction
            for name, c in zip((f"{joint}_x", f"{joint}_y", f"M_{joint}"), line, strict=True):
                if c:
                    found[name] += float(c) * force
            is_guided = any(
                r.joint == joint and r.direction[2] and r.stiffness == RIGID for r in self.model.restraints
            )
            if line[0] and line[1] and not is_guided:
                found[f"R_{joint}"] = force
        return dict(found)

    def end_moments(self):
        found = {}
        for member, curves in self.curves.items():
            if not member.is_bar:
                found[f"M_{member.start}{member.end}"] = -curves["M"](0)
                found[f"M_{member.end}{member.start}"] = curves["M"](float(member.length))
        return found

    def bar_force(self, name):
        return self.curves[self.model.member(name)]["N"](0)

    def internal_forces(self, side=None, **place):
        member, s = self.model.locate(place)[0 if side == "left" else -1]
        return {name: self.curves[member][name](s, side) for name in "NVM"}

    def displacement(self, direction, side=None, **place):
        if side == "relative":
            return self.displacement(direction, "right", **place) - self.displacement(
                direction, "left", **place
            )
        if side is None and (place.get("at"), direction) in self._movement:
            return float(self._movement[place["at"], direction])
        member, s = self.model.locate(place)[0 if side == "left" else -1]
        curves = self.curves[member]
        if direction == "rotation":
            return curves["theta"](s)
        return member.to_global(curves["u"](s), curves["v"](s))[AXES.index(direction)]

    def beam_curves(self):
        """Each of FIELDS along a whole beam, in the beam's own coordinate."""
        origins = {member: self.model.x(member.start) for member in self.curves}
        return {
            name: Curve(
                [
                    Piece(origin + piece.start, origin + piece.end, piece.coefficients)
                    for member, origin in origins.items()
                    for piece in self.curves[member][name].pieces
                ]
            )
            for name in FIELDS
        }

    def strain_energy(self):
        in_members = sum(
            curves["M"].integral_of_square() / float(member.EI)
            + curves["N"].integral_of_square() / float(member.EA)
            for member, curves in self.curves.items()
        )
        in_springs = sum(force**2 / float(restraint.stiffness) for restraint, force in self._restraint_forces)
        return (in_members + in_springs) / 2

    def magnitude(self, *names):
        """Roughly the largest absolute value that any of the named FIELDS takes."""
        return max(curves[name].magnitude() for curves in self.curves.values() for name in names)
