"""The hashes behind identities, draws and noise.

They are frozen: changing one would change the plant that every seed gives.
"""

import math
from typing import Any

import numpy as np

from lsdsl.support.arrays import Floats, Hashes, Indices
from lsdsl.support.jit import helper, kernel

GOLDEN = np.uint64(0x9E3779B97F4A7C15)
KEEPS_IDENTITY = np.uint64(0)


@helper
def mix(x: Any) -> Any:
    """SplitMix64's finaliser."""
    x = (x ^ (x >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    x = (x ^ (x >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return x ^ (x >> np.uint64(31))


@helper
def unit(bits: Any) -> float:
    return np.int64(bits >> np.uint64(11)) * 2.0**-53


@helper
def stream_of(identity: Any, salt: int) -> int:
    """What all the draws of one module at one place start from."""
    return np.int64(mix(np.uint64(identity) ^ np.uint64(salt)))  # type: ignore[return-value]


@helper
def _nth_bits(stream: int, count: int) -> Any:
    return mix(np.uint64(stream) + np.uint64(count) * GOLDEN)


@helper
def nth_uniform(stream: int, count: int) -> float:
    """From 0 to just under 1."""
    return unit(_nth_bits(stream, count))


@helper
def nth_normal(stream: int, count: int) -> float:
    bits = _nth_bits(stream, count)
    angle = math.tau * unit(mix(bits + GOLDEN))
    return math.sqrt(-2.0 * math.log(1.0 - unit(bits))) * math.cos(angle)


@kernel
def stream(identities: Hashes, salt: int, row: int) -> int:
    return stream_of(identities[row], salt)


@kernel
def draw(identities: Hashes, counts: Indices, salt: int, normal: bool, row: int) -> float:
    """A module's next draw."""
    counts[row] += 1
    start, count = stream_of(identities[row], salt), counts[row]
    return nth_normal(start, count) if normal else nth_uniform(start, count)


@kernel
def first_draws(identities: Hashes, salt: int, rows: Indices, out: Floats) -> None:
    for i in range(len(rows)):
        out[i] = nth_uniform(stream_of(identities[rows[i]], salt), 1)


@helper
def _lattice(position: float) -> tuple[Any, Any, float]:
    """What the lattice points on either side add to a hash, and the eased way between them."""
    cell = np.floor(position)
    t = position - cell
    lower = np.int64(cell if abs(cell) < 2.0**52 else cell % 2.0**52)
    keys = np.uint64(lower & 2**52 - 1) * GOLDEN, np.uint64(lower + 1 & 2**52 - 1) * GOLDEN
    return keys[0], keys[1], t * t * t * (t * (6.0 * t - 15.0) + 10.0)


@kernel
def noise(x: float, y: float, z: float, salt: int) -> float:
    """Value noise: a hash at each lattice point, from -1 to 1, eased between them."""
    total, axes = 0.0, (_lattice(x), _lattice(y), _lattice(z))
    for corner in range(8):
        bits, weight = np.uint64(salt), 1.0
        for axis in range(3):
            lower, upper, eased = axes[axis]
            is_upper = (corner >> axis) & 1
            weight *= eased if is_upper else 1.0 - eased
            bits = mix(bits + (upper if is_upper else lower))
        total += weight * (2.0 * unit(bits) - 1.0)
    return total
