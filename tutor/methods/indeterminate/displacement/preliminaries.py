"""What both methods do first: see whether they suit, and choose the unknowns and the rigidities."""

from sympy import Expr

from tutor.methods.indeterminate.axial_states import is_axially_apart
from tutor.methods.indeterminate.displacement.motion import IMPOSED, Mirror, Motion
from tutor.methods.indeterminate.displacement.spans import Skeleton, Span
from tutor.methods.indeterminate.displacement.symmetry import mirror_images
from tutor.methods.numbers import given_lines
from tutor.methods.rigidity import EI, flexural
from tutor.methods.statics.real import as_set
from tutor.methods.statics.stability import stability_of
from tutor.methods.work import Work
from tutor.trace.steps.displacement_method import RigidityInNumbers


def motion_of(work: Work) -> Motion:
    """Every way in which the joints can move."""
    return work.once(Motion, lambda: Motion(Skeleton(work, as_set(work).assembly)))


def simplest_motion(work: Work, is_distribution: bool) -> Motion:
    """With symmetry used where it saves an unknown or, for a distribution, the whole correction for sway."""
    full = motion_of(work)
    if full.unknowns and (images := mirror_images(full.skeleton.assembly)):
        halved = Motion(full.skeleton, mirror=Mirror(images, turns=not is_distribution))
        if len(halved.unknowns) < len(full.unknowns) and not (is_distribution and halved.sways):
            return halved
    return full if is_distribution or len(full.sways) < 2 else Motion(full.skeleton, by_storey=True)


def unsuitable(work: Work) -> str | None:
    structure = work.structure
    if structure.kind == "truss":
        return "the members of a truss do not bend"
    if not stability_of(work).degree:
        return f"the {structure.kind} is determinate, so equilibrium alone solves it"
    motion = motion_of(work)
    members = (member for span in motion.skeleton.spans for member in span.members)
    if not is_axially_apart(structure) and (member := next((m for m in members if m.EA is not None), None)):
        return f"it takes members to keep their lengths, and {member.name} is given an area"
    if not motion.skeleton.elastic_ends:
        return "equilibrium alone gives its end moments, and only other forces are redundant"
    if motion.is_overbraced:
        return "its rigid members hold one another, so no displacement settles their moments"
    return None


def rigidities(work: Work, motion: Motion) -> dict[Span, Expr]:
    """EI stays a symbol, unless it must be weighed against a spring."""
    of = flexural(work).of
    spans = (span for span in motion.skeleton.spans if span.bends)
    return {span: span.members[0].EI if motion.springs else of[span.members[0]] for span in spans}


def state_rigidity(work: Work, motion: Motion) -> None:
    """Springs and imposed movements need the value of EI now, rather than at the end."""
    flexural(work)
    if EI in work.section and (motion.springs or (motion.modes[IMPOSED] and not motion.skeleton.scope)):
        work.once(
            RigidityInNumbers, lambda: work.record(RigidityInNumbers(lines=tuple(given_lines(work, EI))))
        )
