"""The ``tutor`` command. Each subcommand is a module of ``commands``, with ``arguments`` and ``run``."""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from tutor.errors import ProblemError, WorkingError
from tutor.version import __version__

COMMANDS = {
    "solve": "write the worked solution of a problem file",
    "examples": "list the bundled problems, or copy one out to edit",
    "mark": "mark a student's working, line by line",
    "serve": "start the app for building and practising problems in a browser",
    "key": "write question sheets and answer keys for a class",
}


def _parser(name: str) -> argparse.ArgumentParser:
    summary = COMMANDS[name]
    parser = argparse.ArgumentParser(prog=f"tutor {name}", description=f"{summary[0].upper()}{summary[1:]}.")
    module = import_module(f"tutor.commands.{name}")
    module.arguments(parser)
    parser.set_defaults(run=module.run)
    return parser


def _options(arguments: Sequence[str]) -> argparse.Namespace:
    """Only the chosen command is imported. Its files may stand among its flags."""
    if arguments[0] in COMMANDS:
        return _parser(arguments[0]).parse_intermixed_args(arguments[1:])
    parser = argparse.ArgumentParser(
        prog="tutor",
        description="Step-by-step solutions of plane trusses, beams and frames.",
        epilog="Start with `tutor examples`. `tutor COMMAND --help` describes a command.",
    )
    parser.add_argument("--version", action="version", version=f"tutor {__version__}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        commands.add_parser(name, help=summary)
    parser.parse_args(arguments)
    raise SystemExit(2)  # Whatever else comes first is help, the version or a mistake, and has exited.


def main(arguments: Sequence[str] | None = None) -> int:
    """The exit status: 0 when done, 2 when the input is at fault, 1 when we are."""
    arguments = sys.argv[1:] if arguments is None else arguments
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    options = _options(arguments or ["--help"])
    try:
        status: int = options.run(options)
        sys.stdout.flush()
    except ProblemError as error:
        print(error, file=sys.stderr)
        return 2
    except WorkingError as error:
        print(
            f"Internal error, so nothing was written. Please report it with the file.\n{error}",
            file=sys.stderr,
        )
        return 1
    except KeyboardInterrupt:
        print("Interrupted.", file=sys.stderr)
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    return status
