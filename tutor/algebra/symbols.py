"""The kinds of symbol in an expression: the problem's own, the position x, and the working's."""

from decimal import Decimal
from functools import lru_cache
from typing import Any, Self

from sympy import CRootOf, Expr, Float, Symbol

X = Symbol("x")


@lru_cache(maxsize=1024)
def symbol(name: str) -> Symbol:
    """One of the problem's own symbols, which are all positive."""
    return Symbol(name, positive=True)


class Variable(Symbol):  # type: ignore[misc]
    """A symbol that the working brings in. Like x, it is collected on rather than merged into fractions."""


class Root(Symbol):  # type: ignore[misc]
    """A number known as the root of an equation. SymPy's ``CRootOf`` is too slow to do algebra with."""

    decimal: Decimal
    polynomial: Expr | None
    index: int

    def __new__(cls, decimal: Decimal, polynomial: Expr | None = None, index: int = 0) -> Self:
        root: Self = Symbol.__xnew__(cls, f"root({decimal})", real=True)
        root.decimal, root.polynomial, root.index = decimal, polynomial, index
        return root

    def __getnewargs_ex__(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        return (self.decimal, self.polynomial, self.index), {}

    def in_sympy(self) -> Expr:
        if self.polynomial is None:
            return Float(str(self.decimal), 20)
        return CRootOf(self.polynomial, self.index)


def is_x(atom: Expr) -> bool:
    """Far quicker than SymPy's ``==``."""
    return type(atom) is Symbol and atom.name == "x"


def varies(expr: Expr) -> bool:
    """Whether x or one of the working's variables appears."""
    if expr.is_Atom:
        return isinstance(expr, Variable) or is_x(expr)
    return any(map(varies, expr.args))


def is_constant(expr: Expr) -> bool:
    """Whether the expression is a plain number, however irrational."""
    if expr.is_Atom:
        return not expr.is_Symbol or isinstance(expr, Root)
    return all(map(is_constant, expr.args))


def in_sympy(expr: Expr) -> Expr:
    """The expression with our own roots replaced by SymPy's, for use outside."""
    roots = expr.atoms(Root)
    result = expr.xreplace({root: root.in_sympy() for root in roots})
    return result.evalf(20) if any(root.polynomial is None for root in roots) else result
