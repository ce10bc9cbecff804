"""The answers to a problem's questions, as quantities that a student's line may reach."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import isclose, nan

from sympy import Expr

from tutor.algebra.symbols import X
from tutor.model.questions import Question
from tutor.practice.claim import Claim, is_nil
from tutor.practice.forces import pieced
from tutor.practice.formula import Name
from tutor.practice.knowledge import Knowledge, key_of
from tutor.practice.quantity import Point, Quantity
from tutor.solution import Part
from tutor.trace.finding import Finding, Piece
from tutor.trace.unknown import Unknown
from tutor.trace.written import At, Equals


@dataclass(frozen=True)
class Limit:
    """A symbol that was solved for, and the samples in which it has that value."""

    quantity: Quantity
    relation: str
    samples: tuple[int, ...]


def same(knowledge: Knowledge, first: Quantity, second: Quantity) -> bool:
    """Whether two quantities have one value, over the first one's span if either is a function."""
    for sample in knowledge.samples.plain:
        span = first.span and (
            knowledge.number(first.span[0], sample),
            knowledge.number(first.span[1], sample),
        )
        places = (
            knowledge.probes(first.axis, sample, span) if first.is_function or second.is_function else [nan]
        )
        pairs = [(first.at(sample, x), second.at(sample, x)) for x in places]
        scale = max(abs(value) for value, _ in pairs)
        if not all(isclose(a, b, rel_tol=1e-7, abs_tol=1e-9 * scale) for a, b in pairs):
            return False
    return True


def is_contraflexure(quantity: Quantity) -> bool:
    name = quantity.symbol
    return isinstance(name, Unknown) and name.letter == "x" and name.sub.rstrip("0123456789") == "c"


def gloss(quantities: Sequence[Quantity]) -> list[str]:
    """What to add after a list of answers, where their names do not explain themselves."""
    count = sum(map(is_contraflexure, quantities))
    if count > 1:
        return [f"the last {count} being the points of contraflexure, where M passes through zero"]
    lead = "the last being " * (len(quantities) > 1)
    return [f"{lead}the point of contraflexure, where M passes through zero"] * count


