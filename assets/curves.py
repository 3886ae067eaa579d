"""Flat curves. A point is a complex number, so that multiplying turns and scales it."""

import numpy as np
from numpy.typing import NDArray

Curve = NDArray[np.complex128]
Field = NDArray[np.float64]


def through(*points: complex, steps: int = 40) -> Curve:
    """A smooth curve through the points (Catmull-Rom)."""
    given = np.array(points, complex)
    padded = np.concatenate([[2 * given[0] - given[1]], given, [2 * given[-1] - given[-2]]])
    a, b, c, d = (padded[start : len(padded) - 3 + start, None] for start in range(4))
    t = np.arange(steps) / steps
    curve = b + t / 2 * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)))
    return np.append(curve.ravel(), given[-1])


def bow(start: complex, end: complex, bulge: float) -> Curve:
    """An arc that swells to the left by a fraction of its length."""
    t = np.linspace(0, 1, 24)
    return start + (end - start) * (t + 4j * bulge * t * (1 - t))


def along(curve: Curve, fractions: Field) -> Curve:
    """The points at fractions of a curve's length."""
    travelled = np.append(0, np.abs(np.diff(curve)).cumsum())
    return np.interp(fractions * travelled[-1], travelled, curve)


def toothed(edge: Curve, teeth: int, depth: float, seed: int = 0, every: int = 1) -> Curve:
    """A right-hand edge with uneven saw teeth that lean toward its end. One in `every` is tall."""
    t = np.linspace(0, 1, 2400)
    points = along(edge, t)
    ahead = np.gradient(points) / np.abs(np.gradient(points))
    tooth, phase = np.divmod(teeth * t + 0.3 * np.sin(17 * t + seed), 1)
    height = np.minimum(phase / 0.75, (1 - phase) / 0.25)
    uneven = np.random.RandomState(seed).uniform(0.7, 1.15, teeth + 2)[tooth.astype(int)]
    uneven *= np.where(tooth % every, 0.55, 1)
    fading = np.clip(np.minimum(t * 7 - 0.3, (1 - t) * 14), 0, 1)
    return points + ahead * (0.5 - 1j) * depth * (height * uneven - 0.4) * fading


def mirrored(curve: Curve) -> Curve:
    return -curve.conj()


def closed(right: Curve, other: Curve | None = None) -> Curve:
    """An outline from its right-hand edge. The left mirrors that, or `other`."""
    return np.concatenate([right, mirrored(right if other is None else other)[::-1]])


def oval(centre: complex, length: complex, width: float) -> Curve:
    """An ellipse. `length` is half its long axis, with that axis's direction."""
    t = np.linspace(0, 2 * np.pi, 40)
    return centre + length * (np.cos(t) + 1j * np.sin(t) * width / abs(length))
