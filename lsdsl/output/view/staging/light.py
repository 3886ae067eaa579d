"""The colours of daylight, in linear light where 1 shows a surface in its own colour."""

from typing import Any

import numpy as np

from lsdsl.scene.gamma import linear
from lsdsl.scene.surroundings import Skyscape
from lsdsl.scene.values import Color
from lsdsl.support.arrays import Floats

SUN_RADIUS = 0.009  # radians: twice the real one, for the glare around it

Triple = tuple[float, float, float]


def daylight(
    sun: Floats, ahead: Floats, sky: Skyscape | None, ground: Color | None
) -> dict[str, Any]:
    """The shaders' uniforms. With no sky the light is a studio's, which leaves white white."""
    overcast = float(np.clip((sky.clouds - 0.55) / 0.45, 0, 1)) if sky else 0.0
    evening = float(np.clip(1 - sun[1] / 0.55, 0, 1)) ** 1.5
    noon = (3.2, 2.95, 2.55) if sky else (1.4, 1.37, 1.3)
    sunlight = _mix(noon, (4.2, 2.8, 1.4) if sky else (2.2, 1.42, 0.7), evening)
    sunlight *= 1 - 0.85 * overcast
    clear = _mix((0.52, 0.6, 0.74), (0.48, 0.54, 0.7), evening) if sky else (0.62, 0.63, 0.66)
    skylight = _mix(clear, (1.75, 1.8, 1.9), overcast)
    # A photographer exposes for the shaded side of a plant that stands against the sun.
    skylight *= 1 + 0.35 * float(np.clip(sun @ ahead + 0.15, 0, 0.7)) * (1 - overcast)
    if sky and ground:  # and for less light on a pale ground
        exposure = min(0.12 / (linear(ground).mean() + 1e-3), 1) ** 0.3
        sunlight, skylight = exposure * sunlight, exposure * skylight
    floor = 0.6 * linear(ground) + 0.04 if ground else np.full(3, 0.26)
    zenith = _mix((0.32, 0.55, 0.79), (0.34, 0.52, 0.72), evening)
    haze = _mix((0.85, 0.91, 0.94), (0.97, 0.89, 0.78), evening)
    return {
        "sun": sun,
        "sunlight": sunlight,
        "sunRadius": SUN_RADIUS * (1 if sky else 2) + 0.12 * overcast,
        "skylight": skylight,
        "groundlight": floor * (skylight + sunlight * max(sun[1], 0)),
        "clouds": sky.clouds if sky else 0.0,
        # These two are not linear, but as the picture shows them.
        "zenith": _mix(zenith, (0.78, 0.81, 0.85), overcast),
        "haze": _mix(haze, (0.9, 0.92, 0.93), overcast),
    }


def _mix(start: Triple | Floats, end: Triple | Floats, share: float) -> Floats:
    return np.add(start, share * np.subtract(end, start))
