"""The order in which a problem's variants are tried. It rests only on the seed and the problem's name."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from hashlib import shake_256
from itertools import product
from math import prod
from typing import TypeVar

Choice = TypeVar("Choice")


def shuffled(count: int, key: str) -> Iterator[int]:
    """Fisher and Yates's shuffle, a number at a time. Unlike ``random``, a hash will never change."""
    moved: dict[int, int] = {}
    for index in range(count):
        noise = shake_256(f"{index} {key}".encode(errors="replace")).digest(count.bit_length() // 8 + 9)
        chosen = index + int.from_bytes(noise) % (count - index)
        yield moved.get(chosen, chosen)
        moved[chosen] = moved.pop(index, index)


def draws(choices: Mapping[str, Sequence[Choice]], key: str) -> Iterator[dict[str, Choice]]:
    """Every combination, once."""
    names = sorted(choices)
    for number in shuffled(prod(len(choices[name]) for name in names), key):
        drawn = {}
        for name in names:
            number, index = divmod(number, len(choices[name]))
            drawn[name] = choices[name][index]
        yield {name: drawn[name] for name in choices}


def hands(counts: Sequence[int], holders: int) -> Iterator[tuple[int, ...]]:
    """For each holder, which variant of each problem, given how many each has.

    Once a problem's variants are used up the least used come round again, in combinations that are new
    for as long as there are any.
    """
    uses = [Counter[int]() for _ in counts]
    dealt: set[tuple[int, ...]] = set()
    for holder in range(holders):
        ranked = [
            [holder] if holder < count else sorted(range(count), key=used.__getitem__)
            for count, used in zip(counts, uses, strict=True)
        ]
        if len(dealt) == prod(counts):
            dealt.clear()
        hand = next(hand for hand in product(*ranked) if hand not in dealt)
        dealt.add(hand)
        for variant, used in zip(hand, uses, strict=True):
            used[variant] += 1
        yield hand
