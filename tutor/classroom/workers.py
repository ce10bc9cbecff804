"""Running jobs on every core, with results in the order in which they were asked for."""

import gc
import itertools
import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from functools import partial
from typing import Any

from tutor.classroom.issuing import Issuer
from tutor.errors import Fault, ProblemError

_AHEAD = 8
"""Jobs in hand for each process."""
_issuer: Issuer
_jobs_done = itertools.count(1)


def cores() -> int:
    count = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(count, 60) if sys.platform == "win32" else count


def _leave_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _start(issuer: Issuer) -> None:
    global _issuer
    _issuer = issuer
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_leave_with_parent, daemon=True).start()
    gc.freeze()
    gc.set_threshold(100_000)


def _run(job: Callable[..., Any], *arguments: Any) -> Any:
    result = job(_issuer, *arguments)
    # Collecting between jobs, when little is alive, costs half of what it does in the midst of them.
    done = next(_jobs_done)
    gc.collect(0 if done % 8 else 1 if done % 128 else 2)
    return result


class Queue:
    """A job is a function of an ``Issuer``. With no pool it is done here, when its result is taken."""

    def __init__(self, issuer: Issuer, pool: ProcessPoolExecutor | None, processes: int) -> None:
        self._issuer, self._pool, self._most = issuer, pool, _AHEAD * processes
        self._waiting: deque[tuple[Any, Future[Any] | Callable[[], Any]]] = deque()

    def __len__(self) -> int:
        return len(self._waiting)

    @property
    def is_full(self) -> bool:
        return len(self) >= self._most

    def put(self, tag: Any, job: Callable[..., Any], *arguments: Any) -> None:
        if self._pool:
            self._waiting.append((tag, self._pool.submit(_run, job, *arguments)))
        else:
            self._waiting.append((tag, partial(job, self._issuer, *arguments)))

    def take(self) -> tuple[Any, Any]:
        """The oldest job's tag and result."""
        tag, job = self._waiting.popleft()
        return tag, job.result() if isinstance(job, Future) else job()


@contextmanager
def queue(issuer: Issuer, processes: int) -> Iterator[Queue]:
    if processes < 2:
        yield Queue(issuer, None, 1)
        return
    others = set(multiprocessing.active_children())
    pool = ProcessPoolExecutor(processes, initializer=_start, initargs=(issuer,))
    try:
        yield Queue(issuer, pool, processes)
    except BaseException as error:
        # Waiting for the jobs in hand could take as long as the time limit.
        for process in set(multiprocessing.active_children()) - others:
            process.kill()
        if isinstance(error, BrokenProcessPool):
            cause = "A worker process was stopped, perhaps for lack of memory, so nothing was written."
            raise ProblemError(Fault(cause, "Try again with --jobs 1.")) from None
        raise
    finally:
        pool.shutdown()
