"""From TOML or JSON text to data, with the line of each key.

The standard library's readers give no lines, stop at the first fault and refuse curly quotes. This one reads
both languages, apart from TOML's dates and hexadecimal numbers, which a problem has no use for.
"""

import re
from bisect import bisect_left
from typing import Any

from tutor.reading import limits
from tutor.reading.encoding import check_size, with_plain_line_ends
from tutor.reading.faults import Faults, Refusal, printable, quoted
from tutor.reading.scalars import QUOTES, bare_value, string_at

_BLANK = r"(?:[^\S\n]|[\u200b\ufeff])"
_SPACE = re.compile(f"{_BLANK}*+")
_GAP = re.compile(r"(?:[\s\u200b\ufeff]++|(?:#|//)[^\n]*+)*+")
_BARE_KEY = re.compile(r"""[^=:.,\[\]{}#"“”\n]++""")
_AFTER_KEY = re.compile(rf"{_BLANK}*+[=:.\]\n]")
_AFTER_LINE = re.compile(rf"{_BLANK}*+(?:[#\n]|\Z)")
_AFTER_ITEM = re.compile(rf"{_BLANK}*+(?:[#\n,\]}}]|//|\Z)")
_BARE_LINE = re.compile(r"[^#\n]*+")
_BARE_ITEM = re.compile(r"[^#\n,\]}]*+")
# In a table, a comma with only digits after it cannot be the start of the next key.
_BARE_FIELD = re.compile(r"[^#\n,\]}]*+(?:(?<=[0-9]),[0-9.]++(?=\s*+[,}]))*+")
_NEXT_STATEMENT = re.compile(
    r"^(?=[^\S\n]*+(?:\[\[?[^\W\d][\w .]*+\]\]?[^\S\n]*+$|\w[\w -]*+=))", re.MULTILINE
)


class _TooMuch(Refusal):
    """A limit was passed, so reading stops at once."""


def parse_document(text: str, faults: Faults) -> Any:
    """Faults that leave the meaning plain stay in ``faults``, to be reported with later ones."""
    check_size(len(text), faults.file)
    reader = _Reader(_unfenced(with_plain_line_ends(text)), faults)
    data = reader.document()
    if not data and not faults.errors:
        faults.add("", "The file is empty.", "Start from one of the examples: tutor examples.")
    if reader.lost or not data:
        faults.stop_if_any()
    return data


def _unfenced(text: str) -> str:
    """Without the fence of a Markdown code block that was copied with it. Lines keep their numbers."""
    opening = re.match(r"(\s*)```\w*", text)
    return opening[1] + text[opening.end() :].rstrip().removesuffix("```") if opening else text


