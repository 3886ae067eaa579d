"""Which segment continues which: a plant's segments, chained into tubes."""

import math
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lsdsl.scene.scene import Segments
from lsdsl.scene.stems.sweep import BREAK, CREASE, RECOLOR, SMOOTH, TIP
from lsdsl.support.arrays import Bools, Bytes, Floats, Indices, Ints
from lsdsl.support.jit import kernel
from lsdsl.support.vectors import combine, dot, load_at

SMOOTHEST_CORNER = math.cos(math.radians(55))  # a sharper bend is shaded as a corner
SHARPEST_MITRE = math.cos(math.radians(125))  # a sharper corner is rounded
NEGLIGIBLE = 1e-10  # of the span: a segment this short has no direction to speak of
LONGEST_RUN = 0.01  # of the span: rings stay this close, so that wind can bend a straight stem


class Chains(NamedTuple):
    """The first four arrays have a row for each segment, and the rest one for each tube.

    A tube has rings only between its *runs*. A run is one segment, or several short ones that go
    straight on with one taper, colour and bark, so that rings between them would change nothing.
    """

    tube: Ints  # or -1, if it is not drawn
    heir: Ints  # the thickest child, or -1
    joint: Bytes  # how it meets its heir
    through: Ints  # if it starts a run: the last segment of that
    first: Ints  # its first segment
    runs: Ints
    splits: Ints  # joints at which a ring is repeated
    pointed: Ints  # 1 if it ends in a point
    rooted: Bools  # whether its base is in the open
    thickest: Floats


def chained(segments: Segments, span: float, swollen: Iterable[Indices] = ()) -> Chains:
    """Tubes that are `swollen` keep a ring at every joint."""
    count = len(segments)
    tube, heir, stem, through = np.full((4, count), -1, np.int32)
    keeps_rings = np.zeros(count, np.bool_)
    for tubes in swollen:
        keeps_rings[tubes] = True
    joint, tally = np.full(count, TIP, np.uint8), np.empty((count, 4), np.int32)
    length, straightness, thickest = np.empty((3, count))
    found = _chain(
        *columns(segments),
        np.ascontiguousarray(segments.parent, np.int32),
        np.ascontiguousarray([] if segments.bark is None else segments.bark, np.int32),
        keeps_rings,
        span,
        (length, straightness, stem),
        (tube, heir, joint, through, tally, thickest),
    )
    first, runs, splits, pointed = np.ascontiguousarray(tally[:found].T)
    rooted = stem[first] < 0
    return Chains(
        tube, heir, joint, through, first, runs, splits, pointed, rooted, thickest[:found].copy()
    )


def columns(segments: Segments) -> tuple[Floats, Floats, Floats, NDArray[np.uint8]]:
    """Arrays of the one kind that the kernels are compiled for."""
    return (
        np.require(segments.start, np.float64, ("C", "W")),
        np.require(segments.end, np.float64, ("C", "W")),
        np.require(segments.radius, np.float64, ("C", "W")),
        np.require(segments.color, np.uint8, ("C", "W")),
    )


@kernel
def _chain(
    start: Floats,
    end: Floats,
    radius: Floats,
    color: NDArray[np.uint8],
    parent: Ints,
    bark: Ints,
    keeps_rings: Bools,
    span: float,
    scratch: tuple[NDArray, ...],
    out: tuple[NDArray, ...],
) -> int:
    """Choose heirs and joints, and tally each tube's first segment, runs, splits and point."""
    length, straightness, stem = scratch
    tube, heir, joint, through, tally, thickest = out
    shortest = NEGLIGIBLE * span
    i: Any
    for i in range(len(radius)):
        step = combine(1.0, load_at(end, i, 0), -1.0, load_at(start, i, 0))
        length[i] = math.sqrt(dot(step, step))
        base = parent[i]
        if base >= 0 and length[base] <= shortest:
            base = stem[base]
        if base >= 0 and radius[base] <= 0:
            base = -1
        stem[i] = base
        if base < 0 or length[i] <= shortest:
            continue
        p = np.uint32(base)  # unsigned, or numba would allow for counting from the end
        before = combine(1.0, load_at(end, p, 0), -1.0, load_at(start, p, 0))
        cosine = dot(step, before) / (length[i] * length[p])
        # Rounding must not decide between equals, or a growing plant would flicker.
        rival = radius[heir[p]] if heir[p] >= 0 else -1.0
        if radius[i] > rival * (1 + 1e-9) or (
            radius[i] >= rival * (1 - 1e-9) and cosine > straightness[p] + 1e-9
        ):
            heir[p], straightness[p] = i, cosine

    found = 0
    for head in range(len(radius)):
        if tube[head] >= 0 or length[head] <= shortest or radius[head] <= 0:
            continue
        i = run = np.uint32(head)
        runs, splits, pointed, widest, run_length = 1, 0, 0, radius[i], length[i]
        tube[i], through[i] = found, i
        while heir[i] >= 0:
            child, cosine = np.uint32(heir[i]), straightness[i]
            widest = max(widest, radius[child])
            if radius[child] <= 0:
                pointed = 1
                break
            if cosine < SMOOTHEST_CORNER:
                reach = radius[child] * math.sqrt((1 - cosine) / (1 + cosine))
                if cosine < SHARPEST_MITRE or 2 * reach > min(length[i], length[child]):
                    joint[i] = BREAK
                    break
                joint[i] = CREASE
            else:
                joint[i] = SMOOTH
                for channel in range(3):
                    if color[i, channel] != color[child, channel]:
                        joint[i] = RECOLOR
            splits += joint[i] != SMOOTH
            run_length += length[child]
            end_radius = radius[heir[child]] if heir[child] >= 0 else radius[child]
            taper = (radius[i] - radius[child]) / length[i]
            if (
                joint[i] != SMOOTH
                or cosine < 1 - 1e-12
                or abs(radius[child] - taper * length[child] - end_radius) > 1e-9 * radius[i]
                or (len(bark) > 0 and bark[i] != bark[child])
                or run_length > LONGEST_RUN * span
                or keeps_rings[found]
            ):
                run, runs, run_length = child, runs + 1, length[child]
            tube[child], through[run] = found, child
            i = child
        tally[found, 0], tally[found, 1] = head, runs
        tally[found, 2], tally[found, 3] = splits, pointed
        thickest[found] = widest
        found += 1
    return found
