"""What a method hands back: one of a question's answers, in the file's units."""

from typing import NamedTuple

from sympy import Expr

from tutor.frozen import Frozen
from tutor.model.units import NUMBER, Dimension, Unit
from tutor.trace.written import Relation, Sense, Written


class Piece(NamedTuple):
    """A function of x between two positions."""

    start: Expr
    end: Expr
    function: Expr


class Finding(Frozen):
    name: str
    """Its name in the results, as the problem format lists it. With none it is for the page alone."""
    value: Expr | tuple[Piece, ...] | str | list[str]
    """Always in the format's own signs. It may hold the section's EI or AE, which is put in last."""
    symbol: Written | None = None
    """How the page names it. With none it is left out of the answer box."""
    dimension: Dimension = NUMBER
    sense: Sense | None = None
    """The meaning of a positive value on the page. For "down" and "clockwise" the page turns the sign."""
    relation: Relation = "="
    at: Written | None = None
    """Where it occurs, such as ``Equals(X, position)``."""
    member: str = ""
    """The member that it occurs in, where the symbol does not say."""
    written: Written | None = None
    """What the answer box prints in place of the value, such as Macaulay brackets for its pieces."""
    unit: Unit | None = None
    """Set by the solver, once the value is in this unit."""
    symbolic: Expr | tuple[Piece, ...] | None = None
    """Set by the solver: the value before the numbers of ``[values]`` went in."""
    in_rigidity: Expr | None = None
    """Set by the solver: the value over EI or AE, where putting those in still leaves a symbol."""
