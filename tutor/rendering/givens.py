"""The data of a problem that its figure does not show: section properties and the values of symbols."""

from typing import Any

from tutor.model.problem import Problem
from tutor.model.structure import Member
from tutor.model.units import Quantity
from tutor.trace.unknown import Unknown
from tutor.trace.written import Equals, Measured


def _measured(quantity: Quantity) -> Measured:
    return Measured(quantity.typed, quantity.unit)


def _given(member: Member) -> list[tuple[str, Quantity]]:
    """What its section says, other than that E is E."""
    section, names = member.section, ("E", "A", "EA") if member.bar else ("E", "I", "A", "EI", "EA")
    given = [(name, getattr(section, name)) for name in names]
    given.append(("alpha", None if section.alpha is None else Quantity(section.alpha)))
    return [
        (name, quantity)
        for name, quantity in given
        if quantity and sorted(str(quantity.value).replace("*", "")) != sorted(name)
    ]


def _is_multiple(name: str, quantity: Quantity) -> bool:
    """Whether it is given in terms of its own letters, so that an equation would read I = 2I."""
    return {*name} <= {symbol.name for symbol in quantity.value.free_symbols}


def _properties(member: Member) -> tuple[Equals, ...]:
    plain = (pair for pair in _given(member) if not _is_multiple(*pair))
    return tuple(Equals(Unknown(name), _measured(quantity)) for name, quantity in plain)


def _multiples(members: list[Member]) -> list[tuple[list[Member], str, Measured]]:
    groups: dict[tuple[str, Measured], list[Member]] = {}
    for member in members:
        for name, quantity in _given(member):
            if _is_multiple(name, quantity):
                groups.setdefault((name, _measured(quantity)), []).append(member)
    return [([] if len(group) == len(members) else group, *key) for key, group in groups.items()]


def givens(problem: Problem) -> dict[str, Any]:
    """``sections`` pairs members with their properties; the commonest comes last, with no members named."""
    groups: dict[tuple[Equals, ...], list[Member]] = {}
    elastic = [member for member in problem.structure.members if not member.section.rigid]
    for member in elastic:
        groups.setdefault(_properties(member), []).append(member)
    sections = sorted(
        ((members, shared) for shared, members in groups.items()), key=lambda pair: len(pair[0])
    )
    if len(sections) == 1 or (sections and len(sections[-1][0]) > 3 and all(groups)):
        sections[-1] = [], sections[-1][1]
    return {
        "sections": [(members, shared) for members, shared in sections if shared],
        "multiples": _multiples(elastic),
        "rigid": [member for member in problem.structure.members if member.section.rigid],
        "values": [Equals(name, _measured(quantity)) for name, quantity in problem.values.items()],
    }
