"""How the land rises behind the plant, so that the horizon is not a ruled line."""

import math
from dataclasses import dataclass

import numpy as np

from lsdsl.support.arrays import Floats


@dataclass(frozen=True, eq=False)
class Land:
    """Level near the eye, and then a slope that varies with the bearing, as in `ground.frag`.

    A ray from the eye thus meets one straight slope, and needs no search.
    """

    eye: Floats
    level: float  # metres from the eye, to where it starts to rise
    steepest: float
    phase: float  # from 0 to 1

    @property
    def uniform(self) -> tuple[float, float, float]:
        return self.level, self.steepest, math.tau * self.phase

    def lifted(self, points: Floats) -> Floats:
        """Points over a level ground, moved up to stand on this one."""
        x, z = (points[..., axis] - self.eye[axis] for axis in (0, 2))
        bearing = np.arctan2(x, z) + math.tau * self.phase
        slope = self.steepest * (0.5 + 0.38 * np.sin(7 * bearing) + 0.12 * np.sin(19 * bearing))
        return points + (slope * np.maximum(np.hypot(x, z) - self.level, 0))[..., None] * (0, 1, 0)
