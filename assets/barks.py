"""Barks. Everything that they are made of wraps around, so they tile both ways."""

import numpy as np

from lsdsl.organs.canvas import Canvas, Field, ramp

PIXELS = 512


def rough(canvas: Canvas, size: float) -> Field:
    """Noise with detail from this size down to a pixel, so that it is crisp from any distance."""
    octaves = [0.7**n * canvas.noise(size / 2**n) for n in range(int(np.log2(size * PIXELS)) + 2)]
    return np.sum(octaves, axis=0) / np.sum(octaves, axis=0).std()


def cracked(canvas: Canvas, columns: int, rows: int, x: Field, y: Field) -> tuple[Field, Field]:
    """As `Canvas.cells`, but in the picture's units, so that long cells have no smeared ends."""
    gap, tone = canvas.cells(columns, rows, x, y)
    slope = np.hypot(*(np.roll(gap, 1, axis) - gap for axis in (0, 1))) * PIXELS
    return gap / canvas.blur(slope, 0.008), tone


def bark() -> Canvas:
    """Grey-brown ridges that part and join, cracked across into blocks."""
    canvas = Canvas(1, PIXELS, "#7e705f", seed=21, margin=0)
    x = canvas.x + 0.008 * canvas.noise(0.04) + 0.004 * rough(canvas, 0.012)
    y = canvas.y + 0.006 * rough(canvas, 0.012)
    furrow, ridge_tone = cracked(canvas, 12, 3, x, y + 0.04 * canvas.noise(0.03, 0.2))
    crack, block_tone = cracked(canvas, 17, 13, x, y + ridge_tone)
    ridges = ramp(furrow * np.exp(0.4 * canvas.noise(0.025)), -0.002, 0.017)
    cracks = ramp(crack, 0.006, 0) * ramp(canvas.noise(0.02), -1.2, 0.6)
    grit, flakes = rough(canvas, 0.005), np.tanh(3 * canvas.noise(0.004, 0.009))
    height = ridges * (0.8 + 0.3 * block_tone - 0.45 * cracks + 0.04 * flakes) + 0.03 * grit

    canvas.paint("#b4a896", ramp(height, 0.65, 1.15) * (0.4 + 0.5 * block_tone))
    canvas.paint("#62523f", 0.3 * ridge_tone + 0.2 * rough(canvas, 0.06))
    canvas.paint("#687040", 0.45 * ramp(rough(canvas, 0.07), 0.4, 1.6))
    canvas.paint("#b8bca8", 0.7 * ramp(rough(canvas, 0.04), 1.1, 1.5) * ridges)
    canvas.paint("#2a221b", 0.9 * ramp(height, 0.75, -0.1))
    canvas.shade(0.07 * grit)
    canvas.emboss(height, 0.004)
    return canvas


def birch_bark() -> Canvas:
    """Chalky bands, dark lenticels and a few black scars."""
    canvas = Canvas(1, PIXELS, "#f1eee6", seed=22, margin=0)
    canvas.paint(
        "#cfcbc4", 0.6 * ramp(canvas.noise(0.12, 0.02) + 0.4 * canvas.noise(0.02, 0.004), -0.3, 2)
    )
    canvas.paint("#e3c9a8", 0.5 * ramp(canvas.noise(0.15, 0.014), 0.7, 2))
    peel = ramp(canvas.noise(0.16, 0.022) + 0.1 * canvas.noise(0.006), 0.9, 1)
    canvas.paint("#fbf9f4", 0.6 * peel)
    canvas.emboss(peel, 0.001)
    ragged = 0.16 * canvas.noise(0.002, 0.004)
    canvas.paint("#94877a", 0.7 * ramp(canvas.noise(0.012, 0.0016), 1.7, 2.6))
    canvas.paint("#4a4038", 0.95 * ramp(canvas.noise(0.032, 0.0035) + ragged, 1.8, 2.2))
    scars = canvas.noise(0.06, 0.026) + 0.22 * canvas.noise(0.03, 0.003) + ragged
    canvas.paint("#8d8780", 0.55 * ramp(scars, 1, 1.9))
    scarred = ramp(scars, 1.6, 1.85)
    canvas.paint("#2c2825", scarred)
    canvas.shade(0.012 * canvas.noise(0.008, 0.001) + 0.22 * scarred * canvas.noise(0.002, 0.006))
    return canvas


def pine_bark() -> Canvas:
    """Long rusty plates that flake in layers and weather to grey, between dark fissures."""
    canvas = Canvas(1, PIXELS, "#9c6c50", seed=23, margin=0)
    x = canvas.x + 0.006 * rough(canvas, 0.025)
    y = canvas.y + 0.012 * rough(canvas, 0.025)
    fissure, plate_tone = cracked(canvas, 8, 3, x, y)
    seam, flake_tone = cracked(canvas, 19, 14, x, y + plate_tone)
    plates = ramp(fissure * np.exp(0.5 * canvas.noise(0.03)), 0, 0.014)
    layers = np.floor(2.2 * canvas.noise(0.012, 0.02) + 0.4 * canvas.noise(0.003)) / 6
    canvas.paint("#c89468", 0.6 * plate_tone + 0.5 * layers)
    canvas.paint("#9c9088", 0.85 * ramp(flake_tone + 0.5 * layers, 0.3, 0.9))
    canvas.paint("#54392c", 0.6 * ramp(seam, 0.004, 0) + 0.4 * ramp(fissure, 0.025, 0.005))
    canvas.paint("#281c18", 0.92 * (1 - plates) ** 1.5)
    canvas.shade(0.07 * rough(canvas, 0.006) + 0.07 * canvas.noise(0.05))
    canvas.emboss(plates + 0.3 * layers + 0.25 * flake_tone, 0.005)
    return canvas


