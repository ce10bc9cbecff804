"""A typed line cut into its equations, with the labels and notes round them set aside."""

import re
from dataclasses import dataclass, replace

from tutor.practice.shorthand import plain_line
from tutor.reading.faults import Refusal
from tutor.trace.written import Balance

_SIGMA = r"(?:[Σ∑]|\b(?i:sum(?:\s+of)?|sigma))\s*_?"
_BALANCE = re.compile(
    rf"{_SIGMA}\s*\(?\s*([FMHV])\s*(?:_|@|about\s|at\s)?\s*[{{(]?\s*([A-Za-z0-9']*)\s*[}})]?\)?"
)
_SIGN_CONVENTION = re.compile(r"^\s*\(?(?:\+\s*[↑↓→←↺↻⟲⟳]|[↑↓→←↺↻⟲⟳]\s*\+)\)?")
_NUMBERING = re.compile(
    r"^\s*(?:[∴•]|(?i:so|then|hence|therefore|thus|check)\b,?|\(?[a-z]\)\s|\d+[.)]\s+(?=[A-Za-zΣ∑]))"
)
_BREAKS = re.compile(r";|=+>|-+>|[⇒⟹∴]|(?<![(\s])\s+[→⟶]\s+(?=[^)]*=)|,\s+|\s(?:and|so|giving|gives)\s")
_RELATION = re.compile(r"(<=|>=|==|~=|[=≈≃≤≥<>])")
_RELATIONS = {"<=": "≤", ">=": "≥", "==": "=", "~=": "=", "≈": "=", "≃": "="}
_SENSES = {
    "T": "T tension tensile ten",
    "C": "C compression compressive comp",
    "↑": "↑ up upward upwards",
    "↓": "↓ down downward downwards",
    "→": "→ right rightward rightwards",
    "←": "← left leftward leftwards",
    "anticlockwise": "↺ ⟲ anticlockwise anti-clockwise counterclockwise counter-clockwise ccw acw",
    "clockwise": "↻ ⟳ clockwise cw",
    "sagging": "sagging",
    "hogging": "hogging",
    **{arrow: arrow for arrow in "↗↖↙↘"},
    "": "zfm ok ✓ ✔",
}
_SENSE_OF = {word.lower(): sense for sense, words in _SENSES.items() for word in words.split()}
_SENSE = re.compile(
    r"\s*[(\[]\s*(?:in\s+)?([^\s()\[\]]+?)\.?\s*[)\]]\s*$|(?:\s+in)?\s*([↑↓→←↺↻⟲⟳↗↖↙↘✓✔]|(?<=\s)[A-Za-z-]+)\s*$"
)
NUMBERED_X = r"x(?:_?[1-9]|[₁-₉])"
_X = rf"(?:{NUMBERED_X}|x)"
_BOUND = r"[^<>≤=,:;]+?"
_LESS = r"\s*(?:<=|<|≤)\s*"
_SPAN = rf"({_BOUND}){_LESS}{_X}{_LESS}({_BOUND})"
_BRACKETED_SPAN = rf"[(\[]([^<>≤=,:;()]+?){_LESS}{_X}{_LESS}([^<>≤=,:;()]+?)[)\]]"
_SPAN_AFTER = re.compile(rf"(?:,?\s+(?:for|when|if|on)\s+{_SPAN}|,\s*{_SPAN}|\s+{_BRACKETED_SPAN})\s*$")
_SPAN_BEFORE = re.compile(rf"^\s*(?i:for\s+)?\(?{_SPAN}\)?\s*[:,]")
_PLACE_AFTER = re.compile(rf",?\s*\(?(?:\b(?:at|when)\s+|@\s*){_X}\s*=\s*([^=,]+?)(?:(?<!\))\)(?<!\()|)\s*$")
_PLACE_BEFORE = re.compile(
    r"^\s*(?:(?i:at|when|for|@)\s*|(?=x\s*=[^=:,]+(?::|,\s*(?:[vyθ]'?|theta|d[vy]/dx)\s*=\s*0\b)))x\s*=\s*([^=:,]+)[:,]"
)
_NUMBERED = re.compile(
    r"(?:\s{2,}|\s*(?:\.{2,}|…|-{2,})\s*)[(\[](?:\d{1,2}|[ivx]+)[)\]]\s*$|(?<==\s0)\s+\(\d{1,2}\)\s*$"
)
_MACAULAY = re.compile(r"<(\s*x\s*(?:[-−–+][^<>=]*)?|[^<>=]*[-−–]\s*x\s*)>")
_MOST_CLAUSES = 12


