"""Small problems with closed-form answers, and ways to run `tutor key` on them and read what it writes."""

import csv
import html
import re
import tomllib
from pathlib import Path

from tests.support import KN
from tutor.cli import main
from tutor.reading import write_toml

BEAM = {
    "title": "Point load",
    "kind": "beam",
    "units": KN,
    "joints": {"A": 0, "B": "L"},
    "supports": {"A": "pin", "B": "roller"},
    "loads": [{"x": 2, "fy": "-P"}],
    "assume": ["2 < L"],
    "questions": [{"find": "reactions"}],
    "vary": {"L": {"from": 5, "to": 12}, "P": {"from": 10, "to": 90, "step": 5}},
}
FIXED = {key: value for key, value in BEAM.items() if key not in ("vary", "assume")} | {
    "joints": {"A": 0, "B": 8},
    "loads": [{"x": 2, "fy": -5164}],
}
"""A_y = 3873 and B_y = 1291."""


def problem(name="beam", base=BEAM, **changes):
    Path(f"{name}.toml").write_text(write_toml(base | changes), "utf-8")
    return f"{name}.toml"


def roster(*names):
    with open("roster.csv", "w", encoding="utf-8", newline="") as stream:
        csv.writer(stream).writerows([["Name"], *([name] for name in names)])
    return "--roster=roster.csv"


def key(*arguments, out="out", jobs=1):
    return main(["key", *map(str, arguments), "-o", out, f"--jobs={jobs}"])


def answers(out="out"):
    with open(f"{out}/answers.csv", encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


def saved(out="out"):
    return [tomllib.loads(path.read_text("utf-8")) for path in sorted(Path(out, "problems").iterdir())]


def span_and_load(variant):
    return variant["joints"]["B"], -variant["loads"][0]["fy"]


def contents(out="out"):
    files = (path for path in Path(out).rglob("*") if path.is_file())
    return {path.relative_to(out).as_posix(): path.read_bytes() for path in files}


def words(page):
    """What a reader sees of a page."""
    markup = Path(page).read_text("utf-8").partition("<body>")[2]
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", markup)).split())
