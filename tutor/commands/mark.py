"""tutor mark"""

import argparse
import json
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from tutor.commands.options import add_timeout, warn
from tutor.deadline import deadline
from tutor.errors import Fault, ProblemError

if TYPE_CHECKING:
    from tutor.practice.marking import Marked


def arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("problem", type=Path, metavar="PROBLEM", help="the problem, in TOML or JSON")
    parser.add_argument(
        "working",
        type=Path,
        metavar="WORKING",
        help="a text file of one equation a line, or - for standard input",
    )
    parser.add_argument("--format", choices=("text", "json"), default="text", help="default: text")
    add_timeout(parser)


def run(options: argparse.Namespace) -> int:
    from tutor.practice.marking import mark
    from tutor.reading import read_file

    with deadline(options.timeout, str(options.problem)):
        problem = read_file(options.problem)
    warn(problem)
    working = _read(options.working)
    with deadline(options.timeout, str(options.problem)):
        marked = mark(problem, working)
    if options.format == "json":
        keys = ("line", "text", "verdict", "hint", "read")
        result = {"format": 1, "lines": [{key: getattr(line, key) for key in keys} for line in marked]}
        sys.stdout.buffer.write(json.dumps(result, ensure_ascii=False, indent=1).encode() + b"\n")
    else:
        print("\n".join(_report(marked)))
    return 0


def _read(path: Path) -> str:
    from tutor.reading import limits
    from tutor.reading.encoding import decode

    try:
        if str(path) == "-":
            raw = sys.stdin.buffer.read(limits.FILE_BYTES + 1)
        else:
            with path.open("rb") as file:
                raw = file.read(limits.FILE_BYTES + 1)
        return decode(raw, str(path))
    except OSError as error:
        fault = Fault(
            f"The working cannot be read: {error.strerror}.", "Check the file's name.", file=str(path)
        )
    except ProblemError:
        cause = f"The working is not plain text of at most {limits.FILE_BYTES:,} bytes."
        fault = Fault(cause, "Save it as text, in UTF-8, with one equation a line.", file=str(path))
    raise ProblemError(fault)


def _report(marked: "list[Marked]") -> Iterator[str]:
    from tutor.reading.faults import printable

    if not marked:
        yield "The working has no lines to mark. Write one equation a line, such as A_y = 25."
        return
    width = len(str(marked[-1].line))
    for line in marked:
        yield f"{line.line:>{width}}  {line.verdict:<7}  {line.read or printable(line.text, 100)}"
        if line.hint:
            yield " " * (width + 11) + printable(line.hint, 1000)
    counts = Counter[str](line.verdict for line in marked)
    words = {
        "right": "right",
        "wrong": "wrong",
        "follows": "following from an earlier mistake",
        "unread": "unread",
    }
    yield (
        "\n"
        + ", ".join(f"{counts[verdict]} {word}" for verdict, word in words.items() if counts[verdict])
        + "."
    )
