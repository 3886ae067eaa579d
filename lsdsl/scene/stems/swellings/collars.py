"""Collars, in which limbs flow into their parents."""

from dataclasses import dataclass

import numpy as np

from lsdsl.scene.scene import Segments
from lsdsl.scene.stems.chains import Chains
from lsdsl.scene.stems.sweep import CREASE
from lsdsl.scene.stems.swellings.measures import (
    dot,
    followed,
    length_of,
    ramp,
    runs,
    start_round,
)
from lsdsl.support.arrays import Floats, Indices, Ints

THINNEST_LIMB = 1 / 700  # its radius, as a share of the tree's size
MOST_COLLARS = 80  # the thickest limbs get them
NARROWEST_FORK = np.cos(np.radians(15))


@dataclass(frozen=True, eq=False)
class Collars:
    """A row for each limb. Its parent is taken for two cones that meet at the fork."""

    tubes: Indices
    base: Floats  # the fork
    heading: Floats  # of the limb
    width: Floats  # of the collar, from the parent's bark outward
    girth: Floats  # the parent's radius at the fork
    rings: Floats  # (n, rings): their distances along the limb
    axes: Floats  # (2, n, 3): the ways that the parent runs from the fork, back and onward
    lengths: Floats  # (2, n): how far it runs along each
    tapers: Floats  # (2, n): how fast its radius grows along each

    def swell(self, rows: Ints, offsets: Floats, outward: Floats) -> tuple[Floats, Floats]:
        """Out to a fillet that is tangent to both the limb and its parent."""
        girth, last = self.girth[rows], self.rings[rows, -1]
        axis, away, bark = self._parent_near(rows, offsets)
        square, toward, lengthwise = dot(away, away), dot(away, outward), dot(axis, outward)
        # Where the limb's flank runs flush with its parent, there is no corner to fill.
        corner = np.clip(1 - toward / (np.sqrt(square) + 1e-9 * girth), 0, 1)
        out = dot(offsets, self.heading[rows])
        within = ramp(out / (0.5 * girth)) * ramp((last - out) / (0.2 * last))
        width = self.width[rows] * corner * within * (0.45 + 0.55 * np.abs(lengthwise))

        # On the fillet, the square roots of the gaps to the limb and to the parent, in widths,
        # add up to 1. `share` is the first of them, found by halving.
        share, across = np.full(len(rows), 0.5), 1 - lengthwise**2
        for step in 0.5 ** np.arange(2, 8):
            height = share**2 * width
            gap = np.sqrt(np.abs(square + height * (2 * toward + height * across))) - bark
            share += np.where(gap < (1 - share) ** 2 * width, step, -step)
        parent_normal = away + height[:, None] * outward
        parent_normal /= (length_of(parent_normal) + 1e-9 * girth)[:, None]
        return height[:, None] * outward, (share * within)[:, None] * (parent_normal - outward)

    def _parent_near(self, rows: Ints, offsets: Floats) -> tuple[Floats, Floats, Floats]:
        """The nearer cone's axis, the way from that to each point, and its radius there."""
        cone = dot(offsets, self.axes[:, rows]).argmax(axis=0), rows
        axis = self.axes[cone]
        along = dot(offsets, axis).clip(0, self.lengths[cone])
        return axis, offsets - along[:, None] * axis, self.girth[rows] + self.tapers[cone] * along


def collars(segments: Segments, chains: Chains, size: float) -> Collars:
    tubes = _thickest_limbs(segments, chains, size)
    limb = chains.first[tubes]
    (heading, length), thin = runs(segments, limb), segments.radius[limb]
    girth = segments.radius[chains.heir[segments.parent[limb]]]
    axes, lengths, tapers = _cones(segments, chains, limb, girth)
    cosine = dot(axes, heading).max(axis=0).clip(0, NARROWEST_FORK)
    width, sine = thin * (2.6 - 1.9 * thin / girth), np.sqrt(1 - cosine**2)
    # From where the limb's underside leaves its parent to where its upper side has cleared it.
    start, stop = (girth - thin * cosine) / sine, (girth + thin * cosine + 0.7 * width) / sine
    rings = np.linspace(np.maximum(start - 0.1 * thin, 0.5 * girth), stop + 0.5 * thin, 7).T
    has_room = (chains.joint[limb] < CREASE) | (length > rings[:, -1] + 2 * thin)
    kept = (cosine < NARROWEST_FORK) & has_room
    by_limb = [each[kept] for each in (segments.start[limb], heading, width, girth, rings)]
    by_cone = [each[:, kept] for each in (axes, lengths, tapers)]
    return Collars(tubes[kept], *by_limb, *by_cone)


def _thickest_limbs(segments: Segments, chains: Chains, size: float) -> Indices:
    """Tubes that leave thicker wood, of which a textbook's figure of one thickness has none."""
    radius = segments.radius[chains.first]
    tubes = np.flatnonzero((radius > THINNEST_LIMB * size) & start_round(segments, chains))
    limb = chains.first[tubes]
    parent = segments.parent[limb]
    forks = (parent >= 0) & (chains.tube[parent] >= 0) & (chains.heir[parent] != limb)
    tubes = tubes[forks & (segments.radius[parent] > radius[tubes])]
    return tubes[np.argsort(-radius[tubes], kind="stable")[:MOST_COLLARS]]


def _cones(
    segments: Segments, chains: Chains, limb: Ints, girth: Floats
) -> tuple[Floats, Floats, Floats]:
    """The axes, lengths and tapers of the limbs' parents, over about three radii each way."""
    fork, parent = segments.start[limb], segments.parent[limb]
    back = followed(parent, segments.parent, segments.start, fork, 3 * girth)
    ahead = followed(chains.heir[parent], chains.heir, segments.end, fork, 3 * girth)
    beyond = np.where(chains.heir[ahead] >= 0, chains.heir[ahead], ahead)
    steps = np.array([segments.start[back], segments.end[ahead]]) - fork
    lengths = length_of(steps) + 1e-9 * girth
    tapers = (segments.radius[np.array([back, beyond])] - girth) / lengths
    return steps / lengths[..., None], lengths, tapers
