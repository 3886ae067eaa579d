"""The small meshes that cover a ground: grass, weeds, stones and litter.

Each is about 1 high and 1 wide, has more triangles for a `close` view, and takes its hue from its
instances. Normals lean up, so that a cover is lit like the bare ground beyond it.
"""

import math
from functools import cache

import numpy as np

from lsdsl.scene.mesh import Material, Mesh
from lsdsl.scene.surfaces import sphere_mesh
from lsdsl.scene.values import Color
from lsdsl.support.arrays import Floats, Indices, Ints, unit_rows

COVER = Material("cover", Color(1.6, 1.6, 1.6))  # so that points may also lighten


@cache
def tuft(close: bool, count: int, width: float, straw: float) -> Mesh:
    """`straw` is the share of its blades that are dry."""
    random = np.random.default_rng(count)
    along = np.array([0, 0, 0.4, 0.4, 0.75, 0.75, 1] if close else [0, 0, 1])[:, None]
    side = np.array([-0.8, 0.8, -1, 1, -0.7, 0.7, 0] if close else [-1.4, 1.4, 0])[:, None]
    turn = random.uniform(0, math.tau, (count, 1, 1))
    facing = np.cos(turn) * (1, 0, 0) + np.sin(turn) * (0, 0, 1)
    tall, lean = random.uniform(0.35, 1.15, turn.shape), random.uniform(0.05, 1.1, turn.shape)
    points = random.normal(0, 0.42, (count, 1, 3)) * (1, 0, 1)
    points = points + np.cross(facing, (0, 1, 0)) * side * width / 2
    points += facing * lean * along**2 + tall * (along - 0.35 * lean * along**3) * (0, 1, 0)
    normals = np.broadcast_to(-0.45 * facing + (0, 0.9, 0), points.shape)
    dry = random.uniform(size=turn.shape) < straw
    hue = np.where(dry, (0.92, 0.83, 1.0), random.uniform(0.52, 0.86, turn.shape) * (1, 1, 1.12))
    strip = np.arange(len(along) - 2)[:, None] + np.arange(3)
    triangles = strip + len(along) * np.arange(count)[:, None, None]
    return _mesh(points, normals, triangles, hue * (0.52 + 0.48 * along**0.6))


@cache
def stone(close: bool) -> Mesh:
    """A ball with a few faces knocked off."""
    ball, random = sphere_mesh(8 if close else 5), np.random.default_rng(1)
    points = ball.points.astype(float)
    for way in unit_rows(random.normal(size=(9, 3))):
        points -= np.outer(np.maximum(points @ way - random.uniform(0.4, 0.7), 0), way)
    corners = 0.58 * points[ball.triangles] + (0, 0.1, 0)
    faces = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    normals = unit_rows(faces + 1e-9)[:, None] + 0.4 * ball.normals[ball.triangles]
    colors = random.uniform(0.6, 0.8, (len(points), 1))[ball.triangles] * np.ones(3)
    return _mesh(corners, normals, np.arange(3 * len(corners)), colors)


@cache
def dead_leaves(close: bool) -> Mesh:
    random, count = np.random.default_rng(2), 7
    along = np.linspace(-0.5, 0.5, 7 if close else 3)[:, None]
    side = np.array([-1, 0, 1]) * 0.3 * np.cos(np.pi * along) * (1 - 0.6 * along)
    tilt, curl, turn = (random.normal(0, each, (count, 1, 1)) for each in (0.2, 0.5, 9))
    y = 0.13 + 0.5 * tilt + tilt * along + curl * along**2 + 1.5 * side**2
    x, z = side * np.cos(turn) + along * np.sin(turn), along * np.cos(turn) - side * np.sin(turn)
    points = np.stack([x, y, z], -1) + random.normal(0, 0.75, (count, 1, 1, 3)) * (1, 0, 1)
    normals = random.normal((0, 1, 0), 0.25, points.shape)
    hue = random.uniform(0.43, 0.92, (count, 1, 1, 1)) * random.uniform(
        0.94, 1.06, (count, 1, 1, 3)
    )
    colors = hue * np.array([[1], [0.82], [1]]) * random.uniform(0.88, 1, (*y.shape, 1))
    corner = np.arange(y.size).reshape(y.shape)[:, :-1, :-1, None]
    return _mesh(points, normals, corner + np.array([0, 1, 4, 0, 4, 3]), colors)


@cache
def twigs(close: bool) -> Mesh:
    """Bits of stick and straw, as strips that lie about."""
    random, count = np.random.default_rng(5), 4
    along, side = np.array([-1, -1, 0, 0, 1, 1])[:, None], np.array([-1, 1] * 3)[:, None]
    way = random.normal(0, (0.35, 0.03, 0.35), (count, 1, 3))
    across = np.cross(way, (0, 1, 0)) / np.linalg.norm(way, axis=-1, keepdims=True) + (0, 0.7, 0)
    points = random.normal((0, 0.07, 0), (0.7, 0.01, 0.7), (count, 1, 3)) + along * way
    points += across * (
        0.011 * side + random.normal(0, 0.04, (count, 1, 1)) * (along == 0) * (1, 0, 1)
    )
    triangles = np.arange(4)[:, None] + np.arange(3) + 6 * np.arange(count)[:, None, None]
    colors = random.uniform(0.35, 0.9, (count, 1, 1)) * np.ones(points.shape)
    return _mesh(points, side * across + (0, 1.5, 0), triangles, colors)


