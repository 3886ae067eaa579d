"""The kernel that sweeps a ring along each planned tube, and writes points and triangles."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lsdsl.support.arrays import Floats, Ints
from lsdsl.support.jit import helper, kernel
from lsdsl.support.vectors import Vector, combine, cross, dot, load_at, scaled

# How a segment meets its heir. The first three are mitred, and continue the tube.
SMOOTH = 0  # one ring serves both
RECOLOR = 1  # the ring is repeated in the heir's colour
CREASE = 2  # the ring is repeated with the heir's normals too
BREAK = 3  # too sharp for a mitre: a ball ends this tube, and the heir starts the next
TIP = 4  # nothing more is drawn

# The rings of one run of segments, in order. Those of a tube's dome follow END.
BASE_CENTER, BASE_RIM, START, END = -3, -2, -1, 0

GOLDEN = (math.sqrt(5) - 1) / 2


@helper
def _unit(a: Vector) -> Vector:
    return scaled(1 / math.sqrt(dot(a, a)), a)


@helper
def _run(start: Floats, end: Floats, through: Ints, segment: Any) -> tuple[Vector, float]:
    """The heading and the length of the run that starts with a segment."""
    step = combine(1.0, load_at(end, through[segment], 0), -1.0, load_at(start, segment, 0))
    length = math.sqrt(dot(step, step))
    return scaled(1 / length, step), length


@helper
def _put(table: NDArray, row: int, three: tuple[Any, Any, Any]) -> None:
    at = np.uint64(row)  # unsigned, or numba would allow for counting from the end
    table[at, 0], table[at, 1], table[at, 2] = three


@kernel
def sweep(
    start: Floats,
    end: Floats,
    radius: Floats,
    by_segment: tuple[NDArray, ...],
    by_tube: tuple[NDArray, ...],
    tile: float,
    circle: Floats,
    out: tuple[NDArray, ...],
) -> None:
    heir, joint, through = by_segment
    first, rooted, sides, domes = by_tube
    points, normals, triangles, uvs, owners = out
    point = triangle = n = 0
    for tube in range(len(first)):
        if sides[tube] != n:
            n = sides[tube]
            for k in range(n):
                circle[0, k] = math.cos(2 * math.pi * k / n)
                circle[1, k] = math.sin(2 * math.pi * k / n)
        i, stage = np.uint32(first[tube]), BASE_CENTER
        ahead, length = _run(start, end, through, i)
        # A tube that lies in a plane of the axes has corners in that plane.
        level = abs(ahead[0]) + abs(ahead[1]) > 1e-9
        across = _unit((ahead[1], -ahead[0], 0.0)) if level else (1.0, 0.0, 0.0)
        patch = i * GOLDEN - math.floor(i * GOLDEN)  # each tube starts on its own patch of bark
        travelled = 7 * patch * tile
        has_ring, has_normals = rooted[tube], False  # whether START repeats the ring before it
        while True:
            final = np.uint32(through[i])
            child, meeting = np.uint32(heir[final] if heir[final] >= 0 else final), joint[final]
            end_radius, goes_on = radius[child], meeting < BREAK
            slope = (radius[i] - end_radius) / length
            onward, onward_length, mitre = ahead, length, ahead
            if goes_on:
                onward, onward_length = _run(start, end, through, child)
                mitre = _unit(combine(1.0, ahead, 1.0, onward))
            side = cross(ahead, across)
            last = END if goes_on or end_radius <= 0 else END + domes[tube] + 1
            for ring in range(stage, last + 1):
                if ring == BASE_RIM and not rooted[tube]:
                    continue
                # A normal is `outward` parts away from `axis`, and `forward` parts along it.
                axis, outward, forward, size = ahead, 1.0, slope, n
                center, r, along = load_at(start, i, 0), radius[i], travelled
                if ring < START:
                    outward, forward = 0.0, -1.0
                    if ring == BASE_CENTER:
                        # A buried base shares the wall's normals, so it bulges to suit them.
                        center = combine(1.0, center, 0.0 if rooted[tube] else -0.3 * r, ahead)
                        size, r, along = 1, 0.0, travelled - r
                elif ring >= END:
                    center, r, along = load_at(end, final, 0), end_radius, travelled + length
                    if meeting < CREASE:
                        after = heir[through[child]]
                        beyond = radius[after] if after >= 0 else end_radius
                        axis, forward = mitre, (radius[i] - beyond) / (length + onward_length)
                    if ring > END:
                        angle = math.pi / 2 * ring / last
                        cos, sin = math.cos(angle), math.sin(angle)
                        height = r if meeting == BREAK else min(r, length)
                        center = combine(1.0, center, height * sin, ahead)
                        outward, forward = height / r * cos, sin
                        r, along = r * cos, along + r * angle
                    if ring == last and not goes_on:
                        size, r, outward, forward = 1, 0.0, 0.0, 1.0
                repeated = ring == START and has_ring
                shear = -r / dot(ahead, mitre) if ring == END else 0.0

                for k in range(size):
                    spoke = combine(circle[0, k], across, circle[1, k], side)
                    place = combine(
                        1.0, center, 1.0, combine(r, spoke, shear * dot(spoke, mitre), ahead)
                    )
                    normal = _unit(
                        combine(outward, spoke, forward - outward * dot(spoke, axis), axis)
                    )
                    p = point + k
                    _put(points, p, place)
                    _put(normals, p, normal)
                    if repeated:
                        _put(points, p, load_at(points, p - n, 0))
                        if has_normals:
                            _put(normals, p, load_at(normals, p - n, 0))
                    owners[np.uint64(p)] = i
                    if len(uvs):
                        # Out along one half and back along the other: no seam, at any girth.
                        half = n // 2
                        around = k / half if k <= half else (n - k) / (n - half)
                        uvs[p, 0] = patch + (around - 0.5) * math.pi * r / tile
                        uvs[p, 1] = along / tile

                if ring != BASE_CENTER and not repeated:
                    for k in range(n):
                        following = k + 1 if k + 1 < n else 0
                        a, b = point - n + k, point - n + following
                        c = point + following if size > 1 else point
                        if ring >= END:
                            _put(triangles, triangle, (a, b, c))
                            triangle += 1
                        if size > 1:
                            _put(
                                triangles, triangle, (a if ring >= END else point - 1, c, point + k)
                            )
                            triangle += 1
                point += size
            if not goes_on:
                break
            # Mirroring in the mitre carries the ring round the bend with no twist.
            across = combine(1.0, across, -2 * dot(across, mitre), mitre)
            across = _unit(combine(1.0, across, -dot(across, onward), onward))
            stage = END if meeting == SMOOTH else START
            has_ring, has_normals = True, meeting == RECOLOR
            travelled += length
            i, ahead, length = child, onward, onward_length
