"""The trees and bushes in the distance: a few painted crowns, on cards that face the camera.

A tree here is a row of its distance from the plant, its bearing in turns, and its height in metres.
"""

import math
from functools import cache

import numpy as np

from lsdsl.output.view.staging.land import Land
from lsdsl.output.view.staging.space import Sight
from lsdsl.scene.mesh import Material, Mesh, Texture
from lsdsl.scene.parts import Part
from lsdsl.scene.values import Color
from lsdsl.support.arrays import Bytes, Floats, unit_rows

SIDE = 256  # pixels, of one crown's image
SLENDERNESS = (1.0, 0.8, 0.95, 0.62, 0.9, 0.72)  # of each crown: its width over its height
LIMBS, BOUGHS, SPRAYS, LEAVES = 13, 6, 18, 34  # on a crown, and then each on the one before
GROVES, GROVE = 420, 16  # all round the plant, and the most trees in one
BUSH, TREE = 1.0, 17.0  # metres
SQUARE = np.array([(-0.5, 0), (0.5, 0), (0.5, 1), (-0.5, 1)])


def bushes(count: int, horizon: float) -> Floats:
    far, bearing, size = np.random.default_rng(3).uniform(size=(3, count))
    distance = horizon * far**0.8
    return np.column_stack([distance, bearing, BUSH * (0.4 + 1.3 * size**3) * (1 + distance / 250)])


def groves(wooded: bool, clearing: float) -> Floats:
    """Lone trees and copses, which begin `clearing` metres away and close up in the distance.

    Unless the land is `wooded`, they are few and low.
    """
    random, nth = np.random.default_rng(8), np.arange(GROVES)[:, None]
    far, shape = nth / GROVES, (GROVES, GROVE)
    distance = clearing * (1 + 7 * far**1.25) + random.normal(0, 9, shape)
    # In golden steps, so that every view has some that are near.
    bearing = 0.381966 * nth + random.normal(0, 1, shape) * (1.2 + 4 * far) / distance
    height = TREE * random.uniform(0.65, 1.2, (GROVES, 1)) * random.uniform(0.35, 1.1, shape) ** 1.4
    stands = random.uniform(size=shape) < (0.3 + 2 * far if wooded else 0.3 * far)
    return np.stack([distance, bearing, height * (1 if wooded else 0.4)], axis=-1)[stands]


def cards(
    trees: Floats, color: Color, land: Land, view: Sight, sun: Floats, turn: float
) -> list[Part]:
    """Those in view, each over its shadow. `turn`, from 0 to 1, moves them all round the plant."""
    distance, bearing, height = trees.T
    angle = math.tau * (bearing + turn)
    feet = distance[:, None] * np.column_stack([np.cos(angle), 0 * angle, np.sin(angle)])
    across, _, depth = view.axes @ (feet - view.eye).T
    seen = (np.abs(across) < view.spread[0] * depth + height) & (
        depth > 1.5 * view.back + 3 * height
    )
    if not seen.any():
        return []
    kind, width, shade, hue = np.random.default_rng(9).uniform(size=(len(trees), 4))[seen].T
    feet, height = feet[seen, None], height[seen, None, None]
    width = height * (1.0 + 0.5 * width[:, None, None] + 0.6 * np.exp(-height / 4))

    # The crowns are painted with the sun on their left, and a low one has its trunk in the ground.
    right = view.axes[0] * (1 if view.axes[0] @ sun < 0 else -1)
    x, y, sunk = SQUARE[:, :1], SQUARE[:, 1:], 0.1 + 0.3 * np.exp(-height / 8)
    crowns = feet + width * x * right + height * (y - sunk) / (1 - sunk) * view.axes[1]
    flat = np.array([(-1, 0, 0), (0, 0, -1), (1, 0, 0), (0, 0, 1)])
    shadows = feet + 0.5 * width * flat + height * (0.01 - 0.3 * sun * (1, 0, 1))

    column = np.floor(kind * len(SLENDERNESS))[:, None, None] * (1, 0) + (0.5, 0)
    uvs = np.stack([column + SQUARE, column + 0 * SQUARE + (0, 0.5)]) / (len(SLENDERNESS), 1)
    tints = np.exp(0.45 * (shade[:, None] - 0.5) + np.outer(hue - 0.4, (0.24, 0.08, -0.05))) * color
    colors = np.stack([tints, 0.4 * tints]).repeat(4, axis=1).reshape(-1, 3)
    points = np.stack([crowns + land.lifted(feet) - feet, land.lifted(shadows)]).reshape(-1, 3)
    mesh = Mesh(
        points.astype(np.float32),
        np.tile((0, 0.6, 0) - 0.8 * view.axes[2] + sun, (len(points), 1)).astype(np.float32),
        (np.arange(0, len(points), 4)[:, None, None] + [(0, 1, 2), (0, 2, 3)])
        .reshape(-1, 3)
        .astype(np.int32),
        uvs=uvs.reshape(-1, 2).astype(np.float32),
        colors=np.clip(255 * colors, 0, 255).astype(np.uint8),
        material=Material("woods", Color(1.45, 1.38, 1.2), texture=_crowns()),
    )
    return [Part("woods", mesh, None)]


