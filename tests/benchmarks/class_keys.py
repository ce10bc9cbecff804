"""Keys for a class: 300 students and the five exam problems, varied, as HTML.

    python -m tests.benchmarks.class_keys [--students 300] [--small 60] [--format html] [--jobs 2]

The yardstick is 150 runs of `python -c "import sympy"`, one after another. It is timed before and after
each class, as a machine's speed drifts. Memory is the peak of the largest process.
"""

import argparse
import os
import subprocess
import sys
import time
import tomllib
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from tutor.reading import write_toml
from tutor.resources import EXAMPLES

YARDSTICK_RUNS = 150


def steps(first, last, step=1):
    return {"from": first, "to": last, "step": step}


def varied_exam():
    """Loads and dimensions vary in each, and there are more than 300 variants of each."""
    names = ("1_truss", "2_frame", "3_beam", "4a_cantilever", "4b_truss")
    exam = {name: tomllib.loads((EXAMPLES / f"exam_{name}.toml").read_text("utf-8")) for name in names}
    truss, frame, beam, cantilever, braced = exam.values()

    truss["joints"] |= {"B": [16, "b"], "D": [12, "4 + b/2"]}
    truss["loads"][0] |= {"fx": "H", "fy": "-P"}
    truss["loads"][1]["fy"] = "-Q"
    truss["assume"] = ["b < 8"]
    truss["vary"] = {"b": [2, 4], "H": steps(5, 40, 5), "P": steps(10, 30, 5), "Q": steps(10, 60, 5)}

    frame["joints"] = {"A": [0, 0], "B": [0, "h"], "C": ["L", "h"], "D": ["L", 0]}
    frame["loads"][0]["fx"], frame["loads"][1]["wy"] = "P", "-w"
    frame["vary"] = {"h": steps(4, 7, 0.5), "L": [8, 10, 12], "P": steps(40, 90, 10), "w": steps(20, 40, 5)}

    beam["vary"] = {"L": steps(4, 12), "M": steps(10, 200, 5)}
    cantilever["vary"] = {"L": [2, 3, 4], "P1": steps(5, 60, 5), "P2": steps(5, 60, 5)}
    for problem in (beam, cantilever):
        problem |= {"units": {"force": "kN", "length": "m"}, "section": {"E": "200 GPa", "I": "400e6 mm^4"}}

    braced["joints"] = {"A": [0, 0], "B": ["3a", 0], "C": [0, "4a"], "D": ["3a", "4a"]}
    braced["loads"][0] |= {"fx": "H", "fy": "-P"}
    braced["loads"][1]["fy"] = "-P"
    braced["vary"] = {"a": [1, 1.5, 2], "H": steps(50, 150, 10), "P": steps(20, 120, 10)}
    return exam


def measured(*arguments):
    """Seconds on the clock, seconds of processor time, and megabytes."""
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"{arguments} failed")
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return time.perf_counter() - start, usage.ru_utime + usage.ru_stime, megabytes


def imports(count):
    return [measured("-c", "import sympy")[0] for _ in range(count)]


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--students", type=int, default=300)
    parser.add_argument("--small", type=int, default=60, help="a smaller class, to compare memory")
    parser.add_argument("--imports", type=int, default=15, help="how many imports to time")
    parser.add_argument("--format", default="html")
    parser.add_argument("--jobs", type=int, default=2)
    options = parser.parse_args()
    print(f"the aim for 300 students on two cores: {YARDSTICK_RUNS} imports")
    print("students  seconds  processor  one import  in imports  peak MB")
    before = imports(options.imports)
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for name, problem in varied_exam().items():
            (folder / f"{name}.toml").write_text(write_toml(problem), "utf-8")
        for count in (options.small, options.students):
            roster = folder / "roster.csv"
            roster.write_text("Name,ID\n" + "".join(f"Student {n},{n:06}\n" for n in range(1, count + 1)))
            flags = ["--roster", roster, "--format", options.format, "--jobs", options.jobs]
            files = sorted(folder.glob("*.toml"))
            seconds, processor, peak = measured(
                "-m", "tutor", "key", *files, *flags, "-o", folder / str(count)
            )
            after = imports(options.imports)
            one, before = median(before + after), after
            times = f"{seconds:7.1f}  {processor:9.1f}  {one:10.3f}"
            print(f"{count:8}  {times}  {seconds / one:10.0f}  {peak:7.0f}")


if __name__ == "__main__":
    main()