@dataclass(frozen=True)
class Clause:
    """A chain such as ``a = b = c``. A first side that is empty carries on from the line before."""

    sides: tuple[str, ...]
    relations: tuple[str, ...]
    sense: str = ""
    """As typed after the last side: T, C, an arrow, clockwise, sagging and so on."""
    balance: Balance | None = None
    label: str = ""
    span: tuple[str, str] | None = None
    place: str | None = None
    is_place_own: bool = False
    """The place was not written after another equation of the line, of which alone it may be meant."""


def without_comment(line: str) -> str:
    return line.partition("#")[0].strip()


def clauses(line: str) -> list[Clause]:
    """Raises ``Refusal`` for a line with no equation in it."""
    text = _MACAULAY.sub(r"⟨\1⟩", plain_line(line))
    span, place, is_leading = None, None, False
    if found := _SPAN_BEFORE.search(text) or _SPAN_AFTER.search(text):
        start, end = (bound for bound in found.groups() if bound)
        span, text = (start, end), text[: found.start()] + text[found.end() :]
    elif found := _PLACE_BEFORE.search(text) or _PLACE_AFTER.search(text):
        place, text = _balanced(found[1]), text[: found.start()] + text[found.end() :]
        is_leading = found.re is _PLACE_BEFORE
    label, _, text = _NUMBERING.sub("", text, count=1).rpartition(":")
    if not text.strip():
        label, text = "", label
    balance = _balance(label)
    found_clauses: list[Clause] = []
    pieces = list(filter(str.strip, _BREAKS.split(_SIGN_CONVENTION.sub("", text))))
    for number, piece in enumerate(pieces, 1):
        own = _PLACE_AFTER.search(piece)
        for clause in _chains(piece[: own.start()] if own else piece):
            balance = clause.balance or balance
            found_clauses.append(
                replace(
                    clause,
                    balance=balance,
                    label=label.strip(),
                    span=span,
                    place=_balanced(own[1]) if own else place,
                    is_place_own=bool(own) or is_leading or number == len(pieces),
                )
            )
    if not found_clauses or len(found_clauses) > _MOST_CLAUSES:
        raise Refusal("This is not one equation.", "Write one equation a line, such as A_y = 25.")
    return [
        clause for clause in found_clauses if len(set(clause.sides)) > 1 or clause.sides[0] != "0"
    ] or found_clauses


def _balanced(text: str) -> str:
    return text + ")" * (text.count("(") - text.count(")"))


def _balance(text: str) -> Balance | None:
    found = _BALANCE.search(text)
    if not found:
        return None
    letter, sub = found[1], found[2]
    if letter == "M":
        return Balance("M", sub)
    way = (sub or letter).lower()
    return Balance("F", {"h": "x", "v": "y", "f": ""}.get(way, way))


def _chains(text: str) -> list[Clause]:
    text, sense = _NUMBERED.sub("", text), ""
    while (found := _SENSE.search(text)) and (word := (found[1] or found[2]).lower()) in _SENSE_OF:
        before = text[: found.start()].rstrip()
        if not before or before[-1] in "=+-−*/" or found[2] in ("t", "c"):
            break
        text, sense = before, sense or _SENSE_OF[word]
    parts = _RELATION.split(text)
    if len(parts) == 1:
        raise Refusal("This is not an equation: it has no = sign.", "Start a line with # to make it a note.")
    sides = [side.strip() for side in parts[::2]]
    relations = [_RELATIONS.get(relation, relation) for relation in parts[1::2]]
    balance = None
    if _BALANCE.fullmatch(sides[0]) and len(sides) > 1:
        # The sum of the forces on a free body is nothing, whichever body it is.
        balance, rest = _balance(sides[0]), [side for side in sides[1:] if side != "0"]
        sides, relations = [*(rest or ["0"]), "0"], ["="] * max(len(rest), 1)
    clause = Clause(tuple(sides), tuple(relations), sense, balance)
    last = sides[-1]
    options = re.split(r"\s+or\s+", last) if "±" not in last else [last.replace("±", sign) for sign in "+-"]
    if len(sides) > 2 and any(re.search(r"\sor\s", side) for side in sides[:-1]):
        return [chain for piece in re.split(r"\sor\s", text) for chain in _chains(piece)]
    if len(options) == 1 and "±" not in text:
        return [clause]
    roots = [side.replace("±", sign) for side in sides[1:-1] for sign in "+-"] + options
    return [replace(clause, sides=(sides[0], root), relations=("=",)) for root in dict.fromkeys(roots)]
