"""The force that a student means by a name such as B_y, R_B, M_A, M_BC or AC."""

from collections.abc import Iterator

from tutor.methods.statics.case import EndForce, Link, name_of
from tutor.model.structure import Structure


def link_named(structure: Structure, typed: str) -> Link | None:
    spellings = list(_spellings(structure))
    exact = (link for name, link in spellings if name == typed.strip())
    loose = (link for name, link in spellings if _plain(name) == _plain(typed))
    return next(exact, None) or next(loose, None)


def _plain(name: str) -> str:
    return "".join(letter for letter in name if letter not in "_- ")


def _spellings(structure: Structure) -> Iterator[tuple[str, Link]]:
    """Where one name could mean two forces, the likelier comes first."""
    for restraint in structure.restraints:
        yield name_of(restraint, structure).name.partition("^")[0], restraint
    for member in structure.members:
        for first, second in (member.ends, member.ends[::-1]):
            name = first.name + second.name
            if not structure.is_pinned(member, first):
                yield f"M_{name}", EndForce(member, first, "rotation")
            elif structure.is_pinned(member, second):
                # A member that is pinned at both ends but may bend is released along its length.
                pull = EndForce(member, member.end, "x" if member.direction.run != 0 else "y")
                yield from (
                    (prefix + name, member if member.bar else pull) for prefix in ("", "F_", "N_", "T_")
                )
    for support in structure.supports:
        forces = [restraint for restraint in support.restraints if restraint.direction]
        for restraint in forces:
            letters = {"x": "H", "y": "VR"}.get(restraint.freedom, "") + "R" * (len(forces) == 1)
            yield from ((f"{letter}_{support.joint.name}", restraint) for letter in letters)
            yield f"R_{support.joint.name}{restraint.freedom}", restraint
    for joint, meeting in structure.members_at.items():
        bending = sorted((member for member in meeting if not member.bar), key=lambda m: m.end != joint)
        rigid = [member for member in bending if not structure.is_pinned(member, joint)]
        if len(rigid) == 2:
            yield f"M_{joint.name}", EndForce(rigid[0], joint, "rotation")
        if len(bending) == 2 and joint not in structure.support_at:
            yield f"{joint.name}_x", EndForce(bending[0], joint, "x")
            yield f"{joint.name}_y", EndForce(bending[0], joint, "y")
