"""Stability and the degree of indeterminacy, from the rank of the equations of equilibrium."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from decimal import Decimal, localcontext

from sympy import S, Symbol

from tutor.algebra.numeric import DIGITS, ZERO, Lookup, evaluate, total
from tutor.algebra.order import Order
from tutor.methods.statics.assembly import Assembly, Part, Pull
from tutor.methods.statics.case import Case, Link
from tutor.methods.work import Work
from tutor.model.structure import Structure

Freedom = tuple[Part, int]
"""A part moving along x (0) or y (1), or turning about the origin (2). Each has its equation."""
Column = dict[Freedom, Decimal]


@dataclass(frozen=True)
class Stability:
    assembly: Assembly
    equations: int
    rank: int
    motion: dict[Freedom, float]
    """A way of moving that strains nothing. Empty if the structure is stable."""

    @property
    def is_stable(self) -> bool:
        return self.rank == self.equations

    @property
    def degree(self) -> int:
        return len(self.assembly.links) - self.rank


def stability_of(work: Work) -> Stability:
    return work.once("stability", lambda: stability(work.structure, work.order))


def stability(structure: Structure, order: Order, without: Collection[Link] = ()) -> Stability:
    """``without`` takes links away, to try a primary structure; its ``degree`` then still counts them."""
    assembly = Assembly(Case(structure, (), given=dict.fromkeys(without, S.Zero)), order, every_force=True)
    lookup = _exactly(order)
    freedoms = [(part, way) for part in assembly.parts for way in range(3 if _can_turn(part) else 2)]
    columns = [_column(pull, lookup) for pull in assembly.pulls if pull.link not in without]
    pivots = _eliminated(columns, freedoms)
    return Stability(assembly, len(freedoms), len(pivots), _motion(pivots, freedoms))


def _exactly(order: Order) -> Lookup:
    def lookup(name: Symbol) -> Decimal:
        return evaluate(order.values[name]) if name in order.values else order.typical(name)

    return lookup


def _can_turn(part: Part) -> bool:
    return bool(part.members) or any(pull.direction is None for pull in part.pulls)


def _column(first: Pull, lookup: Lookup) -> Column:
    terms: dict[Freedom, list[Decimal]] = {}
    with localcontext(DIGITS):
        for pull in filter(None, (first, first.opposite)):
            entries = {2: [Decimal(pull.sense)]}
            if pull.direction:
                # Run and rise serve as well as cosines, and need no square root.
                run, rise = evaluate(pull.direction.run, lookup), evaluate(pull.direction.rise, lookup)
                entries = {0: [run], 1: [rise]}
                if _can_turn(pull.part):
                    x, y = (evaluate(value, lookup) for value in pull.joint.point)
                    entries[2] = [x * rise, -y * run]
            for way, values in entries.items():
                terms.setdefault((pull.part, way), []).extend(values)
    return {freedom: value for freedom, values in terms.items() if (value := total(values))}


def _eliminated(columns: list[Column], freedoms: Sequence[Freedom]) -> dict[Freedom, Column]:
    """Sparse elimination. Freedoms are taken along the structure, so little fills in."""
    place = {freedom: index for index, freedom in enumerate(freedoms)}
    pivots: dict[Freedom, Column] = {}
    with localcontext(DIGITS):
        for column in sorted(filter(None, columns), key=lambda c: max(map(place.__getitem__, c))):
            while column:
                lead = max(column, key=place.__getitem__)
                if lead not in pivots:
                    pivots[lead] = column
                    break
                factor = column.pop(lead) / pivots[lead][lead]
                for freedom, value in pivots[lead].items():
                    if freedom != lead:
                        column[freedom] = total((column.get(freedom, ZERO), -factor * value))
                        if not column[freedom]:
                            del column[freedom]
    return pivots


def _motion(pivots: dict[Freedom, Column], freedoms: Sequence[Freedom]) -> dict[Freedom, float]:
    """By virtual work, a motion does no work against any link."""
    loose = [freedom for freedom in freedoms if freedom not in pivots]
    if not loose:
        return {}
    motion = {loose[-1]: Decimal(1)}
    with localcontext(DIGITS):
        for freedom in freedoms:
            if column := pivots.get(freedom):
                others = total(
                    value * motion.get(other, ZERO) for other, value in column.items() if other != freedom
                )
                motion[freedom] = -others / column[freedom]
    return {freedom: float(value) for freedom, value in motion.items()}
