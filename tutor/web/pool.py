"""Shares jobs among the workers, within the limits."""

import threading
from collections.abc import Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from typing import Any

from tutor.errors import Fault, ProblemError
from tutor.web.limits import Limits
from tutor.web.memo import Memo, digest
from tutor.web.worker import Job, Outcome, Worker

_SMALLER = "Ask fewer questions, give some of the symbols numbers, or download it and use `tutor solve`."


class Busy(Exception):
    """The queue is full. The same request may do better in a moment."""


class TooCostly(ProblemError):
    """The job passed the limit on time or memory."""


class Bug(Exception):
    """A job failed through no fault of the user's. The message is the worker's traceback."""


class Pool:
    def __init__(self, limits: Limits, warm_up: str | None = None) -> None:
        self.limits, self._warm_up = limits, warm_up
        self._change = threading.Condition()
        self._all: set[Worker] = set()
        self._is_closed = False
        self._idle = [self._hire() for _ in range(limits.workers)]
        self._places = threading.BoundedSemaphore(limits.queue)
        self._stand_ins = threading.BoundedSemaphore(limits.workers)
        self._under_way: dict[bytes, Future[Outcome]] = {}
        self._memo = Memo()

    def run(self, name: str, *arguments: Any, seconds: float | None = None) -> Any:
        """A job's result must depend on its arguments alone. The first is the problem, if it has one."""
        job = Job(name, arguments, min(seconds or self.limits.seconds, self.limits.seconds))
        key = digest(job)
        outcome = self._memo.get(key) or self._shared(key, job)
        match outcome.kind:
            case "fault":
                raise ProblemError(*outcome.value)
            case "bug":
                raise Bug(outcome.value)
            case "time":
                cause = f"This problem needs more than the {job.seconds:g} s that the server allows."
                raise TooCostly(Fault(cause, _SMALLER))
            case "memory":
                cause = f"This problem needs more than the {self.limits.megabytes} MB that the server allows."
                raise TooCostly(Fault(cause, _SMALLER))
            case "lost":
                raise TooCostly(Fault("The work was cut short, perhaps for want of memory.", _SMALLER))
        return outcome.value

    def close(self) -> None:
        with self._change:
            self._is_closed = True
            workers = list(self._all)
            self._change.notify_all()
        for worker in workers:
            worker.stop()

    def _shared(self, key: bytes, job: Job) -> Outcome:
        """A class that opens one link, or one person who reloads a slow page, takes up one worker."""
        with self._place():
            mine: Future[Outcome] = Future()
            if (first := self._under_way.setdefault(key, mine)) is not mine:
                return first.result()
            try:
                mine.set_result(outcome := self._work(job))
                if outcome.kind in ("done", "fault"):
                    self._memo.put(key, outcome)
                return outcome
            except BaseException as error:
                mine.set_exception(error)
                raise
            finally:
                del self._under_way[key]

    @contextmanager
    def _place(self) -> Iterator[None]:
        if not self._places.acquire(blocking=False):
            raise Busy
        try:
            yield
        finally:
            self._places.release()

    def _work(self, job: Job) -> Outcome:
        worker = self._take(hash(str(job.arguments[:1])))
        outcome, is_relieved, left = None, False, job.seconds
        try:
            worker.begin(job)
            while not outcome and left > 0:
                outcome = worker.outcome(min(self.limits.patience, left))
                left -= self.limits.patience
                if not outcome and left > 0 and not is_relieved and self._stand_ins.acquire(blocking=False):
                    is_relieved = True
                    self._give(self._hire())
            return outcome or Outcome("time")
        finally:
            self._finish(worker, outcome is not None and not outcome.is_fatal, is_relieved)

    def _finish(self, worker: Worker, is_sound: bool, is_relieved: bool) -> None:
        if not is_sound:
            self._dismiss(worker)
            if not is_relieved and not self._is_closed:
                self._give(self._hire())
        elif is_relieved:
            # One too many now. This one holds a slow solution, so another goes if it can.
            with self._change:
                self._idle.append(worker)
                surplus = self._idle.pop(0)
            self._dismiss(surplus)
        else:
            self._give(worker)
        if is_relieved:
            self._stand_ins.release()

    def _take(self, problem: int) -> Worker:
        with self._change:
            is_free = self._change.wait_for(lambda: self._idle or self._is_closed, 2 * self.limits.seconds)
            if not is_free or self._is_closed:
                raise Busy
            worker = next((each for each in self._idle if problem in each.recent), self._idle[-1])
            self._idle.remove(worker)
        if not worker.is_alive:
            self._dismiss(worker)
            worker = self._hire()
        if problem not in worker.recent:
            worker.recent.append(problem)
        return worker

    def _give(self, worker: Worker) -> None:
        with self._change:
            self._idle.append(worker)
            self._change.notify()

    def _hire(self) -> Worker:
        worker = Worker(self.limits.megabytes, self._warm_up)
        with self._change:
            self._all.add(worker)
        return worker

    def _dismiss(self, worker: Worker) -> None:
        worker.stop()
        with self._change:
            self._all.discard(worker)
