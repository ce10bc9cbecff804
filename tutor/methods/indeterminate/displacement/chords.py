"""How far the chords of the spans turn, in a sway or under an imposed movement."""

from collections.abc import Sequence

from sympy import Add, Expr

from tutor.algebra.symbols import varies
from tutor.algebra.tidy import tidy
from tutor.methods.indeterminate.displacement.motion import IMPOSED, Motion, single
from tutor.methods.indeterminate.displacement.spans import Skeleton, Span
from tutor.methods.indeterminate.linkage import Row
from tutor.methods.work import Work
from tutor.model.loads import Strain
from tutor.notation.numbers import terminating
from tutor.trace.step import Table
from tutor.trace.steps.displacement_method import ChordRotations
from tutor.trace.unknown import Unknown
from tutor.trace.written import Fraction, Line, Rounded, Term, Written


def chord_rotations(work: Work, motion: Motion, modes: Sequence[Expr]) -> dict[Span, tuple[Written, Expr]]:
    """Records ψ in these modes, for each span that bends and whose chord turns."""
    skeleton = motion.skeleton
    scope = " ".join((skeleton.scope, *(f"{mode}{getattr(mode, 'scope', '')}" for mode in modes)))

    def total(row: Row) -> Expr:
        return Add(*(motion.share(row, mode) * mode for mode in modes))

    lines, found, names = [], {}, {}
    for span in dict.fromkeys(end.span for end in skeleton.elastic_ends):
        if (across := total(motion.across(span))) != 0:
            name, terms = Unknown("psi", span.name, scope=scope), Add.make_args(across)
            names[name] = value = total(motion.chord(span))
            sign = -1 if all(term.could_extract_minus_sign() for term in terms) else 1
            written = Term((Fraction(_in_decimals(tidy(sign * across)), span.length),), sign)
            shown = _in_decimals(value)
            is_plain = all(term.is_Symbol or (-term).is_Symbol or term in (1, -1) for term in terms)
            lines += [Line(name, written), *([] if is_plain else [Line(name, shown)])]
            found[span] = written if is_plain else shown, value
    if not found:
        return found
    causes = _causes(skeleton) if IMPOSED in modes and motion.modes[IMPOSED] else ()
    moves = {j: (total(single(j, "x")), total(single(j, "y"))) for j in skeleton.joints}
    is_evident = all(motion.axis_of(mode) for mode in modes if mode in (s.name for s in motion.sways))
    rows = tuple((Unknown(joint.name), *pair) for joint, pair in moves.items() if any(v != 0 for v in pair))
    tables = () if is_evident and (not causes or work.structure.kind == "beam") else (Table(rows),)
    step = ChordRotations(
        causes=causes, is_trial=IMPOSED not in modes, lines=tuple(lines), tables=tables, yields=names
    )
    work.record(step)
    return found


def _in_decimals(value: Expr) -> Written:
    """Where an exact coefficient would put one fraction on top of another."""
    numbers = (term.as_coeff_Mul() for term in Add.make_args(value))
    is_awkward = any(
        terminating(number) is None and (rest == 1 or rest.is_Symbol) for number, rest in numbers
    )
    return Rounded(value, 1) if is_awkward and all(map(varies, value.free_symbols)) else value


def _causes(skeleton: Skeleton) -> tuple[str, ...]:
    if skeleton.scope:
        return ("release",)
    settled = ["settlement"] if any(r.settlement != 0 for r in skeleton.structure.restraints) else []
    strains = (load.cause for load in skeleton.assembly.case.loads if isinstance(load, Strain))
    return tuple(dict.fromkeys((*settled, *strains)))
