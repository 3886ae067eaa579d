"""The geometry of a hull's shapes: their nearest points, and their insides.

Products of matrices are written out, since a library's rounding may depend on the number of rows.
"""

from collections.abc import Callable
from typing import Protocol

import numpy as np

from lsdsl.grammar.drawing import Hull, Shape
from lsdsl.senses.faces import Faces
from lsdsl.support.arrays import Bools, Floats, unit_rows

OFF_AXIS = 1e-12  # of a radius: from a point on an axis, many points are equally near


class Surface(Protocol):
    @property
    def opening(self) -> str | None:
        """Why it has no inside, if it has none."""

    def nearest(self, points: Floats) -> tuple[Floats, Floats]:
        """The nearest point to each, and an outward normal there of any length."""

    def contains(self, points: Floats) -> Bools: ...


def surfaces_of(hull: Hull) -> list[Surface]:
    meshes = np.split(hull.triangles, np.cumsum(hull.mesh_sizes, dtype=int))
    return [*(KINDS[s.kind](s) for s in hull.shapes), *(Faces(m) for m in meshes if len(m))]


def _times(rows: Floats, matrix: Floats) -> Floats:
    return sum((rows[:, n, None] * matrix[n] for n in range(3)), np.zeros(3))


class Ellipsoid:
    opening = None

    def __init__(self, shape: Shape) -> None:
        self.centre = shape.matrix[:3, 3]
        self.axes, self.radii, _ = np.linalg.svd(shape.matrix[:3, :3])

    def contains(self, points: Floats) -> Bools:
        return ((_times(points - self.centre, self.axes) / self.radii) ** 2).sum(axis=1) <= 1

    def nearest(self, points: Floats) -> tuple[Floats, Floats]:
        """In its own axes the nearest point is r² p / (r² + t), for the t that is on the surface.
        Newton's method, on the reciprocal of that point's length in radii, rises to it."""
        radii, local = self.radii, _times(points - self.centre, self.axes)
        pull = radii * np.copysign(np.maximum(np.abs(local), OFF_AXIS * radii), local)
        excess = radii**2 - radii.min() ** 2
        shift = (np.abs(pull) - excess).max(axis=1, keepdims=True)  # t + the least r²
        for _ in range(100):
            unit = pull / (excess + shift)
            square = (unit**2).sum(axis=1, keepdims=True)
            slope = (unit**2 / (excess + shift)).sum(axis=1, keepdims=True)
            better = shift + (np.sqrt(square) - 1) * square / slope
            if not (better > shift).any():
                break
            shift = np.maximum(shift, better)
        return self.centre + _times(unit * radii, self.axes.T), _times(unit / radii, self.axes.T)


class _Open:
    """A shape about the axis that is its Z."""

    def __init__(self, shape: Shape) -> None:
        self.shape, self.origin = shape, shape.matrix[:3, 3]
        self.length = float(np.linalg.norm(shape.matrix[:3, 2]))
        self.axis = shape.matrix[:3, 2] / self.length

    def heights(self, points: Floats) -> Floats:
        return ((points - self.origin) * self.axis).sum(axis=1, keepdims=True)

    def contains(self, points: Floats) -> Bools:
        return np.zeros(len(points), bool)


class Plane(_Open):
    opening = "a plane encloses nothing"

    def nearest(self, points: Floats) -> tuple[Floats, Floats]:
        return points - self.heights(points) * self.axis, np.full_like(points, self.axis)


class Cone(_Open):
    opening = "a cone has no ends"

    def nearest(self, points: Floats) -> tuple[Floats, Floats]:
        """The nearest point of the straight line that runs up the side toward each point."""
        (base, apex), heights = self.shape.radii, self.heights(points)
        across = points - self.origin - heights * self.axis
        outward = unit_rows(across, OFF_AXIS * self.length)
        outward[~outward.any(axis=1)] = self.shape.matrix[:3, 0]
        foot, side = self.origin + base * outward, self.length * self.axis + (apex - base) * outward
        share = ((points - foot) * side).sum(axis=1) / (side * side).sum(axis=1)
        normals = self.length * outward + (base - apex) * self.axis
        return foot + share.clip(0, 1)[:, None] * side, normals


KINDS: dict[str, Callable[[Shape], Surface]] = {"sphere": Ellipsoid, "plane": Plane, "cone": Cone}
