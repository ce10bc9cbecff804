"""What (T), (C), an arrow or "clockwise" after a value says of its sign."""

from tutor.model.geometry import Direction
from tutor.practice import formula as f
from tutor.practice.knowledge import Knowledge
from tutor.practice.quantity import Quantity
from tutor.trace.written import Sense

_WORDS: dict[str, tuple[str, str]] = {
    "x": ("→", "←"),
    "y": ("↑", "↓"),
    "down": ("↓", "↑"),
    "rotation": ("anticlockwise", "clockwise"),
    "clockwise": ("clockwise", "anticlockwise"),
    "axial": ("T", "C"),
    "bending": ("sagging", "hogging"),
}
_ARROWS = {"→": (1, 0), "←": (-1, 0), "↑": (0, 1), "↓": (0, -1)}
_ARROWS |= {"↗": (1, 1), "↖": (-1, 1), "↙": (-1, -1), "↘": (1, -1)}
POSITIVE = {
    "x": "to the right",
    "y": "upwards",
    "down": "downwards",
    "rotation": "anticlockwise",
    "clockwise": "clockwise",
    "axial": "in tension",
    "bending": "when sagging",
}


def sense_of(quantity: Quantity, knowledge: Knowledge) -> Sense | None:
    letter, sub = (getattr(quantity.symbol, part, "") for part in ("letter", "sub"))
    if quantity.sense is None and letter in knowledge.members and not sub:
        return "axial"
    return quantity.sense


def sign_for(word: str, sense: Sense | None, knowledge: Knowledge) -> int:
    """0 where the word cannot describe such a quantity."""
    if isinstance(sense, Direction):
        across, up = _ARROWS.get(word, (0, 0))
        along = across * knowledge.number(sense.run) + up * knowledge.number(sense.rise)
        return (along > 0) - (along < 0)
    for kind, pair in _WORDS.items():
        if word in pair and kind == (sense or kind):
            return 1 if word == pair[0] else -1
    return 0


def is_negated(node: f.Formula) -> bool:
    if isinstance(node, f.Measured):
        return is_negated(node.inner)
    if isinstance(node, f.Product):
        return is_negated(node.factors[0])
    return f.is_applied(f.bare(node), "minus")


def in_sense(node: f.Formula, sign: int) -> f.Formula:
    """The word settles the sign, so 80 (←) and −80 (←) are the same."""
    return node if is_negated(node) == (sign < 0) else f.Applied("minus", node)