@cache
def rosette(close: bool) -> Mesh:
    """A weed of broad leaves."""
    random, count = np.random.default_rng(6), 11
    along = np.linspace(0, 1, 5 if close else 3)[:, None, None]
    side = np.array([-1, 1])[:, None] * 0.13 * np.sin(np.pi * along**1.3)
    turn = 2.4 * np.arange(count)[:, None, None, None]
    way = np.cos(turn) * (1, 0, 0) + np.sin(turn) * (0, 0, 1)
    rise, length = (random.uniform(least, 1, turn.shape) for least in (0.25, 0.5))
    points = way * along * (1.1 - 0.6 * rise) + np.cross(way, (0, 1, 0)) * side
    points = length * (points + rise * (1.5 * along - 0.7 * along**2) * (0, 1, 0))
    normals = random.normal((0, 1, 0), 0.2, points.shape) - 0.5 * way
    strip = np.arange(2 * len(along) - 2)[:, None] + np.arange(3)
    triangles = strip + 2 * len(along) * np.arange(count)[:, None, None]
    return _mesh(points, normals, triangles, (0.45 + 0.3 * along * rise) * np.ones(points.shape))


@cache
def stalks(close: bool) -> Mesh:
    """Grass in flower: thin stems, each with a pale spindle of seeds."""
    random, count = np.random.default_rng(4), 9
    along = np.array([0, 0, 0.72, 0.72, 0.84, 0.84, 1])[:, None]
    side = np.array([-1, 1, -0.6, 0.6, -3.5, 3.5, 0])[:, None] * (0.55 if close else 1)
    lean = random.normal(0, 0.2, (count, 1, 3)) * (1, 0, 1)
    across = unit_rows(np.cross(lean, (0, 1, 0)))
    points = random.normal(0, 0.4, (count, 1, 3)) * (1, 0, 1) + 0.005 * side * across
    points += lean * along**2 + random.uniform(0.5, 1.1, (count, 1, 1)) * along * (0, 1, 0)
    triangles = np.arange(5)[:, None] + np.arange(3) + 7 * np.arange(count)[:, None, None]
    colors = np.broadcast_to((0.42, 0.5, 0.35) + along**2 * (0.4, 0.28, 0.45), points.shape)
    return _mesh(points, np.broadcast_to(2 * lean + (0, 1, 0), points.shape), triangles, colors)


@cache
def flowers(close: bool) -> Mesh:
    """White and yellow heads, each a tilted disc on a thin stalk."""
    random, count, sides = np.random.default_rng(7), 6, 8 if close else 4
    heads = random.normal((0, 0.95, 0), (0.8, 0.2, 0.8), (count, 1, 3))
    facing = unit_rows(random.normal((0, 1, 0), 0.6, (count, 1, 3)))
    across = unit_rows(np.cross(facing, (0, 0, 1)))
    turn = np.linspace(0, math.tau, sides, endpoint=False)[:, None]
    rims = heads + 0.05 * (np.cos(turn) * across + np.sin(turn) * np.cross(facing, across))
    feet = heads * (0.9, 0, 0.9) + np.array([[-0.015], [0.015]]) * across
    points = np.concatenate([rims, heads, feet], axis=1)
    fan = [(sides, n, (n + 1) % sides) for n in range(sides)] + [(sides, sides + 1, sides + 2)]
    triangles = np.array(fan) + (sides + 3) * np.arange(count)[:, None, None]
    colors = np.broadcast_to((0.3, 0.4, 0.2), points.shape).copy()
    colors[:, :sides], colors[::3, :sides], colors[:, sides] = (
        0.8,
        (0.85, 0.72, 0.15),
        (0.7, 0.65, 0.2),
    )
    return _mesh(points, np.broadcast_to(facing, points.shape), triangles, colors)


@cache
def duckweed(close: bool) -> Mesh:
    """Tiny round leaves, afloat."""
    random, count, sides = np.random.default_rng(8), 9, 6 if close else 4
    turn = np.linspace(0, math.tau, sides, endpoint=False)[:, None]
    rim = np.cos(turn) * (1, 0, 0) + np.sin(turn) * (0, 0, 0.8)
    points = random.normal((0, 0.05, 0), (0.7, 0, 0.7), (count, 1, 3))
    points = points + rim * random.uniform(0.04, 0.14, (count, 1, 1))
    fan = np.array([(0, n, n + 1) for n in range(1, sides - 1)])
    colors = np.broadcast_to(random.uniform(0.3, 0.8, (count, 1, 1)), points.shape)
    triangles = fan + sides * np.arange(count)[:, None, None]
    return _mesh(points, np.broadcast_to((0, 1, 0), points.shape), triangles, colors)


def _mesh(points: Floats, normals: Floats, triangles: Indices | Ints, colors: Floats) -> Mesh:
    return Mesh(
        points.reshape(-1, 3).astype(np.float32),
        normals.reshape(-1, 3).astype(np.float32),
        triangles.reshape(-1, 3).astype(np.int32),
        colors=(255 * colors.reshape(-1, 3)).astype(np.uint8),
        material=COVER,
    )
