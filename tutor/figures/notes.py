"""What is written beside members: forces, stiffnesses, temperatures and misfits."""

from collections.abc import Sequence
from typing import Literal

from tutor.algebra.symbols import is_constant
from tutor.figures.drawing import Colour
from tutor.figures.labels import Label, beside
from tutor.figures.lettering import SMALL, Words, italic, upright
from tutor.figures.members import Piece
from tutor.figures.plane import dot, unit
from tutor.figures.setting import Setting
from tutor.figures.sheet import Sheet
from tutor.model.loads import Strain
from tutor.model.structure import Member
from tutor.model.units import AREA, FORCE, LENGTH, RIGIDITY, SECOND_MOMENT, Quantity

_DIMENSIONS = {"I": SECOND_MOMENT, "A": AREA, "EI": RIGIDITY, "EA": FORCE}


def note_beside(
    sheet: Sheet, piece: Piece, words: Words, colour: Colour, centre: complex, optional: bool = False
) -> None:
    """On the side away from the structure's ``centre`` if there is room, and otherwise below."""
    _, start, end = piece
    side, middle = 1j * unit(end - start), (start + end) / 2
    side = side if dot(side, middle - centre + 0.1j + 0.01) > 0 else -side
    spots = beside(start, end, side, 0.5 if piece.member.bar else 3) + beside(start, end, side, 6, 4)
    spots.sort(key=lambda spot: spot.cost)
    sheet.label(Label(words, spots, colour, SMALL, optional, middle), rank=2)


def strain_words(setting: Setting, strain: Strain) -> Words:
    rises = setting.number(strain.value) > 0
    if strain.cause == "misfit":
        return setting.given(strain.value, LENGTH) + upright(" too long" if rises else " too short")
    size = setting.words(strain.value)
    if not is_constant(strain.value):
        return (
            size
            if strain.value.is_Symbol and "T" in strain.value.name
            else (*upright("Δ"), *italic("T"), *upright(" = "), *size)
        )
    return (*upright("Δ"), *italic("T"), *upright(" = +" if rises else " = "), *size, *upright("°"))


def stiffness_words(setting: Setting, members: Sequence[Member]) -> dict[Member, Words]:
    """For the bending members if they differ from each other, and likewise for the bars."""
    bending, bars = [m for m in members if not m.bar], [m for m in members if m.bar]
    return _differing(setting, bending, "EI", "I") | _differing(setting, bars, "EA", "A")


def _differing(
    setting: Setting, members: Sequence[Member], product: Literal["EI", "EA"], factor: Literal["I", "A"]
) -> dict[Member, Words]:
    if all(member.section == members[0].section for member in members):
        return {}
    values = {member: getattr(member, product) for member in members}
    if len(set(values.values())) == 1:
        return {}
    elastic = [member.section for member in members if values[member] is not None]
    one_material = (
        not any(getattr(section, product) for section in elastic) and len({s.E for s in elastic}) == 1
    )
    name = factor if one_material else product
    found: dict[Member, Words] = {}
    for member, value in values.items():
        if value is None:
            found[member] = upright("rigid")
            continue
        given = getattr(member.section, name) or Quantity(
            member.section.factor(factor) if one_material else value
        )
        if is_constant(given.value):
            size = setting.value(given.typed, given.unit or setting.problem.units.of(_DIMENSIONS[name]))
            found[member] = (
                size
                if name in "AI" and setting.problem.units.length
                else (*italic(name), *upright(" = "), *size)
            )
        else:
            found[member] = setting.words(given.value)
    return found
