"""A limit on solving time, for the main thread of a process."""

import _thread
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from tutor.errors import Fault, ProblemError


class _TimeUp(BaseException):
    """Not an ``Exception``, so that no library swallows it."""


@contextmanager
def deadline(seconds: float, file: str = "") -> Iterator[None]:
    """Raises ``ProblemError`` once the time is up. With 0 there is no limit."""
    expired = threading.Event()

    def stop(*_: object) -> None:
        raise _TimeUp if expired.is_set() else KeyboardInterrupt

    def interrupt() -> None:
        expired.set()
        _thread.interrupt_main()

    if not seconds or threading.current_thread() is not threading.main_thread():
        yield
        return
    # An interrupt works on every platform, where an alarm does not. Our own handler lets it
    # through even in a background job, which starts with interrupts ignored.
    before = signal.signal(signal.SIGINT, stop)
    timer = threading.Timer(seconds, interrupt)
    timer.daemon = True
    try:
        try:
            timer.start()
            yield
        finally:
            timer.cancel()
    except _TimeUp:
        fix = "Allow longer with --timeout, ask fewer questions, or give some of the symbols numbers."
        raise ProblemError(Fault(f"Solving took more than {seconds:g} s.", fix, file=file)) from None
    finally:
        signal.signal(signal.SIGINT, before)
