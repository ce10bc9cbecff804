"""The kinds of slip, and the signs by which some are known."""

from math import isclose, isfinite, log10
from typing import Literal, NamedTuple

from tutor.practice.quantity import Quantity

Cause = Literal[
    "sign", "sine", "axis", "arm", "miscopy", "ten", "unit", "omission", "couple", "resultant", "centroid",
    "half", "boundary", "extra", "term", "arithmetic", "place", "swap", "",
]  # fmt: skip


class Slip(NamedTuple):
    cause: Cause
    hint: str


def power_of_ten(ratio: float, doubt: float = 1e-6) -> int:
    power = round(log10(ratio)) if isfinite(ratio) and ratio > 0 else 0
    return power if isclose(ratio, 10.0**power, rel_tol=doubt) else 0


def is_miscopy(typed: str, true: str) -> bool:
    """One digit changed, dropped or doubled, or two changed places."""
    first, second = sorted((typed, true), key=len)
    if len(first) != len(second):
        return len(first) > 1 and any(second[:i] + second[i + 1 :] == first for i in range(len(second)))
    differ = [i for i, (a, b) in enumerate(zip(first, second, strict=True)) if a != b]
    is_swap = len(differ) == 2 and sorted(first) == sorted(second)
    return len(first) > 1 and (len(differ) == 1 or is_swap)


def are_siblings(first: Quantity, second: Quantity) -> bool:
    """As A_x and A_y are."""
    letters, subs = ({getattr(q.symbol, part, None) for q in (first, second)} for part in ("letter", "sub"))
    return len(letters) == 1 and subs == {"x", "y"}
