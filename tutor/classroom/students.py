"""Those who get a paper, and the names of their files."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

_LONGEST_STEM = 48


class Holder(NamedTuple):
    """A student, a numbered variant, or with no label the whole class."""

    label: str
    stem: str
    """For file names. Like the label it is unique, and owes nothing to those who come later."""


def slug(text: str) -> str:
    """Letters and digits of any script, without Latin accents, and short enough for any file system."""
    bare = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text))
    kept = "".join(c if c == "_" or unicodedata.category(c)[0] in "LNM" else "-" for c in bare)
    joined = re.sub("-+", "-", unicodedata.normalize("NFC", kept)).strip("-")
    return joined.encode()[:_LONGEST_STEM].decode(errors="ignore").rstrip("-")


def distinct(names: Iterable[str], form: str) -> list[str]:
    """A name met again, in any case, is numbered as ``form`` says."""
    seen: Counter[str] = Counter()
    found = []
    for name in names:
        fresh = name
        while seen[fresh.casefold()]:
            seen[name.casefold()] += 1
            fresh = form.format(name, seen[name.casefold()])
        seen[fresh.casefold()] += 1
        found.append(fresh)
    return found


def enrolled(labels: Iterable[str]) -> list[Holder]:
    return [
        Holder(label, f"{number:03}-{slug(label)}".rstrip("-"))
        for number, label in enumerate(distinct(labels, "{} ({})"), 1)
    ]


def numbered(count: int) -> list[Holder]:
    return [Holder(f"Variant {number}", f"variant-{number:03}") for number in range(1, count + 1)]
