"""Checking the shape of a file's data, and putting its keys and keywords in standard spelling."""

from collections.abc import Callable, Mapping
from typing import Any

from tutor.errors import listed
from tutor.reading import limits
from tutor.reading import vocabulary as words
from tutor.reading.faults import Faults, Refusal, nearest, quoted
from tutor.reading.fields import (
    Rule,
    ends,
    flag,
    keyword,
    one_of,
    or_table,
    plain_name,
    plain_text,
    quantity,
    several,
    significant_figures,
    stiffness,
    within,
)
from tutor.reading.tokens import standard_name
from tutor.reading.vocabulary import Words

FORMAT = 1
BROKEN = "broken"
"""Marks a table that has lost a key to a fault, so that nothing more is said about it."""

Data = dict[str, Any]


class _Standardiser:
    def __init__(self, faults: Faults) -> None:
        self.faults = faults
        self.typed_lines = faults.lines
        self.lines: dict[str, int] = {}
        self.misplaced: Data = {}
        self._typed_keys = {"": ""}
        faults.lines = self.lines

    def _note(self, parent: str, step: str, typed_step: str) -> str:
        """The standard path of a key, which takes over the line of the path as typed."""
        key, typed_key = (parent + step).lstrip("."), (self._typed_keys[parent] + typed_step).lstrip(".")
        self._typed_keys[key] = typed_key
        if typed_key in self.typed_lines:
            self.lines[key] = self.typed_lines[typed_key]
        return key

    def _entries(self, value: object, key: str) -> Mapping[Any, Any]:
        if not isinstance(value, Mapping):
            raise Refusal(
                f"This must be a table of keys and values, not {quoted(value)}.", _EXAMPLES.get(key, "")
            )
        return value

    def _is_misplaced(self, name: str, value: object, parent: str) -> bool:
        top = words.TOP.find(name)
        if (
            parent.startswith("members")
            or not parent
            or not top
            or (top != name.lower() and not isinstance(value, list))
        ):
            return False
        self.faults.add(
            self._note(parent, f".{name}", f".{name}"),
            f"{top} is a top-level key, but it is typed below a table header and so falls in {parent}.",
            "Move it to the top of the file, above the first [header].",
        )
        self.misplaced[top] = value
        return True

    def table(self, known: Words, other: Rule = quantity, **rules: Rule) -> Rule:
        def rule(value: object, parent: str) -> Data:
            result: Data = {}
            for raw, item in self._entries(value, parent).items():
                typed_name = str(raw)
                name = known.find(typed_name)
                if not name and self._is_misplaced(typed_name, item, parent):
                    continue
                if not name or name in result:
                    self._refuse_key(typed_name, name, known, parent)
                    name = name or self._meant(typed_name, known)
                    if not name or name in result:
                        result[BROKEN] = True
                        continue
                if item is None:
                    continue
                key = self._note(parent, f".{name}", f".{typed_name}")
                with self.faults.at(key):
                    result[name] = rules.get(name, other)(item, key)
                if name not in result:
                    result[BROKEN] = True
            return result

        return rule

    def _meant(self, name: str, known: Words) -> str | None:
        close = nearest(words.folded(name[:80]), known.meanings)
        return known.meanings[close] if close else None

    def _refuse_key(self, typed_name: str, name: str | None, known: Words, parent: str) -> None:
        key = self._note(parent, f".{typed_name}", f".{typed_name}")
        if name:
            self.faults.add(key, f"{name} is given twice.", "Keep one of them.")
            return
        meant = self._meant(typed_name, known)
        fix = f"Did you mean {meant}?" if meant else f"The keys here are {listed(known.standard, 'and')}."
        self.faults.add(key, f"{quoted(typed_name)} is not a known key.", fix)

    def named(self, each: Rule, most: int, spell: Callable[[str], str] = plain_name) -> Rule:
        """A table whose keys are the user's own names."""

        def rule(value: object, parent: str) -> Data:
            result: Data = {}
            for raw, item in within(self._entries(value, parent), most).items():
                if str(raw).lower() in words.TOP.standard and self._is_misplaced(str(raw), item, parent):
                    continue
                name = spell(str(raw).strip())
                key = self._note(parent, f".{name}", f".{raw}")
                with self.faults.at(key):
                    if name in result:
                        raise Refusal(f"{quoted(name)} is given twice.", "Keep one of them.")
                    result[name] = None
                    result[name] = each(item, key)
            return result

        return rule

    def list_of(self, each: Rule, most: int, split: bool = False) -> Rule:
        """A lone item stands for a list of one."""

        def rule(value: object, parent: str) -> list[Any]:
            if split and isinstance(value, str):
                value = [part for part in value.split(",") if part.strip()]
            many = isinstance(value, list | tuple)
            items = within(value if many else [value], most)
            result: list[Any] = [None] * len(items)
            for index, item in enumerate(items):
                key = self._note(parent, f"[{index + 1}]", f"[{index + 1}]" if many else "")
                with self.faults.at(key):
                    result[index] = each(item, key)
            return result

        return rule

    def problem(self) -> Rule:
        names, side = self.list_of(plain_name, limits.JOINTS, split=True), one_of(words.SIDES)
        stiffnesses: dict[str, Rule] = dict.fromkeys(("E", "I", "A", "EI", "EA"), stiffness)
        member = self.table(
            words.MEMBER, ends=ends, type=one_of(words.MEMBER_TYPES), release=names, **stiffnesses
        )
        support = self.table(words.SUPPORT, type=one_of(words.SUPPORT_TYPES), angle=several)
        pairs: dict[str, Rule] = dict.fromkeys(("angle", "wx", "wy", "wn"), several)
        load = self.table(words.LOAD, at=plain_name, on=ends, side=side, projected=flag, **pairs)
        question = self.table(
            words.QUESTION,
            plain_name,
            find=one_of(words.FINDS),
            label=plain_text(limits.LABEL_LENGTH),
            text=plain_text(limits.TEXT_LENGTH),
            on=ends,
            of=ends,
            x=quantity,
            side=side,
            members=self.list_of(ends, limits.MEMBERS, split=True),
            direction=one_of(words.DIRECTIONS),
            solve_for=lambda value, key: standard_name(plain_name(value)),
            limit=quantity,
            path=names,
            method=one_of(words.METHOD_NAMES),
            redundants=names,
            unit=plain_text(limits.LABEL_LENGTH),
            marks=quantity,
        )
        find_alone = or_table(lambda value, key: {"find": keyword(value, words.FINDS)}, _directed(question))
        return self.table(
            words.TOP,
            title=plain_text(limits.TITLE_LENGTH),
            statement=plain_text(limits.TEXT_LENGTH),
            kind=one_of(words.KINDS),
            members=self.list_of(or_table(ends, member), limits.MEMBERS, split=True),
            hinges=names,
            assume=self.list_of(plain_text(limits.EXPRESSION_LENGTH), limits.ASSUMPTIONS),
            units=self.table(words.UNITS, plain_name),
            section=self.table(words.SECTION, **stiffnesses),
            joints=self.named(several, limits.JOINTS),
            supports=self.named(or_table(one_of(words.SUPPORT_TYPES), support), limits.JOINTS),
            values=self.named(quantity, limits.SYMBOLS, standard_name),
            vary=self.named(or_table(several, self.table(words.RANGE)), limits.SYMBOLS, standard_name),
            display=self.display(),
            loads=self.list_of(load, limits.LOADS),
            questions=self.list_of(find_alone, limits.QUESTIONS),
        )

    def display(self) -> Rule:
        choices = {name: one_of(known) for name, known in words.DISPLAY_CHOICES.items()}
        return self.table(words.DISPLAY, significant_figures, **choices)


