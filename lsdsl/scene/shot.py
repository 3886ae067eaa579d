"""What the user asks of a picture."""

import math
from dataclasses import dataclass

from lsdsl import limits
from lsdsl.errors import LSystemError


@dataclass(frozen=True)
class Shot:
    size: tuple[int, int] = (1024, 1024)  # width and height in pixels
    azimuth: float | None = None  # degrees around the up axis, from the front
    elevation: float | None = None  # degrees above the horizon
    zoom: float = 1.0
    transparent: bool = False

    def __post_init__(self) -> None:
        if len(self.size) != 2 or not all(isinstance(n, int) and n > 0 for n in self.size):
            raise LSystemError(f"the size must be a width and a height in pixels, not {self.size}")
        limits.check("pixels", self.size[0] * self.size[1], "the picture would have {} pixels")
        if not all(math.isfinite(angle or 0) for angle in (self.azimuth, self.elevation)):
            raise LSystemError("the camera's angles must be finite")
        if not 0 < self.zoom < math.inf:
            raise LSystemError(f"the zoom must be a positive number, not {self.zoom}")
