"""tutor examples"""

import argparse
import tomllib
from difflib import get_close_matches
from pathlib import Path

from tutor.errors import Fault, ProblemError
from tutor.resources import EXAMPLES
from tutor.saving import save


def arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "name", nargs="?", metavar="NAME", help="the example to copy; leave it out for the list"
    )
    parser.add_argument("-o", "--output", type=Path, metavar="OUT", help="the file or folder to copy it to")


def run(options: argparse.Namespace) -> int:
    examples = {path.stem: path for path in sorted(EXAMPLES.glob("*.toml"))}
    if options.name is None:
        width = max(map(len, examples))
        for name, path in examples.items():
            print(f"{name:{width}}  {tomllib.loads(path.read_text(encoding='utf-8'))['title']}")
        print("\nCopy one with `tutor examples NAME`, then run `tutor solve NAME.toml --open`.")
        return 0
    name = options.name.removesuffix(".toml")
    if name not in examples:
        near = [other for other in examples if name in other] or get_close_matches(name, examples, 1)
        fix = f"Did you mean {near[0]}?" if near else "`tutor examples` lists them."
        raise ProblemError(Fault(f'There is no example called "{name}".', fix))
    source, output = examples[name], options.output or Path()
    target = output / source.name if output.is_dir() else output
    if target.exists() and target.read_bytes() != source.read_bytes():
        cause = "This file exists, and is not the example."
        raise ProblemError(Fault(cause, "Name another with -o.", file=str(target)))
    save(target, source.read_bytes())
    print(target)
    return 0
