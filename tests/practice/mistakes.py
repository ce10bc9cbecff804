"""Working with one mistake made in it, and what each of its lines deserves."""

from dataclasses import replace
from math import dist, sqrt
from typing import NamedTuple

from tests.practice.student import Handwriting, Term

LEAST = 0.02
"""A mistake counts if it is this share of the largest term in its line."""
LONGEST = 24


class Written(NamedTuple):
    text: str
    truth: str
    """"right", "wrong", or "carried" for a line that is worked correctly from the mistake."""


def changed(term, role, value):
    return replace(term, factors=term.factors | {role: value})


def sign(rng, term, equation, exercise):
    return [replace(term, sign=-term.sign)]


def sine(rng, term, equation, exercise):
    return "cosine" in term.factors and [changed(term, "cosine", sqrt(1 - term.factors["cosine"] ** 2))]


def axis(rng, term, equation, exercise):
    other = term.name.translate(str.maketrans("xy", "yx"))
    if other != term.name and other in exercise.true and all(t.name != other for t in equation.terms):
        return [replace(term, name=other)]
    is_point = term.offset and not term.force.span
    return is_point and abs(term.offset[1]) > 1e-9 and [changed(term, "arm", abs(term.offset[1]))]


def arm(rng, term, equation, exercise):
    """Measured from another joint."""
    if not term.offset or term.force.span:
        return None
    index = int(abs(term.offset[0] - term.force.point[0] + equation.centre[0]) > 1e-9)
    arms = {round(abs(point[index] - term.force.point[index]), 9) for point in exercise.points.values()}
    arms = sorted(arms - {0, round(abs(term.offset[1]), 9)})
    return arms and [changed(term, "arm", rng.choice(arms))]


def size_role(term):
    return next((role for role in ("force", "couple", "intensity", "found") if role in term.factors), None)


def miscopy(rng, term, equation, exercise):
    if not (role := size_role(term)):
        return None
    digits = list(f"{term.factors[role]:.4g}")
    place = rng.choice([i for i, digit in enumerate(digits) if digit.isdigit()][:2])
    digits[place] = rng.choice("123456789")
    return [changed(term, role, float("".join(digits)))]


def ten(rng, term, equation, exercise):
    return (role := size_role(term)) and [changed(term, role, term.factors[role] * rng.choice([10, 0.1]))]


def load_left_out(rng, term, equation, exercise):
    return [] if not isinstance(term.force.size, str) else None


def unknown_left_out(rng, term, equation, exercise):
    return [] if isinstance(term.force.size, str) else None


def couple(rng, term, equation, exercise):
    return "couple" in term.factors and [changed(term, "arm", dist(term.force.point, equation.centre) or 1)]


def resultant(rng, term, equation, exercise):
    lost = "shape" if "shape" in term.factors else "length"
    return lost in term.factors and [
        replace(term, factors={r: v for r, v in term.factors.items() if r != lost})
    ]


def centroid(rng, term, equation, exercise):
    """At the middle, a third point or an end of the load."""
    if not term.offset or not term.force.span:
        return None
    index = int(abs(term.offset[0] - term.force.point[0] + equation.centre[0]) > 1e-9)
    start, end = (point[index] - equation.centre[index] for point in term.force.span)
    new = start + rng.choice([0, 1 / 3, 1 / 2, 2 / 3, 1]) * (end - start)
    return new * (term.force.point[index] - equation.centre[index]) > 1e-9 and [
        changed(term, "arm", abs(new))
    ]


IN_A_TERM = {
    "a sign": (sign, {"sign"}),
    "sine for cosine": (sine, {"sine"}),
    "x for y": (axis, {"axis"}),
    "a wrong lever arm": (arm, {"arm"}),
    "a miscopied number": (miscopy, {"miscopy"}),
    "a power of ten": (ten, {"ten"}),
    "a load left out": (load_left_out, {"omission"}),
    "a reaction or a member left out": (unknown_left_out, {"omission"}),
    "a couple times a distance": (couple, {"couple"}),
    "a resultant": (resultant, {"resultant"}),
    "a centroid": (centroid, {"centroid"}),
}
CAUSES = {kind: causes for kind, (_, causes) in IN_A_TERM.items()} | {
    "tension for compression": {"sign"},
    "a unit": {"ten", "unit"},
    "a missing ½": {"half"},
    "a boundary condition": {"boundary"},
}


