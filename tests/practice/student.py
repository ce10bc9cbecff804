"""A simulated student, who works from the stiffness solution and so shares nothing with the marker."""

from dataclasses import dataclass, field, replace
from fractions import Fraction
from math import dist, hypot
from typing import NamedTuple

from numpy import format_float_positional

from tests.oracle.model import Model
from tests.oracle.stiffness import solve


class Force(NamedTuple):
    """``size`` is an unknown's name, or factors by their role. A couple has no direction."""

    size: str | dict
    point: tuple
    direction: tuple | None
    sign: int = 1
    span: tuple = ()


@dataclass(frozen=True)
class Term:
    sign: int
    name: str = ""
    factors: dict = field(default_factory=dict)
    force: Force | None = None
    offset: tuple = ()
    """From the moment centre to the force: its lever arm, then its distance the other way."""

    def coefficient(self):
        product = self.sign
        for value in self.factors.values():
            product *= value
        return product


@dataclass(frozen=True)
class Equation:
    label: str
    terms: tuple
    centre: tuple = ()

    def with_term(self, old, *new):
        return replace(self, terms=tuple(t for term in self.terms for t in (new if term is old else [term])))


def along(member, s, model):
    x, y = map(float, model.joints[member.start])
    return x + s * float(member.cos), y + s * float(member.sin)


def point_forces(load, model):
    found = [
        (tuple(map(float, model.joints[j])), parts) for j, parts in model.joint_loads.items() if any(parts)
    ]
    for member in model.members:
        for p in member.point_loads:
            found.append((along(member, p.s, model), (*member.to_global(p.axial, p.transverse), p.couple)))
    for point, (fx, fy, couple) in found:
        for x, y in [(fx, fy)] if "force" in load else [(fx, 0), (0, fy)]:
            if (size := hypot(x, y)) > 1e-9:
                yield Force({"force": size}, point, (x / size, y / size))
        if couple:
            yield Force({"couple": abs(couple)}, point, None, 1 if couple > 0 else -1)


def resultants(model):
    """A rectangle and a triangle, or for a curved load its integral."""
    pieces = [(member, load) for member in model.members for load in member.distributed_loads]
    if not pieces:
        return
    (member, first), (last_member, last) = pieces[0], pieces[-1]
    ends = along(member, first.start, model), along(last_member, last.end, model)
    x, y = member.to_global(first.axial, first.transverse)
    share, length = hypot(x, y), dist(*ends)

    def force(signed, factors, place):
        point = tuple(a + place * (b - a) for a, b in zip(*ends, strict=True))
        way = (1 if signed > 0 else -1) / share
        return Force(factors, point, (way * x, way * y), span=ends)

    if first.degree > 1:
        w = [first.intensity(first.start + length * (i + 0.5) / 2000) for i in range(2000)]
        place = sum(value * (i + 0.5) / 2000 for i, value in enumerate(w)) / sum(w)
        yield force(sum(w), {"force": abs(sum(w)) / 2000 * length * share}, place)
        return
    start, end = first.intensity(first.start), last.intensity(last.end)
    least = min(start, end, key=abs)
    if abs(least) > 1e-9:
        yield force(least, {"intensity": abs(least), "length": length * share}, 1 / 2)
    if abs(rise := start + end - 2 * least) > 1e-9:
        factors = {"shape": 0.5, "intensity": abs(rise), "length": length * share}
        yield force(rise, factors, 2 / 3 if least == start else 1 / 3)


def reaction(restraint, model):
    point, (x, y, turn) = tuple(map(float, model.joints[restraint.joint])), map(float, restraint.direction)
    if turn:
        return Force(f"M_{restraint.joint}", point, None)
    if min(abs(x), abs(y)) > 1e-9:
        return Force(f"R_{restraint.joint}", point, (x, y))
    is_across = abs(x) > 0.5
    return Force(f"{restraint.joint}_{'x' if is_across else 'y'}", point, (1, 0) if is_across else (0, 1))


def term(force, signed, **factors):
    name, sizes = (force.size, {}) if isinstance(force.size, str) else ("", force.size)
    factors = {role: abs(value) for role, value in factors.items() if role == "arm" or abs(value) < 1 - 1e-9}
    return Term(force.sign * (1 if signed > 0 else -1), name, sizes | factors, force)


def resolved(forces, axis, label=""):
    parts = [(force, force.direction[axis]) for force in forces if force.direction]
    terms = tuple(term(force, part, cosine=part) for force, part in parts if abs(part) > 1e-9)
    return Equation(f"{label}ΣF{'xy'[axis]} = 0: ", terms)


