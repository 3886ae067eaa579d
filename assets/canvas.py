"""Painting with arrays: antialiased shapes, noise that tiles, and cut-outs with no dark fringe."""

from collections.abc import Iterable

import numpy as np
from curves import Curve, Field
from PIL import Image, ImageColor, ImageDraw

SUPERSAMPLING = 4

Stroke = tuple[Curve, float, float]  # a path, and its width at each end


def ramp(field: Field, start: float, end: float) -> Field:
    """0 at `start`, rising smoothly to 1 at `end`."""
    t = np.clip((field - start) / (end - start), 0, 1)
    return t * t * (3 - 2 * t)


class Canvas:
    """A picture one unit tall, with the origin at the middle of its lower edge."""

    def __init__(self, width: float, pixels: int, color: str, seed: int, margin: int = 6) -> None:
        self.scale, self.margin = pixels - 2 * margin, margin
        self.shape = (pixels, 8 * round((width * self.scale + 2 * margin) / 8))
        rows, columns = np.indices(self.shape) + 0.5
        self.x: Field = (columns - self.shape[1] / 2) / self.scale
        self.y: Field = (pixels - margin - rows) / self.scale
        self.rgb: Field = np.zeros((*self.shape, 3)) + ImageColor.getrgb(color)
        self.alpha: Field = np.zeros(self.shape)
        # NumPy promises that this generator's stream will never change.
        self.random = np.random.RandomState(seed)

    def place(self, points: Curve) -> Curve:
        """Points in pixels, from the lower left corner."""
        return points * self.scale + complex(self.shape[1] / 2, self.margin)

    def fill(self, outlines: Iterable[Curve]) -> Field:
        """How much of each pixel the outlines cover."""
        image = Image.new("L", (self.shape[1] * SUPERSAMPLING, self.shape[0] * SUPERSAMPLING))
        draw = ImageDraw.Draw(image)
        for outline in outlines:
            draw.polygon([(p.real, p.imag) for p in self.place(outline) * SUPERSAMPLING], 255)
        return np.asarray(image.reduce(SUPERSAMPLING))[::-1] / 255

    def stroke(self, strokes: Iterable[Stroke]) -> Field:
        def outline(path: Curve, first: float, last: float) -> Curve:
            ahead = np.gradient(path)
            side = 0.5j * ahead / np.abs(ahead) * np.linspace(first, last, len(path))
            return np.concatenate([path + side, (path - side)[::-1]])

        return self.fill(outline(*each) for each in strokes)

    def blur(self, field: Field, across: float, up: float | None = None) -> Field:
        """A Gaussian blur that wraps around the edges."""
        fx = np.fft.rfftfreq(self.shape[1]) * across
        fy = np.fft.fftfreq(self.shape[0])[:, None] * (up or across)
        kernel = np.exp(-2 * (np.pi * self.scale) ** 2 * (fx**2 + fy**2))
        return np.fft.irfft2(np.fft.rfft2(field) * kernel, self.shape)

    def noise(self, across: float, up: float | None = None) -> Field:
        """Blotches of about this size, with mean 0 and deviation 1."""
        field = self.blur(self.random.standard_normal(self.shape), across, up)
        return (field - field.mean()) / field.std()

    def cells(self, columns: int, rows: int, x: Field, y: Field) -> tuple[Field, Field]:
        """A tiling mosaic: the distance to a crack, and a random tone for each piece."""
        sites = self.random.uniform(0.05, 0.95, (3, rows, columns))
        u, v = x * self.scale / self.shape[1] * columns, y * self.scale / self.shape[0] * rows
        distances, tones = [], []
        for du, dv in np.ndindex(3, 3):
            i, j = np.floor(u).astype(int) + du - 1, np.floor(v).astype(int) + dv - 1
            su, sv, tone = sites[:, j % rows, i % columns]
            distances.append(np.hypot(i + su - u, j + sv - v))
            tones.append(tone)
        nearest, second = np.sort(distances, axis=0)[:2]
        return second - nearest, np.choose(np.argmin(distances, axis=0), tones)

    def paint(self, color: str, amount: Field) -> None:
        self.rgb += (ImageColor.getrgb(color) - self.rgb) * np.clip(amount, 0, 1)[..., None]

    def add(self, color: str, shape: Field) -> None:
        """Paint a shape and make it part of the cut-out."""
        self.alpha = self.alpha + shape * (1 - self.alpha)
        self.paint(color, shape / np.maximum(self.alpha, 1e-9))

    def shade(self, amount: Field) -> None:
        self.rgb *= 1 + amount[..., None]

    def emboss(self, height: Field, strength: float) -> None:
        """Light a relief from the upper left."""
        down, right = ((np.roll(height, -1, k) - np.roll(height, 1, k)) / 2 for k in (0, 1))
        self.shade(np.tanh((right + 0.6 * down) * self.scale * strength) * 0.5)

    def pixels(self) -> Field:
        """RGBA. Clear texels take the colours near them, which filtering mixes into the edge."""
        solid = ramp(self.alpha, 0.2, 0.6)
        around = np.zeros_like(self.rgb) + np.average(self.rgb, (0, 1), solid)
        for reach in (0.02, 0.005):
            weight = self.blur(solid, reach)[..., None]
            near = np.dstack(
                [self.blur(part * solid, reach) for part in self.rgb.transpose(2, 0, 1)]
            )
            around = (near + 0.02 * around) / (weight + 0.02)
        return np.dstack([around + (self.rgb - around) * solid[..., None], self.alpha * 255])
