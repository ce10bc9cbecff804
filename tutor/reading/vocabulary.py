"""The keys and keywords of a problem file, with the other words that people use for them."""

import re
from collections.abc import Iterable
from functools import lru_cache

from tutor.model.questions import METHODS
from tutor.reading.tokens import standard_name

_SEPARATORS = re.compile(r"[\s_\-‐‑–—'’.\u200b]+")


@lru_cache(maxsize=1024)
def folded(word: str) -> str:
    """Without case, spaces, hyphens or underscores."""
    return _SEPARATORS.sub("", standard_name(word)).lower()


class Words:
    """Built from entries such as ``"pin pinned hinged"``: the standard word, then its synonyms."""

    def __init__(self, *entries: str) -> None:
        self.standard = tuple(entry.split()[0] for entry in entries)
        self.meanings = {folded(word): entry.split()[0] for entry in entries for word in entry.split()}

    def find(self, word: str) -> str | None:
        return self.meanings.get(folded(word)) if len(word) < 80 else None


def _with_synonyms(words: Iterable[str], synonyms: dict[str, str]) -> Words:
    return Words(*(f"{word} {synonyms.get(word, '')}" for word in dict.fromkeys(words)))


TOP = Words(
    "format",
    "title",
    "statement description",
    "kind type",
    "members member bars elements",
    "hinges hinge",
    "assume assumptions",
    "units",
    "section properties",
    "joints joint nodes",
    "supports support",
    "values",
    "vary",
    "display",
    "loads load",
    "questions question",
)
UNITS = Words("force", "length")
_SECTION = ("E", "I", "A area", "EI", "EA AE", "alpha")
SECTION = Words(*_SECTION)
MEMBER = Words("ends", *_SECTION, "type", "release releases")
SUPPORT = Words("type kind", "angle", "kx", "ky", "kr", "dx", "dy", "rotation")
_PLACE = ("at joint node", "on member", "x", "side")
LOAD = Words(
    *_PLACE,
    "from",
    "to",
    "fx",
    "fy",
    "moment couple M Mz",
    "force",
    "angle",
    "wx",
    "wy",
    "wn",
    "projected",
    "temperature",
    "misfit lack_of_fit",
)
QUESTION = Words(
    "find",
    "label",
    "text",
    *_PLACE,
    "members",
    "direction",
    "solve_for",
    "limit",
    "of",
    "path",
    "method",
    "redundants redundant",
    "unit units",
    "marks mark",
)
RANGE = Words("from", "to", "step")
DISPLAY = Words(
    "significant_figures significant_digits sig_figs figures",
    "moment_side",
    "deflection_positive",
    "algebra",
    "end_moments",
)

KINDS = Words("truss", "beam", "frame")
SUPPORT_TYPES = Words(
    "pin pinned hinge hinged",
    "roller rocker",
    "fixed clamped built_in encastre encastré fix",
    "guided slider",
    "spring elastic",
)
MEMBER_TYPES = Words("bar truss link tie strut", "beam frame")
SIDES = Words("left", "right", "relative")
DIRECTIONS = Words("x horizontal", "y vertical", "rotation slope theta rotational")
DIRECTED_FINDS = Words(
    "x horizontal_displacement horizontal_deflection",
    "y vertical_displacement vertical_deflection",
    "rotation slope",
)
"""Ways to ask for a displacement that say its direction."""
FINDS = _with_synonyms(
    METHODS,
    {
        "determinacy": "static_determinacy stability indeterminacy classify",
        "reactions": "reaction support_reactions",
        "end_moments": "end_moment joint_moments support_moments",
        "zero_force_members": "zero_force zero_force_member",
        "member_forces": "member_force bar_forces",
        "internal_forces": "internal_force",
        "diagrams": "diagram shear_and_moment_diagrams moment_diagram bending_moment_diagram shear_diagram",
        "elastic_curve": "deflection_curve",
        "max_deflection": "maximum_deflection largest_deflection",
        "displacement": "displacements deflection",
        "strain_energy": "energy",
        "size": "sizing",
        "influence_line": "influence_lines",
    },
)
FINDS.meanings |= {word: "displacement" for word in DIRECTED_FINDS.meanings if len(word) > 1}
METHOD_NAMES = _with_synonyms(
    (method for methods in METHODS.values() for method in methods),
    {
        "equilibrium": "statics",
        "force": "flexibility consistent_deformations consistent_deformation compatibility",
        "double_integration": "direct_integration",
        "macaulay": "macaulays macauley singularity_functions singularity discontinuity_functions",
        "moment_distribution": "hardy_cross",
        "joints": "joint",
        "sections": "section",
        "areas": "area",
        "moment_area": "area_moment moment_areas",
        "castigliano": "castiglianos",
        "unit_load": "virtual_work dummy_load",
        "table": "product_table product_integrals",
    },
)
METHOD_NAMES.meanings |= {
    phrase: method
    for word, method in METHOD_NAMES.meanings.items()
    for phrase in (f"methodof{word}", f"{word}method", f"{word}theorem")
}
DISPLAY_CHOICES = {
    "moment_side": Words("compression", "tension"),
    "deflection_positive": Words("up upward upwards", "down downward downwards"),
    "algebra": Words("full", "brief"),
    "end_moments": Words("anticlockwise counterclockwise ccw", "clockwise cw"),
}
