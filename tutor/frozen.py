"""Frozen dataclasses that cost almost nothing to define.

``@dataclass(frozen=True)`` compiles six methods for every class, and a page needs over 100 classes: a fifth
of the time that SymPy takes to import. These share one set. ``replace`` and ``fields`` work as ever.
"""

from collections.abc import Callable
from dataclasses import MISSING, FrozenInstanceError, dataclass, field, fields
from operator import attrgetter
from typing import Any, ClassVar, dataclass_transform


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
class Frozen:
    """Every instance shares a default, even one from a factory, so nothing may change it."""

    _names: ClassVar[tuple[str, ...]]
    _defaults: ClassVar[dict[str, Any]]
    _values: ClassVar[Callable[[Any], Any]]

    def __init_subclass__(cls) -> None:
        # With no docstring, dataclass() would build one from the signature.
        cls.__doc__ = cls.__doc__ or cls.__name__
        declared = fields(dataclass(init=False, repr=False, eq=False)(cls))  # type: ignore[arg-type]
        cls._names = tuple(f.name for f in declared)
        cls._defaults = {f.name: f.default for f in declared if f.default is not MISSING}
        cls._defaults |= {f.name: f.default_factory() for f in declared if f.default_factory is not MISSING}
        cls._values = attrgetter("__class__", *cls._names)

    def __init__(self, *values: Any, **named: Any) -> None:
        own = vars(self)
        own.update(self._defaults)
        own.update(zip(self._names, values, strict=False), **named)
        if len(own) != len(self._names) or len(values) > len(own):
            raise TypeError(f"{type(self).__name__} takes {', '.join(self._names)}")

    def __setattr__(self, name: str, value: object) -> None:
        raise FrozenInstanceError(f"cannot assign to {name}")

    def __eq__(self, other: object) -> bool:
        if type(other) is not type(self):
            return NotImplemented
        return bool(type(self)._values(self) == type(self)._values(other))

    def __hash__(self) -> int:
        return hash(type(self)._values(self))

    def __repr__(self) -> str:
        values = ", ".join(f"{name}={getattr(self, name)!r}" for name in self._names)
        return f"{type(self).__name__}({values})"
