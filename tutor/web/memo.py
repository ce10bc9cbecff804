"""The outcomes of recent jobs. Forgetting one costs only time."""

import pickle
import threading
from collections import OrderedDict
from hashlib import sha256

from tutor.web.limits import REMEMBERED_BYTES
from tutor.web.worker import Job, Outcome

_OVERHEAD = 200


def digest(job: Job) -> bytes:
    return sha256(ascii((job.name, job.arguments)).encode()).digest()


class Memo:
    """Kept pickled, so that their size is known and each request has a copy of its own."""

    def __init__(self, most: int = REMEMBERED_BYTES) -> None:
        self._kept: OrderedDict[bytes, bytes] = OrderedDict()
        self._room = most
        self._lock = threading.Lock()

    def get(self, key: bytes) -> Outcome | None:
        with self._lock:
            if key not in self._kept:
                return None
            self._kept.move_to_end(key)
            packed = self._kept[key]
        outcome: Outcome = pickle.loads(packed)
        return outcome

    def put(self, key: bytes, outcome: Outcome) -> None:
        packed = pickle.dumps(outcome)
        with self._lock:
            if key not in self._kept:
                self._kept[key] = packed
                self._room -= len(packed) + _OVERHEAD
            while self._room < 0:
                self._room += len(self._kept.popitem(last=False)[1]) + _OVERHEAD
