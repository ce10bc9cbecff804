"""The step that says which joints can turn and move, with its figures."""

from tutor.methods.indeterminate.displacement.motion import Motion, single
from tutor.methods.work import Work
from tutor.model.geometry import RIGHT, UP
from tutor.trace.figures import Arrow, Figure, Layout, Sway
from tutor.trace.steps.displacement_method import Freedoms
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line

_MOST_SWAYS_DRAWN = 4


def record_freedoms(work: Work, motion: Motion, is_distribution: bool) -> None:
    skeleton, structure = motion.skeleton, motion.skeleton.structure
    arrows = tuple(
        Arrow(joint.point, None, name, "reaction", skeleton.turn < 0)
        for joint, name in motion.rotations.items()
    )
    figures: list[Figure] = []
    if not is_distribution:
        figures += [Layout(structure, arrows=arrows, dimensioned=False)] if arrows else []
        figures += [sway_figure(work, motion, sway.name) for sway in motion.sways[:_MOST_SWAYS_DRAWN]]
    simple = [end for end in skeleton.ends if skeleton.is_simple(end)]
    held = [
        r for r in structure.restraints if not (r.direction or r.stiffness) and skeleton.attached[r.joint]
    ]
    mirrored = {
        motion.rotation_name(joint): motion.total(single(joint, freedom))
        for joint, freedom in motion.mirrored
        if freedom == "rotation"
    }
    first = next(iter(skeleton.elastic_ends))
    work.record(
        Freedoms(
            is_distribution=is_distribution,
            rotations=tuple(motion.rotations.items()),
            sways=tuple(motion.sways),
            fixed=tuple(r.joint for r in held if r.settlement == 0),
            turned=tuple((r.joint, skeleton.turn * r.settlement) for r in held if r.settlement != 0),
            simple=tuple(dict.fromkeys(end.joint for end in simple)),
            are_idle=all(map(skeleton.is_idle, simple)),
            overhangs=tuple(overhang.name for overhang in skeleton.overhangs),
            rigid=tuple(end.name for end in skeleton.ends if end.is_start and not end.span.bends),
            through=tuple(span.name for span in skeleton.spans if len(span.members) > 1),
            is_symmetric=bool(motion.mirror),
            saves_sway=len(mirrored) < len(motion.mirrored),
            example=(skeleton.moment(first), first.joint, first.span.name),
            lines=tuple(Line(name, value) for name, value in mirrored.items()),
            yields=mirrored,
            figures=tuple(figures),
        )
    )


def sway_figure(work: Work, motion: Motion, sway: Unknown, is_propped: bool = False) -> Figure:
    """The joints' movement, with straight chords between them."""
    skeleton, number = motion.skeleton, work.order.number
    moved = {joint: complex(*map(number, motion.move(joint, sway))) for joint in skeleton.joints}
    for span in skeleton.spans:
        start, end, covered = moved[span.joints[0]], moved[span.joints[-1]], 0.0
        for member, joint in zip(span.members, span.joints[1:-1], strict=False):
            covered += number(member.length / span.length)
            moved[joint] = start + (end - start) * covered
    for overhang in skeleton.overhangs:
        moved |= dict.fromkeys(overhang.joints, moved[overhang.joint])
    own = next(other for other in motion.sways if other.name == sway)
    props = (other for other in motion.sways if other is not own and is_propped)
    return Sway(
        skeleton.structure,
        tuple((joint, by.real, by.imag) for joint, by in moved.items()),
        ((own.joint, sway),),
        tuple((prop.joint, RIGHT if prop.axis == "x" else UP) for prop in props),
        RIGHT if own.axis == "x" else UP,
    )
