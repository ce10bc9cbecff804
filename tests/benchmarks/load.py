"""A class using the app at once: `python -m tests.benchmarks.load [--users 30] [--rounds 3]`.

It starts its own server on a free loopback port, and talks to nothing else. Every user has problems of
their own, so that the server's memory of recent answers flatters nothing but the gallery.
"""

import argparse
import json
import os
import sys
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection, HTTPException
from math import ceil
from random import Random
from statistics import median
from urllib.parse import parse_qs, urlsplit

from tests.web.serving import serving
from tutor.practice.fresh.topics import LEVELS, TOPICS
from tutor.web.sharing import unpack

LONGEST_WAIT = 120


class User:
    def __init__(self, number, port, pause):
        self.random, self.pause = Random(number), pause
        self.connection = HTTPConnection("127.0.0.1", port, timeout=LONGEST_WAIT)
        self.times, self.errors = defaultdict(list), []

    def ask(self, name, path, body=None, expected=200):
        """Gives the response and its text. Nothing is tried twice."""
        time.sleep(self.random.uniform(0, 2 * self.pause))
        start = time.perf_counter()
        headers = {"Content-Type": "application/json"} if body else {}
        self.connection.request("POST" if body else "GET", path, body and json.dumps(body), headers)
        response = self.connection.getresponse()
        text = response.read().decode()
        self.times[name].append(time.perf_counter() - start)
        if response.status != expected:
            raise ValueError(f"{name}: status {response.status} for {path[:400]}")
        return response, text

    def round(self):
        topic, level = self.random.choice(list(TOPICS)), self.random.choice(list(LEVELS))
        self.ask("gallery", "/")
        path = f"/fresh?topic={topic}&level={level}&seed={self.random.getrandbits(32)}"
        link = self.ask("new problem", path, expected=302)[0].headers["Location"]
        packed = parse_qs(urlsplit(link).query)["p"][0]
        self.ask("practice page", f"/{link}")
        lines = []
        for line in ("2(3) = 6", f"A_y = {self.random.randint(1, 99)}.37", "A_y + 1 = 1 + A_y"):
            lines.append(line)
            marked = json.loads(self.ask("mark a line", "/api/mark", {"problem": packed, "lines": lines})[1])
            if len(marked["lines"]) != len(lines):
                raise ValueError(f"a line went unmarked in {link}")
        self.ask("hint", "/api/hint", {"problem": packed, "lines": lines})
        self.ask("solution", f"/solve?p={packed}")
        draft = json.loads(self.ask("edit", "/api/draft", {"text": unpack(packed)})[1])
        form = draft["form"] | {"title": f"Mine {self.random.random()}"}
        draft = json.loads(self.ask("edit", "/api/draft", {"text": draft["text"], "form": form})[1])
        self.ask("solution", f"/solve?p={draft['packed']}")

    def work(self, rounds):
        for _ in range(rounds):
            try:
                self.round()
            except (ValueError, OSError, HTTPException) as error:
                self.errors.append(repr(error))
                self.connection.close()
        self.connection.close()


def report(users, seconds):
    times = defaultdict(list)
    for user in users:
        for name, taken in user.times.items():
            times[name] += taken
    times["all"] = [each for taken in times.values() for each in taken]
    errors = [error for user in users for error in user.errors]
    print(f"{'request':15}{'count':>7}{'median ms':>11}{'95th ms':>9}")
    for name, taken in times.items():
        slow = sorted(taken)[ceil(0.95 * len(taken)) - 1]
        print(f"{name:15}{len(taken):7}{1000 * median(taken):11.0f}{1000 * slow:9.0f}")
    print(
        f"{len(users)} users, {os.cpu_count()} cores, {seconds:.0f} s, {len(errors)} errors",
        *errors,
        sep="\n",
    )
    return bool(errors)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--users", type=int, default=30, choices=range(1, 61), metavar="1..60")
    parser.add_argument("--rounds", type=int, default=3, choices=range(1, 11), metavar="1..10")
    parser.add_argument(
        "--pause", type=float, default=1, help="mean seconds before each request (default: 1; 0 for flat out)"
    )
    options = parser.parse_args()
    with serving() as (url, _):
        port = urlsplit(url).port
        # Starting up is not what is measured.
        User(-1, port, 0).work(1)
        users = [User(number, port, options.pause) for number in range(options.users)]
        start = time.perf_counter()
        with ThreadPoolExecutor(len(users)) as threads:
            list(threads.map(lambda user: user.work(options.rounds), users))
        return report(users, time.perf_counter() - start)


if __name__ == "__main__":
    sys.exit(main())
