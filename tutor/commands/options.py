"""Flags that several commands share."""

import argparse
import sys
from collections.abc import Callable
from dataclasses import replace
from math import isfinite
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from tutor.model.problem import Problem

_DISPLAY = {
    "moment_side": (("compression", "tension"), "the side on which bending moments are drawn"),
    "deflection_positive": (("up", "down"), "the positive direction of a beam's deflection"),
    "algebra": (("full", "brief"), "how much algebra to show"),
    "end_moments": (("anticlockwise", "clockwise"), "the positive sense of member end moments"),
}


def whole_number(least: int, most: int) -> Callable[[str], int]:
    def read(text: str) -> int:
        if not (text.isascii() and text.isdigit() and len(text) < 10 and least <= int(text) <= most):
            raise argparse.ArgumentTypeError(f"give a whole number from {least} to {most}")
        return int(text)

    return read


def _seconds(text: str) -> float:
    try:
        seconds = float(text)
    except ValueError:
        seconds = -1
    if not isfinite(seconds) or not 0 <= seconds <= 1e6:
        raise argparse.ArgumentTypeError("give a number of seconds, or 0 for no limit")
    return seconds


def add_timeout(parser: argparse.ArgumentParser) -> None:
    words = "give up on a problem after this long (default: 120; 0 for no limit)"
    parser.add_argument("--timeout", type=_seconds, default=120, metavar="SECONDS", help=words)


def add_display(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("display", "These override the file's [display] table.")
    group.add_argument("--significant-figures", type=int, metavar="N", help="in answers (default: 3)")
    for key, (choices, words) in _DISPLAY.items():
        group.add_argument(
            f"--{key.replace('_', '-')}", choices=choices, help=f"{words} (default: {choices[0]})"
        )


def with_display(problem: "Problem", options: argparse.Namespace) -> "Problem":
    from tutor.reading import read_display

    flags = {
        key: value
        for key in ("significant_figures", *_DISPLAY)
        if (value := getattr(options, key)) is not None
    }
    return replace(problem, display=read_display(flags, problem.display)) if flags else problem


def warn(problem: "Problem") -> None:
    for warning in problem.warnings:
        print(f"warning: {warning}", file=sys.stderr)
