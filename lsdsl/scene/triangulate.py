"""Triangles for polygons, concave ones included."""

import mapbox_earcut
import numpy as np
from numpy.typing import NDArray


def triangulate(
    corners: NDArray[np.floating], sizes: NDArray[np.integer]
) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
    """Triangles as rows of indices into `corners`, and the polygon that each came from.

    `corners` holds one polygon after another, and `sizes` their lengths. Triangles keep their
    polygon's winding and order. A polygon without area gives none.
    """
    starts = np.cumsum(sizes) - sizes
    triangles, owners = [np.empty((0, 3), np.int64)], [np.empty(0, np.int64)]
    for size in np.unique(sizes[sizes >= 3]).tolist():
        polygons = np.flatnonzero(sizes == size)
        flat = _flatten(corners[starts[polygons, None] + np.arange(size)].astype(np.float64))
        convex = _is_convex(flat)
        fan = np.column_stack([np.zeros(size - 2, int), np.arange(1, size - 1), np.arange(2, size)])
        triangles.append((starts[polygons[convex], None, None] + fan).reshape(-1, 3))
        owners.append(np.repeat(polygons[convex], size - 2))
        ring = np.array([size], np.uint32)
        for polygon, outline in zip(polygons[~convex], flat[~convex], strict=True):
            cut = mapbox_earcut.triangulate_float64(outline, ring).reshape(-1, 3)
            triangles.append(starts[polygon] + cut)
            owners.append(np.full(len(cut), polygon))
    owner = np.concatenate(owners)
    order = np.argsort(owner, kind="stable")
    return np.concatenate(triangles)[order].astype(np.int32), owner[order].astype(np.int32)


def _flatten(outlines: NDArray[np.float64]) -> NDArray[np.float64]:
    """Drop each outline's steepest axis, so that it runs counter-clockwise in the other two."""
    outlines = outlines - outlines[:, :1]
    normal = np.cross(outlines, np.roll(outlines, -1, axis=1)).sum(axis=1)
    steepest = np.abs(normal).argmax(axis=1)
    facing = np.sign(normal[np.arange(len(normal)), steepest])
    flat = np.take_along_axis(outlines, (steepest[:, None, None] + [1, 2]) % 3, axis=2)
    flat[:, :, 1] *= facing[:, None]
    return flat


def _is_convex(flat: NDArray[np.float64]) -> NDArray[np.bool_]:
    edge = np.roll(flat, -1, axis=1) - flat
    following = np.roll(edge, -1, axis=1)
    turns = edge[..., 0] * following[..., 1] - edge[..., 1] * following[..., 0]
    return turns.min(axis=1) > 0
