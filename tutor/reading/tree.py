"""The syntax tree of an expression. ``start`` and ``end`` are a node's span in the text as typed."""

from collections.abc import Iterator
from fractions import Fraction

from tutor.frozen import Frozen
from tutor.reading.unit_table import Powers


class Node(Frozen):
    start: int
    end: int

    @property
    def children(self) -> tuple["Node", ...]:
        return ()

    def walk(self) -> Iterator["Node"]:
        """This node and all below it, from left to right."""
        yield self
        for child in self.children:
            yield from child.walk()

    @property
    def is_numeric(self) -> bool:
        return not any(isinstance(part, Name) and part.name != "pi" for part in self.walk())

    def source(self, text: str) -> str:
        return text[self.start : self.end]


class Number(Node):
    value: Fraction
    text: str
    """Its digits, which say how far it was rounded."""


class Name(Node):
    name: str


class _Wrapper(Node):
    inner: Node

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.inner,)


class Bracket(_Wrapper):
    pass


class Negative(_Wrapper):
    pass


class Divisor(_Wrapper):
    """A factor that divides."""

    loose: bool = False
    """An implied product with no brackets, as in ``PL^3/3EI``. All of it is taken to divide."""


class Call(_Wrapper):
    function: str


class Measured(_Wrapper):
    """A value with its unit."""

    powers: Powers
    word: str
    """The first word of the unit as typed, which might have been meant as a symbol."""
    glued: bool
    """No space sets the unit off, as in ``70GPa``."""


class Power(Node):
    base: Node
    exponent: Node

    @property
    def children(self) -> tuple[Node, ...]:
        return self.base, self.exponent


class Product(Node):
    factors: tuple[Node, ...]

    @property
    def children(self) -> tuple[Node, ...]:
        return self.factors


class Sum(Node):
    terms: tuple[Node, ...]
    """A term that is taken away is a ``Negative``."""

    @property
    def children(self) -> tuple[Node, ...]:
        return self.terms
