"""The strain energy of bending, stretching and springs, by integration or the table of product integrals."""

from sympy import S

from tutor.algebra.tidy import tidy
from tutor.methods.energy import shapes
from tutor.methods.energy.elements import Element, elements_of, forces_in
from tutor.methods.energy.pictures import diagram
from tutor.methods.energy.sums import Products
from tutor.methods.energy.systems import real_forces
from tutor.methods.energy.terms import Share, added, lone_divisor, sources_of
from tutor.methods.statics.real import real
from tutor.methods.work import Work
from tutor.model.questions import Question
from tutor.model.units import MOMENT
from tutor.trace.finding import Finding
from tutor.trace.steps.energy import Entry, MomentDiagram, Pairing, StrainEnergy, TableIntegral, Total
from tutor.trace.unknown import Unknown
from tutor.trace.written import Integral, Line, Power

U = Unknown("U", dimension=MOMENT)


def objection(work: Work, question: Question) -> str | None:
    """Both suit anything: a shape that the table lacks is integrated."""
    return None


def strain_energy(work: Work, question: Question) -> list[Finding]:
    statics = real(work, question)
    elements = elements_of(work, work.problem.loads, statics.case.given, statics)
    forces = real_forces(statics, elements)
    products = Products(work, forces, forces, Pairing("square"))
    bent = [element for element in forces if element.quantity == "M" and products.is_live(element)]
    by_table = question.method == "table" and bent
    if by_table:
        work.record(MomentDiagram(figures=(diagram(work.structure, forces_in(statics, elements), "M"),)))
    with work.capture() as steps:
        shares = [_from_table(products, element) for element in bent] if by_table else products.integrals("M")
        shares += products.unbent()
        lines, value = added(U, shares, halved=True)
        lines.append(work.result(U, value))
        divisor = 2 * stiffness if (stiffness := lone_divisor(shares)) else None
        work.record(Total(count=len(shares), divisor=divisor, lines=tuple(lines), yields={U: value}))
    work.record(StrainEnergy(sources=sources_of(shares), steps=tuple(steps)))
    return [Finding("U", value, U, MOMENT)]


def _from_table(products: Products, element: Element) -> Share:
    segment, (name, moment) = element.segment, products.real[element]
    # Squaring loses the sign, so a diagram that hogs throughout is read by its size.
    order, (start, end) = products.work.order, (segment.start, segment.end)
    shape = shapes.shape_of(segment.on_axis(moment), start, end)
    is_negative = shape is not None and all(order.sign_if_known(h) in (-1, 0) for h in shape.ordinates)
    if shape and is_negative:
        shape = shape._replace(ordinates=tuple(tidy(-ordinate) for ordinate in shape.ordinates))
    if shape is None:
        lines, value = products.integral(element)
        found = shapes.LookUp(Entry(()), (), (), value)
    else:
        found = shapes.square(shape, segment.length)
        filled, *working = shapes.opened(found.factors)
        lines = [
            Line(Integral(Power(name, S(2)), *segment.limits), filled),
            *(Line(None, written, detail=True) for written in working),
            Line(None, found.value),
        ]
    products.work.record(
        TableIntegral(
            segment=element.label,
            entry=found.entry,
            ordinates=found.ordinates,
            is_negative=is_negative,
            lines=tuple(lines),
        )
    )
    return Share("bending", (found.value,), found.value, element.stiffness)
