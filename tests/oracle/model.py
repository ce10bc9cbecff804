"""Read a problem in the file format, numbers only, without the product's help."""

import math
import re
from dataclasses import dataclass, field
from decimal import Context, Decimal, localcontext
from itertools import pairwise
from typing import NamedTuple

import mpmath

from tests.oracle.curves import NEAR

PRECISION = Context(prec=130)
RIGID = Decimal("Infinity")
FUNCTIONS = {"pi": math.pi, "sqrt": math.sqrt, "sin": math.sin, "cos": math.cos, "tan": math.tan}


def number(quantity):
    numerator, _, denominator = str(quantity).partition("/")
    return PRECISION.divide(Decimal(numerator), Decimal(denominator or 1))


def direction(angle):
    """The unit vector of an angle in degrees, or of a slope."""
    if isinstance(angle, list):
        x, y = map(number, angle)
        length = (x * x + y * y).sqrt()
        return x / length, y / length
    with mpmath.workdps(PRECISION.prec):
        turns = mpmath.mpf(str(number(angle))) / 180
        return Decimal(str(mpmath.cospi(turns))), Decimal(str(mpmath.sinpi(turns)))


def intensity(typed, start, end):
    """A load's intensity as a function of x, and a degree of polynomial that represents it."""
    if isinstance(typed, str) and "x" in typed:
        code = compile(re.sub(r"(\d)\s*(x|\()", r"\1*\2", typed).replace("^", "**"), "load", "eval")
        return (lambda x: eval(code, {"__builtins__": {}, "x": x, **FUNCTIONS})), 18
    first, last = (float(number(w)) for w in (typed if isinstance(typed, list) else [typed, typed]))
    return (lambda x: first + (last - first) * (x - start) / (end - start)), 1


class PointLoad(NamedTuple):
    s: float
    axial: float
    transverse: float
    couple: float


class DistributedLoad(NamedTuple):
    start: float
    end: float
    intensity: object  # A function of the distance from the member's start.
    degree: int
    axial: float  # The local components of a unit of intensity.
    transverse: float


class Restraint(NamedTuple):
    joint: str
    direction: tuple  # Components along x, y and rotation.
    stiffness: Decimal
    settlement: Decimal


@dataclass(eq=False)
class Member:
    start: str
    end: str
    length: Decimal
    cos: Decimal
    sin: Decimal
    is_bar: bool
    released: set
    EI: Decimal
    EA: Decimal
    alpha: Decimal | None
    free_extension: Decimal = Decimal(0)
    point_loads: list = field(default_factory=list)
    distributed_loads: list = field(default_factory=list)

    @property
    def name(self):
        return self.start + self.end

    def to_local(self, x, y):
        cos, sin = float(self.cos), float(self.sin)
        return x * cos + y * sin, y * cos - x * sin

    def to_global(self, axial, transverse):
        cos, sin = float(self.cos), float(self.sin)
        return axial * cos - transverse * sin, axial * sin + transverse * cos


def rigidity(key, own, defaults):
    """EI or EA, a member's own keys taking precedence; None where the file does not give it."""
    merged = defaults | own
    factors = ("E", key[1])
    has_factors = all(factor in merged for factor in factors)
    overridden = has_factors and key not in own and any(factor in own for factor in factors)
    if key in merged and not overridden:
        return RIGID if merged[key] == "rigid" else number(merged[key])
    return number(merged["E"]) * number(merged[key[1]]) if has_factors else None


