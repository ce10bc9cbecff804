"""tutor serve"""

import argparse
from pathlib import Path

from tutor.commands.options import whole_number
from tutor.errors import Fault, ProblemError
from tutor.web.limits import Limits


def arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("folder", nargs="?", type=Path, metavar="FOLDER", help="problem files to show beside the examples")
    add("--host", default="127.0.0.1", help="the address to listen on (default: %(default)s, this computer)")
    add(
        "--port",
        type=whole_number(0, 65535),
        default=8000,
        help="default: %(default)s; 0 for any that is free",
    )
    add("--open", action="store_true", help="open the app in the browser")
    add = parser.add_argument_group("limits").add_argument
    for flag, metavar, bounds, default, words in (
        ("--workers", "N", (1, 64), Limits.workers, "problems solved at once"),
        ("--timeout", "SECONDS", (1, 3600), Limits.seconds, "time for one problem"),
        ("--memory", "MB", (200, 1_000_000), Limits.megabytes, "memory for each worker"),
    ):
        add(
            flag,
            type=whole_number(*bounds),
            default=default,
            metavar=metavar,
            help=f"{words} (default: {default})",
        )


def run(options: argparse.Namespace) -> int:
    if options.folder and not options.folder.is_dir():
        fix = "Name the folder that holds your problem files."
        raise ProblemError(Fault("This is not a folder.", fix, file=str(options.folder)))
    from tutor.web.server import serve

    limits = Limits(options.workers, options.timeout, options.memory)
    serve(options.host, options.port, options.folder, limits, options.open)
    return 0
