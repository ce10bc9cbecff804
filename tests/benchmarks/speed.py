"""Times us beside SymPy, in one run: python -m tests.benchmarks.speed [--runs N] [GROUP…]

Every figure is processor time, the median of the runs, with the things compared taking turns. Each run is a
new process, so no cache of SymPy's or ours survives. Compiled modules and templates do, as for a user.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median
from typing import NamedTuple

from tests.benchmarks import problems

ROOT = Path(__file__).parents[2]
EXAMS = sorted((ROOT / "worked_examples").glob("exam_*.toml"))

# Each prints the seconds that the work took, after a smaller problem has brought in every import.
IN_PROCESS = """
import sys, time, tutor
from sympy.core.cache import clear_cache
from tests.benchmarks.problems import loaded_beam, sympy_beam
work = sympy_beam if sys.argv[1] == "sympy" else lambda data: tutor.solve(tutor.from_dict(data))
work(loaded_beam(1))
clear_cache()
started = time.process_time()
work(loaded_beam(10))
print(time.process_time() - started)
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float


class Bench:
    def __init__(self, folder, runs):
        self.folder, self.runs = folder, runs
        self.environment = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}

    def saved(self, name, data):
        path = self.folder / f"{name}.json"
        path.write_text(json.dumps(data))
        return path

    def page(self, path):
        return ["-m", "tutor", "solve", str(path), "-o", str(self.folder / f"{path.stem}.html")]

    def once(self, arguments):
        with subprocess.Popen(
            [sys.executable, *arguments], stdout=subprocess.PIPE, cwd=ROOT, env=self.environment
        ) as run:
            printed = run.stdout.read()
            _, status, usage = os.wait4(run.pid, 0)
        if status:
            raise SystemExit(f"failed: {arguments}")
        seconds = float(printed) if IN_PROCESS in arguments else usage.ru_utime + usage.ru_stime
        return Cost(seconds, usage.ru_maxrss / 1024)

    def costs(self, *commands):
        rounds = [[self.once(command) for command in commands] for _ in range(self.runs + 1)][1:]
        return [Cost(*map(median, zip(*same, strict=True))) for same in zip(*rounds, strict=True)]


def row(case, ours, theirs, target, unit="s"):
    print(
        f"| {case} | {ours:.3g} {unit} | {theirs:.3g} {unit} | {ours / theirs:.2f} | {target} |", flush=True
    )


def exams(bench):
    bare, *pages = bench.costs(["-c", "import sympy"], *map(bench.page, EXAMS))
    for path, cost in zip(EXAMS, pages, strict=True):
        row(f"{path.stem}, against `import sympy`", cost.seconds, bare.seconds, 1.6)


def trusses(bench):
    for name, run, rise, target in (("45°", 3, 3, 0.25), ("3-4-5", 4, 3, 1)):
        path = bench.saved("pratt", problems.pratt(101, run, rise))
        ours, theirs = bench.costs(bench.page(path), ["-c", problems.SYMPY_TRUSS, str(path)])
        row(f"Pratt truss, 101 members, {name}, against `Truss`", ours.seconds, theirs.seconds, target)


def beam(bench):
    ours, theirs = bench.costs(["-c", IN_PROCESS, "tutor"], ["-c", IN_PROCESS, "sympy"])
    row("beam, 10 point loads and 3 uniform, in process, against `Beam`", ours.seconds, theirs.seconds, 0.2)


def growth(bench):
    pairs = {
        "1,001 members against 101": (problems.pratt(1001, 4, 3), problems.pratt(101, 4, 3)),
        "100 loads against 10": (problems.loaded_beam(100), problems.loaded_beam(10)),
    }
    for case, pair in pairs.items():
        paths = [bench.saved(name, data) for name, data in zip(("large", "small"), pair, strict=True)]
        large, small = bench.costs(*map(bench.page, paths))
        row(f"{case}: time", large.seconds, small.seconds, 12)
        row(f"{case}: memory", large.megabytes, small.megabytes, 12, "MB")
        row(f"{case}: page", *(path.with_suffix(".html").stat().st_size / 1e6 for path in paths), 12, "MB")


def coursework(bench):
    cases = {
        "five different surds": (problems.FIVE_SURDS, 3),
        "three geometry symbols": (problems.THREE_SYMBOLS, 3),
        "a quartic slope": (problems.QUARTIC_SLOPE, 3),
        "five-span beam": (problems.FIVE_SPANS, 5),
        "two-bay, two-storey frame": (problems.TWO_BY_TWO, 5),
    }
    paths = [bench.saved(f"case{index}", data) for index, (data, _) in enumerate(cases.values())]
    costs = bench.costs(*map(bench.page, paths + EXAMS))
    exam = median(cost.seconds for cost in costs[len(paths) :])
    for (case, (_, target)), cost in zip(cases.items(), costs, strict=False):
        row(f"{case}, against the median exam page", cost.seconds, exam, target)


GROUPS = {group.__name__: group for group in (exams, trusses, beam, growth, coursework)}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("groups", nargs="*", metavar="GROUP", help=", ".join(GROUPS))
    parser.add_argument("--runs", type=int, default=5)
    options = parser.parse_args()
    print("| case | ours | compared with | ratio | at most |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for name in options.groups or GROUPS:
            GROUPS[name](Bench(Path(folder), options.runs))
