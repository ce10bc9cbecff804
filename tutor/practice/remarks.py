"""What the marker says about a line: how it was read, and why it got its verdict."""

import re
from collections.abc import Sequence
from functools import partial

from tutor.errors import listed
from tutor.notation import marks as m
from tutor.notation.plain import plain
from tutor.practice import formula as f
from tutor.practice.claim import Claim
from tutor.practice.judging import Judgement, Link
from tutor.practice.knowledge import Knowledge
from tutor.practice.ledger import Ledger
from tutor.practice.meanings import Statement
from tutor.practice.quantity import Quantity
from tutor.practice.reckoning import Reckoner
from tutor.practice.slips import Slip
from tutor.practice.spelling import Speller

_NO_DIAGNOSIS = "This is not true, and no single slip that the marker knows explains it."
_CLOCKWISE = (
    " If you take end moments as clockwise positive, write “clockwise positive” on a line of its own."
)


def as_read(chains: Sequence[tuple[Sequence[Link], Sequence[Judgement]]], knowledge: Knowledge) -> m.Mark:
    items: list[m.Mark] = []
    for links, judged in chains:
        items += [m.Operator(",", False), m.GAP] if items else []
        for index, (link, judgement) in enumerate(zip(links, judged, strict=True)):
            speller = Speller(knowledge.style, judgement.claim.binding)
            items += [] if index else [speller.mark(judgement.claim.left)]
            items += [m.Operator(link.relation), speller.mark(judgement.claim.right)]
        items += _where(links[0].statement, Speller(knowledge.style, {}))
    return m.row(items)


def _where(statement: Statement, speller: Speller) -> list[m.Mark]:
    x = m.Letters("x")
    if statement.place is not None:
        return [m.GAP, m.Upright("at"), m.GAP, x, m.Operator("="), speller.mark(statement.place)]
    if statement.span:
        start, end = map(speller.mark, statement.span)
        return [m.GAP, m.Upright("for"), m.GAP, start, m.Operator("<"), x, m.Operator("<"), end]
    return []


def remark(judgement: Judgement, knowledge: Knowledge) -> str:
    claim = judgement.claim
    if judgement.verdict == "follows":
        lines = listed(map(str, sorted(judgement.slips)), "and")
        which = f"lines {lines}" if len(judgement.slips) > 1 else f"line {lines}"
        return f"This is worked correctly, but it carries the mistake on {which}."
    if judgement.verdict == "wrong":
        hint = judgement.slip.hint if judgement.slip else _NO_DIAGNOSIS
        hint = hint[0].upper() + hint[1:] if re.match(r"(?!theta|delta)[a-z]{2,} |a ", hint) else hint
        return hint + _CLOCKWISE * _is_true_clockwise(claim, knowledge)
    if judgement.aside:
        return judgement.aside
    if judgement.has_drifted:
        return "Right, though rounding has begun to tell. Keep more figures until the end."
    if breaks := next((q.breaks for q in claim.unknowns if q.breaks and claim.has_x), None):
        return _load_position(claim, [knowledge.number(x) for x in breaks], knowledge)
    if claim.is_at_root and claim.unknowns:
        return "True at one position, not for every x."
    if claim.has_x and (origin := next((q.remark for q in claim.unknowns if q.remark), "")):
        return f"True with {origin}."
    if not claim.real_twins or claim.in_real_system.holds():
        return ""
    if any(quantity.system.startswith("primary") for quantity in claim.real_twins):
        return "True of the primary structure, not of the whole."
    return "True of the virtual system, not under the real loads."


def _load_position(claim: Claim, stations: list[float], knowledge: Knowledge) -> str:
    start, end = claim.reach.get(0, (claim.points[0].x,) * 2)
    if (start, end) == (stations[0], stations[-1]) or start not in stations or end not in stations:
        return ""
    breaks = next(quantity.breaks for quantity in claim.unknowns if quantity.breaks)
    first, last = (plain(breaks[stations.index(x)], knowledge.style) for x in (start, end))
    return (
        f"True with the unit load {f'at x = {first}' if start == end else f'between x = {first} and {last}'}."
    )


def _is_true_clockwise(claim: Claim, knowledge: Knowledge) -> bool:
    def turns(quantity: Quantity) -> bool:
        letter, sub = (getattr(quantity.symbol, part, "") for part in ("letter", "sub"))
        return not quantity.is_function and (
            letter in ("theta", "psi") or (letter == "M" and sub in knowledge.members)
        )

    if knowledge.problem.display.end_moments == "clockwise" or not all(map(turns, claim.unknowns)):
        return False
    if not any(getattr(quantity.symbol, "letter", "") == "M" for quantity in claim.unknowns):
        return False
    binding = {
        slot: Quantity(q.symbol, partial(_opposite, q)) if turns(q) and not q.is_given else q
        for slot, q in claim.binding.items()
    }
    return Claim(claim.left, claim.right, binding, claim.points).holds()


def _opposite(quantity: Quantity, sample: int, x: float) -> float:
    return -quantity.at(sample, x)


def in_the_algebra(claim: Claim, number: int, ledger: Ledger, knowledge: Knowledge) -> Slip | None:
    """Where the line before gives this unknown, the slip at least lies between the two."""
    if not claim.has_x and not any(isinstance(node, f.Name) for node in claim.nodes()):
        left, right = (Reckoner({}, claim.points[0]).of(side).value for side in (claim.left, claim.right))
        return Slip("arithmetic", f"the sides come to {left:.5g} and {right:.5g}.".replace("-", "−"))
    before = ledger.entries[-1] if ledger.entries else None
    if before is None or not claim.unknowns or not set(claim.unknowns) <= set(before.claim.unknowns):
        return None
    if not all(q in claim.unknowns or q in ledger.stated for q in before.claim.unknowns):
        return None
    if before.line == number:
        side = Speller(knowledge.style, before.claim.binding).text(before.claim.right)
        return Slip("arithmetic", f"this line is sound as far as {side}. The slip is in working that out.")
    state = "" if before.slips else ", which is right"
    return Slip(
        "arithmetic", f"this does not follow from line {before.line}{state}. Check the algebra between them."
    )