class _Reader:
    def __init__(self, text: str, faults: Faults) -> None:
        self.text, self.faults, self.at = text, faults, 0
        self.lines: dict[str, int] = {}
        faults.lines = self.lines
        self.lost = False
        """Whether some of the file had to be skipped."""
        self._breaks = [found.start() for found in re.finditer("\n", text)]
        self._key, self._count, self._is_json = "", 0, False
        self._headers: set[str] = set()

    def _line(self) -> int:
        return bisect_left(self._breaks, self.at) + 1

    def _skip(self, pattern: re.Pattern[str]) -> str:
        found = pattern.match(self.text, self.at)
        self.at = found.end() if found else self.at
        return found[0] if found else ""

    def _takes(self, mark: str) -> bool:
        found = self.text.startswith(mark, self.at)
        self.at += len(mark) * found
        return found

    def _ahead(self) -> str:
        return self.text[self.at : self.at + 40].partition("\n")[0].strip()

    def _report(self, refusal: Refusal) -> None:
        self.lost = True
        line = self.lines.get(refusal.key) or self._line()
        self.faults.add(refusal.key or self._key, refusal.cause, refusal.fix, line)
        if isinstance(refusal, _TooMuch):
            self.faults.stop_if_any()

    def document(self) -> Any:
        self._skip(_GAP)
        self._is_json = bool(re.match(r"\{|\[\s*\{", self.text[self.at : self.at + 200]))
        if not self._is_json:
            return self._statements()
        try:
            data = self._value("", 0, _BARE_ITEM)
            self._skip(_GAP)
            if self.at < len(self.text):
                self._key = ""
                raise Refusal(
                    f"{quoted(self._ahead())} comes after the end of the JSON.", "Check the braces."
                )
        except Refusal as refusal:
            return self._report(refusal)
        return data

    def _statements(self) -> dict[str, Any]:
        root: dict[str, Any] = {}
        table, path = root, ""
        while self.at < len(self.text):
            start, self._key = self.at, ""
            try:
                if self._takes("["):
                    # Should the header be refused, its keys go nowhere.
                    table, path = {}, ""
                    table, path = self._header(root)
                else:
                    self._pair(table, path, 0, _BARE_LINE)
                if not _AFTER_LINE.match(self.text, self.at):
                    raise Refusal(
                        f"{quoted(self._ahead())} is left over at the end of the line.",
                        "Give each key a line of its own, and put a list in [square brackets].",
                    )
            except Refusal as refusal:
                self._report(refusal)
                following = _NEXT_STATEMENT.search(self.text, max(self.at, start + 1))
                self.at = following.start() if following else len(self.text)
            self._skip(_GAP)
        return root

    def _names(self) -> list[str]:
        """The parts of a key such as ``units.force``."""
        names: list[str] = []
        while not names or self._takes("."):
            self._skip(_SPACE)
            if self.text.startswith(tuple(QUOTES), self.at):
                name, self.at = string_at(self.text, self.at, _AFTER_KEY, self._is_json)
            elif not (name := self._skip(_BARE_KEY).strip()):
                found = quoted(self._ahead()) if self._ahead() else "nothing"
                raise Refusal(
                    f"A key is expected here, and there is {found}.", "Check the brackets and commas."
                )
            names.append(name)
            self._check_depth(len(names))
            self._skip(_SPACE)
        return names

    def _check_depth(self, depth: int) -> None:
        self._count += 1
        if depth > limits.FILE_NESTING:
            self._key = self._key.partition("[")[0]
            raise _TooMuch(
                f"This is nested too deeply: the limit is {limits.FILE_NESTING} levels.", "Flatten it."
            )
        if self._count > limits.FILE_ITEMS:
            cause = f"The file has too many keys and values: the limit is {limits.FILE_ITEMS:,}."
            raise _TooMuch(cause, "Use a smaller structure.")

    def _twice(self, key: str, fix: str = "Keep one of them.") -> Refusal:
        self._key = key
        return Refusal(f"This is given twice: it is also on line {self.lines.get(key, 1)}.", fix)

    def _descend(self, table: dict[str, Any], path: str, names: list[str]) -> tuple[dict[str, Any], str]:
        for name in names:
            inner, path = table.setdefault(name, {}), _joined(path, name)
            if isinstance(inner, list) and inner:
                inner, path = inner[-1], f"{path}[{len(inner)}]"
            if not isinstance(inner, dict):
                raise self._twice(path)
            self.lines.setdefault(path, self._line())
            table = inner
        return table, path

    def _header(self, root: dict[str, Any]) -> tuple[dict[str, Any], str]:
        many = self._takes("[")
        *outer, name = self._names()
        closing = "]]" if many else "]"
        if not self._takes(closing):
            raise Refusal("This header is not closed.", f"End it with {closing}.")
        table, path = self._descend(root, "", outer)
        key, held = _joined(path, name), table.setdefault(name, [] if many else {})
        if not isinstance(held, list if many else dict) or (not many and key in self._headers):
            listed = name.lower().startswith(("load", "question"))
            raise self._twice(
                key, f"Start each one with [[{printable(name)}]]." if listed else "Merge the two."
            )
        self._headers.add(key)
        self.lines.setdefault(key, self._line())
        if isinstance(held, list):
            held.append({})
        return self._descend(table, path, [name])

    def _pair(self, table: dict[str, Any], path: str, depth: int, bare: re.Pattern[str]) -> None:
        *outer, name = self._names()
        sign = ":" if self._is_json else "="
        if self._is_json:
            self._skip(_GAP)
        if not self._takes(sign):
            raise Refusal(
                f"There is no {sign} after {quoted(name)}.",
                'Write "key": value.' if self._is_json else "Write key = value. A comment starts with #.",
            )
        table, path = self._descend(table, path, outer)
        key = _joined(path, name)
        if name in table:
            new = path.lower().startswith(("load", "question")) and not depth
            header = f"Start each one with its own [[{printable(path.partition('[')[0])}]]."
            raise self._twice(key, header) if new else self._twice(key)
        self.lines[key] = self._line()
        self._skip(_GAP if self._is_json else _SPACE)
        table[name] = self._value(key, depth + len(outer), bare)

    def _value(self, key: str, depth: int, bare: re.Pattern[str]) -> Any:
        self._key = key
        self._check_depth(depth)
        if self._takes("["):
            items: list[Any] = []
            while self._goes_on(key, "]", bool(items)):
                self.lines[inner := f"{key}[{len(items) + 1}]"] = self._line()
                items.append(self._value(inner, depth + 1, _BARE_ITEM))
            return items
        if self._takes("{"):
            table: dict[str, Any] = {}
            while self._goes_on(key, "}", bool(table)):
                self._pair(table, key, depth + 1, _BARE_FIELD)
            return table
        if self.at < len(self.text) and self.text[self.at] in QUOTES:
            follows = _AFTER_LINE if bare is _BARE_LINE else _AFTER_ITEM
            text, self.at = string_at(self.text, self.at, follows, self._is_json)
            return text
        return self._bare(self._skip(bare).strip(), key)

    def _bare(self, word: str, key: str) -> Any:
        if not word:
            raise Refusal("There is no value here.", "Give one, or remove the key or the extra comma.")
        try:
            return bare_value(word)
        except Refusal as refusal:
            # Read on as if it had been in quotes. The same line is not faulted twice.
            self.faults.add(key, refusal.cause, refusal.fix, self._line())
            self.faults.settled.add(self._line())
            self.lost |= word.startswith("(")
            return word

    def _goes_on(self, key: str, closing: str, after_item: bool) -> bool:
        """Moves to the next item of a list or table, or past its end."""
        self._key = key
        self._skip(_GAP)
        separated = after_item and self._takes(",")
        self._skip(_GAP)
        if self._takes(closing):
            return False
        at_statement = closing == "]" and not self._is_json and _NEXT_STATEMENT.match(self.text, self.at)
        if after_item and not separated and not _NEXT_STATEMENT.match(self.text, self.at) and self._ahead():
            raise Refusal(f"A comma or {closing} is missing before {quoted(self._ahead())}.", "Add it.")
        if at_statement or self.at == len(self.text) or (after_item and not separated):
            raise Refusal("This bracket is never closed.", f"Add the missing {closing}.", key)
        return True


def _joined(path: str, name: str) -> str:
    """Cut short, so that a long key costs nothing for each item below it."""
    return f"{path}.{name[:80]}" if path else name[:80]
