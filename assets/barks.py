"""Barks. Everything that they are made of wraps around, so they tile both ways."""

import numpy as np
from canvas import Canvas, ramp

PIXELS = 512


def bark() -> Canvas:
    """Brown ridges that part and join, cracked across into plates."""
    canvas = Canvas(1, PIXELS, "#8a6f56", seed=21, margin=0)
    x = canvas.x + 0.008 * canvas.noise(0.04) + 0.003 * canvas.noise(0.008, 0.01)
    x += 0.0012 * canvas.noise(0.002, 0.003)
    y = canvas.y + 0.11 * canvas.noise(0.025, 0.2)
    furrow, ridge_tone = canvas.cells(14, 2, x, y)
    split, _ = canvas.cells(30, 4, x, y)
    crack, plate_tone = canvas.cells(9, 13, x, canvas.y)
    ridges = ramp(furrow, -0.04, 0.3)
    splits = ramp(split, 0.2, 0) * ramp(canvas.noise(0.03, 0.06), -1.2, 1)
    cracks = ramp(crack, 0.13, 0) * ramp(canvas.noise(0.02), -0.4, 1.2)
    fibres = canvas.noise(0.0015, 0.014)
    flakes = np.tanh(3 * canvas.noise(0.007, 0.016))
    height = ridges * (1 - 0.3 * splits - 0.25 * cracks + 0.045 * flakes) + 0.025 * fibres

    canvas.paint("#a8977f", ramp(height, 0.65, 1.15) * (0.35 + 0.5 * plate_tone))
    canvas.paint("#7a5a42", 0.45 * ridge_tone + 0.1 * canvas.noise(0.03, 0.08))
    lichen = canvas.noise(0.04) + 0.5 * canvas.noise(0.005)
    canvas.paint("#98a07a", 0.4 * ramp(lichen, 0.9, 2) * ridges)
    canvas.paint("#33241a", 0.9 * ramp(height, 0.8, -0.1))
    canvas.shade(0.045 * fibres + 0.03 * canvas.noise(0.0015))
    canvas.emboss(height, 0.009)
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
    rough = 0.16 * canvas.noise(0.002, 0.004)
    canvas.paint("#94877a", 0.7 * ramp(canvas.noise(0.012, 0.0016), 1.7, 2.6))
    canvas.paint("#4a4038", 0.95 * ramp(canvas.noise(0.032, 0.0035) + rough, 1.8, 2.2))
    scars = canvas.noise(0.06, 0.026) + 0.22 * canvas.noise(0.03, 0.003) + rough
    canvas.paint("#8d8780", 0.55 * ramp(scars, 1, 1.9))
    scarred = ramp(scars, 1.6, 1.85)
    canvas.paint("#2c2825", scarred)
    canvas.shade(0.012 * canvas.noise(0.008, 0.001) + 0.22 * scarred * canvas.noise(0.002, 0.006))
    return canvas
