"""The names that the problem itself gives: its symbols, rigidities, lengths and counts."""

from math import isclose

from sympy import S, Symbol

from tutor.algebra.symbols import Root, X, symbol
from tutor.practice.knowledge import Knowledge, key_of, parts_of
from tutor.practice.quantity import Quantity
from tutor.reading.names import SECTION_DIMENSIONS
from tutor.trace.step import walk
from tutor.trace.steps.statics import Count
from tutor.trace.unknown import Unknown
from tutor.trace.written import Written


def _add_given(knowledge: Knowledge, name: str, value: Written, shown: Written | None = None) -> None:
    quantity = Quantity(
        shown or symbol(name), knowledge.finder(value), SECTION_DIMENSIONS.get(name), is_given=True
    )
    if not any(isclose(quantity.at(0), other.at(0)) for other in knowledge.symbols.get(key_of(name), ())):
        knowledge.add(quantity, name)


def add_givens(knowledge: Knowledge) -> None:
    names = {s for value in knowledge.data for s in value.free_symbols} | knowledge.problem.values.keys()
    names |= {
        part for v in knowledge.solution.values.values() for part in parts_of(v) if type(part) is Symbol
    }
    for name in sorted(names, key=str):
        if name != X and not isinstance(name, Root):
            knowledge.add(Quantity(name, knowledge.finder(name), is_given=True), name.name)
    for name, value in knowledge.solution.values.items():
        if name.scope == "section":
            _add_given(knowledge, name.name, value, name)
    for member in knowledge.structure.members:
        for letter in ("E", *("I" * (member.EI is not None)), *("A" * (member.EA is not None))):
            _add_given(knowledge, letter, member.section.factor(letter))  # type: ignore[arg-type]
        for letters, rigidity in (("EI", member.EI), ("AE", member.EA), ("EA", member.EA)):
            if rigidity is not None:
                number, rest = rigidity.as_coeff_Mul()
                is_multiple = rest.free_symbols and number.p < 100 and number.q < 100
                _add_given(knowledge, letters, rest if is_multiple else rigidity, Unknown(letters))
        for ends in knowledge.members[member.name]:
            _add_given(knowledge, f"L{ends}", member.length, Unknown("L", ends))
    steps = (step for part in knowledge.solution.parts for step, _ in walk(part.steps))
    for count in (step for step in steps if isinstance(step, Count)):
        counts = {"m": count.bars, "r": count.reactions, "j": count.pins, "n": count.parts}
        for letter, number in counts.items():
            if number and letter not in knowledge.names:
                knowledge.add(Quantity(Unknown(letter), knowledge.finder(S(number)), is_spare=True), letter)
