"""Chooses the free bodies and equations that reach the wanted forces soonest, as a good student would.

It looks only at which forces appear in which equations. The values come later, from writing them out.
"""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from heapq import heapify, heappop, heappush
from itertools import combinations
from typing import Literal

from tutor.methods.statics.assembly import Assembly
from tutor.methods.statics.bodies import Body
from tutor.methods.statics.equations import Equation, Equations

_FEW = 6
_LAST_RESORT = 10_000


@dataclass(eq=False)
class Move:
    """Equations solved together for as many links.

    With none the link is carried as a letter, until a move that ``closes`` finds it.
    """

    equations: tuple[Equation, ...]
    solves: tuple[int, ...]
    kind: Literal["solves", "carries", "closes"] = "solves"

    @property
    def needs(self) -> set[int]:
        return {number for equation in self.equations for number in equation.coefficients} - set(self.solves)


class Planner:
    def __init__(self, assembly: Assembly, bodies: Sequence[Body], known: Iterable[int]) -> None:
        self._assembly, self._bodies, self._equations = assembly, bodies, Equations(assembly)
        self._cost = dict.fromkeys(known, 0)
        """For each known link, the bodies that finding it takes, as bits."""
        self._on: dict[int, list[int]] = {}
        for index, body in enumerate(bodies):
            for pull in body.pulls:
                self._on.setdefault(pull.number, []).append(index)
        self._visits: list[list[Move]] = []
        self._carried: dict[int, dict[int, float]] = {}
        """How each link depends on those that are still being carried."""
        self._wanted: set[int] = set()
        self._is_few = False

    def plan(self, wanted: Collection[int], may_carry: bool = True) -> list[list[Move]] | None:
        """The moves, in visits to one body at a time. None where these bodies are not enough."""
        self._wanted = set(wanted) - self._cost.keys()
        bars = {self._assembly.number_of[bar] for bar in self._assembly.bars} - self._cost.keys()
        self._is_few = len(self._wanted) <= _FEW and not bars <= self._wanted
        heap = [(self._effort(index), index, False) for index in range(len(self._bodies))]
        heapify(heap)
        while self._wanted or self._carried:
            if heap:
                effort, index, is_rated = heappop(heap)
                moves, penalty = self._moves(self._bodies[index])
                if moves and not is_rated and (now := self._effort(index) + penalty) > effort:
                    heappush(heap, (now, index, True))
                    continue
            else:
                moves, index = (
                    self._across_bodies() or (self._carry() if may_carry else []),
                    len(self._bodies),
                )
                if not moves:
                    return None
            for touched in self._apply(moves, index) if moves else ():
                heappush(heap, (self._effort(touched), touched, False))
        return self._needed(wanted)

    def _effort(self, index: int) -> float:
        body, bits = self._bodies[index], 1 << index
        for pull in body.pulls:
            bits |= self._cost.get(pull.number, 0)
        if body.kind == "joint":
            return bits.bit_count() + (2 if self._bodies[0].kind == "section" else 0)
        loads = sum(
            len(self._assembly.at_joint.get(joint, ())) for part in body.parts for joint in part.joints
        )
        forces = len(body.pulls) + loads if body.kind == "section" else 0
        return bits.bit_count() + 0.2 * forces / (forces + 20)

    def _moves(self, body: Body) -> tuple[list[Move], float]:
        """All that one visit can find, and how much less inviting that makes it."""
        unknown = {pull.number for pull in body.pulls if pull.number not in self._cost}
        if self._carried and (closing := self._closing(body, unknown)):
            return [closing], 0
        moves, penalty = [], 0.0
        while unknown and (move := self._single(body, unknown) or self._pair(body, unknown)):
            moves.append(move)
            unknown -= set(move.solves)
            penalty += 0.3 * (len(move.solves) - 1)
        if unknown and (body.kind == "joint" or self._assembly.structure.kind == "beam"):
            is_short_cut = self._is_few and any(self._wanted.intersection(move.solves) for move in moves)
            penalty += 0.5 if is_short_cut and body.kind == "joint" else _LAST_RESORT
        elif body.kind == "section":
            penalty += 0.8 / (1 + len(moves) + 3 * sum(not self._wanted.isdisjoint(m.solves) for m in moves))
        elif unknown:
            penalty += 1.5
        return moves, penalty

    def _single(self, body: Body, unknown: set[int]) -> Move | None:
        def singles(equations: Iterable[Equation]) -> list[Equation]:
            return [equation for equation in equations if len(unknown & equation.coefficients.keys()) == 1]

        if body.kind == "section":
            # Each member should come from an equation of its own, so that no slip is carried on.
            cut = [pull for pull in body.pulls if pull.opposite]
            found = singles((*self._equations.plain(body, cut), *self._equations.clever(body, cut)))
            found.sort(key=lambda e: (sum(pull.number in e.coefficients for pull in cut), e.rank))
        else:
            pulls = [pull for pull in body.pulls if pull.number in unknown]
            found = singles(self._equations.plain(body, pulls))
            if not found and len(pulls) <= _FEW and not (body.kind == "joint" and len(pulls) == 2):
                found = singles(self._equations.clever(body, pulls))
            found.sort(key=lambda equation: equation.rank)
        return Move((found[0],), tuple(unknown & found[0].coefficients.keys())) if found else None

    def _pair(self, body: Body, unknown: set[int]) -> Move | None:
        is_open = len(unknown) == 2 and body.kind == "joint"
        return self._best_pair(list(self._equations.plain(body, []))) if is_open else None

    def _best_pair(self, equations: list[Equation]) -> Move | None:
        groups: dict[tuple[int, ...], list[Equation]] = {}
        for equation in equations:
            if len(pair := tuple(n for n in equation.coefficients if n not in self._cost)) == 2:
                groups.setdefault(pair, []).append(equation)
        moves = [
            Move((first, second), (a, b))
            for (a, b), group in groups.items()
            for first, second in combinations(group, 2)
            if abs(_determinant(first, second, a, b)) > 1e-9
        ]
        return min(
            moves, key=lambda m: sum(len(e.body.parts) + len(e.body.pulls) for e in m.equations), default=None
        )

    def _across_bodies(self) -> list[Move]:
        """Two equations from two bodies, as for a three-hinged frame whose supports are not level."""
        equations = [
            equation
            for body in self._bodies
            if body.kind != "joint"
            for equation in self._equations.plain(body, [p for p in body.pulls if p.number not in self._cost])
        ]
        overall = [equation for equation in equations if equation.body.kind == "whole"]
        unknown = (
            tuple(p.number for p in overall[0].body.pulls if p.number not in self._cost) if overall else ()
        )
        if len(unknown) == 4 and not self._carried:
            pairs = [
                move
                for equation in overall[2:]
                for other in equations
                if other.body.kind != "whole" and (move := self._best_pair([equation, other]))
            ]
            if pairs and all(len(equation.coefficients.keys() & unknown) == 2 for equation in overall[:2]):
                pair = min(pairs, key=lambda move: len(move.equations[1].body.parts))
                return [Move((*overall[:2], *pair.equations), unknown)]
        move = self._best_pair(equations)
        return [move] if move else []

    def _carry(self) -> list[Move]:
        """As in a complex truss: one force stays a letter until an equation is left over."""
        open_at = [[p for p in body.pulls if p.number not in self._cost] for body in self._bodies]
        nearest = min(
            filter(None, open_at), key=lambda pulls: (not pulls[-1].opposite, len(pulls)), default=None
        )
        return [Move((), (nearest[-1].number,), "carries")] if nearest else []

    def _dependence(self, equation: Equation) -> dict[int, float]:
        total: dict[int, float] = {}
        for number, coefficient in equation.coefficients.items():
            for letter, share in self._carried.get(number, {}).items():
                total[letter] = total.get(letter, 0) + coefficient * share
        return {letter: share for letter, share in total.items() if abs(share) > 1e-9}

    def _closing(self, body: Body, unknown: set[int]) -> Move | None:
        for equation in self._equations.plain(body, body.pulls):
            if unknown.isdisjoint(equation.coefficients) and (shares := self._dependence(equation)):
                return Move((equation,), (max(shares, key=lambda letter: abs(shares[letter])),), "closes")
        return None

    def _apply(self, moves: list[Move], index: int) -> set[int]:
        """Returns the bodies that may now give more."""
        self._visits.append(moves)
        for move in moves:
            self._follow_letters(move)
            bits = 1 << index
            for number in move.needs:
                bits |= self._cost[number]
            self._cost |= dict.fromkeys(move.solves, bits)
            self._wanted -= set(move.solves)
        if moves[0].kind == "closes":
            return set(range(len(self._bodies)))
        return {body for move in moves for number in move.solves for body in self._on.get(number, ())}

    def _follow_letters(self, move: Move) -> None:
        carried, first = self._carried, move.solves[0]
        if move.kind == "carries":
            carried[first] = {first: 1.0}
        elif move.kind == "closes":
            shares = self._dependence(move.equations[0])
            for number, own in list(carried.items()):
                carried[number] = _mixed((1, own), (-own.get(first, 0) / shares[first], shares))
        elif carried and len(move.solves) == 1:
            equation = move.equations[0]
            carried[first] = _mixed((-1 / equation.coefficients[first], self._dependence(equation)))
        elif carried:
            (one, two), (a, b) = move.equations, move.solves
            scale, ours, theirs = _determinant(one, two, a, b), self._dependence(one), self._dependence(two)
            carried[a] = _mixed((-two.coefficients[b] / scale, ours), (one.coefficients[b] / scale, theirs))
            carried[b] = _mixed((two.coefficients[a] / scale, ours), (-one.coefficients[a] / scale, theirs))
        self._carried = {number: shares for number, shares in carried.items() if shares}

    def _needed(self, wanted: Iterable[int]) -> list[list[Move]]:
        """Without the moves that lead nowhere, and with joints taken left to right where that is possible."""
        needed, visits = set(wanted), []
        for visit in reversed(self._visits):
            kept: list[Move] = []
            for move in reversed(visit):
                if move.kind != "solves" or needed.intersection(move.solves):
                    kept.insert(0, move)
                    needed |= move.needs
            if kept:
                visits.append(kept)
        visits.reverse()
        return visits if any(visit[0].kind != "solves" for visit in visits) else self._in_order(visits)

    def _in_order(self, visits: list[list[Move]]) -> list[list[Move]]:
        place = {body: index for index, body in enumerate(self._bodies)}
        source = {
            number: index for index, visit in enumerate(visits) for move in visit for number in move.solves
        }
        waits = [
            {source[n] for move in visit for n in move.needs if n in source} - {i}
            for i, visit in enumerate(visits)
        ]
        followers: dict[int, list[int]] = {}
        for index, before in enumerate(waits):
            for other in before:
                followers.setdefault(other, []).append(index)
        ready = sorted(
            (place[visits[i][0].equations[0].body], i) for i, before in enumerate(waits) if not before
        )
        ordered: list[list[Move]] = []
        while ready:
            _, index = heappop(ready)
            ordered.append(visits[index])
            for other in followers.get(index, ()):
                waits[other].remove(index)
                if not waits[other]:
                    heappush(ready, (place[visits[other][0].equations[0].body], other))
        return ordered


def _determinant(first: Equation, second: Equation, a: int, b: int) -> float:
    return first.coefficients[a] * second.coefficients[b] - first.coefficients[b] * second.coefficients[a]


def _mixed(*parts: tuple[float, dict[int, float]]) -> dict[int, float]:
    letters = {letter for _, shares in parts for letter in shares}
    total = {letter: sum(weight * shares.get(letter, 0) for weight, shares in parts) for letter in letters}
    return {letter: share for letter, share in total.items() if abs(share) > 1e-9}
