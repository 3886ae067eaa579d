"""Small measurements of segments and vectors, a row at a time."""

import numpy as np

from lsdsl.scene.scene import Segments
from lsdsl.scene.stems.chains import Chains
from lsdsl.support.arrays import Bools, Floats, Indices, Ints, Singles

SEGMENTS_FOLLOWED = 4  # from a fork or a foot, at most


def followed(rows: Ints, links: Ints, ends: Floats, fork: Floats, far: Floats) -> Ints:
    """The segments reached by following links from these rows, until one ends far from the fork."""
    for _ in range(SEGMENTS_FOLLOWED):
        goes_on = (links[rows] >= 0) & (length_of(ends[rows] - fork) < far)
        rows = np.where(goes_on, links[rows], rows)
    return rows


def start_round(segments: Segments, chains: Chains) -> Bools:
    """By tube: whether it starts round. One with a profile keeps the shape that it was given."""
    if segments.profile is None:
        return np.ones(len(chains.first), np.bool_)
    return segments.profile[chains.first] == 0


def runs(segments: Segments, rows: Ints | Indices) -> tuple[Floats, Floats]:
    """The headings and the lengths of some segments."""
    steps = segments.end[rows] - segments.start[rows]
    lengths = length_of(steps) + 1e-300
    return steps / lengths[:, None], lengths


def dot(a: Floats | Singles, b: Floats | Singles) -> Floats:
    return np.einsum("...i,...i->...", a, b)


def length_of(vectors: Floats | Singles) -> Floats:
    return np.sqrt(dot(vectors, vectors))


def ramp(share: Floats) -> Floats:
    """Smoothly from 0 to 1."""
    share = share.clip(0, 1)
    return share * share * (3 - 2 * share)
