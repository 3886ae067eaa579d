"""A blade's own picture: its colours, its veins and the relief between them."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from PIL import Image

from lsdsl.organs.canvas import Canvas, Field, planes, ramp
from lsdsl.organs.lamina import Lamina
from lsdsl.organs.paths import oval
from lsdsl.scene.values import Color

PALE = "#e6eea8"  # what a green leaf's veins tend toward
NET_PIXELS = 160
KNOT = 0.012  # how far above its root a blade has its stalk's colour


@dataclass(frozen=True)
class Colors:
    """None takes a paler shade of the ground."""

    ground: tuple[tuple[Color, ...], ...]  # rows from base to tip, each from left to right
    vein_color: Color | None = None
    stalk_color: Color | None = None
    margin_color: Color | None = None
    margin_width: float = 0.1  # a share of the width


def paint(canvas: Canvas, lamina: Lamina, colors: Colors, netted: bool) -> Field:
    """Paint and cut out a blade, and return its heights, in the canvas's units.

    A netted blade has a mesh of fine veins, and swells between the larger ones. Any other is
    streaked along its length.
    """
    canvas.alpha = blade = canvas.fill(lamina.outlines)
    if lamina.holes:
        canvas.alpha = blade = blade * (1 - canvas.fill(lamina.holes))
    midrib = canvas.stroke([lamina.midrib] if lamina.midrib[1] else [])
    ribs = np.maximum(canvas.stroke(lamina.veins), midrib)
    if not netted:  # parallel veins come and go, or they would look ruled
        ribs = np.maximum(ribs * ramp(canvas.noise(0.008, 0.2), -1.3, 1.8), midrib)
    ground = _spread(colors.ground, canvas)
    pale = ground + 0.5 * (planes(PALE) - ground) if netted else ground + 0.22 * (255 - ground)
    vein = pale if colors.vein_color is None else _paint_of(colors.vein_color)
    canvas.rgb = ground.copy()
    heights = (_net if netted else _streak)(canvas, ribs, vein)
    width = float(np.ptp(np.concatenate(lamina.outlines).real))
    if colors.margin_color is None:
        canvas.paint(pale, 0.35 * canvas.rim(blade, min(0.006, 0.03 * width)))
    else:
        rim = canvas.rim(blade, colors.margin_width * width * 0.7)
        feathered = rim * (1 + 0.3 * (1 - rim) * canvas.noise(0.004, 0.03))
        canvas.paint(_paint_of(colors.margin_color), ramp(feathered, 0, 0.8))
    canvas.paint(vein, ribs * (0.7 if netted else 0.5))
    canvas.paint(vein, 0.8 * midrib)
    knot = canvas.fill(
        [oval(1j * (lamina.root + KNOT), KNOT * 1j, max(lamina.midrib[1] / 2, 0.006))]
    )
    canvas.alpha = blade + midrib * (1 - blade)
    stalk = vein if colors.stalk_color is None else _paint_of(colors.stalk_color)
    fading = ramp(canvas.y, lamina.root + 0.4, lamina.root)
    canvas.paint(stalk, np.maximum(midrib * fading, knot * (colors.stalk_color is not None)))
    return heights - 0.002 * canvas.blur(midrib, 0.004)


def _net(canvas: Canvas, ribs: Field, vein: Field) -> Field:
    near = canvas.blur(ribs, 0.014)
    near /= max(float(np.quantile(near[::4, ::4], 0.99)), 1e-6)
    mottle = canvas.noise(0.05)
    rows, columns = (np.arange(size) % NET_PIXELS for size in canvas.shape)
    cracks, tones = (each[rows][:, columns] for each in _mesh_of_veins())
    canvas.shade(0.04 * mottle + 0.07 * tones - 0.1 * (1 - near).clip(0) + 0.04)
    canvas.paint(vein, 0.14 * near**2 + 0.2 * cracks)
    quilt = -np.sqrt(near.clip(0) + 0.05)
    canvas.emboss(quilt, 0.003)
    return 0.006 * quilt + 0.004 * mottle - 0.00035 * cracks


def _streak(canvas: Canvas, ribs: Field, vein: Field) -> Field:
    near, streaks = canvas.blur(ribs, 0.003), canvas.noise(0.007, 0.12)
    canvas.shade(0.018 * streaks + 0.015 * canvas.noise(0.06))
    canvas.paint(vein, 0.25 * near)
    return 0.0004 * streaks - 0.0016 * near


@cache
def _mesh_of_veins() -> tuple[Field, Field]:
    """A tile of the finest veins, and a tone for each patch that they enclose."""
    tile = Canvas(1, NET_PIXELS, "black", seed=1, margin=0)
    x, y = (each + 0.007 * tile.noise(0.025) for each in (tile.x, tile.y))
    (coarse, tone), (fine, fine_tone) = tile.cells(8, 8, x, y), tile.cells(21, 21, x, y)
    return ramp(coarse, 0.1, 0) + 0.55 * ramp(fine, 0.26, 0), 0.6 * tone + 0.4 * fine_tone - 0.5


def _paint_of(color: Color) -> Field:
    return planes(np.array(color) * 255)


def _spread(grid: tuple[tuple[Color, ...], ...], canvas: Canvas) -> Field:
    """A coarse grid of colours, stretched smoothly over the canvas."""
    coarse = np.array(grid, np.float32)[::-1].transpose(2, 0, 1) * 255
    size, smoothly = canvas.shape[::-1], Image.Resampling.BILINEAR
    return np.array([Image.fromarray(plane).resize(size, smoothly) for plane in coarse])