@cache
def _crowns() -> Texture:
    random = np.random.default_rng(7)
    return Texture("woods", np.hstack([_crown(random, each) for each in SLENDERNESS])[::-1])


def _crown(random: np.random.Generator, slenderness: float) -> Bytes:
    """Leaves as dots, on sprays, boughs and limbs, in the sun and the sky that reach each."""

    def balls(*shape: int) -> Floats:
        ways = unit_rows(random.standard_normal((*shape, 3)))
        return ways * random.random((*shape, 1)) ** 0.3

    # A few limbs carry the boughs, which leaves hollows between them and a broken outline.
    limbs = 0.25 * balls(LIMBS, 1, 1, 1)
    boughs = (limbs + 0.15 * balls(LIMBS, BOUGHS, 1, 1)).reshape(-1, 1, 1, 3)
    boughs[..., ::2] *= 1.1 * slenderness * (1 - 0.8 * boughs[..., 1:2])
    sprays = balls(len(boughs), SPRAYS, 1) * random.uniform(0.04, 0.1, (len(boughs), 1, 1, 1))
    leaves = (
        boughs + sprays * (1, 0.7, 1) + balls(len(boughs), SPRAYS, LEAVES) * (0.024, 0.014, 0.024)
    )
    leaves = leaves.reshape(-1, 3)
    leaves *= (1, 0.97 / np.ptp(leaves[:, 1]), 1)
    leaves[:, 1] -= leaves[:, 1].min() + 0.485
    leaves = leaves[np.argsort(leaves[:, 2])]
    sun = _reaching(leaves, (-0.66, 0.66, 0.36), 0.03) * random.uniform(0.15, 1, len(leaves))
    sky = 0.08 + 0.92 * _reaching(leaves, (0.1, 0.85, 0.5), 0.08)
    light = np.outer(sun, (0.88, 0.84, 0.72)) + np.outer(sky, (0.11, 0.14, 0.18))

    image = np.zeros((SIDE, SIDE, 4), np.uint8)
    image[: SIDE // 2, SIDE // 2 - 3 : SIDE // 2 + 3] = (70, 50, 76, 255)  # the trunk
    columns, rows = (SIDE * (leaves[:, :2] + 0.5)).astype(int).clip(2, SIDE - 3).T
    image[rows, columns, :3], image[rows, columns, 3] = 255 * light ** (1 / 2.2), 255
    return image


def _reaching(points: Floats, source: tuple[float, float, float], depth: float) -> Floats:
    """The share of the light from a direction that each point gets. It fades over `depth`."""
    across = np.cross(source, (0, 0, 1))
    x, y, near = np.array([across, np.cross(source, across), source]) @ points.T
    cells = ((x + 1) * 60).astype(int) * 120 + ((y + 1) * 60).astype(int)
    nearest = np.full(120 * 120, -1.0)
    np.maximum.at(nearest, cells, near)
    return np.exp((near - nearest[cells]) / depth)
