"""Whether a line may be read in a virtual or a primary system.

Many a false line, such as BD = 0, is true of one of them, so that reading needs grounds.
"""

from math import isclose

from tutor.practice.claim import Claim
from tutor.practice.clauses import Clause
from tutor.practice.knowledge import Knowledge, key_of
from tutor.practice.ledger import Ledger
from tutor.practice.quantity import Quantity

_RELEASED = ("primary", "unit ")
"""How the force method's systems are named."""


def is_credible(claim: Claim, clause: Clause, ledger: Ledger, knowledge: Knowledge) -> bool:
    if any(q.needs_sense for q in claim.unknowns) and clause.sense not in ("sagging", "hogging"):
        return False
    if not (twins := claim.real_twins):
        return True
    is_released = any(quantity.system.startswith(_RELEASED) for quantity in twins)
    if is_released and any(_is_superposed(real, knowledge) for real in ledger.stated):
        return False
    if may_be_meant(claim, ledger):
        return True
    # The force method starts with the primary structure, and goes on to the unit systems.
    is_next = ledger.system.startswith(_RELEASED) or all(q.system.startswith("primary") for q in twins)
    if is_released and is_next and not all(_is_redundant(real, knowledge) for real in twins.values()):
        return True
    point = claim.points[0]
    gap = claim.gap(point)
    load = gap.value - sum(slope * variable.value(point.sample) for variable, slope in gap.slopes.items())
    return abs(load) > gap.slack + 1e-12


def may_be_meant(claim: Claim, ledger: Ledger) -> bool:
    """After a heading, in the system of the last line, or once the real values have been given."""
    return ledger.is_heading_virtual or all(
        quantity.system == ledger.system or real in ledger.stated
        for quantity, real in claim.real_twins.items()
    )


def _released_values(real: Quantity, knowledge: Knowledge) -> set[tuple[str, float]]:
    """Its value in the "primary" system and in each "unit" one."""
    if real.system or real.is_function:
        return set()
    namesakes = (q for q in knowledge.names.get(key_of(str(real.symbol)), []) if not q.is_function)
    return {(q.system.partition(" ")[0], q.at(0)) for q in namesakes if q.system.startswith(_RELEASED)}


def _is_redundant(real: Quantity, knowledge: Knowledge) -> bool:
    return {("primary", 0), ("unit", 1)} <= _released_values(real, knowledge)


def _is_superposed(real: Quantity, knowledge: Knowledge) -> bool:
    """Whether it takes a redundant to find it, so that a student who has it is done with the primary."""
    values = _released_values(real, knowledge)
    return any(kind == "primary" and not isclose(value, real.at(0), abs_tol=1e-12) for kind, value in values)
