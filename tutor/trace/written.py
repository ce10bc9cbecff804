"""Mathematics as a person writes it, before SymPy folds it.

A bare SymPy expression is a leaf: a finished value, which the notation layer spells as it sees fit.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import fields
from typing import Literal, TypeAlias

from sympy import Expr, Symbol

from tutor.algebra.symbols import X
from tutor.frozen import Frozen
from tutor.model.geometry import Direction, Point
from tutor.model.units import Unit
from tutor.trace.unknown import Unknown

Role = Literal["force", "couple", "intensity", "length", "shape", "cosine", "arm"]
Relation = Literal["=", "≈", "<", ">", "≤", "≥"]
Sense: TypeAlias = Literal["x", "y", "down", "rotation", "clockwise", "axial", "bending"] | Direction
"""What a positive value means: right, up, down, anticlockwise, clockwise, tension, sagging, or that way."""


class Node(Frozen):
    """Anything written that is not a finished value."""


Written: TypeAlias = Node | Expr


class Origin(Frozen):
    """Where a term of an equilibrium equation comes from."""

    key: str
    """Shared with the arrow in the figure."""
    source: Literal["load", "resultant", "reaction", "member", "connection", "internal"]
    roles: tuple[Role, ...]
    """What each factor of the term is."""
    point: Point
    direction: Direction | None = None
    """The line of action that the lever arm is measured to. None for a couple."""
    centre: Point | None = None


class Term(Node):
    """A signed product. With ``bracketed``, factors after the first stand in brackets: ``−30(10)(5)``."""

    factors: tuple[Written, ...]
    sign: int = 1
    origin: Origin | None = None
    bracketed: bool = True


class Sum(Node):
    terms: tuple[Written, ...]


class PlusMinus(Node):
    """Checked with the line's ``BRANCH`` at 1 or −1."""

    first: Written
    second: Written


BRANCH = Unknown("±")


class Fraction(Node):
    top: Written
    bottom: Written


class Power(Node):
    base: Written
    exponent: Expr


class SquareRoot(Node):
    radicand: Written


class Bracketed(Node):
    """Brackets kept for the reader's sake, as round a value just put in. ``|…|`` when ``absolute``."""

    inner: Written
    absolute: bool = False


class Trig(Node):
    function: Literal["sin", "cos"]
    degrees: Expr


class Macaulay(Node):
    """⟨inner⟩ to a power: zero while the inside is negative."""

    inner: Written
    exponent: int


class Integral(Node):
    integrand: Written
    start: Expr
    end: Expr
    variable: Symbol = X


class Limits(Node):
    """An antiderivative in square brackets, between its limits."""

    function: Written
    start: Expr
    end: Expr


class Partial(Node):
    of: Written
    by: Symbol


class At(Node):
    """A function at a position: v(0)."""

    function: Unknown
    position: Written


class Beside(Node):
    """A position approached from one side, at a jump: 4⁻ or 4⁺."""

    value: Expr
    side: Literal["left", "right"] | None


class Between(Node):
    """A range of x, for a sentence or a table. It has no value."""

    start: Expr
    end: Expr


class Substituted(Node):
    """A value with others put in brackets in place of some of its symbols: ``w(6)²/8``."""

    value: Expr
    put: tuple[tuple[Symbol, Written], ...]


class Equals(Node):
    """A name with its value, for a figure's label or a sentence."""

    name: Written
    value: Written


class Named(Node):
    """A value that is written as a name, such as M_max, which no step yields."""

    name: Written
    value: Written


class Rounded(Node):
    """A value to the display's significant figures and ``extra`` more."""

    value: Expr
    extra: int = 0
    places: int | None = None
    """Instead, exactly so many decimal places of a number, as in a table that is added up."""


class Measured(Node):
    """A number with its unit. It is checked as its value in the file's units, so a conversion is checked."""

    number: Written
    unit: Unit | None


class Balance(Frozen):
    """Which equation of equilibrium a line is: ΣFx, ΣFy, ΣF along some other line, or ΣM about a point."""

    quantity: Literal["F", "M"]
    subscript: str


class Line(Frozen):
    """One line of working. With no ``left`` it carries on from the line before: ``= …``."""

    left: Written | None
    right: Written
    relation: Relation = "="
    balance: Balance | None = None
    number: int | None = None
    """For an equation that is referred to later."""
    detail: bool = False
    """Algebra between the statement and the result, which a brief page leaves out."""
    unit: Unit | None = None
    final: bool = False
    """A result: the page adds its decimal value where the exact one is not plain, and its ``sense``."""
    sense: Sense | None = None
    where: tuple[Mapping[Symbol, Expr], ...] = ()
    """Values at each of which the line holds, such as the roots for x. Without any it holds for every x."""


def times(*factors: Written, sign: int = 1) -> Term:
    """A product with its factors in brackets."""
    return Term(factors, sign)


def beside(*factors: Written, sign: int = 1) -> Term:
    """A product with its factors side by side, bracketed only where they must be: ``EI v(x)``."""
    return Term(factors, sign, bracketed=False)


def plus(terms: Iterable[Written]) -> Sum:
    return Sum(tuple(terms))


def minus(first: Written, *others: Written) -> Sum:
    return Sum((first, *(Term((other,), -1) for other in others)))


def put_in(value: Expr, values: Mapping[Symbol, Written]) -> Written:
    """The substitution written out, before anything is worked."""
    names = value.free_symbols
    put = tuple(pair for pair in values.items() if pair[0] in names)
    return Substituted(value, put) if put else value


def children(node: Node) -> Iterator[Written]:
    for field in fields(node):
        value = getattr(node, field.name)
        for item in value if type(value) is tuple else (value,):
            if isinstance(item, Node | Expr):
                yield item


def unknowns_in(written: Written) -> Iterator[Unknown]:
    """In the order in which they are written, with repeats."""
    if isinstance(written, Unknown):
        yield written
    else:
        for child in children(written) if isinstance(written, Node) else written.args:
            yield from unknowns_in(child)
