"""The painting of the panel beside the plant: sliders above, keys below."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from PIL import Image, ImageDraw, ImageFont

WIDTH, MARGIN = 220, 20
TRACK = WIDTH - 2 * MARGIN
ROW, LEAST_ROW, LINE = 54, 34, 21  # heights of a slider and of a line of text
KNOB = 8

Ink = tuple[int, ...]


@dataclass(frozen=True)
class Slider:
    name: str
    value: float
    low: float
    high: float
    whole: bool

    def at(self, x: float) -> float:
        """The value for a place across the panel, in round figures."""
        value = self.low + (self.high - self.low) * min(max((x - MARGIN) / TRACK, 0), 1)
        if self.whole:
            return round(value)
        digits = 2 - math.floor(math.log10(self.high - self.low))
        return float(min(max(round(value, digits), self.low), self.high))


@dataclass(frozen=True)
class Panel:
    sliders: tuple[Slider, ...]
    facts: Sequence[str]
    keys: Mapping[str, str]
    background: Sequence[float]  # the plant's, which the panel's colours follow

    def row_height(self, height: int) -> int:
        room = height - 2 * MARGIN - LINE * (len(self.facts) + len(self.keys) + 1)
        return min(max(room // max(len(self.sliders), 1), LEAST_ROW), ROW)

    def slider_at(self, y: float, height: int) -> Slider | None:
        row = (y - MARGIN) // self.row_height(height)
        return self.sliders[int(row)] if 0 <= row < len(self.sliders) else None

    def paint(self, height: int) -> Image.Image:
        dark = sum(c * w for c, w in zip(self.background, (0.3, 0.59, 0.11), strict=True)) < 0.5

        def shade(strength: float) -> Ink:
            return tuple(round(255 * (c + (dark - c) * strength)) for c in self.background)

        ink, faint, accent = shade(0.92), shade(0.62), (140, 205, 110) if dark else (62, 128, 58)
        image = Image.new("RGB", (WIDTH, height), shade(0.07))
        pen, y = ImageDraw.Draw(image), MARGIN
        pen.line([0, 0, 0, height], shade(0.16))
        for slider in self.sliders:
            figure = _lettering(f"{slider.value:.6g}")
            image.paste(ink, (WIDTH - MARGIN - figure.width, y), figure)
            name = _lettering(slider.name.strip("* "))
            name = name.crop((0, 0, min(name.width, TRACK - figure.width - 8), name.height))
            image.paste(faint, (MARGIN, y), name)
            share = min(max((slider.value - slider.low) / (slider.high - slider.low), 0), 1)
            x, level = MARGIN + round(share * TRACK), y + 26
            pen.rounded_rectangle([MARGIN, level - 2, WIDTH - MARGIN, level + 1], 1, shade(0.22))
            pen.rounded_rectangle([MARGIN, level - 2, x, level + 1], 1, accent)
            image.paste(accent, (x - KNOB, level - KNOB), _disc())
            y += self.row_height(height)
        for fact in self.facts:
            image.paste(faint, (MARGIN, y), _lettering(fact))
            y += LINE
        y = max(y + LINE // 2, height - MARGIN - LINE * len(self.keys))
        for key, meaning in self.keys.items():
            image.paste(ink, (MARGIN, y), _lettering(key))
            image.paste(faint, (MARGIN + 48, y), _lettering(meaning))
            y += LINE
        return image


@lru_cache(256)
def _lettering(text: str) -> Image.Image:
    mask = Image.new("L", (math.ceil(_font().getlength(text)) + 1, LINE))
    ImageDraw.Draw(mask).text((0, 0), text, 255, _font())
    return mask


@cache
def _font() -> Any:
    return ImageFont.load_default(14)


@cache
def _disc() -> Image.Image:
    mask = Image.new("L", (8 * KNOB, 8 * KNOB))
    ImageDraw.Draw(mask).ellipse([0, 0, 8 * KNOB - 1, 8 * KNOB - 1], 255)
    return mask.reduce(4)
