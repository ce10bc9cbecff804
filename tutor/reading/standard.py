"""Checking the shape of a file's data, and putting its keys and keywords in standard spelling."""

import math
import unicodedata
from collections.abc import Callable, Mapping
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real
from typing import Any

from sympy import Expr

from tutor.reading import limits
from tutor.reading import vocabulary as words
from tutor.reading.faults import Faults, Refusal, listed, nearest, quoted, typed
from tutor.reading.tokens import out_of_range, standard_name
from tutor.reading.vocabulary import Words

FORMAT = 1
BROKEN = "broken"
"""Marks a table that has lost a key to a fault, so that nothing more is said about it."""

Data = dict[str, Any]
Rule = Callable[[Any, str], Any]


def keyword(value: object, known: Words) -> str:
    found = known.find(value) if isinstance(value, str) else None
    if found:
        return found
    close = nearest(words.folded(value[:80]), known.meanings) if isinstance(value, str) else None
    hint = f'Did you mean "{known.meanings[close]}"? ' if close else ""
    raise Refusal(
        f"{quoted(value)} is not known here.", f"{hint}The choices are {listed(known.standard, 'and')}."
    )


def quantity(value: object, key: str = "") -> int | float | str:
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, Expr | Decimal | Fraction):
        return typed(value)
    if isinstance(value, bool) or not isinstance(value, Real):
        raise Refusal(f"{quoted(value)} is not a quantity.", 'Give a number, or text such as "2L" or "5 kN".')
    if isinstance(value, Integral):
        if abs(int(value)) >= 10 ** (limits.MAGNITUDE + 1):
            raise out_of_range()
        return int(value)
    if not math.isfinite(value):
        raise Refusal(f"{value} is not a finite number.", "Give a number.")
    return float(value)


def _name(value: object, key: str = "") -> str:
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise Refusal(f"{quoted(value)} is not a name.", 'Give a name in quotes, such as "A".')
    return unicodedata.normalize("NFKC", str(quantity(value))).replace("’", "'").replace("′", "'")


def _text(most: int) -> Rule:
    def rule(value: object, key: str) -> str:
        if isinstance(value, bool) or not isinstance(value, str | int | float):
            raise Refusal(f"{quoted(value)} is not text.", "Put the words in quotes.")
        text = str(quantity(value))
        if len(text) > most:
            raise Refusal(f"This is too long: the limit is {most:,} characters.", "Shorten it.")
        # Control characters and stray surrogates cannot be written to XML, or even to UTF-8.
        return "".join(
            " " if c not in "\n\t" and (unicodedata.category(c) in ("Cc", "Cs") or c in "\ufffe\uffff") else c
            for c in text
        ).strip()

    return rule


def _flag(value: object, key: str) -> bool:
    found = {"true": True, "yes": True, "false": False, "no": False}.get(str(value).strip().lower())
    if found is None:
        raise Refusal(f"{quoted(value)} is neither true nor false.", "Write true or false.")
    return found


def _one_of(known: Words) -> Rule:
    return lambda value, key: keyword(value, known)