def _directed(question: Rule) -> Rule:
    """``find = "slope"`` is a displacement that has said its direction."""

    def rule(value: object, key: str) -> Any:
        result = question(value, key)
        entries = value.items() if isinstance(value, Mapping) else ()
        typed = next((str(item) for name, item in entries if words.QUESTION.find(str(name)) == "find"), "")
        implied = words.DIRECTED_FINDS.find(typed) if result.get("find") else None
        if implied and result.setdefault("direction", implied) != implied:
            cause = f"{quoted(typed)} does not go with the direction {quoted(result['direction'])}."
            raise Refusal(cause, 'Leave the direction out, or write find = "displacement".')
        return result

    return rule


_EXAMPLES = {
    "": 'A problem starts with keys such as kind = "beam".',
    "units": 'Write [units], then force = "kN" and length = "m" on lines of their own.',
    "joints": "Write [joints], then a line for each, such as A = [0, 0].",
    "supports": 'Write [supports], then a line for each, such as A = "pin".',
}


def _check_format(data: Mapping[Any, Any], faults: Faults) -> None:
    """Before all else, since a later format may have keys that this one does not."""
    before = len(faults.errors)
    for key, version in data.items():
        if words.TOP.find(str(key)) == "format" and version is not None:
            with faults.at(key):
                text = str(quantity(version)).removesuffix(".0")
                if text.isascii() and text.isdigit() and len(text) < 9 and int(text) > FORMAT:
                    raise Refusal(
                        f"This file is in format {text}, and this tutor reads format {FORMAT}.",
                        "Upgrade the tutor.",
                    )
                if text != str(FORMAT):
                    raise Refusal(
                        f"{quoted(version)} is not a format.", f"Write format = {FORMAT}, or leave it out."
                    )
    if len(faults.errors) > before:
        faults.stop_if_any()


def standardise(data: object, faults: Faults) -> Data:
    """What is refused is left out, or is None in a list or under a name. The lines are re-keyed too."""
    if isinstance(data, Mapping):
        _check_format(data, faults)
    standardiser = _Standardiser(faults)
    rule = standardiser.problem()
    with faults.at(""):
        result = rule(data, "")
        # Read where they were meant to be, so that their absence is not a second fault.
        return dict(rule(dict(standardiser.misplaced), "") | result)
    return {}


def standard_display(mapping: Mapping[str, Any], faults: Faults) -> Data:
    return dict(_Standardiser(faults).display()(mapping, ""))
