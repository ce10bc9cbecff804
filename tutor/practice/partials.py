"""Derivatives by a load, for Castigliano's theorem and least work."""

from dataclasses import replace
from functools import partial

from sympy import Symbol

from tutor.model.loads import Couple, DistributedLoad, Force
from tutor.practice.knowledge import Knowledge
from tutor.practice.quantity import Quantity
from tutor.trace.unknown import Unknown
from tutor.trace.written import Partial


class Partials:
    def __init__(self, knowledge: Knowledge, is_indeterminate: bool) -> None:
        self.knowledge = knowledge
        is_loaded_only = all(
            isinstance(load, Force | Couple | DistributedLoad) for load in knowledge.problem.loads
        ) and all(restraint.settlement == 0 for restraint in knowledge.structure.restraints)
        self._has_least_work = is_indeterminate and is_loaded_only
        self._found: dict[tuple[str, str], tuple[Quantity, ...]] = {}

    def of(self, name: str, by: str) -> tuple[Quantity, ...]:
        """Each thing that ∂name/∂by might be."""
        if (name, by) not in self._found:
            self._found[name, by] = self._made(name, by)
        return self._found[name, by]

    def _made(self, name: str, by: str) -> tuple[Quantity, ...]:
        knowledge = self.knowledge
        variables = knowledge.symbols.get(by) or [q for q in knowledge.names.get(by, []) if not q.system]
        if not variables or not isinstance(variable := variables[0].symbol, Symbol):
            return ()
        if name == "U" and self._has_least_work and not variables[0].is_given:
            return (Quantity(Partial(Unknown("U"), variable), lambda *_: 0.0),)
        made = []
        for quantity in knowledge.names.get(name, []):
            written = Partial(quantity.symbol, variable)
            if not isinstance(variable, Unknown):
                find = partial(knowledge.samples.rate, quantity.at, variable)
                made.append(
                    replace(quantity, symbol=written, find=find, dimension=None, sense=None, _found={})
                )
            elif quantity.symbol in knowledge.solution.values:
                made.append(replace(quantity, symbol=written, find=knowledge.finder(written), _found={}))
        return tuple(made)
