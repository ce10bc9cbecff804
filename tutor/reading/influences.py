"""What an influence line is of, where that is not a force at a cut."""

from tutor.errors import listed
from tutor.model.structure import Member, Structure
from tutor.reading.faults import AlreadyReported, Refusal, quoted
from tutor.reading.structure import Layout


def reaction_names(structure: Structure) -> list[str]:
    names = []
    for restraint in structure.restraints:
        joint, freedom = restraint.joint.name, restraint.freedom
        if freedom == "inclined":
            names += [f"R_{joint}", f"{joint}_x", f"{joint}_y"]
        else:
            names.append(f"M_{joint}" if freedom == "rotation" else f"{joint}_{freedom}")
    return list(dict.fromkeys(names))


def reaction_or_member(layout: Layout, of: str | list[str], key: str) -> str | Member:
    reactions = reaction_names(layout.structure)
    if isinstance(of, str) and of in reactions:
        return of
    if isinstance(of, list) or layout.joints.splits(of) or "-" in of:
        return layout.member(of, key)
    word = of.replace("_", "").replace(" ", "")
    for name in reactions:
        plain = name.replace("_", "")
        if word == plain or (name.endswith(("_x", "_y")) and word == plain[:-1] + plain[-1].upper()):
            return name
    if not layout.complete:
        raise AlreadyReported
    fix = f'Use {listed([*reactions, "a member"])}, or of = "V" or "M" with a place such as at = "B".'
    raise Refusal(f"{quoted(of)} is neither a reaction nor a member.", fix, key)
