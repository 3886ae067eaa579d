"""Triangles and what they are made of."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from lsdsl.scene.values import WHITE, Color


@dataclass(frozen=True, eq=False)
class Texture:
    name: str  # the image's file name
    pixels: NDArray[np.uint8]  # (height, width, 3 or 4), top row first; alpha under 128 is cut out


@dataclass(frozen=True)
class Material:
    """A surface shows colour x texture x vertex colour x instance colour, on both sides."""

    name: str = "plain"
    color: Color = WHITE
    texture: Texture | None = None


@dataclass(frozen=True, eq=False)
class Mesh:
    """Triangles of one material, counter-clockwise from outside."""

    points: NDArray[np.float32]  # (n, 3)
    normals: NDArray[np.float32]  # (n, 3), unit
    triangles: NDArray[np.int32]  # (m, 3)
    uvs: NDArray[np.float32] | None = None  # (n, 2), v upward as in OBJ; present if textured
    colors: NDArray[np.uint8] | None = None  # (n, 3), sRGB
    material: Material = field(default_factory=Material)


Model = tuple[Mesh, ...]
"""An object read from a file: one mesh a material."""
