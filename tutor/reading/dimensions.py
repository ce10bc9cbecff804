"""The dimension of an expression, as far as the units typed in it tell."""

from tutor.model.units import ANGLE, NUMBER, Dimension
from tutor.reading import tree
from tutor.reading.faults import Refusal
from tutor.reading.tree import Node
from tutor.reading.unit_table import alike, described, dimension_of


def measures_in(node: Node) -> list[tree.Measured]:
    return [part for part in node.walk() if isinstance(part, tree.Measured)]


def typed_dimension(node: Node) -> Dimension | None:
    """None where a symbol or a bare number leaves it open."""
    match node:
        case tree.Measured():
            return (typed_dimension(node.inner) or NUMBER).times(dimension_of(node.powers))
        case tree.Sum():
            return _of_sum(node)
        case tree.Product():
            return _of_product(node)
        case tree.Divisor():
            inner = typed_dimension(node.inner)
            return None if inner is None else NUMBER.times(inner, -1)
        case tree.Power(exponent=tree.Number(value=power)) if power.denominator == 1:
            base = typed_dimension(node.base)
            return None if base is None else NUMBER.times(base, int(power))
        case tree.Bracket() | tree.Negative():
            return typed_dimension(node.inner)
    return None


def _of_sum(node: tree.Sum) -> Dimension | None:
    found = [dimension for dimension in map(typed_dimension, node.terms) if dimension is not None]
    for other in found[1:]:
        if not alike(found[0], other):
            raise Refusal(f"This adds {described(found[0])} to {described(other)}.", "Check the units.")
    if ANGLE in found and len(found) < len(node.terms):
        raise Refusal("A term of this angle could be in degrees or in radians.", "Give each term its unit.")
    return found[0] if found else None


def _of_product(node: tree.Product) -> Dimension | None:
    total = None
    for factor in node.factors:
        if (dimension := typed_dimension(factor)) is not None:
            total = (total or NUMBER).times(dimension)
        elif not factor.is_numeric:
            return None
    return total
