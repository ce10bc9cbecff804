"""tutor solve"""

import argparse
import gc
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from tutor.commands.options import add_display, add_timeout, warn, with_display
from tutor.deadline import deadline
from tutor.errors import Fault, ProblemError
from tutor.saving import save

if TYPE_CHECKING:
    from tutor.solution import Solution

_SUFFIXES = {"html": ".html", "json": ".json", "pdf": ".pdf", "latex": ".tex"}


def arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="the problem, in TOML or JSON")
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="OUT",
        help="the file or folder to write, or - for standard output (default: FILE's name, in this folder)",
    )
    parser.add_argument(
        "--format",
        type=str.lower,
        choices=_SUFFIXES,
        help="default: html, or as OUT's ending says; json is printed",
    )
    parser.add_argument(
        "--paper", type=str.lower, choices=("a4", "letter"), default="a4", help="for pdf and latex"
    )
    parser.add_argument("--open", action="store_true", help="open the result in the browser")
    add_timeout(parser)
    add_display(parser)


def run(options: argparse.Namespace) -> int:
    form = _form(options)
    target = _target(options, form)
    # Importing makes a great many objects that never die, and collecting among them costs a fifth of a run.
    gc.disable()
    try:
        from tutor.reading import read_file
        from tutor.solver import solve
    finally:
        gc.freeze()
        gc.set_threshold(1_000_000)
        gc.enable()
    with deadline(options.timeout, str(options.file)):
        problem = with_display(read_file(options.file), options)
        warn(problem)
        content = _content(solve(problem), form, options.paper)
    gc.freeze()  # Nor is it worth collecting on the way out.
    if target is None:
        sys.stdout.buffer.write(content)
        return 0
    save(target, content)
    print(target)
    if options.open:
        import webbrowser

        if not webbrowser.open(target.resolve().as_uri()):
            print("No browser was found. Open the file above by hand.", file=sys.stderr)
    return 0


def _form(options: argparse.Namespace) -> str:
    output: Path | None = options.output
    ending = output.suffix.lower() if output and not output.is_dir() else ""
    by_ending = {"": "html", ".htm": "html"} | {suffix: name for name, suffix in _SUFFIXES.items()}
    if ending == ".toml" or not (options.format or ending in by_ending):
        cause = "That is a problem file's name." if ending == ".toml" else f"No {ending} file can be written."
        fix = f"End the output's name with one of {', '.join(_SUFFIXES.values())}."
        raise ProblemError(Fault(cause, fix, file=str(output)))
    return str(options.format or by_ending[ending])


def _target(options: argparse.Namespace, form: str) -> Path | None:
    output: Path | None = options.output
    if str(output) == "-" or (output is None and form == "json"):
        return None
    name = (options.file.stem or "solution") + _SUFFIXES[form]
    target = Path(name) if output is None else output / name if output.is_dir() else output
    if target.exists() and options.file.exists() and target.samefile(options.file):
        raise ProblemError(
            Fault("The result would overwrite the problem.", "Name another file with -o.", file=str(target))
        )
    return target


def _content(solution: "Solution", form: str, paper: str) -> bytes:
    if form == "json":
        import json

        return json.dumps(solution.to_dict(), indent=1).encode() + b"\n"
    if form == "html":
        return solution.html().encode()
    from tutor.printing import printed

    return printed(solution, form, paper)
