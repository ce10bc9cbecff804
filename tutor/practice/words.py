"""The two answers that are given in words: whether a structure is determinate, and which members are idle."""

import re
from dataclasses import dataclass
from typing import Literal

from tutor.errors import listed
from tutor.practice.quantity import Quantity
from tutor.practice.scheme import Scheme

Said = Literal["determinacy", "zero_force_members"]

_CLASS = re.compile(
    r"(?:∴\s*)?(?:(?:so|the|it|truss|beam|frame|structure|is|overall|stable|and|statically)\b[\s,]*)*"
    r"(determinate|indeterminate|unstable)(?:,?\s+(?:to|of|by)?\s*(?:the\s+)?(?:degree)?\s*=?\s*(\d{1,4}))?\.?",
    re.IGNORECASE,
)
_IDLE = re.compile(
    r"\b(?:are|is an?)?\s*(?:zero[- ]force(?:\s+members?)?|ZFMs?)\b\s*(?:are\b|is\b|:)?", re.IGNORECASE
)

_CLOCKWISE = re.compile(
    r"(?:(?:taking|take|with|end|moments|rotations|and|are)\s+)*clockwise\s+(?:is\s+|as\s+)?(?:positive|\+ve)\.?",
    re.IGNORECASE,
)
_VIRTUAL = re.compile(r"virtual|unit[- ](?:load|force|couple)|dummy|primary|released", re.IGNORECASE)
_REAL = re.compile(r"\b(?:real|actual|original|superposition)\b", re.IGNORECASE)


def declares_clockwise(line: str) -> bool:
    return bool(_CLOCKWISE.fullmatch(line))


def system_headed(line: str) -> Literal["virtual", "real"] | None:
    """The kind of system that a heading or a label turns to. A primary structure counts as virtual."""
    return "virtual" if _VIRTUAL.search(line) else "real" if _REAL.search(line) else None


@dataclass(frozen=True)
class Judged:
    verdict: Literal["right", "wrong"]
    read: str
    hint: str = ""
    said: frozenset[Said] = frozenset()
    found: frozenset[Quantity] = frozenset()


def judged_in_words(line: str, scheme: Scheme) -> Judged | None:
    """None for any other kind of line."""
    if declares_clockwise(line):
        return Judged("right", "end moments and joint rotations are clockwise positive")
    if found := _CLASS.fullmatch(line):
        return _determinacy(found[1].lower(), found[2], scheme)
    if "=" not in line and _IDLE.search(line):
        return _idle(re.findall(r"[\w']+", _IDLE.sub(" ", line)), scheme)
    return None


def _determinacy(word: str, degree: str | None, scheme: Scheme) -> Judged:
    stability = scheme.stability
    true = "unstable" if not stability.is_stable else "indeterminate" if stability.degree else "determinate"
    read = word + (f" to degree {degree}" if degree else "")
    if word != true:
        return Judged(
            "wrong", read, "Count the unknowns against the equations again, and see whether it can move."
        )
    if degree and int(degree) != stability.degree:
        return Judged("wrong", read, f"It is {word}, but not to degree {degree}. Count the unknowns again.")
    if word == "indeterminate" and not degree:
        return Judged("right", read, 'Give the degree too, as in "indeterminate to degree N".')
    return Judged("right", read, said=frozenset(["determinacy"]))


def _idle(words: list[str], scheme: Scheme) -> Judged | None:
    knowledge = scheme.knowledge
    names = [word for word in words if word.lower() not in ("and", "the", "there", "are", "no", "none")]
    if not all(name in knowledge.members and name in knowledge.names for name in names) or not words:
        return None
    forces = {
        name: next(q for q in knowledge.names[name] if not q.system)
        for name in names
        if any(not q.system for q in knowledge.names[name])
    }
    if not names:
        parts = [part for part in scheme.solution.parts if part.find == "zero_force_members"]
        if any(scheme.answers.wanted[part.label] for part in parts):
            return Judged(
                "wrong", "no zero-force members", "Inspection does find one. Look at each unloaded joint."
            )
        return (
            Judged("right", "no zero-force members", said=frozenset(["zero_force_members"]))
            if parts
            else None
        )
    read = " = ".join([*names, "0"])
    if loaded := [name for name, force in forces.items() if force.at(0)]:
        return Judged(
            "wrong", read, f"{listed(loaded, 'and')} {'carries' if len(loaded) == 1 else 'carry'} a force."
        )
    return Judged("right", read, found=frozenset(forces.values()))
