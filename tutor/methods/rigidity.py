"""EI and AE stay symbols in the working, as they do by hand, even when their numbers are known."""

from collections.abc import Mapping
from dataclasses import dataclass

from sympy import Expr, S

from tutor.algebra.tidy import tidy
from tutor.methods.work import Work
from tutor.model.structure import Member
from tutor.model.units import FORCE, RIGIDITY
from tutor.trace.unknown import Unknown

EI = Unknown("EI", dimension=RIGIDITY, scope="section")
AE = Unknown("AE", dimension=FORCE, scope="section")


@dataclass(frozen=True)
class Rigidity:
    reference: Expr
    """What the working calls EI (or AE): that of the most flexible member."""
    of: Mapping[Member, Expr]
    """For each member that bends (or stretches), usually a multiple of ``reference``."""
    member: Member | None = None
    """The member that ``reference`` belongs to."""

    @property
    def is_uniform(self) -> bool:
        return all(value == self.reference for value in self.of.values())


def flexural(work: Work) -> Rigidity:
    members = work.structure.members
    return work.once(EI, lambda: _rigidity(work, EI, {m: m.EI for m in members if m.EI is not None}))


def axial(work: Work) -> Rigidity:
    members = work.structure.members
    return work.once(AE, lambda: _rigidity(work, AE, {m: m.EA for m in members if m.EA is not None}))


def _is_plainly_symbolic(value: Expr) -> bool:
    number, rest = value.as_coeff_Mul()
    return bool(rest.free_symbols) and number.p < 100 and number.q < 100


def _rigidity(work: Work, name: Unknown, given: dict[Member, Expr]) -> Rigidity:
    if not given:
        return Rigidity(S.One, {})
    member = min(given, key=lambda m: work.order.number(given[m]))
    if all(map(_is_plainly_symbolic, given.values())):
        return Rigidity(given[member].as_coeff_Mul()[1], given, member)
    work.values[name] = work.section[name] = given[member]
    return Rigidity(name, {m: tidy(value / given[member]) * name for m, value in given.items()}, member)