def beech_bark() -> Canvas:
    """Smooth and grey, with wrinkles, healed scars and crusts of lichen."""
    canvas = Canvas(1, PIXELS, "#96948c", seed=24, margin=0)
    canvas.paint("#b6b4aa", 0.6 * ramp(rough(canvas, 0.06), -0.2, 1.2))
    algae = canvas.noise(0.03, 0.12) + 0.7 * rough(canvas, 0.012)
    canvas.paint("#6e7460", 0.5 * ramp(algae, 0.2, 2))
    canvas.paint("#cccec2", 0.7 * ramp(rough(canvas, 0.025), 1.4, 1.6))
    wrinkles = canvas.noise(0.025, 0.0025) * ramp(canvas.noise(0.12, 0.03), -0.8, 1.2)
    scars = canvas.noise(0.03, 0.009) + 0.4 * rough(canvas, 0.005)
    canvas.paint("#5c5850", 0.55 * ramp(wrinkles, 0.6, 2.2) + 0.5 * ramp(scars, 1.7, 2.2))
    canvas.paint("#3c3832", 0.7 * ramp(scars, 2.4, 2.8) + 0.5 * ramp(canvas.noise(0.003), 2.3, 3))
    canvas.shade(0.04 * rough(canvas, 0.006))
    canvas.emboss(wrinkles, 0.0003)
    return canvas


def cherry_bark() -> Canvas:
    """Greyed mahogany, banded with corky lenticels, and rough and dark where it has split."""
    canvas = Canvas(1, PIXELS, "#64504a", seed=25, margin=0)
    grit = rough(canvas, 0.006)
    canvas.paint("#785444", 0.8 * ramp(canvas.noise(0.15, 0.01), -0.2, 2))
    canvas.paint("#948c86", 0.8 * ramp(canvas.noise(0.07, 0.02) + 0.5 * grit, -0.6, 1.2))
    bands = canvas.noise(0.028, 0.006) + 0.45 * canvas.noise(0.3, 0.02) + 0.25 * grit
    canvas.paint("#281e1a", 0.85 * ramp(bands, 0.6, 1.1))
    canvas.paint("#b0987c", 0.9 * ramp(bands, 1.4, 1.9))
    splits = ramp(canvas.noise(0.018, 0.07) + 0.4 * rough(canvas, 0.014), 0.9, 1.2)
    canvas.paint("#302824", 0.9 * splits)
    canvas.paint("#989c88", 0.7 * ramp(rough(canvas, 0.03), 1.5, 1.8))
    canvas.shade(0.04 * canvas.noise(0.04, 0.001) + (0.06 + 0.25 * splits) * grit)
    canvas.emboss(ramp(bands, 1, 2.2) - splits, 0.003)
    return canvas


def palm_bark() -> Canvas:
    """The rings that fallen fronds leave, with fine upright cracks between them."""
    canvas = Canvas(1, PIXELS, "#a0927c", seed=26, margin=0)
    wander = (
        0.1 * canvas.noise(0.14, 0.04) + 0.2 * canvas.noise(1, 0.05) + 0.02 * canvas.noise(0.004)
    )
    rise = (8 * canvas.y + wander) % 1
    scar = ramp(rise, 0.3, 0.2) * ramp(rise, 0, 0.04)
    cracks = ramp(canvas.noise(0.0018, 0.02), 0.9, 2.2) * (1 - 0.7 * scar)
    canvas.paint("#7e7060", 0.4 * ramp(rise, 0.4, 1) + 0.25 * canvas.noise(0.05))
    canvas.paint("#b4ac9c", scar * (0.45 + 0.25 * canvas.noise(0.04, 0.02)))
    canvas.paint("#40342a", 0.55 * ramp(abs(rise - 0.5), 0.43, 0.5) + 0.55 * cracks)
    canvas.shade(0.04 * canvas.noise(0.0015, 0.006) + 0.09 * rough(canvas, 0.06))
    canvas.emboss(canvas.blur(0.6 * scar - 0.4 * rise, 0.003) - 0.15 * cracks, 0.005)
    return canvas


def cedar_bark() -> Canvas:
    """Long red fibres that shred into strips, as on a cedar, a redwood or a juniper."""
    canvas = Canvas(1, PIXELS, "#8a583c", seed=27, margin=0)
    x = canvas.x + 0.012 * canvas.noise(0.05, 0.12) + 0.002 * canvas.noise(0.004, 0.03)
    gap, tone = cracked(canvas, 17, 2, x, canvas.y + 0.15 * canvas.noise(0.02, 0.3))
    strips, fibres = canvas.noise(0.004, 0.12), canvas.noise(0.0012, 0.04)
    height = ramp(gap, -0.002, 0.011) + 0.13 * strips + 0.07 * fibres
    canvas.paint("#a8704a", 0.7 * tone)
    canvas.paint("#a8988a", 0.6 * ramp(height + 0.15 * canvas.noise(0.04, 0.1), 0.9, 1.5))
    canvas.paint("#301c14", 0.85 * ramp(height, 0.8, -0.1))
    canvas.shade(0.07 * fibres + 0.07 * rough(canvas, 0.02))
    canvas.emboss(height, 0.004)
    return canvas
