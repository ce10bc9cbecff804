"""Everything that is true of a solved problem, under each name that a student might give it."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import pairwise
from math import isclose, isfinite, nan

from sympy import Expr, Symbol

from tutor.algebra.symbols import X
from tutor.model import units as u
from tutor.model.loads import Couple, DistributedLoad, Force
from tutor.model.structure import Axis
from tutor.notation.style import Style
from tutor.practice.quantity import Quantity, Samples
from tutor.reading.tokens import standard_name
from tutor.solution import Solution
from tutor.trace.step import walk
from tutor.trace.steps.statics import Cut
from tutor.trace.unknown import Unknown
from tutor.trace.written import Macaulay, Node, Written, children, unknowns_in

Values = Mapping[Unknown, Written]

_SAME_LETTERS = {"Delta": ("delta",), "delta": ("Delta",), "v": ("y",), "U": ("u",), "f": ("delta",)}
_BARE_FUNCTIONS = ("M", "V", "N", "m", "n", "v", "theta", "eta")
"""Those whose subscript only says which segment, and so may be left off."""


def key_of(name: str) -> str:
    """``A_x``, ``Ax`` and ``A_{x}`` are one name."""
    return re.sub(r"[_^{},/ ]", "", standard_name(name))


def parts_of(written: Written) -> Iterator[Written]:
    yield written
    for child in children(written) if isinstance(written, Node) else written.args:
        yield from parts_of(child)


class Knowledge:
    def __init__(self, solution: Solution) -> None:
        self.solution, self.problem = solution, solution.problem
        self.structure, self.style = solution.problem.structure, Style.of(solution.problem)
        self.samples = Samples(self.problem)
        self.names: dict[str, list[Quantity]] = {}
        self.symbols: dict[str, list[Quantity]] = {}
        self.roots: list[Quantity] = []
        """Positions at which something special happens, and so which a bare x may stand for."""
        self.sizes: list[Quantity] = []
        """The answers to questions that solve for a symbol."""
        self.by_unknown: dict[Unknown, Quantity] = {}
        self._stations: dict[tuple[Axis, int], list[float]] = {}
        self.influences: dict[str, Quantity] = {}
        """By each part's label, the force whose influence line it asks for."""

    def add(self, quantity: Quantity, *names: str) -> Quantity:
        for name in names:
            known = (self.symbols if quantity.is_given else self.names).setdefault(key_of(name), [])
            if quantity not in known:
                known.append(quantity)
        return quantity

    def finder(self, written: Written, values: Values | None = None) -> Callable[[int, float], float]:
        known = self.solution.values if values is None else values
        return lambda sample, x: self.samples.value(written, sample, x, known)

    def number(self, written: Written, sample: int = 0) -> float:
        return self.samples.value(written, sample, nan, self.solution.values)

    def add_working(self, solution: Solution) -> dict[Unknown, Quantity]:
        """The quantities that a walkthrough names: the one that was set, or that of another route."""
        values = solution.values
        cuts: dict[Unknown, Cut] = {}
        yielded = {name.name for name in values if not name.free}
        for step in (step for part in solution.parts for step, _ in walk(part.steps)):
            if isinstance(step, Cut):
                cuts.update({name: step for inner in step.steps for name in inner.yields})
            for line in (line for run in step.runs_of_lines() for line in run):
                for position in (case[X] for case in line.where if X in case):
                    self.add_root(Quantity(X, self.finder(position, values), u.LENGTH))
                if isinstance(line.left, Unknown):
                    self._add_trials(line.where, self.system_of(line.left), values)
                sides = (side for side in (line.left, line.right) if side is not None)
                for name in (name for side in sides for name in unknowns_in(side) if name.free):
                    self._add_free(name, name.name in yielded)
        found = {}
        for name in (name for name in values if name.scope != "section" and not name.free):
            quantity = self._quantity(name, values, cuts.get(name))
            quantity.is_spare = solution is not self.solution
            if not (known := self._already(name, quantity, values)):
                known = self.add(quantity, *self.spellings(name, quantity.is_function))
                if name.letter == "x" and not quantity.is_function:
                    self.add_root(quantity)
            found[name] = known
            self.by_unknown.setdefault(name, known)
        return found

    def _add_trials(self, cases: Sequence[Mapping[Symbol, Expr]], system: str, values: Values) -> None:
        """An unknown that is given a trial value in one system, as a sway is in moment distribution."""
        for name, value in (pair for case in cases for pair in case.items()):
            if isinstance(name, Unknown) and not name.free and system:
                trial = Quantity(name, self.finder(value, values), system=system, is_spare=True)
                if all(q.system != system for q in self.names.get(key_of(name.name), [])):
                    self.add(trial, *self.spellings(name, False))

    def _moving(self, name: Unknown) -> Quantity | None:
        return next((q for q in self.names.get(key_of(name.name), []) if q.breaks), None)

    def _already(self, name: Unknown, quantity: Quantity, values: Values) -> Quantity | None:
        """The same quantity from another route, or the influence line that this is a stretch of."""
        if quantity.system and (moving := self._moving(name)):
            middles = ((self.number(a) + self.number(b)) / 2 for a, b in pairwise(moving.breaks))
            is_general = any(other.free for other in unknowns_in(values[name]))
            if is_general or any(isclose(moving.at(0, x), quantity.at(0, x), abs_tol=1e-12) for x in middles):
                return moving
        known = self.by_unknown.get(name)
        places = self.probes(quantity.axis, 0, None)[:: 1 if quantity.is_function else 1000]
        return known if known and all(isclose(known.at(0, x), quantity.at(0, x)) for x in places) else None

    def _quantity(self, name: Unknown, values: Values, cut: Cut | None) -> Quantity:
        parts = list(parts_of(values[name]))
        quantity = Quantity(
            name,
            self.finder(name, values),
            name.dimension,
            is_function=name.function or X in parts,
            system=self.system_of(name),
            is_whole=any(isinstance(part, Macaulay) for part in parts),
        )
        if cut and cut.limits:
            quantity.span, quantity.axis = cut.limits, self.structure.axis_of[cut.member]
        elif quantity.is_function and self.structure.kind == "beam":
            quantity.axis = self.structure.axes[0]
        return quantity

    def spellings(self, name: Unknown, is_function: bool) -> Iterator[str]:
        primes, own = name.sup if not name.sup.strip("'") else "", standard_name(name.letter)
        letters = [(letter, primes) for letter in (own, *_SAME_LETTERS.get(own, ()))]
        if is_function and (own, primes) in (("theta", ""), ("v", "'")):
            letters = [("theta", ""), ("v", "'"), ("y", "'")]
        is_bare = own in _BARE_FUNCTIONS if is_function else own == "x"
        subs = [name.sub, *([""] if is_bare else [])]
        if (member := self.members.get(name.sub)) and (own not in ("M", "V", "t") or is_function):
            subs.append(member[1])
        for letter, marks in letters:
            for sub in subs:
                yield from (
                    (letter + sub + marks, letter + marks + sub) if marks else [letter + sub + name.sup]
                )
        if name.sup == "F":
            yield from (f"FEM{name.sub}", f"MF{name.sub}")
        elif name.sup and any(
            j.name == own and j not in self.structure.support_at for j in self.structure.joints
        ):
            yield own + name.sub
        if not name.sub and (member := self.members.get(own)):
            leads = ("", "F", "N", "T", "S", "P") + ("n", "u", "f") * bool(self.system_of(name))
            yield from (lead + ends + name.sup for lead in leads for ends in member)

    @cached_property
    def members(self) -> dict[str, tuple[str, str]]:
        """Each member's name, either way round, with both its spellings."""
        pairs = [(m.name, m.end.name + m.start.name) for m in self.structure.members]
        return {ends[0]: ends for pair in pairs for ends in (pair, pair[::-1])}

    def system_of(self, name: Unknown) -> str:
        """Its scope, less what only says which cut or which member's end it is at."""
        words = name.scope.split(" ")
        for index in range(len(words) - 1, 0, -1):
            if words[index] in self._axis_names and (words[index - 1] == "on" or len(words) > index + 3):
                return " ".join(words[: index - (words[index - 1] == "on")])
        return "" if name.scope == "clockwise" else name.scope

    @cached_property
    def _axis_names(self) -> set[str]:
        return {axis.name for axis in self.structure.axes} | {
            member.name for member in self.structure.members
        }

    def add_root(self, root: Quantity) -> None:
        place = root.at(0)
        if isfinite(place) and not any(isclose(place, other.at(0)) for other in self.roots):
            self.roots.append(root)
            self.add(root, "x")

    def _add_free(self, name: Unknown, is_found: bool) -> None:
        """A dummy load, or else a force that a formula holds for whatever its value."""
        if moving := self._moving(name):
            self.by_unknown[name] = moving
        elif not is_found and key_of(name.name) not in self.symbols:
            self.add(Quantity(name, self.finder(name), is_given=True), name.name)
            # A dummy load is set to zero in the end.
            self.add(Quantity(name, lambda *_: 0.0), name.name)

    @cached_property
    def data(self) -> list[Expr]:
        """The numbers and symbols that the problem gives."""
        found = [c for joint in self.structure.joints for c in joint.point]
        found += [member.length for member in self.structure.members]
        found += [v for r in self.structure.restraints for v in (r.stiffness, r.settlement) if v is not None]
        for load in self.problem.loads:
            if isinstance(load, DistributedLoad):
                ends = (load.start, load.end)
                found += [*ends, load.end - load.start, *(load.intensity.xreplace({X: end}) for end in ends)]
            else:
                found += [load.value, *(load.place.point if isinstance(load, Force | Couple) else ())]
        return list(dict.fromkeys(found))

    def stations(self, axis: Axis, sample: int) -> list[float]:
        """The joints on an axis and the places where its load changes, in order."""
        if (axis, sample) not in self._stations:
            self._stations[axis, sample] = sorted({self.number(x, sample) for x in self.marks(axis)})
        return self._stations[axis, sample]

    def marks(self, axis: Axis) -> list[Expr]:
        marks = list(axis.joints.values())
        for load in self.problem.loads:
            if isinstance(load, DistributedLoad) and load.axis is axis:
                marks += [load.start, load.end]
            elif isinstance(load, Force | Couple) and load.place.axis is axis and load.place.x is not None:
                marks.append(load.place.x)
        return list(dict.fromkeys(marks))

    def probes(self, axis: Axis | None, sample: int, span: tuple[float, float] | None) -> tuple[float, ...]:
        """Values of x that test a function in every segment, or within ``span``."""
        stations = self.stations(axis or self.structure.axes[0], sample)
        if span:
            inner = [x for x in stations if span[0] < x < span[1] and axis]
            stations = [span[0], *inner, span[1]]
        shares = (0.17, 0.56, 0.89) if len(stations) < 12 else (0.56,)
        return tuple(a + share * (b - a) for a, b in pairwise(stations) for share in shares)