def moments(forces, name, centre):
    terms = [term(force, 1) for force in forces if not force.direction]
    for force in (force for force in forces if force.direction):
        dx, dy = (a - b for a, b in zip(force.point, centre, strict=True))
        for part, arm, other in ((force.direction[1], dx, dy), (force.direction[0], -dy, dx)):
            if abs(part * arm) > 1e-9:
                terms.append(replace(term(force, part * arm, cosine=part, arm=arm), offset=(arm, other)))
    return Equation(f"ΣM_{name} = 0: ", tuple(terms), centre)


class Exercise:
    """A problem's equations of equilibrium, with the true value of each unknown in them."""

    def __init__(self, data):
        self.data, self.model, self.solution = data, Model(data), solve(data)
        model = self.model
        self.points = {name: tuple(map(float, point)) for name, point in model.joints.items()}
        self.forces = [reaction(restraint, model) for restraint in model.restraints]
        self.true = self.solution.reactions()
        names = [force.size for force in self.forces]
        self.is_nameable = all(name in self.true for name in names) and not any(
            f"R_{name[0]}" in names for name in names if name[-2:] in ("_x", "_y")
        )
        for load in data["loads"]:
            alone = Model(data | {"loads": [load]})
            self.forces += [*point_forces(load, alone), *resultants(alone)]
        self.true |= {m.name: self.solution.bar_force(m.name) for m in model.members if model.kind == "truss"}
        self.true = {name: value if abs(value) > 1e-7 else 0.0 for name, value in self.true.items()}

    def equations(self, rng):
        centre = rng.choice([restraint.joint for restraint in self.model.restraints])
        found = [
            moments(self.forces, centre, self.points[centre]),
            *(resolved(self.forces, i) for i in (0, 1)),
        ]
        for joint, point in self.points.items() if self.model.kind == "truss" else ():
            forces = [force for force in self.forces if force.point == point]
            for member in self.model.members_at(joint):
                way = 1 if member.start == joint else -1
                forces.append(Force(member.name, point, (way * float(member.cos), way * float(member.sin))))
            found += [resolved(forces, axis, f"Joint {joint}, ") for axis in (0, 1)]
        return [equation for equation in found if any(term.name for term in equation.terms)]


class Handwriting:
    """One student's habits."""

    def __init__(self, rng):
        self.figures, self.sign = rng.choice([3, 4]), rng.choice([1, 1, -1])
        self.has_labels, self.has_stars, self.has_underscores, self.puts_in, self.has_units = (
            rng.random() < 0.5 for _ in range(5)
        )
        self.member = rng.choice(["{}{}", "{1}{0}", "F_{}{}"])

    def number(self, value):
        if abs(value - round(value, 2)) < 1e-9:
            return (
                f"{round(value, 2):.2f}".rstrip("0").rstrip(".").replace("-0", "-0" if value < -1e-9 else "0")
            )
        digits = max(self.figures, len(str(int(abs(value)))))
        return format_float_positional(value, digits, unique=False, fractional=False).rstrip(".")

    def factor(self, role, value):
        fraction = Fraction(value).limit_denominator(17)
        is_fraction = role in ("cosine", "shape") and abs(fraction - value) < 1e-9
        return str(fraction) if is_fraction else self.number(value)

    def name(self, name):
        if len(name) == 2:
            return self.member.format(*name)
        return name if self.has_underscores else name.replace("_", "")

    def term(self, term):
        texts = [self.factor(role, value) for role, value in term.factors.items()]
        first, *rest = [self.name(term.name), *texts] if term.name else texts
        first = f"({first})" if "/" in first or first[0] == "-" else first
        return first + "".join(
            f"*{t}" if self.has_stars and not set("/-") & set(t) else f"({t})" for t in rest
        )

    def equation(self, equation):
        text = " ".join(f"{'+' if t.sign == self.sign else '-'} {self.term(t)}" for t in equation.terms)
        return f"{equation.label * self.has_labels}{text.removeprefix('+ ')} = 0"

    def result(self, name, value, unit=None):
        is_member, text = len(name) == 2, self.number(value)
        if not self.has_units and not unit:
            return f"{self.name(name)} = {text}"
        sense = f" ({'T' if value > 0 else 'C'})" if is_member and value else ""
        unit = unit or ("kNm" if name.startswith("M_") else "kN")
        return f"{self.name(name)} = {text.lstrip('-') if sense else text} {unit}{sense}"
