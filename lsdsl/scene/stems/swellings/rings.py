"""Giving a tube rings where it is to swell, and pushing them out."""

from dataclasses import replace

import numpy as np

from lsdsl.scene.scene import Segments
from lsdsl.scene.stems.chains import Chains
from lsdsl.scene.stems.skin import Skin
from lsdsl.scene.stems.sweep import CREASE
from lsdsl.scene.stems.swellings.collars import Collars
from lsdsl.scene.stems.swellings.measures import (
    SEGMENTS_FOLLOWED,
    dot,
    length_of,
    runs,
)
from lsdsl.scene.stems.swellings.roots import Roots
from lsdsl.support.arrays import Floats, Indices, Ints

Swelling = Collars | Roots
"""`swell` gives how each point moves, and what to add to its normal."""


def with_rings(segments: Segments, chains: Chains, swellings: list[Swelling]) -> Segments:
    """The segments, some of them cut into pieces. They make the same tubes, in the same order."""
    rows, shares = [np.arange(len(segments))], [np.zeros(len(segments))]
    for each in swellings:
        row, rings, before = chains.first[each.tubes], each.rings, np.zeros(len(each.tubes))
        for _ in range(SEGMENTS_FOLLOWED):
            length = runs(segments, row)[1]
            after = _room_at_end(segments, chains, row)
            first, last = before + 0.02 * segments.radius[row], length - after
            fits = (rings > first[:, None]) & (rings < last[:, None])
            rows.append(np.repeat(row, fits.sum(axis=1)))
            shares.append((rings / length[:, None])[fits])
            on = (chains.joint[row] <= CREASE) & (rings[:, -1] > length)
            if not on.any():
                break
            row, rings, before = chains.heir[row[on]], (rings - length[:, None])[on], after[on]
    order = np.argsort(np.concatenate(rows), kind="stable")
    whole, share = np.concatenate(rows)[order], np.concatenate(shares)[order]
    pieces, inner = cut(segments, whole, share), np.flatnonzero(share)
    split = whole[inner]
    end_radius = segments.radius[np.where(chains.heir[split] >= 0, chains.heir[split], split)]
    pieces.radius[inner] += share[inner] * (end_radius - segments.radius[split])
    return pieces


def _room_at_end(segments: Segments, chains: Chains, rows: Ints) -> Floats:
    """How far from the end of each segment a ring must keep, to clear its mitre or its dome."""
    heading = runs(segments, rows)[0]
    tip = chains.joint[rows] > CREASE
    onward = runs(segments, np.where(tip, rows, chains.heir[rows]))[0]
    lean = length_of(heading - onward) / length_of(heading + onward)
    room = np.where(tip, 1.0, 0.05 + lean * np.where(chains.joint[rows] == CREASE, 2.1, 1.6))
    return room * np.maximum(segments.radius[rows], segments.radius[chains.heir[rows]] * ~tip)


def cut(segments: Segments, rows: Indices, shares: Floats) -> Segments:
    """Pieces that start at these shares of these rows, which are in order and leave none out."""
    pieces, inner = segments.take(rows), np.flatnonzero(shares)
    row, share = rows[inner], shares[inner]
    last = np.cumsum(np.bincount(rows), dtype=np.int32) - 1
    parent = np.where(pieces.parent < 0, np.int32(-1), last[pieces.parent])
    parent[inner] = inner - 1
    pieces.start[inner] += share[:, None] * (segments.end[row] - segments.start[row])
    pieces.end[inner - 1] = pieces.start[inner]
    return replace(pieces, parent=parent)


def push_out(skin: Skin, chains: Chains, swelling: Swelling, tile: float) -> None:
    """A point moves by its place alone, so that a ring and its copies stay together."""
    row_of_tube = np.full(len(chains.first), -1, np.int32)
    row_of_tube[swelling.tubes] = np.arange(len(swelling.tubes))
    rows = row_of_tube[chains.tube].take(skin.owners)
    moved = np.flatnonzero(rows >= 0)
    rows = rows[moved]
    offsets = skin.points.take(moved, axis=0) - swelling.base.take(rows, axis=0)
    near = length_of(offsets) < (swelling.rings[:, -1] + swelling.girth)[rows]
    moved, rows, offsets = moved[near], rows[near], offsets[near]
    heading = swelling.heading[rows]
    spokes = offsets - dot(offsets, heading)[:, None] * heading
    outward = spokes / np.maximum(length_of(spokes), 0.01 * swelling.girth[rows])[:, None]
    shift, lean = swelling.swell(rows, offsets, outward)
    skin.points[moved] += shift
    if len(skin.uvs) and isinstance(swelling, Roots):
        skin.uvs[moved, 1] -= dot(shift, outward) / tile  # or the bark would smear along a root
    before, normals = skin.normals.copy(), skin.normals.take(moved, axis=0)
    normals += dot(normals, outward).clip(0)[:, None] * lean  # a cap's stay as they are
    skin.normals[moved] = normals / length_of(normals)[:, None]
    # Deep in the parent, or on a tube of few sides, a normal may have leant behind its triangle.
    behind = _facing_away(skin, moved)
    skin.normals[behind] = before[behind]


def _facing_away(skin: Skin, among: Indices) -> Ints:
    marked = np.zeros(len(skin.points), np.bool_)
    marked[among] = True
    a, b, c = marked.take(skin.triangles).T
    corners = skin.triangles.take(np.flatnonzero(a | b | c), axis=0).T
    a, b, c = skin.points.take(corners, axis=0)
    return corners[dot(skin.normals.take(corners, axis=0), np.cross(b - a, c - a)) <= 0]