class Attempt:
    """Solves each equation as soon as it has one unknown, carrying rounded values and the mistake forward."""

    def __init__(self, exercise, rng, kind=None):
        self.exercise, self.rng, self.kind, self.hand = exercise, rng, kind, Handwriting(rng)
        self.lines, self.found, self.spoilt = [], {}, set()
        waiting = exercise.equations(rng)
        self.wait = rng.randrange(min(len(waiting), 6)) if rng.random() < 0.6 else 0
        while (waiting := [e for e in waiting if self.unknowns(e)]) and len(self.lines) < LONGEST:
            equation = min(waiting, key=lambda equation: len(self.unknowns(equation)))
            name, *others = self.unknowns(equation)
            # Where equilibrium is not enough, a force is taken as found by compatibility.
            self.state(name, exercise.true[name], False) if others else self.solve(equation, name)
        if kind == "a missing ½" or (not kind and exercise.model.kind == "truss"):
            self.energy()
        if kind in ("a boundary condition", None) and exercise.model.kind == "beam":
            self.conditions()

    @property
    def has_slipped(self):
        return any(line.truth == "wrong" for line in self.lines)

    def unknowns(self, equation):
        return list(dict.fromkeys(t.name for t in equation.terms if t.name and t.name not in self.found))

    def is_due(self):
        self.wait -= 1
        return self.kind and self.wait < 0 and not self.has_slipped

    def put_in(self, term):
        if not self.hand.puts_in or not self.found.get(term.name):
            return term
        value = self.found[term.name]
        factors = {"found": abs(value)} | term.factors
        return Term(term.sign * (1 if value > 0 else -1), "", factors, term.force, term.offset)

    def solve(self, equation, name):
        is_spoilt = any(term.name in self.spoilt for term in equation.terms)
        equation = replace(equation, terms=tuple(map(self.put_in, equation.terms)))
        truth = "carried" if is_spoilt else "right"
        if self.kind in IN_A_TERM and self.is_due() and (slipped := self.slip(equation, name)):
            equation, truth = slipped, "wrong"
        self.lines.append(Written(self.hand.equation(equation), truth))
        own = sum(term.coefficient() for term in equation.terms if term.name == name)
        rest = sum(t.coefficient() * self.found.get(t.name, 1) for t in equation.terms if t.name != name)
        if own and not any(term.name not in (name, "", *self.found) for term in equation.terms):
            self.state(name, -rest / own, truth != "right")
        else:
            self.state(name, self.exercise.true[name], False)

    def slip(self, equation, name):
        true = self.exercise.true
        largest = max(abs(term.coefficient() * true.get(term.name, 1)) for term in equation.terms)
        for term in self.rng.sample(equation.terms, len(equation.terms)):
            new = IN_A_TERM[self.kind][0](self.rng, term, equation, self.exercise)
            if not isinstance(new, list) or (not new and (term.name == name or "left out" not in self.kind)):
                continue
            before, after = (sum(t.coefficient() * true.get(t.name, 1) for t in ts) for ts in ([term], new))
            if abs(after - before) > max(LEAST * largest, 1e-3):
                return equation.with_term(term, *new)
        return None

    def state(self, name, value, is_spoilt):
        value, truth, unit = (
            float(self.hand.number(round(value, 9))),
            "carried" if is_spoilt else "right",
            None,
        )
        if self.kind == "tension for compression" and len(name) == 2 and abs(value) > 0.5 and self.is_due():
            value, truth = -value, "wrong"
        elif self.kind == "a unit" and abs(value) > 0.5 and name[:2] != "M_" and self.is_due():
            unit, truth = "N", "wrong"
        self.lines.append(Written(self.hand.result(name, value, unit), truth))
        self.found[name] = value
        self.spoilt |= {name} if truth != "right" and not unit else set()

    def energy(self):
        exercise, number = self.exercise, self.hand.number
        members, is_halved = exercise.model.members, self.kind != "a missing ½"
        has_springs = any(restraint.stiffness.is_finite() for restraint in exercise.model.restraints)
        if exercise.model.kind == "truss" and not has_springs and all(m.EA.is_finite() for m in members):
            terms = [
                f"{number(abs(exercise.true[m.name]))}^2*{number(float(m.length))}"
                f"/({'2*' * is_halved}{m.EA:f})"
                for m in members
                if exercise.true[m.name]
            ]
            text = " + ".join(terms)
        else:
            text = number(exercise.solution.strain_energy() * (1 if is_halved else 2))
        if 0 < len(text) < 500 and exercise.solution.strain_energy() > 1e-9:
            self.lines.append(Written(f"U = {text}", "right" if is_halved else "wrong"))

    def conditions(self):
        curves, lines = self.exercise.solution.beam_curves(), []
        for joint, (x, _) in self.exercise.points.items():
            for name, curve in (("v", curves["v"]), (self.rng.choice(["v'", "θ"]), curves["theta"])):
                size = abs(curve(x)) / (curve.magnitude() or 1)
                if joint not in self.exercise.data.get("hinges", []) and not 1e-9 < size < LEAST:
                    lines.append(Written(f"{name}({x:g}) = 0", "right" if size < LEAST else "wrong"))
        self.lines += [line for line in lines if line.truth == "right"]
        if self.kind and (wrong := [line for line in lines if line.truth == "wrong"]):
            self.lines.append(self.rng.choice(wrong))
