"""The quantities that the working names."""

from typing import Any, Self

from sympy import Symbol

from tutor.algebra.symbols import Variable
from tutor.model.units import NUMBER, Dimension


class Unknown(Variable):
    """A named quantity such as A_y, AB, C_1 or M(x). It never equals a problem's symbol of the same name.

    ``scope`` tells apart quantities that are written alike, as in the real and the virtual system.
    A ``function`` is one of x, and is written with its argument. A ``free`` one, such as a dummy load,
    has no value: the lines that hold it are true whatever it is.
    """

    letter: str
    sub: str
    sup: str
    scope: str
    dimension: Dimension
    function: bool
    free: bool

    def __new__(
        cls,
        letter: str,
        sub: str = "",
        dimension: Dimension = NUMBER,
        scope: str = "",
        sup: str = "",
        function: bool = False,
        free: bool = False,
    ) -> Self:
        name = letter + (f"_{sub}" if sub else "") + (f"^{sup}" if sup else "")
        unknown: Self = Symbol.__xnew__(cls, name)
        unknown.letter, unknown.sub, unknown.sup, unknown.scope = letter, sub, sup, scope
        unknown.dimension, unknown.function, unknown.free = dimension, function, free
        return unknown

    def __getnewargs_ex__(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        return (self.letter, self.sub, self.dimension, self.scope, self.sup, self.function, self.free), {}

    def _hashable_content(self) -> tuple[Any, ...]:
        return self.name, self.scope, self.function
