"""Piecewise polynomials in floating point: the oracle's diagrams and elastic curves."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Chebyshev, Polynomial

NEAR = 1e-9
SAMPLES = 100


def evaluate(coefficients, s):
    total = 0.0
    for coefficient in reversed(coefficients):
        total = total * s + coefficient
    return total


def integral(coefficients, constant=0.0, factor=1.0):
    return [constant, *(factor * c / (power + 1) for power, c in enumerate(coefficients))]


def fit(function, length, degree):
    """The polynomial that interpolates a function on 0 <= s <= length, lowest power first."""
    if degree == 1:
        start = function(0.0)
        return [start, (function(length) - start) / length]
    series = Chebyshev.interpolate(np.vectorize(function, otypes=[float]), degree, domain=[0, length])
    series = series.trim(1e-14 * max(abs(series.coef)))
    return series.convert(kind=Polynomial).coef.tolist()


def bisect(function, low, high):
    negative = function(low) < 0
    for _ in range(60):
        middle = (low + high) / 2
        if (function(middle) < 0) == negative:
            low = middle
        else:
            high = middle
    return (low + high) / 2


class Piece(NamedTuple):
    start: float
    end: float
    coefficients: list  # In powers of x - start.

    def __call__(self, x):
        return evaluate(self.coefficients, x - self.start)

    def samples(self):
        xs = np.linspace(self.start, self.end, SAMPLES + 1)
        return list(zip(xs.tolist(), self(xs).tolist(), strict=True))

    def turning_points(self):
        slope = self._replace(coefficients=[n * c for n, c in enumerate(self.coefficients)][1:] or [0.0])
        return [bisect(slope, a, b) for (a, p), (b, q) in pairwise(slope.samples()) if (p < 0) != (q < 0)]


class Curve:
    def __init__(self, pieces):
        self.pieces = pieces
        self.start = pieces[0].start
        self.end = pieces[-1].end

    def __call__(self, x, side=None):
        """The value just to the right of x, or to the left on request; at an end, the value inside."""
        if not self.start - NEAR <= x <= self.end + NEAR:
            raise ValueError(f"x = {x} is outside {self.start} to {self.end}")
        nudged = x - NEAR if side == "left" else x + NEAR
        return next((piece for piece in self.pieces if nudged < piece.end), self.pieces[-1])(x)

    def peaks(self):
        """Every (x, value) that could be an extreme, from left to right."""
        return [(x, p(x)) for p in self.pieces for x in (p.start, *p.turning_points(), p.end)]

    def magnitude(self):
        """A quick estimate of the largest absolute value, for setting tolerances."""
        return max(abs(p(p.start + (p.end - p.start) * i / 5)) for p in self.pieces for i in range(6))

    def crossings(self, zero):
        """Where the curve changes sign through a single point: not by a jump, nor along a stretch."""
        samples = [sample for piece in self.pieces for sample in piece.samples()]
        signed = [(i, x, value) for i, (x, value) in enumerate(samples) if abs(value) > zero]
        found = [
            bisect(self, a + NEAR, b - 2 * NEAR)
            for (i, a, p), (j, b, q) in pairwise(signed)
            if p * q < 0 and j - i <= 3 and b - a > NEAR
        ]
        return [x for x in found if abs(self(x - NEAR, "left")) <= zero and abs(self(x + NEAR)) <= zero]

    def integral_of_square(self):
        points, weights = GAUSS
        return sum(
            (p.end - p.start) / 2 * float(weights @ p(p.start + (p.end - p.start) * (points + 1) / 2) ** 2)
            for p in self.pieces
        )


GAUSS = np.polynomial.legendre.leggauss(24)
