"""Where the grass and stones on a ground stand, in the shaders' space.

They are real triangles, so that they hide a stem's foot and take shadows. Only what the camera sees
is placed, and it thins out with the distance from the ground in front of the plant.
"""

import math
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

import numpy as np

from lsdsl.output.view.staging import paint
from lsdsl.output.view.staging.ground import Cover, Look
from lsdsl.output.view.staging.land import Land
from lsdsl.output.view.staging.space import Sight
from lsdsl.scene.parts import Part
from lsdsl.scene.scene import Instances
from lsdsl.scene.values import Color
from lsdsl.support.arrays import Bools, Floats

CORE = 2  # half widths of the view, from where a cover starts to thin out
REACH = 18  # half widths of the view, to where it ends
FINEST = 42  # places of a cover in half the width of the view, at most
CLOSEST = 7  # pixels between two, at least
LEAST_GRASS, LEAST_STONE = 0.022, 0.008  # in half widths of the view: smaller would not show
MOST_FEET = 1500  # that gather an apron


class _Spots(NamedTuple):
    x: Floats
    z: Floats
    spacing: float  # between them, where they are closest
    thinning: Floats  # how many times sparser they are at each
    fade: Floats  # from 1 to nearly 0 at the cover's edge
    chances: Floats  # seven numbers from 0 to 1 for each


