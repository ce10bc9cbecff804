"""True equations, term by term: the walkthrough's, and those of free bodies that it did not draw."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from math import isclose

from sympy import Expr, S

from tutor.algebra.symbols import X
from tutor.methods.statics import bodies
from tutor.methods.statics.assembly import Assembly
from tutor.methods.statics.cuts import cut, name_in
from tutor.methods.statics.forces import Forces as KnownForces
from tutor.methods.statics.free_body import Isolated
from tutor.methods.statics.segments import Segment
from tutor.model.geometry import RIGHT, UP, Direction, Point
from tutor.model.structure import Joint, Member
from tutor.practice import formula as f
from tutor.practice.claim import Claim
from tutor.practice.forces import Forces
from tutor.practice.knowledge import Knowledge, Values, key_of, parts_of
from tutor.practice.quantity import Quantity
from tutor.solution import Solution
from tutor.trace import written as w
from tutor.trace.step import Step, walk
from tutor.trace.steps.statics import Isolation
from tutor.trace.unknown import Unknown

_MOST_CENTRES = 16
_MOST_SECTIONS = 12


@dataclass(eq=False)
class Equation:
    claim: Claim
    balance: w.Balance | None = None
    joint: Joint | None = None
    """The joint whose equilibrium it is, if it is one's."""
    step: Step | None = None
    """In the walkthrough. None for an equation that it does not use."""


@dataclass
class Translator:
    """From the trace's written mathematics to formulas, with the unknowns left as names."""

    knowledge: Knowledge
    quantities: Mapping[Unknown, Quantity]
    values: Values
    _fixed: dict[w.Written, f.Name] = field(default_factory=dict)

    def claim(self, left: w.Written, right: w.Written) -> Claim:
        return Claim(self.formula(left), self.formula(right))

    def formula(self, written: w.Written, scope: str = "") -> f.Formula:
        match written:
            case Unknown() if written in self.quantities:
                return f.Name("", (self.quantities[written],))
            case w.Sum():
                names = (part for part in parts_of(written) if isinstance(part, Unknown))
                scope = next((self.knowledge.system_of(name) for name in names), scope)
                return f.Sum(tuple(self.formula(term, scope) for term in written.terms))
            case w.Term():
                return self._term(written, scope)
            case w.Fraction() if self._has_unknown(written):
                return f.Product((self.formula(written.top), f.Applied("over", self.formula(written.bottom))))
            case w.Bracketed():
                return f.Applied("abs" if written.absolute else "bracket", self.formula(written.inner))
            case w.Power() if self._has_unknown(written):
                return f.Power(self.formula(written.base), self.formula(S(written.exponent)))
            case w.At() if written.function in self.quantities:
                return f.Name("", (self.quantities[written.function],), self.formula(written.position))
            case w.Integral() if written.variable == X and self._has_unknown(written):
                inner, start, end = map(self.formula, (written.integrand, written.start, written.end))
                return f.Integral(inner, start, end)
            case w.Substituted() if all(name in self.quantities for name, _ in written.put):
                return self.formula(written.value)
            case w.Node():
                return self._opaque(written)
        if written.is_Add:
            return f.Sum(tuple(map(self.formula, written.args)))
        if written.is_Mul and self._has_unknown(written):
            constant, rest = written.as_independent(*written.atoms(Unknown) & self.quantities.keys())
            return f.Product(
                (self._opaque(constant), *map(self.formula, rest.args if rest.is_Mul else [rest]))
            )
        if written.is_Pow and self._has_unknown(written):
            return f.Power(*map(self.formula, written.args))
        return self._opaque(written)

    def _has_unknown(self, written: w.Written) -> bool:
        return any(isinstance(part, Unknown) and part in self.quantities for part in parts_of(written))

    def _opaque(self, written: w.Written) -> f.Name:
        if written not in self._fixed:
            varies = any(part == X or getattr(part, "function", False) for part in parts_of(written))
            find = self.knowledge.finder(written, self.values)
            self._fixed[written] = f.Name("", (Quantity(written, find, is_function=varies, is_given=True),))
        return self._fixed[written]

    def _term(self, term: w.Term, scope: str) -> f.Formula:
        factors = [self.formula(factor) for factor in term.factors]
        origin, first = term.origin, term.factors[0]
        if (
            origin
            and origin.source in ("reaction", "member", "connection")
            and not isinstance(first, Unknown)
        ):
            factors[0] = self._by_name(origin.key, first, scope) or factors[0]
        product = f.Product(tuple(factors), origin)
        return product if term.sign > 0 else f.Applied("minus", product)

    def _by_name(self, name: str, size: w.Written, scope: str) -> f.Formula | None:
        """A force that was found earlier is written by its size, which hides what the line rests on."""
        value = self.knowledge.finder(size, self.values)(0, 0.0)
        for quantity in self.knowledge.names.get(key_of(name), ()):
            if (
                quantity.system == scope
                and not quantity.is_function
                and isclose(abs(quantity.at(0)), abs(value))
            ):
                named = f.Name("", (quantity,))
                return named if quantity.at(0) * value > 0 else f.Applied("minus", named)
        return None

    def equations(self, steps: Iterable[Step], joint: Joint | None = None) -> Iterator[Equation]:
        for step in steps:
            at = step.joints[0] if isinstance(step, Isolation) and step.body == "joint" else joint
            for run in step.runs_of_lines():
                subject: w.Written | None = None
                for line in run:
                    subject = subject if line.left is None else line.left
                    if subject is not None and line.relation == "=" and not (line.final or line.where):
                        claim = self.claim(subject, line.right)
                        if claim.unknowns and (line.balance or step.kind != "equilibrium"):
                            yield Equation(claim, line.balance, at, step)
            yield from self.equations(step.steps, at)


