"""What the spelling of a value depends on."""

from dataclasses import dataclass, field
from functools import lru_cache

from sympy import Expr, Symbol

from tutor.algebra.order import Order
from tutor.model.loads import Couple, DistributedLoad, Force
from tutor.model.problem import Problem


@dataclass(frozen=True, eq=False)
class Style:
    significant_figures: int = 3
    lengths: frozenset[Symbol] = frozenset()
    """The symbols in the geometry, which are written after loads: wL², not L²w."""
    order: Order = field(default_factory=Order)
    in_answer: bool = False
    """An answer is given exactly more readily than the working is."""

    @staticmethod
    def of(problem: Problem) -> "Style":
        places: list[Expr | None] = [c for joint in problem.structure.joints for c in joint.point]
        for load in problem.loads:
            places += [load.start, load.end] if isinstance(load, DistributedLoad) else []
            places += [load.place.x] if isinstance(load, Force | Couple) else []
        places += [question.place.x for question in problem.questions if question.place]
        symbolic = (place for place in places if place is not None and not place.is_Rational)
        lengths = frozenset(name for place in symbolic for name in place.free_symbols)
        return _shared(problem.display.significant_figures, lengths, problem.order, False)

    @property
    def for_answers(self) -> "Style":
        return _shared(self.significant_figures, self.lengths, self.order, True)

    @property
    def decimals(self) -> bool:
        """A problem with measured lengths is worked in decimals (6.5), and a symbolic one in fractions."""
        return not self.lengths


# What has been spelt is looked up by its style's identity, so problems that are alike share one.
_shared = lru_cache(maxsize=128)(Style)
