"""tutor key"""

import argparse
import os
import sys
from glob import glob
from pathlib import Path
from typing import TYPE_CHECKING

from tutor.commands.options import add_display, add_timeout, whole_number, with_display
from tutor.errors import Fault, ProblemError

if TYPE_CHECKING:
    from tutor.classroom.plan import Source
    from tutor.classroom.students import Holder

_MOST_VARIANTS = 20_000


def arguments(parser: argparse.ArgumentParser) -> None:
    add, count = parser.add_argument, whole_number(1, _MOST_VARIANTS)
    add("files", type=Path, nargs="+", metavar="PROBLEM", help="the problems, in the order of the paper")
    add("-o", "--output", type=Path, required=True, metavar="DIR", help="the folder to write")
    add("--roster", type=Path, metavar="FILE", help="the students, in CSV, TSV or xlsx: a variant for each")
    add("--variants", type=count, metavar="N", help="make N variants; with a roster, share N among the class")
    add("--seed", default="0", help="any word or number; the same seed gives the same variants (default: 0)")
    forms = ("html", "pdf", "latex", "moodle", "qti")
    add("--format", type=_form, choices=forms, default="html", help="qti is for Canvas (default: html)")
    add("--title", default="", help="of the paper or the quiz")
    add("--paper", type=str.lower, choices=("a4", "letter"), default="a4", help="default: a4")
    add("--double-sided", action="store_true", help="in the combined files, start each paper on a new leaf")
    add(
        "--force",
        action="store_true",
        help="write in DIR even if it holds other files, edited ones or a fuller set",
    )
    add("--jobs", type=count, metavar="N", help="how many processes to use (default: one for each core)")
    add_timeout(parser)
    add_display(parser)


def _form(text: str) -> str:
    return "qti" if text.lower() == "canvas" else text.lower()


def run(options: argparse.Namespace) -> int:
    # SymPy reads this when it is imported. Variants share more of their algebra than its usual 1000 hold.
    os.environ.setdefault("SYMPY_CACHE_SIZE", "4000")
    from tutor.classroom.batch import write_set
    from tutor.classroom.folder import Folder
    from tutor.classroom.plan import Plan
    from tutor.classroom.workers import cores

    paths = [found for path in options.files for found in _matching(path)]
    folder = Folder(options.output, options.force, [*paths, *filter(None, [options.roster])])
    holders, warnings = _holders(options)
    sources, unread = _sources(paths, options)
    if not sources:
        raise ProblemError(*unread)
    plan = Plan(
        sources,
        tuple(holders),
        variants=min(options.variants or len(holders), len(holders)),
        is_named=options.roster is not None,
        title=_plain(options.title),
        form=options.format,
        size=options.paper,
        double_sided=options.double_sided,
        seed=_plain(options.seed),
        timeout=options.timeout,
    )
    report = write_set(plan, folder, options.jobs or cores(), unread)
    for warning in (*warnings, *report.warnings):
        print(f"warning: {warning}", file=sys.stderr)
    if report.faults:
        left_out = ", ".join(dict.fromkeys(fault.file for fault in report.faults))
        print(*report.faults, f"Left out: {left_out}. The rest is written.", sep="\n", file=sys.stderr)
    print(options.output / "index.html")
    return 2 if report.faults else 0


def _plain(argument: str) -> str:
    """An argument that is not in the system's encoding could not be written to a file."""
    return " ".join(argument.encode(errors="replace").decode().split())


def _matching(path: Path) -> list[Path]:
    """The shells of Windows leave *.toml to the program."""
    return [path] if path.exists() else [Path(name) for name in sorted(glob(str(path)))] or [path]


def _holders(options: argparse.Namespace) -> tuple[list["Holder"], list[Fault]]:
    from tutor.classroom.roster import read_roster
    from tutor.classroom.students import Holder, numbered

    if options.roster:
        return read_roster(options.roster)
    return numbered(options.variants) if options.variants else [Holder("", "class")], []


def _sources(paths: list[Path], options: argparse.Namespace) -> tuple[tuple["Source", ...], list[Fault]]:
    from tutor.classroom.originals import read_original
    from tutor.classroom.plan import Source
    from tutor.classroom.students import distinct
    from tutor.deadline import deadline

    sources: list[Source] = []
    faults: list[Fault] = []
    for path, name in zip(paths, distinct((_plain(path.stem) for path in paths), "{}-{}"), strict=True):
        try:
            with deadline(options.timeout, str(path)):
                problem = read_original(path)
        except ProblemError as error:
            faults += error.faults
        else:
            sources.append(Source(name, with_display(problem, options)))
    return tuple(sources), faults
