"""Jobs whose length a test controls, so that no test depends on the clock."""

import os
import time
from pathlib import Path


def wait_until(is_so, seconds=60):
    deadline = time.monotonic() + seconds
    while not is_so():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)


def held(folder):
    """Notes that it has begun, then waits until the folder has a file called open."""
    Path(folder, f"begun-{os.getpid()}").touch()
    wait_until(Path(folder, "open").exists)
    return os.getpid()


def begun(folder):
    return [int(path.name.partition("-")[2]) for path in Path(folder).glob("begun-*")]


def pid(_):
    return os.getpid()


def is_running(process):
    """On Linux. One that has ended but has not been collected is not running."""
    try:
        return Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False
