"""Segments as closed, tapering tubes: how finely each is cut, and its triangles."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from lsdsl.scene.mesh import Mesh
from lsdsl.scene.scene import Segments, Style
from lsdsl.scene.stems.chains import Chains, chained, columns
from lsdsl.scene.stems.crotches import with_crotches
from lsdsl.scene.stems.profiled import ProfiledTubes, profiled_tubes
from lsdsl.scene.stems.skin import Skin, in_bark, joined
from lsdsl.scene.stems.sweep import sweep
from lsdsl.scene.stems.swellings.collars import collars
from lsdsl.scene.stems.swellings.rings import Swelling, push_out, with_rings
from lsdsl.scene.stems.swellings.roots import roots
from lsdsl.scene.wood import Bark, Profile
from lsdsl.support.arrays import Floats

OUTLINE_ERROR = 1 / 3000  # of the picture's span: how far a tube's outline may be from round
FEWEST_SIDES, MOST_SIDES = 4, 24
SIDES_OF_BUTTRESSES = 48
WIDEST_TREE = 2  # times its height
SMALLEST_TREE = 20  # times the radius of its trunk
WIDEST_BARK = 0.9  # metres
SIDES_AT_TOLERANCE = 3.5  # of a tube whose radius is the tolerance
POINT = 1e-4  # of the next radius: where a tube widens from nothing


@dataclass(frozen=True, eq=False)
class Tubes:
    """The plan of a scene's tubes, which knows their size before they are built.

    The arrays by tube hold only the plain round ones.
    """

    segments: Segments
    chains: Chains
    swellings: list[Swelling]
    tile: float  # the width of one copy of a bark's image
    first: NDArray[np.int32]  # by tube: its first segment
    rooted: NDArray[np.bool_]  # by tube: whether its base is in the open
    sides: NDArray[np.int32]  # by tube
    domes: NDArray[np.int32]  # by tube: rings that round its end
    point_count: int
    round_triangle_count: int
    profiled: list[ProfiledTubes]  # the other closed ones
    ribbons: list[ProfiledTubes]

    @property
    def triangle_count(self) -> int:
        return self.round_triangle_count + sum(each.triangle_count for each in self.profiled)

    @property
    def ribbon_triangle_count(self) -> int:
        return sum(each.triangle_count for each in self.ribbons)

    def meshes(self, barks: Sequence[Bark]) -> list[Mesh]:
        """The closed tubes: one mesh for each bark that is used."""
        skins = [each.skin(self.tile) for each in self.profiled]
        if len(self.first):
            skins.append(self._round_skin(bool(skins) or any(b.material.needs_uvs for b in barks)))
        return in_bark(joined(skins), self.segments, barks, self.tile)

    def ribbon_meshes(self, barks: Sequence[Bark]) -> list[Mesh]:
        skin = joined([each.skin(self.tile) for each in self.ribbons])
        return in_bark(skin, self.segments, barks, self.tile)

    def _round_skin(self, with_uvs: bool) -> Skin:
        skin = Skin(
            np.empty((self.point_count, 3), np.float32),
            np.empty((self.point_count, 3), np.float32),
            np.empty((self.round_triangle_count, 3), np.int32),
            np.empty((self.point_count if with_uvs else 0, 2), np.float32),
            np.empty(self.point_count, np.int32),
        )
        chains = self.chains
        sweep(
            *columns(self.segments)[:3],
            (chains.heir, chains.joint, chains.through),
            (self.first, self.rooted, self.sides, self.domes),
            self.tile,
            np.empty((2, int(self.sides.max()))),
            tuple(skin),
        )
        for swelling in self.swellings:
            push_out(skin, chains, swelling, self.tile)
        return skin


def plan(segments: Segments, span: float, style: Style, copies: int = 1) -> Tubes:
    """Chain segments into tubes. `span` is the size of the picture that they will be part of.

    With a tolerance, a tube gets no more sides than it needs to be that near to round.
    """
    # What is placed many times is seen small, and each of its triangles counts many times.
    size = min(span, _tree_size(segments, style) * math.sqrt(copies))
    segments = with_crotches(_parted_at_ribbons(_widening(segments), style.profiles), size)
    chains, tile = chained(segments, span), bark_tile(segments, span, style)
    around = _sides(chains.thickest, span)
    trunks = roots(segments, chains, size, style)
    around[trunks.tubes] = SIDES_OF_BUTTRESSES
    swellings: list[Swelling] = [trunks] if len(trunks.tubes) else []
    if not style.tolerance and len((forks := collars(segments, chains, size)).tubes):
        swellings.append(forks)
    if swellings:
        segments = with_rings(segments, chains, swellings)
        chains = chained(segments, span, (each.tubes for each in swellings))
    if style.sides:
        around = np.full(len(around), max(style.sides, 3))
    if style.tolerance:
        enough = np.ceil(SIDES_AT_TOLERANCE * np.sqrt(chains.thickest / style.tolerance))
        around = np.clip(enough, 3, around)
    is_round, others = profiled_tubes(
        segments, style.profiles, chains.tube, chains.heir, chains.joint, around
    )
    first, rooted, around = chains.first[is_round], chains.rooted[is_round], around[is_round]
    runs, splits, pointed = (
        each[is_round] for each in (chains.runs, chains.splits, chains.pointed)
    )
    domes = np.where(pointed, 0, np.minimum((around - 2) // 4, 5))
    bands = runs.astype(np.int64) - pointed + domes
    # In floats, so that an absurd number of sides cannot overflow on its way to being refused.
    points = int((bands + 1 + splits + rooted) @ around.astype(float)) + 2 * len(first)
    triangles = int((2 * bands + 2) @ around.astype(float))
    solids, ribbons = ([t for t in others if t.sections.closed == each] for each in (True, False))
    return Tubes(
        segments,
        chains,
        swellings,
        tile,
        first,
        rooted,
        around.astype(np.int32),
        domes.astype(np.int32),
        points,
        triangles,
        solids,
        ribbons,
    )


def bark_tile(segments: Segments, span: float, style: Style) -> float:
    """An image reaches halfway round the thickest branch, unless a real bark's would be smaller.

    A plant of no stated height is taken to be the taller, the more segments it has.
    """
    metres = style.height or min(0.12 * math.sqrt(len(segments)), 12)
    return min(math.pi * float(segments.radius.max()), WIDEST_BARK * span / metres)


def _tree_size(segments: Segments, style: Style) -> float:
    """Judged by the height, which does not depend on how far apart some trees stand."""
    heights = segments.end[:, 2 if style.z_up else 1]
    height = float(np.ptp(heights))
    return max(WIDEST_TREE * height, SMALLEST_TREE * float(segments.radius.max()))


def _widening(segments: Segments) -> Segments:
    """A segment of no radius before a thicker one is drawn, as a cone."""
    if segments.radius.all():
        return segments
    children = np.flatnonzero((segments.parent >= 0) & (segments.radius[segments.parent] == 0))
    radius = segments.radius.copy()
    np.maximum.at(radius, segments.parent[children], POINT * segments.radius[children])
    return replace(segments, radius=radius)


def _parted_at_ribbons(segments: Segments, profiles: tuple[Profile, ...]) -> Segments:
    """An open profile cannot blend with a closed one, so there a new tube starts."""
    if segments.profile is None:
        return segments
    closed = np.array([each.closed for each in profiles])[segments.profile]
    return replace(
        segments, parent=np.where(closed == closed[segments.parent], segments.parent, -1)
    )


def _sides(radius: Floats, span: float) -> NDArray[np.int64]:
    """Even numbers, so that a flat figure's lines have their whole width."""
    if not len(radius):
        return np.empty(0, np.int64)
    trunk = radius.max()
    needed = math.pi * math.sqrt(min(trunk / span, 1) / (2 * OUTLINE_ERROR))
    most = min(4 * math.ceil(needed / 4), MOST_SIDES)
    return np.maximum(2 * np.rint(most / 2 * np.sqrt(radius / trunk)), FEWEST_SIDES).astype(
        np.int64
    )
