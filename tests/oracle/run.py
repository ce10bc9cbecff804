"""Check many random problems: python -m tests.oracle.run --count 1000 --degree 0"""

import argparse
import json
import signal
import sys
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from tests.oracle.compare import disagreements
from tests.oracle.generators import KINDS, random_problem
from tests.oracle.symbolic import in_symbols


class Timeout(BaseException):
    """Not an Exception, so that nothing under test can swallow it."""


def degrees(text):
    low, _, high = text.partition("-")
    found = range(int(low), int(high or low) + 1)
    if not found or found[-1] > 4:
        raise argparse.ArgumentTypeError("give a degree from 0 to 4, or a range such as 1-4")
    return found


def problem(seed, options):
    # Kinds take turns by seed, so the degree moves on once each kind has had it.
    degree = options.degree[seed // len(KINDS) % len(options.degree)]
    return random_problem(seed, options.kind, degree)


def time_out(*_):
    raise Timeout


def check(seed, options):
    data = problem(seed, options)
    refusals = Counter()
    started = time.perf_counter()
    # Processor time, so that a busy machine does not fail a sound problem.
    signal.signal(signal.SIGPROF, time_out)
    signal.setitimer(signal.ITIMER_PROF, options.timeout)
    try:
        found = disagreements(
            data, refusals, in_symbols(data, seed % 2, seed % 4 < 2) if options.symbolic else None
        )
    except Timeout:
        found = [f"no result within {options.timeout:g} s"]
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
    return seed, data["kind"], found, refusals, time.perf_counter() - started


def parse(arguments):
    parser = argparse.ArgumentParser(prog="python -m tests.oracle.run", description=__doc__)
    parser.add_argument("--count", type=int, default=100)
    parser.add_argument("--first", type=int, default=0, metavar="SEED")
    parser.add_argument("--degree", type=degrees, default=range(1), help="0 to 4, or a range such as 1-4")
    parser.add_argument("--kind", choices=KINDS)
    parser.add_argument("--symbolic", action="store_true", help="restate each problem in symbols")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--timeout", type=float, default=120, help="processor seconds for one problem")
    parser.add_argument(
        "--all", action="store_true", help="print every disagreement, not only a seed's first"
    )
    parser.add_argument("--show", type=int, metavar="SEED", help="print a problem (same --degree and --kind)")
    return parser.parse_args(arguments)


def main(arguments=None):
    options = parse(arguments)
    if options.show is not None:
        print(json.dumps(problem(options.show, options), indent=1))
        return 0
    seeds = range(options.first, options.first + options.count)
    failures, refusals, times = 0, Counter(), Counter()
    with ProcessPoolExecutor(options.jobs) as pool:
        for seed, kind, found, refused, seconds in pool.map(partial(check, options=options), seeds):
            refusals += refused
            times[seed] = seconds
            failures += bool(found)
            more = f" (and {len(found) - 1} more)" if len(found) > 1 and not options.all else ""
            for line in found if options.all else found[:1]:
                print(f"seed {seed} ({kind}): {line}{more}", flush=True)
    print(f"{len(seeds) - failures} of {len(seeds)} problems agree, in {times.total():.0f} s.")
    print(f"Refused as unsuitable: {refusals.total()}")
    for method, times_refused in refusals.most_common():
        print(f"  {times_refused:5} {method}")
    print("Slowest seeds:", ", ".join(f"{seed} ({seconds:.1f} s)" for seed, seconds in times.most_common(5)))
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