class Model:
    """Joints, members, restraints and loads. A rigidity that would stay a symbol is taken as 1."""

    def __init__(self, data):
        with localcontext(PRECISION):
            self.kind = data["kind"]
            self.joints = {
                name: (number(at), Decimal(0)) if self.kind == "beam" else tuple(map(number, at))
                for name, at in data["joints"].items()
            }
            self.members = [self._member(ends, own, data) for ends, own in self._listed_members(data)]
            self.restraints = [
                restraint
                for joint, support in data.get("supports", {}).items()
                for restraint in restraints(joint, support)
            ]
            self.joint_loads = {name: [0.0, 0.0, 0.0] for name in self.joints}
            for load in data.get("loads", []):
                self._add_load(load)

    def ends(self, name):
        if isinstance(name, list):
            return tuple(name)
        splits = ((name[:i], name[i:]) for i in range(1, len(name)))
        return next((a, b) for a, b in splits if a in self.joints and b in self.joints)

    def member(self, name):
        ends = set(self.ends(name))
        return next(member for member in self.members if {member.start, member.end} == ends)

    def members_at(self, joint):
        return [member for member in self.members if joint in (member.start, member.end)]

    def is_rigid_joint(self, joint):
        return any(joint not in member.released for member in self.members_at(joint))

    def x(self, joint):
        return float(self.joints[joint][0])

    def locate(self, place):
        """The (member, distance from its start) pairs at a place, from left to right."""
        if "at" in place:
            joint = place["at"]
            members = sorted(self.members_at(joint), key=lambda m: self.x(m.start) + self.x(m.end))
            return [(m, 0.0 if m.start == joint else float(m.length)) for m in members]
        x = float(number(place["x"]))
        found = [(member, sense * (x - origin)) for member, origin, sense in self._axis(place)]
        return [(member, s) for member, s in found if -NEAR <= s <= float(member.length) + NEAR]

    def _axis(self, place):
        """Each member along a place's x, with the x of its start and the sense in which it runs."""
        first = self.ends(place["on"])[0] if "on" in place else None
        if self.kind != "beam":
            member = self.member(place["on"])
            return [(member, 0.0, 1) if member.start == first else (member, float(member.length), -1)]
        if first is None:
            return [(member, self.x(member.start), 1) for member in self.members]
        sense = 1 if self.x(self.ends(place["on"])[1]) > self.x(first) else -1
        return [(member, sense * (self.x(member.start) - self.x(first)), sense) for member in self.members]

    def _listed_members(self, data):
        tables = [entry if isinstance(entry, dict) else {"ends": entry} for entry in data.get("members", [])]
        listed = [(self.ends(table["ends"]), table) for table in tables]
        if self.kind != "beam":
            return listed
        overrides = {}
        for ends, table in listed:
            low, high = sorted(map(self.x, ends))
            overrides |= {joint: table for joint in self.joints if low <= self.x(joint) < high}
        return [(ends, overrides.get(ends[0], {})) for ends in pairwise(sorted(self.joints, key=self.x))]

    def _member(self, ends, own, data):
        defaults = data.get("section", {})
        (x0, y0), (x1, y1) = (self.joints[end] for end in ends)
        length = ((x1 - x0) ** 2 + (y1 - y0) ** 2).sqrt()
        is_bar = self.kind == "truss" or own.get("type") == "bar"
        released = set(ends) if is_bar else set(ends) & {*data.get("hinges", []), *own.get("release", [])}
        EI = RIGID if is_bar else rigidity("EI", own, defaults) or Decimal(1)
        EA = rigidity("EA", own, defaults) or (Decimal(1) if is_bar else RIGID)
        if EI == RIGID and not is_bar:
            EA = RIGID
        alpha = (defaults | own).get("alpha")
        cos, sin = (x1 - x0) / length, (y1 - y0) / length
        return Member(*ends, length, cos, sin, is_bar, released, EI, EA, alpha and number(alpha))

    def _add_load(self, load):
        if "temperature" in load or "misfit" in load:
            self._add_strain(load)
        elif load.keys() & {"wx", "wy", "wn"}:
            self._add_distributed_load(load)
        else:
            self._add_point_load(load)

    def _add_strain(self, load):
        span = self._span(load)
        for member, origin, sense in self._axis(load):
            if 0 < origin + sense * float(member.length) / 2 < span:
                member.free_extension += number(load.get("misfit", 0)) * member.length / Decimal(span)
                if "temperature" in load:
                    member.free_extension += member.alpha * number(load["temperature"]) * member.length

    def _add_point_load(self, load):
        fx, fy, couple = (float(number(load.get(key, 0))) for key in ("fx", "fy", "moment"))
        if "force" in load:
            fx, fy = (float(number(load["force"]) * component) for component in direction(load["angle"]))
        member, s = self.locate(load)[0]
        if NEAR < s < float(member.length) - NEAR:
            member.point_loads.append(PointLoad(s, *member.to_local(fx, fy), couple))
            return
        joint = member.start if s <= NEAR else member.end
        for i, component in enumerate((fx, fy, couple)):
            self.joint_loads[joint][i] += component

    def _span(self, load):
        return math.dist(*(map(float, self.joints[end]) for end in self.ends(load["on"])))

    def _add_distributed_load(self, load):
        xs = [self.x(joint) for joint in self.joints]
        whole = (0.0, self._span(load)) if "on" in load else (min(xs), max(xs))
        start, end = (float(number(load.get(key, x))) for key, x in zip(("from", "to"), whole, strict=True))
        for member, origin, sense in self._axis(load):
            low, high = sorted(sense * (x - origin) for x in (start, end))
            low, high = max(low, 0.0), min(high, float(member.length))
            if high - low <= NEAR:
                continue
            shares = (abs(float(member.sin)), abs(float(member.cos))) if load.get("projected") else (1, 1)
            components = {
                "wx": member.to_local(shares[0], 0),
                "wy": member.to_local(0, shares[1]),
                "wn": (0.0, 1.0),
            }
            for key in (key for key in components if key in load):
                w, degree = intensity(load[key], start, end)

                def along(s, w=w, origin=origin, sense=sense):
                    return w(origin + sense * s)

                member.distributed_loads.append(DistributedLoad(low, high, along, degree, *components[key]))


def restraints(joint, support):
    table = support if isinstance(support, dict) else {"type": support}
    along_x, along_y, turning = (1, 0, 0), (0, 1, 0), (0, 0, 1)
    kind = table["type"]
    if kind in ("roller", "guided"):
        held = [(*direction(table.get("angle", 90 if kind == "roller" else 0)), 0)]
        held += [turning] if kind == "guided" else []
    else:
        held = {"pin": [along_x, along_y], "fixed": [along_x, along_y, turning], "spring": []}[kind]
    springs = {"kx": along_x, "ky": along_y, "kr": turning}
    stiffnesses = [(line, RIGID) for line in held]
    stiffnesses += [(line, number(table[key])) for key, line in springs.items() if key in table]
    movement = [number(table.get(key, 0)) for key in ("dx", "dy", "rotation")]
    return [
        Restraint(joint, line, stiffness, sum(c * d for c, d in zip(line, movement, strict=True)))
        for line, stiffness in stiffnesses
    ]
