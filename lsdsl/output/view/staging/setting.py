"""All that the shaders need to know of a scene and its surroundings, worked out without OpenGL."""

import math
import zlib
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from lsdsl.output.view.staging import paint, woods
from lsdsl.output.view.staging.cover import Covering
from lsdsl.output.view.staging.ground import LOOKS
from lsdsl.output.view.staging.land import Land
from lsdsl.output.view.staging.light import daylight
from lsdsl.output.view.staging.space import Sight, Space, sun_view
from lsdsl.scene.camera import LENS, Camera, background
from lsdsl.scene.parts import Part
from lsdsl.scene.scene import Scene
from lsdsl.scene.site import sky_of, surface_of, toward_sun
from lsdsl.scene.surroundings import Skyscape
from lsdsl.support.arrays import Bytes, Floats

ENDLESS = 1e18  # metres
HILLS = {"woods": 0.025, "hills": 0.05, "sea": 0.0, "flat": 0.0}  # their height over their distance
SLOPES = {"woods": 0.05, "hills": 0.022}  # the steepest of the land before them


@dataclass(frozen=True, eq=False)
class Setting:
    """A scene in its surroundings, with the sun placed for one camera.

    `Scenery` makes one for each scene that it is given, and asks it at every frame for the
    uniforms, the images and the ground's cover that a view needs.
    """

    scene: Scene
    space: Space
    surface: str | None  # of the ground
    sky: Skyscape | None
    transparent: bool
    light: dict[str, Any]  # uniforms

    @staticmethod
    def of(scene: Scene, camera: Camera, outdoors: bool, transparent: bool) -> "Setting":
        """The sun may follow `camera`. Unless it is `outdoors`, the scene gets no ground or sky."""
        space, style = Space.of(scene), scene.style
        surface = surface_of(style) if outdoors and (style.plot or not scene.is_empty) else None
        sky = sky_of(style) if outdoors and camera.half_height is None else None
        if sky and surface and space.point(camera.eye)[1] <= 0:
            sky = replace(sky, horizon="flat")
        sun = space.axes @ toward_sun(scene, camera.axes)
        light = daylight(sun, -space.axes @ camera.axes[2], sky, style.ground)
        light["toSun"], light["sunCube"] = sun_view(space, sun)
        return Setting(scene, space, surface, None if transparent else sky, transparent, light)

    def horizon(self, view: Sight) -> float:
        """How far away the shore or the last bushes are: the farther, the larger the plant."""
        if self.sky and self.sky.horizon == "sea":
            return 5 + 1.3 * self.space.size
        return max(75 + 24 * self.space.size, 3 * float(np.hypot(*view.eye[::2])))

    def ground_radius(self, view: Sight) -> float:
        if size := self.scene.style.terrain.size:
            return size / self.space.metre
        if self.transparent:
            return max(0.2 * self.space.size, float(self.space.high[::2].max()))
        return self.horizon(view) if self.sky and self.sky.horizon == "sea" else ENDLESS

    def land(self, view: Sight) -> Land:
        rolls = self.surface != "water" and not self.scene.style.terrain.size
        steepest = SLOPES.get(str(self.sky.horizon), 0.0) if self.sky and rolls else 0.0
        corner = np.maximum(self.space.high - view.eye, view.eye - self.space.low)
        return Land(view.eye, float(np.hypot(*corner[::2])) + 4, steepest, self.chance[1])

    @property
    def chance(self) -> tuple[float, float]:
        """Gives each plant its own sky and distance, which stay put while a slider moves."""
        style = self.scene.style
        number = zlib.crc32(repr((style.height, style.ground, style.sky)).encode())
        return number % 1000 / 1000, number // 1000 % 1000 / 1000

    @property
    def switches(self) -> list[str]:
        """For `light.frag`."""
        switches = ["SKY", str(self.sky.horizon).upper()] if self.sky else []
        return (
            [*switches, self.surface.upper()] if self.surface in ("water", "litter") else switches
        )

    def images(self) -> dict[str, Bytes]:
        images = {"noise": paint.clouds()} if self.sky else {}
        if self.surface:
            images["grain"] = paint.grain(LOOKS[self.surface].grain.roughness)
        return images

    def cover(self, view: Sight, rows: int, feet: Floats) -> list[Part]:
        style = self.scene.style
        if not self.surface or style.ground is None or view.parallel:
            return []
        look, land, parts = LOOKS[self.surface], self.land(view), []
        if scale := style.terrain.cover:
            covering = Covering(
                look, style.ground, land, self.ground_radius(view), view, view.pixel(rows)
            )
            tallest = max(self.space.high[1], 0) / 3
            parts = covering.covers(scale, tallest) + covering.apron(feet, scale, tallest)
        if self.sky and self.sky.horizon in ("woods", "hills") and not style.terrain.size:
            clearing = (55 + 2.8 * self.space.size) * (0.4 if self.surface == "litter" else 1)
            trees = woods.groves(self.sky.horizon == "woods", clearing)
            if scale:
                trees = np.concatenate([trees, woods.bushes(look.bushes, self.horizon(view))])
            parts += woods.cards(
                trees, look.bush_color, land, view, self.light["sun"], self.chance[0]
            )
        return parts

    def shows_ground(self, view: Sight) -> bool:
        """From underneath, the ground is left out so that roots can be seen."""
        return self.surface is not None and view.eye[1] > 0

    def blur(self, view: Sight) -> float:
        """The radius of a blurred point on the horizon, as a share of the picture's longer side."""
        if not self.sky:
            return 0.0
        # As with a real lens, a small subject and a long focal length blur the distance more.
        zoom = math.tan(math.radians(LENS / 2)) / view.spread.max()
        return self.sky.blur * min(0.016 * max(zoom, 1) ** 0.5 / view.width**1.15, 0.026)

    def uniforms(self, view: Sight) -> dict[str, Any]:
        style, size = self.scene.style, self.space.size
        fades = self.surface and not self.sky and self.ground_radius(view) == ENDLESS
        uniforms = self.light | {
            "background": (0, 0, 0, 0) if self.transparent else (*background(self.scene), 1),
            "fading": (0.9 * size, 4.5 * size) if fades else (ENDLESS, 2 * ENDLESS),
            "plantSize": size,
            "lowest": -0.004 * size if self.shows_ground(view) else -ENDLESS,
        }
        if self.sky:
            uniforms["skyShift"] = self.chance
            uniforms["horizon"] = self.horizon(view), HILLS[self.sky.horizon or "flat"]
        if self.surface:
            uniforms |= LOOKS[self.surface].uniforms
            uniforms |= {"groundColor": style.ground, "groundRadius": self.ground_radius(view)}
            uniforms["land"] = self.land(view).uniform
        return uniforms
