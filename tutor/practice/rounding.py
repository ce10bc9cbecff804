"""How far a typed number may be from the one that it stands for."""

from bisect import bisect_left
from collections.abc import Iterable
from decimal import Decimal
from math import isfinite

_DRIFT = 0.002
"""What working to three figures may cost a result, as a share of it."""
_ONE_FIGURE = 0.012
"""Enough for 0.7 to be cos 45°, and too little for 0.3 to be a third."""
_TWO_FIGURES = 0.021
"""Enough for 17 to be 50/3 inside an equation."""


def _ordered(numbers: Iterable[float]) -> list[float]:
    return sorted({abs(number) for number in numbers if isfinite(number)})


def _between(numbers: list[float], least: float, most: float) -> list[float]:
    return numbers[bisect_left(numbers, least) : bisect_left(numbers, most)]


class Rounding:
    def __init__(self, data: Iterable[float], results: Iterable[float]) -> None:
        """``data`` are copied exactly from the problem. ``results`` are what a student may have rounded."""
        self._data, self._results = _ordered(data), _ordered(results)

    def slack(self, text: str, is_alone: bool) -> float:
        """``is_alone`` for a number that is the whole of a result, as in ``A_y = 83`` or ``v = 0.016 L``."""
        if "/" in text or not (number := Decimal(text)):
            return 0.0
        size, (_, digits, exponent) = float(number), number.as_tuple()
        assert isinstance(exponent, int)
        figures, is_whole = len(digits), not set(text) & set(".eE")
        if is_whole:
            # The zeros of 3050 may or may not count.
            kept = max(len(text.lstrip("0").rstrip("0")), min(figures, 3))
            figures, exponent = kept, figures - kept
        last = 10.0**exponent * (1 - 1e-4)
        is_result = bool(_between(self._results, size * (1 - 1e-9), size * (1 + 1e-9)))
        if is_result and not is_alone and (figures == 1 or (figures == 2 and is_whole)):
            return 0.0
        if figures == 1:
            near = _between(self._results, size * (1 - _ONE_FIGURE), size * (1 + _ONE_FIGURE))
            return max((abs(other - size) for other in near), default=0.0)
        # Cutting a number short is honest too, once it has three figures.
        near = _between(self._results, size - last * 0.501, size + last * (1 if figures > 2 else 0.501))
        slack = max((abs(other - size) for other in near), default=0.0)
        is_datum = bool(_between(self._data, size * (1 - 1e-9), size * (1 + 1e-9)))
        if not is_alone and (is_datum or (is_whole and figures == 2)):
            return slack if is_datum or slack < size * _TWO_FIGURES else 0.0
        if figures == 2:
            return max(slack, last * 0.501)
        return max(slack, last * (0.501 if is_whole else 1), size * _DRIFT * (is_alone and not is_whole))
