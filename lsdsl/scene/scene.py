"""A drawn plant as arrays. Everything is in drawing order, and colours are sRGB bytes."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from lsdsl.scene.mesh import Model, Texture
from lsdsl.scene.values import Color, Point

Floats = NDArray[np.float64]

LARGEST = 1e30  # of any coordinate, since triangles are kept in single precision

SPHERE = "(sphere)"
"""The name under which spheres are instanced. It has radius 1 and no entry in `Scene.objects`."""


@dataclass(frozen=True, eq=False)
class Segments:
    start: Floats  # (n, 3)
    end: Floats  # (n, 3)
    radius: Floats  # (n,) the turtle's while it drew the segment
    parent: NDArray[np.int32]  # (n,) the earlier segment that ends at this start, or -1
    color: NDArray[np.uint8]  # (n, 3)
    label: NDArray[np.int32]  # (n,) index into `Scene.labels`

    def __len__(self) -> int:
        return len(self.radius)


@dataclass(frozen=True, eq=False)
class Instances:
    """Places of one object: its point p lands on position + scale * (p @ frame)."""

    position: Floats  # (n, 3)
    frame: Floats  # (n, 3, 3), rows X, Y, Z
    scale: Floats  # (n,)
    color: NDArray[np.uint8]  # (n, 3), multiplies the material
    label: NDArray[np.int32]  # (n,)

    def __len__(self) -> int:
        return len(self.scale)


@dataclass(frozen=True, eq=False)
class Polygons:
    """Outlines, maybe concave or not quite flat, and maybe with repeated or too few corners."""

    corners: Floats  # (m, 3), one polygon after another
    sizes: NDArray[np.int32]  # (n,) corners in each
    color: NDArray[np.uint8]  # (n, 3)
    label: NDArray[np.int32]  # (n,)

    def __len__(self) -> int:
        return len(self.sizes)


@dataclass(frozen=True)
class Viewpoint:
    """A camera that the source file fixes."""

    eye: Point
    target: Point
    up: Point
    field_of_view: float  # degrees, vertical


@dataclass(frozen=True)
class Style:
    """How a scene is shown. None leaves the choice to lsdsl."""

    background: Color | None = None
    ground: Color | None = None  # None: no ground
    ground_disc: tuple[Floats, float] | None = None  # its centre and radius, as a film holds them
    sides: int | None = None  # of every tube
    sphere_sides: int | None = None
    bark: Texture | None = None
    z_up: bool = False  # otherwise Y is up
    viewpoint: Viewpoint | None = None
    azimuth: float | None = None  # these three are the defaults of a Shot
    elevation: float | None = None
    zoom: float = 1.0


@dataclass(frozen=True, eq=False)
class Scene:
    segments: Segments
    instances: Mapping[str, Instances]  # only of objects that were placed
    polygons: Polygons
    objects: Mapping[str, "Model | Scene"]  # what each name in `instances` stands for
    style: Style = field(default_factory=Style)
    labels: tuple[str, ...] = ("",)  # free text that the turtle attached to what it drew

    @property
    def instance_count(self) -> int:
        return sum(map(len, self.instances.values()))

    @property
    def is_empty(self) -> bool:
        return not (len(self.segments) or len(self.polygons) or self.instances)

    def __repr__(self) -> str:
        return (
            f"<Scene: {len(self.segments):,} segments, {self.instance_count:,} instances, "
            f"{len(self.polygons):,} polygons>"
        )
