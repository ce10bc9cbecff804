"""What is written beside members: forces, stiffnesses, temperatures and misfits."""

from collections import Counter
from collections.abc import Sequence
from typing import Literal, NamedTuple

from tutor.algebra.symbols import is_constant
from tutor.figures.drawing import PENS, Colour
from tutor.figures.labels import Label, Spot, beside
from tutor.figures.lettering import SMALL, Words, extent, italic, upright
from tutor.figures.members import Piece
from tutor.figures.plane import SOUTH, dot, unit
from tutor.figures.setting import Setting
from tutor.figures.sheet import FRONT, Sheet
from tutor.figures.space import Space
from tutor.model.loads import Strain
from tutor.model.structure import Member
from tutor.model.units import AREA, FORCE, RIGIDITY, SECOND_MOMENT, Quantity

_DIMENSIONS = {"I": SECOND_MOMENT, "A": AREA, "EI": RIGIDITY, "EA": FORCE}
_RIGID = upright("rigid")
_LONGEST_TO_REPEAT = 150


def note_beside(
    sheet: Sheet, piece: Piece, words: Words, colour: Colour, centre: complex, optional: bool = False
) -> None:
    """Where there is room, outside a truss and inside a frame, whose loads and dimensions are outside."""
    _, start, end = piece
    side, middle = 1j * unit(end - start), (start + end) / 2
    outwards = (middle - centre) * (1 if piece.member.bar else -1)
    side = side if dot(side, outwards + 0.1j + 0.01) > 0 else -side
    spots = beside(start, end, side, 0.5 if piece.member.bar else 3) + beside(start, end, side, 6, 4)
    label = Label(words, spots, colour, SMALL, optional, middle)
    if piece.member.bar:
        _on_a_bar(sheet.placer.ink, label, start, end, side)
    sheet.begin(FRONT)
    sheet.label(label, rank=2)


def _on_a_bar(ink: Space, label: Label, start: complex, end: complex, side: complex) -> None:
    """In a panel, a label could belong to any of the bars round it, so it goes outside or in its own."""
    middle, reach = (start + end) / 2, max(extent(label.words, SMALL).width + 12, 0.9 * abs(end - start))
    crossed = all(ink.along(middle + way * (6 - 12j), middle + way * (6 + 12j)) for way in (side, -side))
    if crossed:
        label.target = start + 0.3 * (end - start)
    enclosed = [way for way in (side, -side) if crossed or ink.along(middle + 5 * way, middle + reach * way)]
    label.spots = [Spot(point, way, cost + 7 * (way in enclosed)) for point, way, cost in label.spots]
    if len(enclosed) == 2:
        label.over = Space()
        label.over.take_line(start, end, PENS["bar"].width / 2)
        parts = (0.27, 0.73, 0.2, 0.8, 0.34, 0.66) if crossed else (0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74)
        gaps = [Spot(start + (end - start) * part, 0j, (n + 1) // 2) for n, part in enumerate(parts)]
        label.spots = [*gaps, *label.spots]


def strain_words(setting: Setting, strain: Strain) -> Words:
    rises = setting.number(strain.value) > 0
    if strain.cause == "misfit":
        return setting.movement(strain.value) + upright(" too long" if rises else " too short")
    size = setting.words(strain.value)
    if not is_constant(strain.value):
        return (
            size
            if strain.value.is_Symbol and "T" in strain.value.name
            else (*upright("Δ"), *italic("T"), *upright(" = "), *size)
        )
    return (*upright("Δ"), *italic("T"), *upright(" = +" if rises else " = "), *size, *upright("°"))


class Stiffnesses(NamedTuple):
    beside: dict[Member, Words]
    footnotes: list[Words]
    """For the value that most members have."""


def stiffnesses(setting: Setting, members: Sequence[Member]) -> Stiffnesses:
    """Of the bending members if they differ from each other, and likewise of the bars."""
    found = Stiffnesses({}, [])
    bending, bars = [m for m in members if not m.bar], [m for m in members if m.bar]
    for name, words in (_differing(setting, bending, "EI", "I"), _differing(setting, bars, "EA", "A")):
        usual, count = max(Counter(words.values()).items(), key=lambda pair: pair[1], default=((), 0))
        if count > 1 and count * extent(usual, SMALL).width > _LONGEST_TO_REPEAT and usual != _RIGID:
            lead = () if usual[0].text == name else (*italic(name), *upright(" = "))
            found.footnotes.append((*lead, *usual, *upright(" where not marked")))
            words = {member: own for member, own in words.items() if own != usual}
        found.beside.update(words)
    return found


def _differing(
    setting: Setting, members: Sequence[Member], product: Literal["EI", "EA"], factor: Literal["I", "A"]
) -> tuple[str, dict[Member, Words]]:
    """The property that differs, with each member's value."""
    if all(member.section == members[0].section for member in members):
        return product, {}
    values = {member: getattr(member, product) for member in members}
    if len(set(values.values())) == 1:
        return product, {}
    elastic = [member.section for member in members if values[member] is not None]
    one_material = not any(getattr(s, product) for s in elastic) and len({s.E for s in elastic}) == 1
    name = factor if one_material else product
    found: dict[Member, Words] = {}
    for member, value in values.items():
        if value is None:
            found[member] = _RIGID
            continue
        given = getattr(member.section, name) or Quantity(
            member.section.factor(factor) if one_material else value
        )
        if not is_constant(given.value):
            found[member] = setting.words(given.value)
            continue
        unit = given.unit or setting.units.of(_DIMENSIONS[name])
        # An area is known by its unit.
        lead = () if name == "A" and unit else (*italic(name), *upright(" = "))
        found[member] = lead + setting.value(given.typed, unit)
    return name, found


def write_footnotes(sheet: Sheet, footnotes: Sequence[Words]) -> None:
    for words in footnotes:
        sheet.place_labels()
        box = sheet.bounds
        sheet.place(Label(words, [Spot(complex(box.centre.real, box.bottom + 2), SOUTH)], "muted", SMALL))
