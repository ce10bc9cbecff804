"""Rewrites a file with new data, keeping each comment with the key that it was about."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Mapping
from difflib import SequenceMatcher
from typing import Any

from tutor.errors import ProblemError
from tutor.reading import parse_text, write_toml
from tutor.reading.encoding import with_plain_line_ends
from tutor.web.forms.convert import data_of, form_of

_STRING_OR_COMMENT = re.compile(
    r'''"""(?:[^"\\]++|\\.|"(?!""))*+"{3,5}|["“”](?:[^"”\\\n]++|\\.)*+["”]'''
    r"""|'''(?:[^']++|'(?!''))*+'{3,5}|(?<![\w'])'[^'\n]*+'|(?:#|//)(?P<comment>[^\n]*+)""",
    re.DOTALL,
)
_ITEM = re.compile(r"(\w+)\[([0-9]+)\](.*)")


def rewritten(before: str, data: Mapping[str, Any]) -> str:
    text, before = write_toml(data), with_plain_line_ends(before)
    comments = list(_comments(before))
    if not comments:
        return text
    try:
        (old, old_lines), (new, new_lines) = parse_text(before), parse_text(text)
        result = _placed(text, comments, old_lines, new_lines, _Moves(old, new))
        if repr(parse_text(result)[0]) == repr(new):
            return result
    except ProblemError:
        pass
    return "".join(f"{comment}\n" for _, comment, _ in comments) + text


def _comments(text: str) -> Iterator[tuple[int, str, bool]]:
    """Each with its line, and whether it follows something on that line."""
    breaks = [-1, *(found.start() for found in re.finditer("\n", text))]
    for found in _STRING_OR_COMMENT.finditer(text):
        if found["comment"] is not None:
            line = bisect_left(breaks, found.start())
            trails = bool(text[breaks[line - 1] + 1 : found.start()].strip())
            yield line, f"#{found['comment']}".rstrip(), trails


class _Moves:
    """Where the items of lists have gone, when one before them was added or removed."""

    def __init__(self, old: Any, new: Mapping[str, Any]) -> None:
        self._to: dict[tuple[str, int], int] = {}
        for name, items in data_of(form_of(old) or {}).items():
            if isinstance(items, list) and isinstance(now := new.get(name), list):
                matcher = SequenceMatcher(None, list(map(repr, items)), list(map(repr, now)))
                for _, first, last, start, end in matcher.get_opcodes():
                    pairs = zip(range(first, last), range(start, end), strict=False)
                    self._to |= {(name, was + 1): index + 1 for was, index in pairs}

    def key(self, key: str) -> str:
        if not (found := _ITEM.fullmatch(key)):
            return key
        index = self._to.get((found[1], int(found[2])))
        return f"{found[1]}[{index}]{found[3]}" if index else ""


def _placed(
    text: str,
    comments: list[tuple[int, str, bool]],
    old_lines: Mapping[str, int],
    new_lines: Mapping[str, int],
    moves: _Moves,
) -> str:
    rows = text.split("\n")
    # The innermost key wins a header's line, and the outermost any other.
    key_at: dict[int, str] = {}
    for key, line in old_lines.items():
        if line not in key_at or (key in ("loads[1]", "questions[1]")):
            key_at[line] = key
    starts = sorted(key_at)
    above: dict[int, list[str]] = defaultdict(list)
    for line, comment, trails in comments:
        at = bisect_left(starts, line)
        key = moves.key(key_at[starts[at]]) if at < len(starts) else ""
        while key and key not in new_lines:
            key = key[: max(key.rfind("."), key.rfind("["), 0)]
        # A comment whose key has gone is kept at the end.
        row = 0 if line < starts[0] else new_lines[key] - 1 if key else len(rows) - 1
        if trails and key and not rows[row].endswith('"""'):
            rows[row] += f"  {comment}"
        else:
            above[row].append(comment)
    return "\n".join(line for index, row in enumerate(rows) for line in (*above[index], row))