def _stiffness(value: object, key: str) -> object:
    return "rigid" if isinstance(value, str) and words.folded(value[:20]) == "rigid" else quantity(value)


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
        if not parent or not top or (top != name.lower() and not isinstance(value, list)):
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

    def named(self, each: Rule, most: int, spell: Callable[[str], str] = _name) -> Rule:
        """A table whose keys are the user's own names."""

        def rule(value: object, parent: str) -> Data:
            result: Data = {}
            for raw, item in _within(self._entries(value, parent), most).items():
                if str(raw) in words.TOP.standard and self._is_misplaced(raw, item, parent):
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
            items = _within(value if many else [value], most)
            result: list[Any] = [None] * len(items)
            for index, item in enumerate(items):
                key = self._note(parent, f"[{index + 1}]", f"[{index + 1}]" if many else "")
                with self.faults.at(key):
                    result[index] = each(item, key)
            return result

        return rule

    def problem(self) -> Rule:
        def several(value: object, key: str) -> object:
            if isinstance(value, list | tuple):
                return [quantity(item) for item in _within(value, limits.CHOICES)]
            return quantity(value)

        def ends(value: object, key: str) -> object:
            return (
                [_name(item) for item in _within(value, 9)]
                if isinstance(value, list | tuple)
                else _name(value)
            )

        def or_table(short: Rule, table: Rule) -> Rule:
            return lambda value, key: (table if isinstance(value, Mapping) else short)(value, key)

        names, side = self.list_of(_name, limits.JOINTS, split=True), _one_of(words.SIDES)
        stiffnesses: dict[str, Rule] = dict.fromkeys(("E", "I", "A", "EI", "EA"), _stiffness)
        member = self.table(
            words.MEMBER, ends=ends, type=_one_of(words.MEMBER_TYPES), release=names, **stiffnesses
        )
        support = self.table(words.SUPPORT, type=_one_of(words.SUPPORT_TYPES), angle=several)
        pairs: dict[str, Rule] = dict.fromkeys(("angle", "wx", "wy", "wn"), several)
        load = self.table(words.LOAD, at=_name, on=ends, side=side, projected=_flag, **pairs)
        question = self.table(
            words.QUESTION,
            _name,
            find=_one_of(words.FINDS),
            label=_text(limits.LABEL_LENGTH),
            text=_text(limits.TEXT_LENGTH),
            on=ends,
            of=ends,
            x=quantity,
            side=side,
            members=self.list_of(ends, limits.MEMBERS, split=True),
            direction=_one_of(words.DIRECTIONS),
            solve_for=lambda value, key: standard_name(_name(value)),
            limit=quantity,
            path=names,
            method=_one_of(words.METHOD_NAMES),
            redundants=names,
            unit=_text(limits.LABEL_LENGTH),
            marks=quantity,
        )
        find_alone = or_table(lambda value, key: {"find": keyword(value, words.FINDS)}, question)
        return self.table(
            words.TOP,
            title=_text(limits.TITLE_LENGTH),
            statement=_text(limits.TEXT_LENGTH),
            kind=_one_of(words.KINDS),
            members=self.list_of(or_table(ends, member), limits.MEMBERS, split=True),
            hinges=names,
            assume=self.list_of(_text(limits.EXPRESSION_LENGTH), limits.ASSUMPTIONS),
            units=self.table(words.UNITS, _name),
            section=self.table(words.SECTION, **stiffnesses),
            joints=self.named(several, limits.JOINTS),
            supports=self.named(or_table(_one_of(words.SUPPORT_TYPES), support), limits.JOINTS),
            values=self.named(quantity, limits.SYMBOLS, standard_name),
            vary=self.named(or_table(several, self.table(words.RANGE)), limits.SYMBOLS, standard_name),
            display=self.display(),
            loads=self.list_of(load, limits.LOADS),
            questions=self.list_of(find_alone, limits.QUESTIONS),
        )

    def display(self) -> Rule:
        choices = {name: _one_of(known) for name, known in words.DISPLAY_CHOICES.items()}
        return self.table(words.DISPLAY, _significant_figures, **choices)


_EXAMPLES = {
    "": 'A problem starts with keys such as kind = "beam".',
    "units": 'Write [units], then force = "kN" and length = "m" on lines of their own.',
    "joints": "Write [joints], then a line for each, such as A = [0, 0].",
    "supports": 'Write [supports], then a line for each, such as A = "pin".',
}


def _significant_figures(value: object, key: str) -> int:
    if str(quantity(value)) not in map(str, range(1, 16)):
        raise Refusal(
            f"{quoted(value)} is not a number of significant figures.", "Give a whole number, 1 to 15."
        )
    return int(str(value))


def _within(items: Any, most: int) -> Any:
    if len(items) > most:
        raise Refusal(f"There are too many entries: {len(items):,}, and the limit is {most:,}.", "Use fewer.")
    return items


def _check_format(data: Mapping[Any, Any], faults: Faults) -> None:
    """Before all else, since a later format may have keys that this one does not."""
    for key, version in data.items():
        if words.TOP.find(str(key)) == "format" and version is not None:
            with faults.at(key):
                text = str(quantity(version)).removesuffix(".0")
                if text.isascii() and text.isdigit() and len(text) < 9 and int(text) > FORMAT:
                    raise Refusal(
                        f"This file is in format {text}, and this version of the tutor reads format {FORMAT}.",
                        "Upgrade the tutor.",
                    )
                if text != str(FORMAT):
                    raise Refusal(
                        f"{quoted(version)} is not a format.", f"Write format = {FORMAT}, or leave it out."
                    )
    faults.stop_if_any()


def standardise(data: object, faults: Faults) -> Data:
    """What is refused is left out, or is None in a list or under a name. ``faults`` gets the standard lines."""
    if isinstance(data, Mapping):
        _check_format(data, faults)
    standardiser = _Standardiser(faults)
    rule = standardiser.problem()
    result: Data = {}
    with faults.at(""):
        result = rule(data, "")
        # Read where they were meant to be, so that their absence is not a second fault.
        result = rule(dict(standardiser.misplaced), "") | result
    return result


def standard_display(mapping: Mapping[str, Any], faults: Faults) -> Data:
    result: Data = _Standardiser(faults).display()(mapping, "")
    return result
