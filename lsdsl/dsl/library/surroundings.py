"""The forms that set what a picture shows around the plant."""

from typing import Any

from lsdsl.dsl.library.arguments import between, number, one_of, positive
from lsdsl.dsl.library.settings import restyle
from lsdsl.scene.color_names import color_names, named_color
from lsdsl.scene.surroundings import HORIZONS, SURFACES, Skyscape, Sun, Terrain
from lsdsl.scene.values import as_color
from lsdsl.support.errors import likely

USUAL = object()  # the colour of a surface that is given none


def set_ground(
    color: Any = USUAL,
    surface: str | None = None,
    size: float | None = None,
    level: float | None = None,
    cover: float = 1,
) -> None:
    """Stand the plant on a ground: `(set-ground :surface "soil")`. None takes the ground away."""
    if isinstance(color, str) and surface is None and _names_a_surface(color):
        color, surface = USUAL, color
    terrain = Terrain(
        None if surface is None else one_of(surface, "surface", SURFACES),
        None if size is None else positive(size, "the ground's size"),
        None if level is None else number(level, "the ground's level"),
        between(cover, "the cover", 0, 20),
    )
    if color is USUAL:
        color = SURFACES[surface or "lawn"]
    restyle(ground=None if color is None else as_color(color), terrain=terrain)


def set_sky(
    clouds: float | None = Skyscape.clouds, horizon: str | None = None, blur: float = 1
) -> None:
    """Put a sky behind the plant: `(set-sky :clouds 0.6)`. None leaves the choice to lsdsl."""
    if clouds is None:
        restyle(sky=None)
        return
    horizon = None if horizon is None else one_of(horizon, "horizon", HORIZONS)
    restyle(sky=Skyscape(between(clouds, "the clouds"), horizon, between(blur, "the blur", 0, 20)))


def set_sun(azimuth: float | None = None, elevation: float | None = None) -> None:
    """Place the sun, in degrees as a camera is placed: `(set-sun :azimuth 120 :elevation 25)`."""
    azimuth = None if azimuth is None else number(azimuth, "an angle")
    elevation = None if elevation is None else between(elevation, "the sun's elevation", 0, 90)
    restyle(sun=Sun(azimuth, elevation))


def _names_a_surface(name: str) -> bool:
    """Or is a word that is not even nearly a colour's name."""
    if named_color(name) or not name.isalpha():
        return False
    return bool(likely(name, SURFACES)) or not likely(name, color_names())