class Answers:
    def __init__(self, knowledge: Knowledge) -> None:
        self.knowledge = knowledge
        self.wanted: dict[str, list[Quantity]] = {}
        """By each part's label, the quantities in its answer box."""
        self.limits: list[Limit] = []
        self._twins: dict[Quantity, Quantity] = {}
        """An answer that the page measures downwards, by the same answer measured upwards."""
        for part in knowledge.solution.parts:
            self.wanted[part.label] = self.add_part(part)

    def given_by(self, claim: Claim) -> Iterator[Quantity]:
        """The answers that a true result gives under another name, as ``M(3) = 40`` may give M."""
        result = claim.result
        if result is None:
            return
        if result in self._twins:
            yield self._twins[result]
        for label in (label for label, force in self.knowledge.influences.items() if force is result):
            yield from (piece for piece in self.wanted[label] if self._gives(claim, piece))
        yield from self._contraflexures(claim)
        namesakes = {q for node in claim.nodes() if isinstance(node, Name) for q in node.options}
        letter = getattr(result.symbol, "letter", None)
        for quantity in (q for wanted in self.wanted.values() for q in wanted if not q.is_function):
            name = quantity.symbol.function if isinstance(quantity.symbol, At) else quantity.symbol
            is_value = result.is_function and getattr(name, "letter", "") == letter
            if (quantity in namesakes or is_value) and quantity.system == result.system:
                values = (
                    (quantity.at(p.sample), v.value(p.sample))
                    for p in claim.points
                    for v in claim.gap(p).slopes
                )
                if all(isclose(ours, theirs, rel_tol=1e-3, abs_tol=1e-12) for ours, theirs in values):
                    yield quantity

    def _contraflexures(self, claim: Claim) -> Iterator[Quantity]:
        """``M = 0 at x = 4.5`` gives x_c."""
        moment, x = claim.result, claim.points[0].x
        if not moment or getattr(moment.symbol, "letter", "") != "M" or moment.has_other_origin:
            return
        if moment.is_function and not (moment.system or claim.is_formula or claim.is_at_root):
            for quantity in (q for wanted in self.wanted.values() for q in wanted if is_contraflexure(q)):
                if isclose(quantity.at(0), x, rel_tol=1e-6):
                    yield quantity

    def _gives(self, claim: Claim, piece: Quantity) -> bool:
        assert piece.span is not None
        start, end = (self.knowledge.number(x) for x in piece.span)
        places = (start + share * (end - start) for share in (0.23, 0.71))
        return claim.is_formula and all(is_nil(claim.gap(Point(0, x))) for x in places)

    def add_part(self, part: Part) -> list[Quantity]:
        wanted: list[Quantity] = []
        for finding in part.findings:
            if isinstance(finding.value, list):
                wanted += [self.knowledge.names[key_of(name)][0] for name in finding.value]
            elif not isinstance(finding.value, str):
                found = list(self._add_finding(finding, finding.value, part.question))
                # A lesser peak goes by a letter that only the walkthrough knows.
                is_lesser = part.find == "max_deflection" and finding.name != "v"
                wanted += found if finding.symbol is not None and not is_lesser else []
        return wanted

    def add_movement(self, part: Part) -> None:
        """Of a joint that is not asked about. Books differ on which way δ is positive, so either serves."""
        knowledge, question = self.knowledge, part.question
        finding = next(finding for finding in part.findings if finding.name == "delta")
        assert question.place and question.place.joint and isinstance(finding.value, Expr)
        joint, way = question.place.joint.name, question.direction
        is_turned = way == "rotation" and knowledge.problem.display.end_moments == "clockwise"
        name = Unknown({"x": "u", "y": "v"}.get(str(way), "theta"), joint)
        for sign in (-1,) if is_turned else (1, -1):
            find = knowledge.finder(sign * finding.value * (finding.unit.scale if finding.unit else 1))
            quantity = Quantity(name, find, finding.dimension, sense="clockwise" if is_turned else way)
            names = [key for key in _displacement_names(finding, question) if joint in key]
            if sign < 0 and not is_turned:
                quantity.symbol, quantity.sense = Unknown("delta", joint), "down"
                names = [key for key in names if key.lower().startswith("delta") and way == "y"]
            known = [
                other for key in names for other in knowledge.names.get(key, []) if not other.is_function
            ]
            knowledge.add(
                next((other for other in known if same(knowledge, quantity, other)), quantity), *names
            )

    def _add_finding(
        self, finding: Finding, value: Expr | tuple[Piece, ...], question: Question
    ) -> Iterator[Quantity]:
        knowledge = self.knowledge
        if isinstance(finding.at, Equals) and finding.at.name == X:
            knowledge.add_root(Quantity(X, knowledge.finder(finding.at.value)))
        if isinstance(value, Expr):
            yield self._add_value(finding, value, None, question)
            return
        pieces = [self._add_value(finding, p.function, (p.start, p.end), question) for p in value]
        if len(pieces) > 1 and isinstance(name := finding.symbol, Unknown) and question.find != "diagrams":
            knowledge.add(pieced(knowledge, name, pieces), *knowledge.spellings(name, True))
        yield from pieces

    def _add_value(
        self, finding: Finding, value: Expr, span: tuple[Expr, Expr] | None, question: Question
    ) -> Quantity:
        knowledge, shown = self.knowledge, finding.symbol
        turn = -1 if finding.sense in ("down", "clockwise") else 1
        value = turn * value * (finding.unit.scale if finding.unit else 1)
        head, _, sub = finding.name.partition("_")
        name = (
            shown
            if isinstance(shown, Unknown)
            else Unknown(getattr(shown, "name", head), sub * (shown is None))
        )
        if isinstance(shown, At) or shown == X:
            name = Unknown(head or "x", sub)
        names = [*knowledge.spellings(name, span is not None), *filter(None, [finding.name])]
        quantity = Quantity(name, knowledge.finder(value), finding.dimension, span is not None, span=span)
        if isinstance(shown, At):
            quantity.symbol = shown
        if span is not None and (question.on or knowledge.structure.kind == "beam"):
            quantity.axis = knowledge.structure.axis_of[question.on or knowledge.structure.members[0]]
        quantity = next((q for q in self._like(names[0], quantity)), quantity)
        quantity.span = quantity.span or (None if quantity.is_whole else span)
        quantity.sense = quantity.sense or finding.sense
        if finding.unit and finding.unit.scale != 1:
            quantity.unit = finding.unit
        others = list(_displacement_names(finding, question))
        if finding.sense == "down" and question.find == "displacement" and name.letter != "v":
            upward = Quantity(Unknown("v", name.sub), knowledge.finder(-value), finding.dimension, sense="y")
            upward.unit, self._twins[upward] = quantity.unit, quantity
            knowledge.add(upward, "delta", *(key for key in others if key[0] in "vy"))
            # The result's own name keeps the result's own sign.
            names, others = ([key for key in keys if key != "delta"] for keys in (names, others))
            others = [key for key in others if key[0] not in "vy"]
        knowledge.add(quantity, *names, *others)
        if name.letter == "x" and span is None:
            knowledge.add_root(quantity)
        if question.solve_for is not None and finding.name == question.solve_for.name:
            samples = knowledge.samples.with_value(question.solve_for, value)
            knowledge.sizes.append(quantity)
            self.limits.append(Limit(quantity, finding.relation, samples))
        return quantity

    def _like(self, name: str, quantity: Quantity) -> Iterator[Quantity]:
        """The quantity of the working that this answer is, if there is one."""
        for other in self.knowledge.names.get(key_of(name), ()):
            is_alike = other.is_function == quantity.is_function and not (other.remark or other.is_whole)
            is_apart = other.span and quantity.span and self._span(other) != self._span(quantity)
            if is_alike and not is_apart and not other.system and same(self.knowledge, quantity, other):
                yield other

    def _span(self, quantity: Quantity) -> list[float]:
        return [round(self.knowledge.number(end), 9) for end in quantity.span or ()]


def _displacement_names(finding: Finding, question: Question) -> Iterator[str]:
    if question.find == "max_deflection" and finding.name == "v":
        yield from (letter + sub for letter in ("v", "y", "delta", "Delta") for sub in ("", "max"))
    if question.find == "strain_energy":
        yield from ("Ui", "u", "ui")
    if question.find != "displacement" or question.place is None:
        return
    joint, way = question.place.joint.name if question.place.joint else "", question.direction
    if way == "rotation":
        yield from (letter + sub for letter in ("theta", "delta") for sub in ("", joint))
        return
    other = "h" if way == "x" else "v"
    subs = (
        "",
        joint,
        f"{joint}{way}",
        f"{joint}{other}",
        f"{joint}{other.upper()}",
        f"{way}{joint}",
        str(way),
    )
    yield from (letter + sub for letter in ("delta", "Delta") for sub in subs)
    yield from (letter + sub for letter in ("u" if way == "x" else "vy") for sub in {"", joint})