class Equations:
    def __init__(self, knowledge: Knowledge, forces: Forces | None) -> None:
        self.knowledge, self.forces = knowledge, forces
        solution = knowledge.solution
        translator = Translator(knowledge, knowledge.by_unknown, solution.values)
        self.worked = [found for part in solution.parts for found in translator.equations(part.steps)]
        """The walkthrough's, in its order."""
        self.other_ways: list[Equation] = []
        self._of_body: dict[frozenset[object], list[Equation]] = {}
        self._of_quantity: dict[Quantity, list[Equation]] = {}
        self._bodies: dict[Assembly, list[bodies.Body]] = {}
        if forces:
            statics = forces.statics
            self._blank = KnownForces(statics.work, replace(statics.case, given={}))
            names = {self._blank.name(link): quantity for link, quantity in forces.links.items()}
            self._translator = Translator(knowledge, knowledge.by_unknown | names, statics.work.values)

    def add_route(self, solution: Solution, quantities: Mapping[Unknown, Quantity]) -> None:
        translator = Translator(self.knowledge, quantities, solution.values)
        self.other_ways += translator.equations(solution.parts[0].steps)

    def holding(self, quantity: Quantity) -> list[Equation]:
        """Those in which a quantity appears, the walkthrough's first."""
        if quantity not in self._of_quantity:
            self._of_quantity[quantity] = list(self._unworked(quantity))
        every = (*self.worked, *self.other_ways, *self._of_quantity[quantity])
        return [equation for equation in every if quantity in equation.claim.unknowns]

    def as_ordinate(self, claim: Claim) -> Claim | None:
        """``M_B = …`` as ``M(4) = …``, which the equations of a cut bear on."""
        if not self.forces or claim.result not in self.forces.ends or not isinstance(claim.left, f.Name):
            return None
        function, x = self.forces.ends[claim.result]
        ordinate = f.Name("", (function,), self._translator.formula(x))
        return Claim(ordinate, claim.right, claim.binding, claim.points)

    def _unworked(self, quantity: Quantity) -> Iterator[Equation]:
        if self.forces is None:
            return
        if quantity in self.forces.cuts:
            yield from self._of_cut(*self.forces.cuts[quantity])
        for link in (link for link, other in self.forces.links.items() if other is quantity):
            for assembly in (a for a in self.forces.assemblies if link in a.number_of):
                sections = bodies.sections_through(assembly, link) if isinstance(link, Member) else iter(())
                few = [body for body, _ in zip(sections, range(_MOST_SECTIONS), strict=False)]
                for body in (*self._usual_bodies(assembly), *few):
                    if any(pull.link == link for pull in body.pulls):
                        yield from self._of(assembly, body)

    def _usual_bodies(self, assembly: Assembly) -> list[bodies.Body]:
        if assembly not in self._bodies:
            found = [bodies.whole(assembly), *bodies.each_part(assembly), *bodies.sides_of_hinges(assembly)]
            self._bodies[assembly] = found
        return self._bodies[assembly]

    def _of(self, assembly: Assembly, body: bodies.Body) -> list[Equation]:
        key = frozenset(item for part in body.parts for item in (*part.members, *part.joints))
        if key not in self._of_body:
            free = self._blank.isolate(assembly, body)
            joint = body.joints[0] if body.kind == "joint" else None
            ways: list[tuple[w.Balance, Point | Direction]] = [
                (w.Balance("F", "x"), RIGHT),
                (w.Balance("F", "y"), UP),
            ]
            near = (*(pull.joint for pull in body.pulls), *body.joints, *self.knowledge.structure.joints)
            centres = [joint] if joint else list(dict.fromkeys(near))[:_MOST_CENTRES]
            ways += [(w.Balance("M", centre.name), centre.point) for centre in centres]
            self._of_body[key] = [self._balanced(free, balance, about, joint) for balance, about in ways]
        return self._of_body[key]

    def _balanced(
        self, free: Isolated, balance: w.Balance, about: Point | Direction, joint: Joint | None
    ) -> Equation:
        line = free.equation(balance, about, {})[0][0]
        assert line.left is not None
        return Equation(self._translator.claim(line.left, line.right), balance, joint)

    def _of_cut(self, segment: Segment, letter: str) -> Iterator[Equation]:
        assert self.forces is not None
        statics = self.forces.statics
        name = name_in(statics, segment, letter)
        for assembly in self.forces.assemblies:
            for side in ("left", "right"):
                before: Expr | None = statics.cuts.pop(name, None)
                with statics.work.capture() as steps:
                    cut(statics, replace(segment, keep=side), letter, assembly)
                statics.cuts[name] = statics.cuts[name] if before is None else before
                last = [step for step, _ in walk(steps[-1:]) if name in step.yields]
                yield from (replace(found, step=None) for found in self._translator.equations(last))
