"""Buttress roots, in which trunks meet the ground."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from lsdsl.scene.scene import Segments, Style
from lsdsl.scene.stems.chains import Chains
from lsdsl.scene.stems.swellings.measures import (
    dot,
    followed,
    ramp,
    runs,
    start_round,
)
from lsdsl.support.arrays import Floats, Indices, Ints

THINNEST_TRUNK = 1 / 250  # its radius, as a share of the tree's size
MOST_TRUNKS = 40  # the thickest get roots
ROOT_RINGS = np.array([0.1, 0.2, 0.32, 0.46, 0.64, 0.88, 1.25, 1.8, 2.7, 4.2])  # radii up
# Each root's bearing in radians, and how far it runs and how high its back is, in radii.
SURFACE_ROOTS = np.array(
    [
        (0.1, 1.5, 0.42),
        (0.95, 0.9, 0.26),
        (1.85, 1.2, 0.46),
        (2.95, 1.7, 0.34),
        (3.6, 0.7, 0.24),
        (4.4, 1.1, 0.48),
        (5.35, 1.4, 0.28),
    ]
)
BEARINGS = 4096  # at which their shape is tabulated


@dataclass(frozen=True, eq=False)
class Roots:
    """A row for each trunk."""

    tubes: Indices
    base: Floats  # where it leaves the ground
    heading: Floats
    girth: Floats
    flare: Floats  # less than 1 where the script has widened the foot itself
    up: Floats  # (3,)
    rings: Floats

    def swell(self, rows: Ints, offsets: Floats, outward: Floats) -> tuple[Floats, Floats]:
        girth, heading, flare = self.girth[rows], self.heading[rows], self.flare[rows]
        along, rise = dot(offsets, heading), heading @ self.up
        height = np.maximum(along / girth, 0)
        x, z = outward[:, self.up == 0].T
        angle = np.arctan2(z, x) + 2.4 * rows  # each trunk is turned another way
        sideways = np.cross(np.cross(*np.eye(3)[self.up == 0]), outward)  # as the angle grows
        here, step = _buttresses(height, angle, flare), 0.02
        fall_upward = here - _buttresses(height + step, angle, flare)
        fall_sideways = (here - _buttresses(height, angle + step, flare)) / (1 + here)
        lean = fall_upward[:, None] * self.up + fall_sideways[:, None] * sideways
        shift = (girth * here)[:, None] * outward
        # The lowest rings of a leaning trunk are laid level, so that no root ends in the air.
        tilt = ((offsets + shift) @ self.up / rise - along) * ramp(1 - height / ROOT_RINGS[-1])
        return shift - tilt[:, None] * heading, lean / step


def _buttresses(height: Floats, angle: Floats, flare: Floats) -> Floats:
    """Roots that rise into the trunk as ridges, and run out until they dive. All is in radii."""
    bearing = ((angle + 0.06 * height) * (BEARINGS / (2 * np.pi))).astype(int) % BEARINGS
    ridge, reach, back = _by_bearing().take(bearing, axis=1)
    foot = (1.2 * ridge + 0.5 * flare - 0.42) * (0.4 + 0.6 * flare) * np.exp(-height / 0.7)
    flutes = (0.55 * ridge - 0.08) * ramp(1 - height / ROOT_RINGS[-1])
    return foot + flutes + flare**2 * reach * np.exp(-((height / back) ** 1.5).clip(max=30))


@cache
def _by_bearing() -> Floats:
    """A table, all the way round, of the roots' ridges, reaches and backs."""
    bearing, reach, back = SURFACE_ROOTS.T[..., None]
    aside = (np.arange(BEARINGS) * (2 * np.pi / BEARINGS) - bearing + np.pi) % (2 * np.pi) - np.pi
    broad, narrow = np.exp(-((aside / 0.3) ** 2)), np.exp(-((aside / 0.17) ** 2))
    return np.array([back * broad, reach * narrow, back * narrow / narrow.sum(axis=0)]).sum(axis=1)


def roots(segments: Segments, chains: Chains, size: float, style: Style) -> Roots:
    """Only a trunk with bark that rises from a ground has them."""
    up = np.eye(3)[2 if style.z_up else 1]
    thinnest = max(THINNEST_TRUNK * size, 5 * style.tolerance)
    stout = (segments.radius[chains.first] > thinnest) & start_round(segments, chains)
    barked = np.array([each.material.texture is not None for each in style.barks])
    stout &= barked[0 if segments.bark is None else segments.bark[chains.first]]
    tubes = np.flatnonzero(stout & chains.rooted & (style.ground is not None))
    trunk = chains.first[tubes]
    heading, girth = runs(segments, trunk)[0], segments.radius[trunk]
    depth = (style.terrain.level or 0.0) - segments.start[trunk] @ up
    standing = np.flatnonzero((heading @ up > 0.8) & (depth > -0.1 * girth) & (depth < 4 * girth))
    kept = np.sort(standing[np.argsort(-girth[standing], kind="stable")[:MOST_TRUNKS]])
    tubes, trunk, heading, girth = tubes[kept], trunk[kept], heading[kept], girth[kept]
    buried = (depth[kept] / (heading @ up))[:, None]
    rings = buried + girth[:, None] * np.append(0, ROOT_RINGS)
    base = segments.start[trunk] + buried * heading
    above = segments.radius[followed(trunk, chains.heir, segments.end, base, 1.5 * girth)]
    flare = np.clip(1 - 2 * (1 - above / girth), 0.3, 1)
    return Roots(tubes, base, heading, girth, flare, up, rings)
