"""Images that pictures paint for themselves: noise, and the grain of a ground."""

from functools import cache

import numpy as np

from lsdsl.support.arrays import Bytes, Floats

SIDE = 256


def noise(seed: int, roughness: float, longest: float = 1) -> Floats:
    """A tile with a mean of 0 and a spread of 1. `longest` is its longest wave, in tiles."""
    waves = SIDE * np.hypot(np.fft.fftfreq(SIDE)[:, None], np.fft.rfftfreq(SIDE))
    strength = np.maximum(waves, 1 / longest) ** (roughness - 2) * (waves > 0)
    white = np.random.default_rng(seed).normal(size=(SIDE, SIDE))
    tile = np.fft.irfft2(np.fft.rfft2(white) * strength)
    return tile / tile.std()


def packed(*channels: Floats) -> Bytes:
    """Spreads of 1 as bytes, which `signedAt` in the shaders unpacks."""
    return np.clip(127.5 + 40 * np.stack(channels, axis=-1), 0, 255).astype(np.uint8)


@cache
def clouds() -> Bytes:
    return packed(noise(1, 0.1, 0.25), noise(2, 0.6, 0.2), noise(3, -0.6, 0.3), noise(4, 1.0, 0.1))


@cache
def patches() -> Floats:
    """Where a ground is dry and where it is lush."""
    return noise(6, 0.6, 0.15).clip(-3, 3)


def patch_at(x: Floats, z: Floats, tile: float) -> Floats:
    rows, columns = (np.floor(each / tile * SIDE).astype(int) % SIDE for each in (z, x))
    return patches()[rows, columns]


@cache
def grain(roughness: float) -> Bytes:
    """A ground's height, its slopes along X and Z, and the patches in which its colour varies."""
    height = noise(5, roughness, 0.06)
    slopes = [np.roll(height, -1, axis) - np.roll(height, 1, axis) for axis in (1, 0)]
    return packed(height, *(slope / slope.std() for slope in slopes), patches())
