"""One side of an equation, kept as written."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import TypeAlias

from tutor.model.units import Unit
from tutor.practice.quantity import Quantity
from tutor.trace.written import Origin


@dataclass(frozen=True, eq=False)
class Number:
    value: float
    text: str
    slack: float = 0.0
    """How far it may be from the number that it was rounded from."""


@dataclass(frozen=True, eq=False)
class Name:
    slot: str
    """Names in a line that share a slot mean the same quantity."""
    options: tuple[Quantity, ...]
    at: "Formula | None" = None


@dataclass(frozen=True, eq=False)
class Position:
    """The variable x."""


@dataclass(frozen=True, eq=False)
class Sum:
    terms: tuple["Formula", ...]


@dataclass(frozen=True, eq=False)
class Product:
    factors: tuple["Formula", ...]
    origin: Origin | None = None


@dataclass(frozen=True, eq=False)
class Power:
    base: "Formula"
    exponent: "Formula"


@dataclass(frozen=True, eq=False)
class Applied:
    """A function, or one of "minus", "over" (a divisor), "bracket", "macaulay", "abs" and "slope" (d/dx)."""

    function: str
    inner: "Formula"


@dataclass(frozen=True, eq=False)
class Measured:
    inner: "Formula"
    unit: Unit


@dataclass(frozen=True, eq=False)
class Integral:
    inner: "Formula"
    start: "Formula"
    end: "Formula"
    is_done: bool = False
    """``inner`` is the antiderivative, in square brackets between the limits."""


Formula: TypeAlias = Number | Name | Position | Sum | Product | Power | Applied | Measured | Integral
Binding: TypeAlias = Mapping[str, Quantity]


def children(node: Formula) -> tuple[Formula, ...]:
    match node:
        case Sum():
            return node.terms
        case Product():
            return node.factors
        case Power():
            return node.base, node.exponent
        case Applied() | Measured():
            return (node.inner,)
        case Integral():
            return node.inner, node.start, node.end
        case Name() if node.at is not None:
            return (node.at,)
    return ()


def walk(node: Formula) -> Iterator[Formula]:
    yield node
    for child in children(node):
        yield from walk(child)


def is_applied(node: Formula, function: str) -> bool:
    return isinstance(node, Applied) and node.function == function


def bare(node: Formula) -> Formula:
    """Without the brackets round it."""
    while isinstance(node, Applied) and node.function == "bracket":
        node = node.inner
    return node


def meant(name: Name, binding: Binding) -> Quantity:
    return binding.get(name.slot) or name.options[0]
