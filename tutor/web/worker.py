"""A process that does one job at a time, and can be killed without harm to the server."""

import multiprocessing
import os
import signal
import sys
import threading
import traceback
from collections import deque
from contextlib import suppress
from importlib import import_module
from multiprocessing.connection import Connection, wait
from typing import Any, Literal, NamedTuple

from tutor.errors import ProblemError

_SECONDS_TO_START = 120
_GRACE = 5
SOLUTIONS_KEPT = 64
"""More than a class has open at once. Each takes about a megabyte."""


class Job(NamedTuple):
    name: str
    """A function, as ``package.module:function``."""
    arguments: tuple[Any, ...]
    seconds: float


class Outcome(NamedTuple):
    kind: Literal["done", "fault", "bug", "time", "memory", "lost"]
    value: Any = None

    @property
    def is_fatal(self) -> bool:
        return self.kind in ("time", "memory", "lost")


class Worker:
    """The server's end."""

    def __init__(self, megabytes: int, warm_up: str | None) -> None:
        # Forking a process that has threads can copy a lock that nobody will release.
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(theirs, megabytes, warm_up), daemon=True)
        self._process.start()
        theirs.close()
        self._is_ready = False
        self.recent: deque[int] = deque(maxlen=SOLUTIONS_KEPT)
        """Hashes of the problems that it has had, whose solutions it may still hold."""

    @property
    def is_alive(self) -> bool:
        return self._process.is_alive()

    def begin(self, job: Job) -> None:
        """Returns once the job's own time has started. If the process has gone, ``outcome`` says so."""
        with suppress(EOFError, OSError):
            if not self._is_ready and self._pipe.poll(_SECONDS_TO_START):
                self._is_ready = self._pipe.recv()
            if self._is_ready:
                self._pipe.send(job)
            else:
                self.stop()

    def outcome(self, seconds: float) -> Outcome | None:
        """None if it is still at work after this long."""
        try:
            return self._pipe.recv() if self._pipe.poll(seconds) else None
        except (EOFError, OSError):
            return Outcome("lost")

    def stop(self) -> None:
        self._process.kill()
        self._process.join()


def _serve(pipe: Connection, megabytes: int, warm_up: str | None) -> None:
    # Ctrl-C reaches every process of the terminal, and is the server's to deal with.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_watch, args=(megabytes,), daemon=True).start()
    if warm_up:
        _do(Job(warm_up, (), _SECONDS_TO_START))
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_DATA, (megabytes << 20, megabytes << 20))
    with suppress(EOFError, OSError):
        pipe.send(True)
        while True:
            pipe.send(_do(pipe.recv()))


def _watch(megabytes: int) -> None:
    """Ends the process when the server ends, however that happens."""
    server = multiprocessing.parent_process()
    while server and not wait([server.sentinel], 0.5):
        if sys.platform == "darwin":
            import resource

            # macOS accepts a limit on memory, but does not enforce it.
            if resource.getrusage(resource.RUSAGE_SELF).ru_maxrss > megabytes << 20:
                break
    os._exit(1)


def _alarm(seconds: float) -> None:
    """The kernel's alarm ends even arithmetic that never lets the watching thread run."""
    if sys.platform != "win32":
        signal.setitimer(signal.ITIMER_REAL, seconds)


def _do(job: Job) -> Outcome:
    _alarm(job.seconds + _GRACE)
    try:
        module, _, function = job.name.partition(":")
        return Outcome("done", getattr(import_module(module), function)(*job.arguments))
    except ProblemError as error:
        return Outcome("fault", error.faults)
    except MemoryError:
        return Outcome("memory")
    except Exception:
        return Outcome("bug", traceback.format_exc())
    finally:
        _alarm(0)
