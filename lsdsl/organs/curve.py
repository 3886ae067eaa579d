"""A smooth function through given points."""

from bisect import bisect_right
from collections.abc import Sequence
from numbers import Real
from typing import Any

import numpy as np

from lsdsl.scene.values import Color, Point
from lsdsl.support.arrays import Floats


class Curve:
    """A monotone cubic: it never overshoots its points, and it is level beyond the ends.

    It gives numbers, points or colours. A call is plain arithmetic, which the machine inlines.
    """

    def __init__(self, xs: Sequence[float], values: Sequence[float | Point | Color]) -> None:
        self.gives: Any = float if isinstance(values[0], Real) else type(values[0])
        self._xs = tuple(map(float, xs))
        pieces = _pieces(np.array(self._xs), np.array(values, float).reshape(len(xs), -1))
        self._parts = tuple(tuple(map(tuple, part)) for part in pieces.T.tolist())

    def __call__(self, x: float) -> Any:
        xs = self._xs
        within = min(max(x, xs[0]), xs[-1])
        n = bisect_right(xs, within) - 1
        t = within - xs[n]
        parts = [_cubic(part, n, t) for part in self._parts]
        return parts[0] if self.gives is float else self.gives(*parts)

    on_numbers = __call__

    def __repr__(self) -> str:
        return f"<curve of {len(self._xs)} points, from {self._xs[0]:g} to {self._xs[-1]:g}>"


def _cubic(coefficients: Sequence[Sequence[float]], n: int, t: float) -> float:
    a, b, c, d = coefficients
    return a[n] + t * (b[n] + t * (c[n] + t * d[n]))


def _pieces(xs: Floats, ys: Floats) -> Floats:
    """The cubic that starts at each point: (points, 4 coefficients, parts). The last is level."""
    pieces = np.zeros((len(xs), 4, ys.shape[1]))
    pieces[:, 0] = ys
    if len(xs) > 1:
        gaps = np.diff(xs)[:, None]
        chords = np.diff(ys, axis=0) / gaps
        slopes = _slopes(gaps, chords)
        start, end = slopes[:-1] - chords, slopes[1:] - chords
        pieces[:-1, 1] = slopes[:-1]
        pieces[:-1, 2] = -(2 * start + end) / gaps
        pieces[:-1, 3] = (start + end) / gaps / gaps
    return pieces


def _slopes(gaps: Floats, chords: Floats) -> Floats:
    """Fritsch and Butland's: a weighted harmonic mean of the chords, and level at every turn."""
    if len(chords) == 1:
        return chords[[0, 0]]
    before, after = chords[:-1], chords[1:]
    share = (gaps[:-1] + 2 * gaps[1:]) / (3 * (gaps[:-1] + gaps[1:]))
    onward = np.sign(before) * np.sign(after) > 0
    with np.errstate(all="ignore"):
        inner = np.where(onward, 1 / (share / before + (1 - share) / after), 0)
    first, last = _end_slope(gaps, chords), _end_slope(gaps[::-1], chords[::-1])
    return np.vstack([first, inner, last])


def _end_slope(gaps: Floats, chords: Floats) -> Floats:
    """That of the parabola through the first three points, held to where it cannot overshoot."""
    slope = chords[0] + (chords[0] - chords[1]) * gaps[0] / (gaps[0] + gaps[1])
    return np.clip(slope, np.minimum(3 * chords[0], 0), np.maximum(3 * chords[0], 0))