@dataclass(frozen=True, eq=False)
class Covering:
    """What one view shows on a ground.

    In its methods, `scale` is the script's factor for the cover's size, and `tallest` is the most
    that this size may be, in metres, before that factor.
    """

    look: Look
    color: Color
    land: Land
    radius: float  # of the ground
    view: Sight
    pixel: float  # metres

    def covers(self, scale: float, tallest: float) -> list[Part]:
        parts = []
        for cover in self.look.covers:
            size, close = self._size(cover, scale, tallest)
            parts.append(Part("cover", cover.mesh(close), self._places(cover, size)))
        return [part for part in parts if part.copies]

    def apron(self, feet: Floats, scale: float, tallest: float) -> list[Part]:
        """What has gathered round `feet`, the rows of X and Z where the plant meets the ground."""
        parts = []
        for nth, cover in enumerate(self.look.apron):
            size, close = self._size(cover, scale, tallest / 3)
            is_main = nth == 0  # which stands twice as thick, and taller
            squares = np.unique(np.round(feet / size), axis=0)  # of that size, that hold a foot
            squares = np.repeat(squares[:: len(squares) // MOST_FEET + 1], 1 + is_main, axis=0)
            chances = _chances()[nth * 2 * MOST_FEET :][: len(squares)]
            x, z = size * (squares + 3 * (chances[:, :2] - 0.5) * chances[:, 5:6]).T
            scales = size * (0.8 + 1.1 * chances[:, 2:3] ** 2) * (1, 1 if is_main else 0.6, 1)
            colors = (0.7 + 0.35 * chances[:, 3:4]) * (cover.color or self.color)
            places = _instances(x, z, scales, colors, chances[:, 6])
            on_the_ground = np.hypot(x, z) < self.radius
            parts.append(Part("apron", cover.mesh(close), places.take(on_the_ground)))
        return [part for part in parts if part.copies]

    @property
    def _half_width(self) -> float:
        """Of the view, in steps, so that a cover stays put while the camera moves a little."""
        return 2 ** (round(2 * math.log2(self.view.width / 2)) / 2)

    def _size(self, cover: Cover, scale: float, tallest: float) -> tuple[float, bool]:
        """In metres, and whether that is large in the picture."""
        least = self._half_width * (LEAST_GRASS if cover.grows or cover.patchy else LEAST_STONE)
        size = scale * min(max(cover.size, least), max(tallest, 0.01 * least))
        return size, size > 1.7 * least

    def _spots(self, cover: Cover, size: float) -> _Spots:
        half_width = self._half_width
        view, core = self.view, CORE * half_width
        closest = max(half_width / FINEST, CLOSEST * self.pixel) * min(cover.spacing, 1) ** 0.5
        spacing = max(size * cover.spacing, closest)
        in_front = (view.eye + 0.75 * view.focus * view.axes[2])[::2]
        centre = np.round(in_front / half_width) * half_width
        # The density is 1 / thinning, so equal steps of its logarithm hold as many places.
        last = math.log(1 + (REACH / CORE) ** 2)
        chances = _chances()[: round(math.pi * last * (core / spacing) ** 2)]
        thinning = np.exp(last * chances[:, 0])
        r, angle = core * np.sqrt(thinning - 1), math.tau * chances[:, 1] + 100 * cover.size
        x, z = centre[0] + r * np.cos(angle), centre[1] + r * np.sin(angle)
        kept = self._in_view(x, z, size + spacing * np.sqrt(thinning), nearest=0.2 * view.focus)
        kept &= np.hypot(x, z) < self.radius - 2 * size - spacing * cover.grows
        if cover.patchy:
            patches = paint.patch_at(x, z, 12 * half_width + 100 * cover.size)
            kept &= patches > 1.1 - 1.7 * chances[:, 5]
        fade = np.clip(2.5 * (1 - r[kept] / (REACH * half_width)), 0.05, 1)
        return _Spots(x[kept], z[kept], spacing, thinning[kept], fade, chances[kept])

    def _places(self, cover: Cover, size: float) -> Instances:
        x, z, spacing, thinning, fade, chances = self._spots(cover, size)
        grain = self.look.grain
        # As in ground.frag, so that the cover has the colour of the ground where it stands.
        patches = 0.6 * paint.patch_at(x, z, 7 * grain.tile) + 0.8 * paint.patch_at(
            x, z, 53 * grain.tile
        )
        tone = grain.contrast * 2 * (chances[:, 3] - 0.5)
        if cover.grows:
            lush = -0.5 * patches + 0.8 * paint.patch_at(x, z, 60 * size)
            tall = size * (0.55 + 0.6 * chances[:, 2] ** 2) * np.exp(0.36 * lush.clip(-2, 2))
            wide = np.maximum(0.8 * size, spacing * thinning**0.4)
            scales, tone = np.column_stack([wide, tall * fade, wide]), tone - 0.05 * lush
        else:
            spread = (1.03 - chances[:, 2]) ** (0.25 if cover.patchy else 0.42)
            large = size * fade * thinning**0.2 * (0.9 if cover.patchy else 0.6) / spread
            scales = large[:, None] * (0.6 + 0.7 * chances[:, 3:6]) * (1, 0.75, 1)
            tone *= 1.7
        shade = np.exp(np.outer(patches, grain.patches) + tone[:, None])
        colors = shade * cover.tint * (cover.color or self.color)
        places = _instances(x, z, scales, colors, chances[:, 6])
        return replace(places, position=self.land.lifted(places.position))

    def _in_view(self, x: Floats, z: Floats, size: Floats, nearest: Floats | float) -> Bools:
        seen = self.view.axes @ (np.array([x, 0 * x, z]) - self.view.eye[:, None])
        inside = np.abs(seen[:2]) < self.view.spread[:, None] * seen[2] + 2 * size
        return inside[0] & inside[1] & (seen[2] > nearest)


@cache
def _chances() -> Floats:
    """Rows that decide a thing's distance, bearing, size, three traits and turn."""
    return np.random.default_rng(3).uniform(size=(200_000, 7))


def _instances(x: Floats, z: Floats, scales: Floats, colors: Floats, turns: Floats) -> Instances:
    cos, sin, zero = np.cos(math.tau * turns), np.sin(math.tau * turns), 0 * x
    frames = np.column_stack([cos, zero, sin, zero, zero + 1, zero, -sin, zero, cos])
    scale = scales.max(axis=1, initial=0)
    return Instances(
        np.column_stack([x, zero, z]),
        frames.reshape(-1, 3, 3),
        scale,
        np.clip(255 * colors, 0, 255).astype(np.uint8),
        np.zeros(len(x), np.int32),
        stretch=scales / scale[:, None],
    )
