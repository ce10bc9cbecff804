"""Check the answers to one question against the stiffness solution.

An answer is a float, a function of x, a word or a list of names.
"""

from itertools import count, takewhile

from tests.oracle.model import Model
from tests.oracle.stiffness import determinacy, solve

RELATIVE = 1e-7
PLACE = ("at", "on", "x", "side")


def probes(curve):
    """Positions inside every piece, clear of the jumps."""
    return [p.start + (p.end - p.start) * share for p in curve.pieces for share in (1 / 64, 27 / 64, 61 / 64)]


def numbered(answers, prefix):
    return list(takewhile(answers.__contains__, (f"{prefix}{i}" for i in count(1))))


def compare(answers, expected, tolerance):
    for name, value in expected.items():
        if name not in answers:
            yield f"{name} is missing"
        elif not abs(answers[name] - value) <= tolerance:
            yield f"{name} = {answers[name]:.10g}, expected {value:.10g}"


def compare_curve(answers, name, curve, tolerance):
    if name not in answers:
        yield f"{name} is missing"
        return
    for x in probes(curve):
        value = answers[name](x) if callable(answers[name]) else answers[name]
        if not abs(value - curve(x)) <= tolerance:
            yield f"{name}({x:g}) = {value:.10g}, expected {curve(x):.10g}"
            return


def either_side(curve, x):
    return [curve(x, "left"), curve(x, "right")] if curve.start - 1e-9 <= x <= curve.end + 1e-9 else []


def compare_zeros(answers, prefix, curve, tolerance):
    """Every clean crossing must be listed. A change of sign by a jump, or a touch of zero, may be."""
    names = numbered(answers, prefix)
    given = [answers[name] for name in names]
    if given != sorted(set(given)):
        yield f"{prefix}1, {prefix}2… are not in order: {given}"
    for name, x in zip(names, given, strict=True):
        values = either_side(curve, x)
        if not curve.start + 1e-9 < x < curve.end - 1e-9:
            yield f"{name} = {x:.10g} is not an interior point"
        elif min(values) > tolerance or max(values) < -tolerance:
            yield f"{name} = {x:.10g} is not a zero: the value there is {values[0]:.6g}"
    for x in curve.crossings(tolerance):
        if not any(abs(x - other) < 1e-3 * (curve.end - curve.start) for other in given):
            yield f"{prefix}… leaves out x = {x:.10g}"


class Marker:
    """Tolerances are relative to the largest quantity of the same sort anywhere in the structure."""

    def __init__(self, data):
        self.model = Model(data)
        self.stability = determinacy(self.model)
        if self.stability.degree is None:
            return
        self.solution = solution = solve(data)
        length = max(float(member.length) for member in self.model.members)
        force = max(solution.magnitude("N", "V"), solution.magnitude("M") / length, 1e-3)
        movement = max(solution.magnitude("u", "v"), solution.magnitude("theta") * length, 1e-6)
        self.force = RELATIVE * force
        self.moment = RELATIVE * force * length
        self.movement = RELATIVE * movement
        self.rotation = RELATIVE * movement / length

    def mistakes(self, question, answers):
        return list(getattr(self, question["find"])(question, answers))

    def determinacy(self, question, answers):
        expected = {"class": self.stability.classification, "degree": self.stability.degree}
        for name, value in expected.items():
            if answers.get(name) != value:
                yield f"{name} = {answers.get(name)}, expected {value}"

    def reactions(self, question, answers):
        expected = self.solution.reactions()
        unheld = {name: 0.0 for name in answers if name not in expected and not name.startswith("R_")}
        return compare(answers, expected | unheld, self.moment)

    def end_moments(self, question, answers):
        return compare(answers, self.solution.end_moments(), self.moment)

    def zero_force_members(self, question, answers):
        """Inspection need not find every idle bar, but each that it finds must be idle."""
        if "members" not in answers:
            yield "members is missing"
        for name in answers.get("members", []):
            if abs(self.solution.bar_force(name)) > self.force:
                yield f"{name} is listed, but carries {self.solution.bar_force(name):.10g}"

    def member_forces(self, question, answers):
        names = question.get("members") or [member.name for member in self.model.members if member.is_bar]
        return compare(answers, {name: self.solution.bar_force(name) for name in names}, self.force)

    def internal_forces(self, question, answers):
        place = {key: question[key] for key in PLACE if key in question}
        return compare(answers, self.solution.internal_forces(**place), self.moment)

    def diagrams(self, question, answers):
        if "on" in question:
            drawn = [self.solution.curves[self.solution.model.member(question["on"])]]
        elif self.model.kind == "beam":
            drawn = [self.solution.beam_curves()]
        else:
            yield from self._frame_extremes(answers)
            return
        yield from compare(answers, extremes(drawn), self.moment)
        for name in "NVM":
            yield from compare_curve(answers, name, drawn[0][name], self.moment)
        moment = drawn[0]["M"]
        for name in ("M_max", "M_min"):
            x, peak = answers.get(f"x_{name}"), extremes(drawn)[name]
            if x is None or not any(abs(value - peak) <= self.moment for value in either_side(moment, x)):
                yield f"x_{name} = {x} is not where M = {peak:.10g}"
        yield from compare_zeros(answers, "x_c", moment, self.moment)

    def _frame_extremes(self, answers):
        """The format leaves open whether a frame's bars count, so either reading passes."""
        curves = self.solution.curves
        with_bars = extremes(curves.values())
        without = extremes([curves[member] for member in curves if not member.is_bar])
        for name, value in with_bars.items():
            if list(compare(answers, {name: without[name]}, self.moment)):
                yield from compare(answers, {name: value}, self.moment)

    def elastic_curve(self, question, answers):
        curves = self.solution.beam_curves()
        yield from compare_curve(answers, "v", curves["v"], self.movement)
        yield from compare_curve(answers, "theta", curves["theta"], self.rotation)

    def max_deflection(self, question, answers):
        curves = self.solution.beam_curves()
        v = curves["v"]
        peaks = v.peaks()
        largest = max(abs(value) for _, value in peaks)
        x, value = next(peak for peak in peaks if abs(peak[1]) >= largest - self.movement / 100)
        yield from compare(answers, {"v": value}, self.movement)
        # A flat peak fixes its position far less sharply than its height.
        yield from compare(answers, {"x": x}, 1e-3 * (v.end - v.start))
        yield from compare_zeros(answers, "x_", curves["theta"], self.rotation)
        for name in ["x", *numbered(answers, "x_")]:
            if name in answers and either_side(v, answers[name]):
                yield from compare(answers, {name.replace("x", "v"): v(answers[name])}, self.movement)

    def displacement(self, question, answers):
        place = {key: question[key] for key in PLACE if key in question}
        delta = self.solution.displacement(question["direction"], **place)
        tolerance = self.rotation if question["direction"] == "rotation" else self.movement
        scale = {None: 1, "mm": 1000}[question.get("unit")]
        return compare(answers, {"delta": scale * delta}, scale * tolerance)

    def strain_energy(self, question, answers):
        energy = self.solution.strain_energy()
        return compare(answers, {"U": energy}, RELATIVE * energy + 1e-14)


def extremes(drawn):
    found = {}
    for name in "NVM":
        values = [value for curves in drawn for _, value in curves[name].peaks()]
        found |= {f"{name}_max": max(values), f"{name}_min": min(values)}
    return found
