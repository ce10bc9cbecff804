"""Makes each kind of mistake in random problems, and counts what the marker finds.

python -m tests.benchmarks.marking [--problems N] [--first SEED] [--show]
"""

import argparse
from collections import Counter, defaultdict
from random import Random

import tutor
from tests.oracle.generators import random_problem
from tests.practice.mistakes import CAUSES, Attempt
from tests.practice.student import Exercise

_TRIES = 4


def attempts(exercise, seed):
    """One without a mistake, and one with each kind that the problem leaves room for."""
    yield Attempt(exercise, Random(f"sound {seed}"))
    for kind in CAUSES:
        tries = (Attempt(exercise, Random(f"{kind} {seed} {n}"), kind) for n in range(_TRIES))
        if attempt := next((attempt for attempt in tries if attempt.has_slipped), None):
            yield attempt


def measure(seeds, show=lambda text: None):
    """Counts by kind of mistake, and under "right" and "carried" the verdicts on the other lines."""
    counts = defaultdict(Counter)
    for seed in seeds:
        data = random_problem(seed, degree=[0, 0, 0, 1, 2][seed % 5])
        if not (exercise := Exercise(data)).is_nameable:
            continue
        finds = ["reactions", *(["member_forces"] if data["kind"] == "truss" else [])]
        solution = tutor.solve(tutor.from_dict(data | {"questions": [{"find": find} for find in finds]}))
        counts["problems"]["all"] += 1
        for attempt in attempts(exercise, seed):
            marked = tutor.mark(solution, "\n".join(line.text for line in attempt.lines))
            for (text, truth), line in zip(attempt.lines, marked, strict=True):
                if truth == "wrong":
                    is_met = line.verdict == "wrong" and line.cause in CAUSES[attempt.kind]
                    counts[attempt.kind].update(all=1, line=line.verdict == "wrong", cause=is_met)
                else:
                    is_met = line.verdict == "right" or (truth, line.verdict) == ("carried", "follows")
                    counts[truth].update(all=1, flagged=not is_met)
                if not is_met:
                    show(f"{seed}, {attempt.kind}, {truth}: {text} | {line.verdict}: {line.hint}")
    return counts


def total(counts):
    return sum((counts[kind] for kind in CAUSES), Counter())


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--problems", type=int, default=70)
    parser.add_argument("--first", type=int, default=2000, help="the first seed")
    parser.add_argument("--show", action="store_true", help="print each line that is mis-marked")
    options = parser.parse_args()
    seeds = range(options.first, options.first + options.problems)
    counts = measure(seeds, print) if options.show else measure(seeds)
    print("| mistake | made | line found | line and cause found |\n|---|---|---|---|")
    for kind, count in (*((kind, counts[kind]) for kind in CAUSES), ("all", total(counts))):
        shares = (f"{100 * count[key] / (count['all'] or 1):.1f} %" for key in ("line", "cause"))
        print(f"| {kind} | {count['all']} | {' | '.join(shares)} |")
    print(f"\n{counts['problems']['all']} problems.")
    print("Right lines not marked right: {flagged} of {all}.".format_map(counts["right"]))
    print(
        "Lines worked correctly from the mistake, but marked wrong: {flagged} of {all}.".format_map(
            counts["carried"]
        )
    )


if __name__ == "__main__":
    main()
