"""Questions: which keys each takes, and what they refer to."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import count, product
from string import ascii_lowercase

from sympy import Symbol

from tutor.algebra.symbols import symbol
from tutor.errors import listed
from tutor.model.questions import METHODS, Question
from tutor.model.structure import Joint, Member, Place
from tutor.model.units import ANGLE, FORCE, LENGTH, MOMENT, NUMBER, Dimension, Unit
from tutor.reading.context import intact
from tutor.reading.faults import AlreadyReported, Refusal, quoted
from tutor.reading.influences import reaction_or_member
from tutor.reading.names import SECTION_DIMENSIONS, check_symbol
from tutor.reading.placeholders import unbraced
from tutor.reading.places import Places
from tutor.reading.standard import Data
from tutor.reading.unit_table import alike, described

_COMMON = ("find", "label", "text", "method", "unit", "marks", "redundants")
_PLACE = ("at", "on", "x", "side")
KEYS = {
    "member_forces": ("members",),
    "internal_forces": _PLACE,
    "diagrams": ("on",),
    "displacement": (*_PLACE, "direction"),
    "size": ("solve_for", "limit", *_PLACE, "direction"),
    "influence_line": ("of", "path", *_PLACE),
}
_ANSWERS = {
    "reactions": (FORCE, MOMENT),
    "end_moments": (MOMENT,),
    "member_forces": (FORCE,),
    "internal_forces": (FORCE, MOMENT),
    "diagrams": (FORCE, MOMENT),
    "elastic_curve": (LENGTH, ANGLE),
    "max_deflection": (LENGTH,),
    "strain_energy": (MOMENT,),
}
_BEAMS_ONLY = ("double_integration", "macaulay", "moment_area", "conjugate_beam")
_NOT_FOR = {"frame": _BEAMS_ONLY, "truss": (*_BEAMS_ONLY, "slope_deflection", "moment_distribution")}
_REDUNDANT = re.compile(r"[A-Za-z0-9_'\- ]{1,60}")


def _letters() -> Iterator[str]:
    for length in count(1):
        yield from map("".join, product(ascii_lowercase, repeat=length))


def read_questions(places: Places) -> tuple[Question, ...]:
    faults = places.context.faults
    last = "member_forces" if all(member.bar for member in places.structure.members) else "diagrams"
    tables = places.context.data.get("questions") or [{"find": f} for f in ("determinacy", "reactions", last)]
    questions, labels = [], dict[str, int]()
    for number, (table, letter) in enumerate(zip(tables, _letters(), strict=False), 1):
        with faults.at(key := f"questions[{number}]"):
            label = " ".join(intact(table).get("label", "").split()) or letter
            if labels.setdefault(label, number) != number:
                cause = f"Question {labels[label]} already has the label {quoted(label)}."
                faults.add(f"{key}.label", cause, "Give each question a label of its own.")
            questions.append(_Reader(places, table, key).question(label))
    return tuple(questions)


class _Reader:
    def __init__(self, places: Places, table: Data, key: str) -> None:
        self.places, self.table, self.key = places, table, key
        self.context, self.layout, self.structure = places.context, places.layout, places.structure

    def _needed(self, name: str, example: str) -> None:
        if name not in self.table:
            raise Refusal(f"This question has no {name}.", f"Add {name} = {example}.")

    def question(self, label: str) -> Question:
        table, key = self.table, self.key
        self._needed("find", f'"reactions", or another of {listed(METHODS, "and")}')
        find, method = table["find"], table.get("method")
        self._check_keys(find)
        if method and method not in METHODS[find]:
            others = [other for other in METHODS[find] if other not in _NOT_FOR.get(self.structure.kind, ())]
            fix = f"Leave the method out, or try {listed(others)}." if others else "Leave the method out."
            self.context.faults.add(f"{key}.method", f"{method} is not a method for {find}.", fix)
        text = unbraced(self.context, table.get("text", ""), f"{key}.text")
        question = Question(find, label, text, method, side=table.get("side"))
        if "marks" in table:
            marks = self.context.value(table, "marks", NUMBER, key)
            if not marks.is_Rational or marks < 0:
                raise Refusal("Marks are a plain number, not below zero.", "Write marks = 5.", f"{key}.marks")
            question = replace(question, marks=marks)
        if find in KEYS:
            question = self._with_side(getattr(self, f"_{find}")(question))
        for name in table.get("redundants", []):
            if not _REDUNDANT.fullmatch(intact(name)):
                cause = f"{quoted(name)} is not the name of a reaction, a member or a moment."
                raise Refusal(cause, 'Write it as in "B_y", "M_A" or "AC".', f"{key}.redundants")
        return replace(question, unit=self._unit(question), redundants=tuple(table.get("redundants", ())))

    def _with_side(self, question: Question) -> Question:
        """On a beam, naming a member's end at an inner joint says which side is meant."""
        place = question.place
        if self.structure.kind != "beam" or question.side or not (place and place.joint and place.member):
            return question
        turns_apart = question.direction == "rotation" and self.structure.is_pinned(place.member, place.joint)
        if len(self.structure.members_at[place.joint]) == 1 or (question.direction and not turns_apart):
            return question
        return replace(question, side="left" if place.member.end is place.joint else "right")

    def _check_keys(self, find: str) -> None:
        own = KEYS.get(find, ())
        for name in self.table:
            if name not in _COMMON and name not in own:
                others = listed(other for other, keys in KEYS.items() if name in keys)
                fix = f"It takes {listed(own, 'and')}." if own else f"Remove it, or ask for {others}."
                self.context.faults.add(f"{self.key}.{name}", f"A {find} question has no {name}.", fix)

    def _unit(self, question: Question) -> Unit | None:
        if "unit" not in self.table:
            return None
        with self.context.faults.at(f"{self.key}.unit"):
            unit = self.context.quantities.unit(self.table["unit"])
            wanted: tuple[Dimension, ...] = _ANSWERS.get(question.find, ())
            if question.find == "displacement":
                wanted = (ANGLE if question.direction == "rotation" else LENGTH,)
            elif question.solve_for_dimension is not None:
                wanted = (question.solve_for_dimension,)
            if wanted and not any(alike(unit.dimension, dimension) for dimension in wanted):
                raise Refusal(
                    f"{unit} measures {described(unit.dimension)}, but the answer is "
                    f"{listed(map(described, wanted))}.",
                    "Use a unit of the answer, or leave it out.",
                )
            return unit
        return None

    def _member_forces(self, question: Question) -> Question:
        members: dict[str, Member] = {}
        for number, typed in enumerate(self.table.get("members", []), 1):
            with self.context.faults.at(key := f"{self.key}.members[{number}]"):
                first, second = self.layout.pair(intact(typed), key)
                members[first.name + second.name] = self.layout.member(typed, key)
        return replace(question, members=tuple(members.items()))

    def _diagrams(self, question: Question) -> Question:
        if "on" not in self.table:
            return question
        key = f"{self.key}.on"
        covered = self.layout.between(*self.layout.pair(self.table["on"], key), key)
        if self.structure.kind == "beam" and len(covered) == len(self.structure.members):
            return question
        return replace(question, on=self.layout.member(self.table["on"], key))

    def _internal_forces(self, question: Question) -> Question:
        return replace(question, place=self._cut())

    def _cut(self) -> Place:
        side = self.table.get("side")
        if side == "relative":
            raise Refusal(
                "A cut is to the left or to the right.", 'Write "left" or "right".', f"{self.key}.side"
            )
        place = self.places.place(self.table, self.key)
        if place.axis or not place.joint:
            return place
        meeting = self.structure.members_at[place.joint]
        member = meeting[0] if len(meeting) == 1 else self.places.beside(place.joint, side) if side else None
        if member is None:
            raise Refusal(
                f"{listed((each.name for each in meeting), 'and')} meet at {place.joint.name}, "
                "each with its own forces.",
                f"Say which is cut, as in {self.places.end_example(place.joint)}.",
            )
        return self.structure.place_of(place.joint, member)

    def _displacement(self, question: Question) -> Question:
        place = self.places.place(self.table, self.key)
        if self.structure.kind != "beam":
            self._needed("direction", '"x", "y" or "rotation"')
        direction = self.table.get("direction", "y")
        if direction == "rotation" and place.joint and not place.member:
            self._check_one_rotation(place.joint)
        if question.side == "relative" and direction != "rotation":
            cause = "Only the rotation differs between the two sides of a hinge."
            raise Refusal(cause, 'Write direction = "rotation", or leave out side.', f"{self.key}.side")
        return replace(question, place=place, direction=direction)

    def _check_one_rotation(self, joint: Joint) -> None:
        meeting = self.structure.members_at[joint]
        if all(member.bar for member in meeting):
            raise Refusal(
                f"{joint.name} is a pin between bars, and has no rotation of its own.",
                'Ask for direction = "x" or "y".',
                f"{self.key}.direction",
            )
        bending = [member for member in meeting if not member.bar]
        pinned = sum(self.structure.is_pinned(member, joint) for member in bending)
        if "side" not in self.table and len(bending) > 1 and pinned >= len(bending) - 1:
            raise Refusal(
                f"There is a hinge at {joint.name}, so each side has its own rotation.",
                f'Add side = "left", "right" or "relative", or name one end: '
                f"{self.places.end_example(joint)}.",
            )

    def _size(self, question: Question) -> Question:
        self._needed("solve_for", '"A", or another symbol')
        self._needed("limit", '"10 mm"')
        if self.structure.kind != "beam" or not self.table.keys().isdisjoint(("at", "on", "x")):
            question = self._displacement(question)
        elif self.table.get("direction", "y") != "y":
            raise Refusal("This does not say where it is.", 'Add at = "B" for a joint, or x = 2.')
        dimension = ANGLE if question.direction == "rotation" else LENGTH
        limit = self.context.positive(self.table["limit"], dimension, f"{self.key}.limit")
        sought = self._sought()
        dimensions = self.context.quantities.dimensions_of(sought)
        found = dimensions[0] if len(dimensions) == 1 else None
        return replace(question, solve_for=sought, solve_for_dimension=found, limit=limit)

    def _sought(self) -> Symbol:
        name, key = self.table["solve_for"], f"{self.key}.solve_for"
        with self.context.faults.at(key):
            check_symbol(name)
            used = sorted(known.name for known in self.context.quantities.symbols)
            if name in self.context.data.get("vary", {}):
                raise Refusal(f"{name} is solved for, so it cannot be varied.", "Take it out of [vary].")
            if name in used or name in SECTION_DIMENSIONS:
                return symbol(name)
            if not self.context.faults.errors:
                choices = listed(dict.fromkeys([*used, "E", "I", "A"]))
                raise Refusal(f"The problem has no symbol {name}.", f"Solve for {choices}.")
        raise AlreadyReported

    def _influence_line(self, question: Question) -> Question:
        self._needed("of", '"A_y", "V", "M" or a member')
        of, key = self.table["of"], f"{self.key}.of"
        path = tuple(self.layout.joints.find(name, f"{self.key}.path") for name in self.table.get("path", []))
        if "path" in self.table and (len(path) < 2 or len(set(path)) < len(path)):
            raise Refusal(
                "A path is two or more joints, each once.", "List them in order.", f"{self.key}.path"
            )
        question = replace(question, path=path)
        word = of.replace("_", "").replace(" ", "") if isinstance(of, str) else ""
        internal = {"v": "V", "shear": "V", "m": "M", "moment": "M"}.get(word.lower())
        if internal:
            return replace(question, of=internal, place=self._cut())
        for name in _PLACE:
            if name in self.table:
                raise Refusal(
                    f'{name} goes only with of = "V" or "M".', "Leave it out.", f"{self.key}.{name}"
                )
        if self.structure.kind == "truss":
            self._needed("path", '["A", "B", "C"], the joints that the load passes over')
        return replace(question, of=reaction_or_member(self.layout, of, key))
