"""The space that the shaders work in, and the views into it.

It is measured in metres, Y is up, and its origin is on the ground under the middle of the plant.
Matrices are 4 by 4 and multiply rows.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from lsdsl.scene.camera import Camera
from lsdsl.scene.outline import outline
from lsdsl.scene.scene import Scene
from lsdsl.scene.site import plot_of, upright_axes
from lsdsl.support.arrays import Floats

FARTHEST = 400.0  # that a camera sees, in distances to the back of the plant
IN_FOCUS = 0.18  # how far behind what it looks at a plant is still sharp, in widths of the view


@dataclass(frozen=True, eq=False)
class Space:
    axes: Floats  # its own, as unit rows in the scene's coordinates
    origin: Floats  # in the scene's coordinates
    metre: float  # in the scene's units
    size: float  # of the plant, in metres
    low: Floats  # the corners of the plant's box
    high: Floats

    @staticmethod
    def of(scene: Scene) -> "Space":
        plot, axes = plot_of(scene), upright_axes(scene)
        corners = (np.vstack([*outline(scene).box(), plot.box]) - plot.centre) @ axes.T / plot.metre
        low, high = corners.min(axis=0), corners.max(axis=0)
        return Space(axes, plot.centre, plot.metre, plot.size / plot.metre, low, high)

    def point(self, point: ArrayLike) -> Floats:
        return (np.asarray(point) - self.origin) @ self.axes.T / self.metre

    @cached_property
    def matrix(self) -> Floats:
        return affine(self.axes.T / self.metre, self.point(np.zeros(3)))

    def span(self, axes: Floats) -> tuple[Floats, Floats]:
        """The least and the greatest that the plant's box reaches along each of some axes."""
        middle, reach = axes @ (self.low + self.high) / 2, np.abs(axes) @ (self.high - self.low) / 2
        return middle - reach, middle + reach


def affine(linear: Floats, shift: ArrayLike) -> Floats:
    return np.column_stack([np.vstack([linear, shift]), [0, 0, 0, 1]])


def sun_view(space: Space, sun: Floats) -> tuple[Floats, float]:
    """From the space to a unit cube that holds the plant, seen from the sun, and its side."""
    across = np.cross(np.eye(3)[1 if abs(sun[1]) < 0.999 else 2], sun)
    across /= np.linalg.norm(across)
    axes = np.array([across, np.cross(sun, across), -sun])
    low, high = space.span(axes)
    side = 1.04 * float((high - low).max()) or 1.0
    return affine(axes.T / side, 0.5 - (low + high) / 2 / side), side


@dataclass(frozen=True, eq=False)
class Sight:
    """A camera in the space. Depths are measured from its eye, straight ahead."""

    eye: Floats
    axes: Floats  # unit rows: right, up and ahead
    spread: Floats  # half the picture's width and height, at a depth of 1 unless it is parallel
    parallel: bool
    focus: float  # the depth of what it looks at
    front: float  # the depths between which the plant lies
    back: float

    @staticmethod
    def of(camera: Camera, space: Space, aspect: float) -> "Sight":
        eye, axes = space.point(camera.eye), camera.axes @ space.axes.T * [[1], [1], [-1]]
        half = camera.half_height / space.metre if camera.half_height else camera.slope
        front, back = (float(reach[2] - eye @ axes[2]) for reach in space.span(axes))
        focus = float((space.point(camera.target) - eye) @ axes[2])
        spread = np.array([aspect * half, half])
        return Sight(eye, axes, spread, camera.half_height is not None, focus, front, back)

    @property
    def width(self) -> float:
        """In metres, of the picture's longer side at what it looks at."""
        return float(2 * self.spread.max() * (1 if self.parallel else self.focus))

    def pixel(self, rows: int) -> float:
        """The width in metres of a pixel at what it looks at, in a picture of so many rows."""
        return float(2 * self.spread[1] / rows * (1 if self.parallel else self.focus))

    @property
    def depths(self) -> tuple[float, float]:
        """The nearest and the farthest that is drawn."""
        deepest = max(abs(self.front), abs(self.back), self.focus)
        if self.parallel:
            return self.front - deepest, self.back + deepest
        return max(self.front / 20, self.focus / 200), FARTHEST * deepest

    def projection(self, centre: Floats, share: Floats) -> Floats:
        """To OpenGL's clip space, for a share of the picture round a centre between -1 and 1."""
        near, far = self.depths
        lens = np.diag([*1 / self.spread, 2 / (far - near), 1.0])
        lens[3, 2] = -(far + near) / (far - near)
        if not self.parallel:
            lens[2:, 2:] = [(far + near) / (far - near), 1], [-2 * far * near / (far - near), 0]
        crop = affine(np.diag([*1 / share, 1.0]), [*-centre / share, 0])
        return affine(self.axes.T, -self.eye @ self.axes.T) @ lens @ crop

    @property
    def uniforms(self) -> dict[str, Any]:
        return {
            "eye": self.eye,
            "rightward": self.axes[0],
            "upward": self.axes[1],
            "ahead": self.axes[2],
            "spread": self.spread,
            "parallel": self.parallel,
            "clipping": self.depths,
            "inFocus": (self.front, min(self.back, self.focus + IN_FOCUS * self.width)),
        }
