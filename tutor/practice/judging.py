"""The verdict on one link of a chain: whether one side equals another."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import isfinite
from typing import Literal

from tutor.model.units import NUMBER, Unit
from tutor.notation.plain import plain, plain_mark
from tutor.notation.spelling import unit_mark
from tutor.practice import formula as f
from tutor.practice.answers import Limit
from tutor.practice.claim import Claim
from tutor.practice.clauses import Clause
from tutor.practice.diagnosis import Diagnosis
from tutor.practice.following import Following
from tutor.practice.formula import Formula
from tutor.practice.grounds import is_credible, may_be_meant
from tutor.practice.ledger import NONE, Ledger, Lines
from tutor.practice.meanings import Meanings, Statement
from tutor.practice.places import Places
from tutor.practice.quantity import Point
from tutor.practice.reckoning import Reckoner, Value
from tutor.practice.scheme import Scheme
from tutor.practice.senses import in_sense, sense_of, sign_for
from tutor.practice.slips import Slip
from tutor.reading.faults import Refusal
from tutor.reading.unit_table import alike, described

Verdict = Literal["right", "wrong", "follows", "unread"]

_MOST_FOLLOWED = 24
_MOST_DIAGNOSED = 8


@dataclass(frozen=True)
class Link:
    statement: Statement
    relation: str
    clause: Clause
    is_last: bool
    unit: Unit | None
    """That ends the chain, and so may be meant for all of it."""


@dataclass(frozen=True)
class Judgement:
    verdict: Verdict
    claim: Claim
    slips: Lines = NONE
    """The wrong lines that it follows from."""
    slip: Slip | None = None
    has_drifted: bool = False
    is_equality: bool = True
    aside: str = ""
    """What a right line does not do that the student may think it does."""


def last_unit(node: Formula) -> Unit | None:
    if isinstance(node, f.Measured):
        return node.unit
    is_open = isinstance(node, f.Sum | f.Product) or f.is_applied(node, "minus")
    return last_unit(f.children(node)[-1]) if is_open else None


def _without_last_unit(node: Formula) -> Formula:
    match node:
        case f.Measured():
            return node.inner
        case f.Sum():
            return f.Sum((*node.terms[:-1], _without_last_unit(node.terms[-1])))
        case f.Product():
            return f.Product((*node.factors[:-1], _without_last_unit(node.factors[-1])))
        case f.Applied(function="minus"):
            return f.Applied("minus", _without_last_unit(node.inner))
    return node


class Judge:
    def __init__(self, scheme: Scheme, ledger: Ledger) -> None:
        self.scheme, self.knowledge, self.ledger = scheme, scheme.knowledge, ledger
        self.places = Places(scheme, ledger)

    def claims(self, link: Link) -> Iterator[Claim]:
        return (c for c in self._anywhere(link) if not self.places.is_off_the_section(c, link.clause))

    def _anywhere(self, link: Link) -> Iterator[Claim]:
        meanings = Meanings(self.knowledge, self.ledger.used, self.ledger.system)
        sets = [self.knowledge.samples.plain, *(limit.samples for limit in self.scheme.answers.limits)]
        for claim in meanings.claims(link.statement, sets):
            if claim.points[0].sample not in sets[0] and not self._limit_in(claim):
                continue
            if not is_credible(claim, link.clause, self.ledger, self.knowledge):
                continue
            for signed in self._in_sense(claim, link):
                yield from (
                    replace(claim, right=side, _gaps={}) for side in self._in_units(claim, signed, link)
                )

    def _in_sense(self, claim: Claim, link: Link) -> Iterator[Formula]:
        word = link.clause.sense
        sign = (
            word and claim.result and sign_for(word, sense_of(claim.result, self.knowledge), self.knowledge)
        )
        if not sign or not link.is_last or claim.unknowns_in(claim.right):
            yield claim.right
        if sign and not claim.unknowns_in(claim.right):
            yield in_sense(claim.right, sign)

    def _in_units(self, claim: Claim, side: Formula, link: Link) -> Iterator[Formula]:
        units = [
            node for node in f.walk(side) if isinstance(node, f.Measured) and not node.unit.dimension.angle
        ]
        if not units and not claim.unknowns_in(side):
            asked = claim.result.unit if claim.result else None
            others = [f.Measured(side, unit) for unit in (link.unit, asked) if unit and unit.scale != 1]
            yield from (*others, side) if link.unit is None or others else (side,)
            return
        yield side
        if len(units) == 1 and units[0].unit.scale != 1 and last_unit(side) and isinstance(side, f.Sum):
            yield f.Measured(_without_last_unit(side), units[0].unit)

    def plainly(self, link: Link) -> Judgement | None:
        """Where the link is true as it stands, or has the right number with the wrong unit or sense."""
        objection = None
        for claim in self.claims(link):
            limit = self._limit_in(claim)
            if link.relation != "=" and not (limit or self._is_sized(claim)):
                if all(_compares(claim.gap(point), link.relation) for point in claim.points):
                    return Judgement("right", claim, is_equality=False)
            elif claim.holds():
                slip = self._objection(claim, link, limit)
                if slip is None:
                    return Judgement("right", claim, aside=self.places.elsewhere(claim, link.clause))
                objection = objection or Judgement("wrong", claim, slip=slip, is_equality=False)
        return objection

    def closely(self, links: Sequence[Link]) -> Judgement:
        """For a link that is false however it is read. Raises ``Refusal`` where it has no value at all."""
        claims = [
            c for link in links for c in self.claims(link) if all(isfinite(c.gap(p).value) for p in c.points)
        ]
        if not claims:
            raise Refusal(
                "This has no value.", "Look for a division by zero, or the root of a negative number."
            )
        link = links[0]
        sized = [claim for claim in claims if self._limit_in(claim)]
        if link.relation != "=" and not sized:
            return Judgement("wrong", claims[0], is_equality=False)
        claims = sized if link.relation != "=" else claims
        claims = self._likeliest([claim for claim in claims if may_be_meant(claim, self.ledger)] or claims)
        following = Following(self.knowledge, self.scheme.equations, self.ledger)
        for claim in claims[:_MOST_FOLLOWED]:
            if (lines := following.source(claim)) is not None:
                return Judgement("follows" if lines else "right", claim, lines, has_drifted=not lines)
        diagnosis = Diagnosis(self.knowledge, self.scheme.equations, self.ledger)
        likely = [claim for claim in claims if not claim.is_at_root][:_MOST_DIAGNOSED] or claims[:1]
        try:
            claim, slip = diagnosis.best(likely, link.clause)
        except ArithmeticError:
            return Judgement("wrong", likely[0])  # Its numbers are too wild to compare.
        return Judgement("wrong", claim, slip=slip or self._elsewhere(link))

    def _elsewhere(self, link: Link) -> Slip | None:
        true = (claim for claim in self._anywhere(link) if claim.holds())
        aside = next(filter(None, (self.places.elsewhere(claim, link.clause) for claim in true)), "")
        return Slip("place", f"{aside} For another place, add “at x = …”.") if aside else None

    def _likeliest(self, claims: list[Claim]) -> list[Claim]:
        """In the system of the last line, and then the nearest to being true."""

        def distance(claim: Claim) -> tuple[bool, bool, bool, float]:
            is_away = any(q.system not in ("", self.ledger.system) for q in claim.unknowns)
            is_behind = bool(self.ledger.system) and all(
                q.system != self.ledger.system for q in claim.unknowns
            )
            is_strange = any(q.remark and q not in self.ledger.used for q in claim.unknowns)
            gaps = [
                abs(claim.gap(point).value)
                for point in claim.points
                if point.sample == claim.points[0].sample
            ]
            is_formula = any(quantity.is_function for quantity in claim.unknowns) and not claim.reach
            return (
                claim.is_at_root or not claim.unknowns,
                is_away or is_behind,
                is_strange,
                sum(gaps) / len(gaps) * is_formula,
            )

        return sorted(claims, key=distance)

    def _limit_in(self, claim: Claim) -> Limit | None:
        """The size that the claim is a condition on."""
        for limit in self.scheme.answers.limits:
            if limit.quantity in claim.unknowns:
                return limit
            if claim.points[0].sample in limit.samples and self._moves(claim, limit):
                return limit
        return None

    def _moves(self, claim: Claim, limit: Limit) -> bool:
        x = claim.points[0].x
        before, after = claim.gap(Point(0, x)), claim.gap(Point(limit.samples[0], x))
        return abs(before.value - after.value) > 1e-6 * min(abs(before.value), abs(after.value)) + 1e-300

    def _is_sized(self, claim: Claim) -> bool:
        return any(self._moves(claim, limit) for limit in self.scheme.answers.limits)

    def _objection(self, claim: Claim, link: Link, limit: Limit | None) -> Slip | None:
        quantity, unit, word = claim.result, last_unit(claim.right), link.clause.sense
        if limit and link.relation != "=" and limit.relation != "=":
            gap = claim.gap(Point(0, claim.points[0].x))
            symbol = self.knowledge.symbols[str(limit.quantity.symbol).replace("_", "")][0]
            rate = (
                sum(gap.slopes.values())
                if limit.quantity in claim.unknowns
                else gap.value / (symbol.at(0) - limit.quantity.at(0))
            )
            is_signed = any(
                Reckoner(claim.binding, claim.points[0]).of(s).value < 0 for s in (claim.left, claim.right)
            )
            if ((rate > 0) == (link.relation in ">≥")) != (limit.relation in ">≥") and not is_signed:
                return Slip("sign", "the limit is right, but the inequality is the wrong way round.")
        if quantity is None or claim.unknowns_in(claim.right):
            return None
        place = link.statement.place if link.clause.is_place_own else None
        if place is not None and (slip := self.places.misplaced(claim, place)):
            return slip
        name = plain(quantity.symbol, self.knowledge.style)
        is_number = isinstance(claim.left, f.Name) and not any(
            isinstance(n, f.Name | f.Position) for n in f.walk(claim.right)
        )
        units = sum(isinstance(node, f.Measured) for node in f.walk(claim.right))
        if (
            unit
            and is_number
            and units == 1
            and quantity.dimension not in (None, NUMBER)
            and not quantity.system
        ):
            assert quantity.dimension is not None
            if not alike(unit.dimension, quantity.dimension):
                typed = plain_mark(unit_mark(unit))
                hint = f"{name} is {described(quantity.dimension)}, so its unit cannot be {typed}."
                return Slip("unit", hint)
        if word and link.is_last and quantity.at(0, claim.points[0].x):
            sense = sense_of(quantity, self.knowledge)
            if sense in ("x", "y", "down") and word in "→←↑↓" and not sign_for(word, sense, self.knowledge):
                return Slip(
                    "axis",
                    f"{name} is {'horizontal' if sense == 'x' else 'vertical'}, so it cannot be ({word}).",
                )
        return None


def _compares(gap: Value, relation: str) -> bool:
    if relation in "<>":
        return gap.value < 0 if relation == "<" else gap.value > 0
    return gap.value <= gap.slack if relation == "≤" else gap.value >= -gap.slack
