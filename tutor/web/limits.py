"""What one request may cost the server. docs/app.md lists these."""

import os
from dataclasses import dataclass

PROBLEM_BYTES = 200_000
REQUEST_BYTES = 1_000_000
HEADER_BYTES = 256_000
WORKING_LINES = 300
LINE_LENGTH = 500
FOLDER_FILES = 500
REMEMBERED_BYTES = 64_000_000


@dataclass(frozen=True)
class Limits:
    workers: int = max(2, min(os.cpu_count() or 2, 4))
    seconds: float = 30
    megabytes: int = 1024
    queue: int = 64
    """Requests that may be waiting for a worker, or using one."""
    patience: float = 2
    """Seconds after which a job is a long one, and a stand-in takes over its worker's other duties."""
