import multiprocessing
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from tests.web.gates import begun, is_running, wait_until
from tests.web.serving import ROOT
from tutor.web.limits import Limits
from tutor.web.memo import Memo
from tutor.web.pool import Bug, Busy, Pool, TooCostly
from tutor.web.worker import Outcome

HELD, PID = "tests.web.gates:held", "tests.web.gates:pid"
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc, or needs Linux's limit on memory")


def pool_of(**limits):
    return closing(Pool(Limits(**{"workers": 1, "seconds": 60, "patience": 60} | limits)))


def test_a_job_past_its_time_is_stopped_and_the_next_is_served():
    with pool_of() as pool:
        before = pool.run(PID, 1)
        with pytest.raises(TooCostly, match=r"more than the 0\.2 s"):
            pool.run("time:sleep", 1000, seconds=0.2)
        assert pool.run(PID, 2) != before
        assert before not in [child.pid for child in multiprocessing.active_children()]


@on_linux
def test_a_job_past_its_memory_is_stopped_and_the_next_is_served():
    with pool_of(megabytes=200) as pool:
        with pytest.raises(TooCostly, match="more than the 200 MB"):
            pool.run("builtins:bytearray", 300 << 20)
        assert pool.run("math:comb", 5, 2) == 10


def test_a_worker_that_dies_is_replaced():
    with pool_of() as pool:
        with pytest.raises(TooCostly, match="cut short"):
            pool.run("os:_exit", 1)
        assert pool.run("math:comb", 5, 2) == 10


def test_a_bug_brings_its_traceback_and_spares_the_worker():
    with pool_of() as pool:
        before = pool.run(PID, 1)
        with pytest.raises(Bug, match="ZeroDivisionError"):
            pool.run("operator:truediv", 1, 0)
        assert pool.run(PID, 2) == before


def test_a_long_job_does_not_block_others_even_with_one_worker(tmp_path):
    others = len(multiprocessing.active_children())
    with pool_of(patience=0.05) as pool, ThreadPoolExecutor() as threads:
        long = threads.submit(pool.run, HELD, str(tmp_path))
        wait_until(lambda: begun(tmp_path))
        assert pool.run("math:comb", 5, 2) == 10
        assert not long.done()
        (tmp_path / "open").touch()
        assert [long.result()] == begun(tmp_path)
        assert len(multiprocessing.active_children()) == others + 1


def test_like_requests_share_a_worker_and_a_full_queue_refuses(tmp_path):
    with pool_of(workers=2, queue=2) as pool, ThreadPoolExecutor() as threads:
        requests = [threads.submit(pool.run, HELD, str(tmp_path)) for _ in range(3)]
        wait_until(lambda: any(request.done() for request in requests))
        with pytest.raises(Busy):
            pool.run("math:comb", 5, 2)
        (tmp_path / "open").touch()
        assert sorted(type(request.exception()).__name__ for request in requests) == [
            "Busy",
            *["NoneType"] * 2,
        ]
        assert len(begun(tmp_path)) == 1
        assert pool.run("math:comb", 5, 2) == 10


@on_linux
def test_workers_die_with_a_server_that_is_killed(tmp_path):
    script = (
        "from tutor.web.pool import Pool, Limits; import sys\n"
        f"pool = Pool(Limits(workers=2)); print(pool.run({PID!r}, 0), flush=True)\n"
        f"pool.run({HELD!r}, sys.argv[1])"
    )
    with subprocess.Popen(
        [sys.executable, "-c", script, tmp_path], cwd=ROOT, stdout=subprocess.PIPE
    ) as server:
        workers = [int(server.stdout.readline())]
        wait_until(lambda: begun(tmp_path))
        workers += begun(tmp_path)
        assert all(map(is_running, workers))
        server.kill()
    wait_until(lambda: not any(map(is_running, workers)), seconds=20)


def test_the_memo_forgets_what_was_used_longest_ago():
    memo = Memo(most=3000)
    memo.put(b"a", Outcome("done", "a" * 1000))
    memo.put(b"b", Outcome("done", "b" * 1000))
    memo.get(b"a")
    memo.put(b"c", Outcome("done", "c" * 1000))
    assert [key for key in (b"a", b"b", b"c") if memo.get(key)] == [b"a", b"c"]
