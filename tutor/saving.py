"""Writing a file so that it is either whole or as it was."""

import os
from contextlib import suppress
from pathlib import Path

from tutor.errors import Fault, ProblemError


def save(path: Path, content: bytes) -> None:
    try:
        if path.exists() and not path.is_file():
            path.write_bytes(content)  # A device or a pipe cannot be replaced.
        else:
            _replace(path.resolve(), content)
    except OSError as error:
        cause = f"This file cannot be written: {(error.strerror or str(error)).lower()}."
        raise ProblemError(Fault(cause, "Choose another place with -o.", file=str(path))) from None


def _replace(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".tutor-{os.urandom(6).hex()}.part")
    try:
        draft.write_bytes(content)
        if path.exists():
            draft.chmod(path.stat().st_mode)
        draft.replace(path)
    finally:
        with suppress(OSError):
            draft.unlink(missing_ok=True)
