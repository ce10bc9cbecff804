"""Step-by-step, exact solutions of plane trusses, beams and frames.

The names in ``__all__`` are the public interface; docs/python.md describes them.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from tutor.errors import ProblemError
from tutor.version import __version__

if TYPE_CHECKING:
    from tutor.api import from_dict, load, loads
    from tutor.model.problem import Problem
    from tutor.practice.marking import mark
    from tutor.solution import Answer, Part, Solution
    from tutor.solver import solve

__all__ = [
    "Answer",
    "Part",
    "Problem",
    "ProblemError",
    "Solution",
    "__version__",
    "from_dict",
    "load",
    "loads",
    "mark",
    "solve",
]

# SymPy takes half a second to import, which `tutor --help` should not wait for.
_HOMES = {
    "from_dict": "api",
    "load": "api",
    "loads": "api",
    "Problem": "model.problem",
    "Answer": "solution",
    "Part": "solution",
    "Solution": "solution",
    "solve": "solver",
    "mark": "practice.marking",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _HOMES:
            raise AttributeError(f"module 'tutor' has no attribute {name!r}")
        return getattr(import_module(f"tutor.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
