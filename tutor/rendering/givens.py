"""The data of a problem that its figure does not show: section properties and the values of symbols."""

from typing import Any

from tutor.model.problem import Problem
from tutor.model.structure import Member, Section
from tutor.model.units import Quantity
from tutor.trace.unknown import Unknown
from tutor.trace.written import Equals, Measured


def _measured(quantity: Quantity) -> Measured:
    return Measured(quantity.typed, quantity.unit)


def _properties(section: Section) -> tuple[Equals, ...]:
    given = [(name, getattr(section, name)) for name in ("E", "I", "A", "EI", "EA")]
    given.append(("alpha", None if section.alpha is None else Quantity(section.alpha)))
    return tuple(
        Equals(Unknown(name), _measured(quantity))
        for name, quantity in given
        if quantity and sorted(str(quantity.value).replace("*", "")) != sorted(name)
    )


def givens(problem: Problem) -> dict[str, Any]:
    """``sections`` pairs members with their properties; the commonest comes last, with no members named."""
    groups: dict[tuple[Equals, ...], list[Member]] = {}
    for member in problem.structure.members:
        if not member.section.rigid:
            groups.setdefault(_properties(member.section), []).append(member)
    sections = sorted(
        ((members, shared) for shared, members in groups.items()), key=lambda pair: len(pair[0])
    )
    if len(sections) == 1 or (sections and len(sections[-1][0]) > 3 and all(groups)):
        sections[-1] = [], sections[-1][1]
    return {
        "sections": [(members, shared) for members, shared in sections if shared],
        "rigid": [member for member in problem.structure.members if member.section.rigid],
        "values": [Equals(name, _measured(quantity)) for name, quantity in problem.values.items()],
    }
