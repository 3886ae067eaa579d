"""Arithmetic on instances. None stands for one placement that changes nothing."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from lsdsl.scene.mesh import Mesh, Model
from lsdsl.scene.scene import Instances, Scene
from lsdsl.support.arrays import Bools, Floats, Singles

BATCH = 1_000_000  # points placed at a time
BLOCK = 256  # points compared at a time
ORIGINS = ("label", "module", "support")
ONCE = Instances(
    np.zeros((1, 3)), np.eye(3)[None], np.ones(1), np.full((1, 3), 255, np.uint8), np.zeros(1, "i4")
)
"""One placement that changes nothing, for where None will not do."""


def with_props(scene: Scene, props: Mapping[str, Model]) -> Scene:
    """The scene, with objects that no module placed standing at its origin."""
    if not props:
        return scene
    nobody = np.full(1, -1, np.int32)
    once = ONCE if scene.segments.module is None else replace(ONCE, module=nobody, support=nobody)
    instances = {**scene.instances, **dict.fromkeys(props, once)}
    return replace(scene, instances=instances, objects={**scene.objects, **props})


def visible(instances: Instances) -> Instances:
    return instances if instances.scale.all() else instances.take(instances.scale != 0)


def join(groups: list[Instances | None]) -> Instances | None:
    if len(groups) == 1:
        return groups[0]
    tables = [group for group in groups if group is not None]
    if any(each.stretch is not None for each in tables):
        tables = [replace(each, stretch=stretches(each)) for each in tables]
    return Instances.joined(tables)


def tint(a: NDArray[np.uint8], b: NDArray[np.uint8]) -> NDArray[np.uint8]:
    """The product of two colours."""
    return ((a.astype(np.uint16) * b + 127) // 255).astype(np.uint8)


def stretches(instances: Instances) -> Floats:
    return np.ones((len(instances), 3)) if instances.stretch is None else instances.stretch


def scales(instances: Instances) -> Floats:
    """Along the object's own three axes. A negative one mirrors it."""
    return instances.scale[:, None] * stretches(instances)


def matrices(instances: Instances) -> Floats:
    """What a row of coordinates is multiplied by before the position is added."""
    return instances.frame * scales(instances)[:, :, None]


def turn_normals(normals: NDArray[np.floating], instances: Instances) -> Singles:
    """Each instance's unit normals: (instances, normals, 3). They shrink where points stretch."""
    factors = np.sign(instances.scale)[:, None] / stretches(instances)
    turned = normals @ (instances.frame * factors[:, :, None]).astype(np.float32)
    if instances.stretch is not None:
        turned /= np.linalg.norm(turned, axis=2, keepdims=True)
    return turned.astype(np.float32, copy=False)


def mirrored(instances: Instances) -> Bools:
    """Which of them turn the winding of their triangles round."""
    return np.linalg.det(instances.frame) * np.sign(scales(instances)).prod(axis=1) < 0


def quaternions(frames: NDArray[np.floating]) -> NDArray[np.floating]:
    """(w, x, y, z) for each right-handed frame."""
    (xx, xy, xz), (yx, yy, yz), (zx, zy, zz) = frames.transpose(1, 2, 0).copy()
    # Every row is the quaternion times one of its parts; the longest is the most exact.
    multiples = np.array(
        [
            [1 + xx + yy + zz, yz - zy, zx - xz, xy - yx],
            [yz - zy, 1 + xx - yy - zz, xy + yx, zx + xz],
            [zx - xz, xy + yx, 1 - xx + yy - zz, yz + zy],
            [xy - yx, zx + xz, yz + zy, 1 - xx - yy + zz],
        ]
    )
    longest, length = multiples[0], multiples[0, 0]
    for part in (1, 2, 3):
        longest = np.where(multiples[part, part] > length, multiples[part], longest)
        length = np.maximum(multiples[part, part], length)
    return (longest / np.sqrt(np.einsum("in,in->n", longest, longest))).T.copy()


def place(points: NDArray[np.floating], instances: Instances) -> Floats:
    """Where each instance puts each point: (instances, points, 3)."""
    return points @ matrices(instances) + instances.position[:, None]


def compose(outer: Instances | None, inner: Instances | None) -> Instances | None:
    """Each inner placement within each outer one. Labels and origins are the outer scene's.

    The outer ones must not be stretched, since that would shear the inner ones.
    """
    if outer is None or inner is None:
        return inner if outer is None else outer
    origins = {name: each for name, each in outer.arrays().items() if name in ORIGINS}
    return Instances(
        place(inner.position, outer).reshape(-1, 3),
        (inner.frame.reshape(-1, 3) @ outer.frame).reshape(-1, 3, 3),
        np.outer(outer.scale, inner.scale).ravel(),
        tint(outer.color[:, None], inner.color).reshape(-1, 3),
        stretch=None if inner.stretch is None else np.tile(inner.stretch, (len(outer), 1)),
        **{name: np.repeat(each, len(inner)) for name, each in origins.items()},
    )


def bake(mesh: Mesh, instances: Instances) -> Mesh:
    count, size = len(instances), len(mesh.points)
    triangles = np.where(
        mirrored(instances)[:, None, None], mesh.triangles[:, ::-1], mesh.triangles
    )
    triangles += size * np.arange(count, dtype=np.int32)[:, None, None]
    return Mesh(
        place(mesh.points, instances).astype(np.float32).reshape(-1, 3),
        turn_normals(mesh.normals, instances).reshape(-1, 3),
        triangles.reshape(-1, 3),
        None if mesh.uvs is None else np.tile(mesh.uvs, (count, 1)),
        tint(instances.color[:, None], mesh.point_colors).reshape(-1, 3),
        mesh.material,
    )


def box_of(points: NDArray[np.floating]) -> Floats:
    # NumPy is slow along axis 0 unless the rows are long, so blocks of points are made into rows.
    if whole := len(points) - len(points) % BLOCK:
        rows = points[:whole].reshape(-1, BLOCK * points.shape[1])
        ends = np.array([rows.min(axis=0), rows.max(axis=0)]).reshape(2 * BLOCK, -1)
        points = np.concatenate([ends, points[whole:]])
    return np.array([points.min(axis=0), points.max(axis=0)], float)


def box(mesh: Mesh, instances: Instances | None) -> Floats:
    """The exact box round a mesh in all its places."""
    if instances is None:
        return box_of(mesh.points)
    # Only an instance whose bounding sphere leaves the box of all first points can widen that box.
    firsts = place(mesh.points[:1], instances)[:, 0]
    low, high = inner = box_of(firsts)
    radius = np.linalg.norm(mesh.points.astype(float) - mesh.points[0], axis=1).max()
    reach = radius * np.abs(instances.scale)[:, None]
    outer = np.flatnonzero(((firsts - reach < low) | (firsts + reach > high)).any(axis=1))
    step = max(BATCH // len(mesh.points), 1)
    boxes = [
        box_of(place(mesh.points, instances.take(outer[at : at + step])).reshape(-1, 3))
        for at in range(0, len(outer), step)
    ]
    return box_of(np.concatenate([inner, *boxes]))
