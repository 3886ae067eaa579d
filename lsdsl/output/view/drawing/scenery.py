"""A scene drawn with OpenGL. Pictures and windows both draw through this."""

from typing import Any, Literal, NamedTuple, get_args

import numpy as np

from lsdsl.output.view.drawing import gl
from lsdsl.output.view.drawing.cast import Cast
from lsdsl.output.view.drawing.detail import coarsened
from lsdsl.output.view.drawing.lines import as_lines
from lsdsl.output.view.drawing.shadows import Shadows
from lsdsl.output.view.staging.setting import Setting
from lsdsl.output.view.staging.space import Sight
from lsdsl.scene.camera import Camera, is_flat
from lsdsl.scene.parts import parts
from lsdsl.scene.scene import Scene
from lsdsl.scene.shot import Shot
from lsdsl.support.errors import unknown

Mode = Literal["solid", "wire", "lines"]

TWIG_RADIUS = 0.55  # samples: the least that leaves a twig unbroken
CURVE_RADIUS = 0.65  # pixels: a pen's line, for a flat figure


class Tile(NamedTuple):
    """A part of a picture, in pixels from its lower left corner."""

    corner: gl.Size
    size: gl.Size


class _Frame(NamedTuple):
    subject: object
    samples: int
    uniforms: dict[str, Any]


def reach(size: gl.Size) -> int:
    """How many pixels away anything may be that changes a pixel of a picture this size."""
    return min(round(0.035 * min(size)) + 1, 100)


class Scenery:
    """Draws one scene at a time into the window of a VTK renderer, in five passes.

    The first draws the plant's depths from the sun, once a scene. The second notes the colour and
    the normal of every sample that the camera sees. The third lights those and adds the sky, the
    fourth blurs the distance, and the last joins that to the rest. With one sample a pixel the
    frame is a quick one, which only sketches the shade.
    """

    def __init__(self, renderer: Any, mode: Mode) -> None:
        if mode not in get_args(Mode):
            raise unknown("mode", mode, get_args(Mode))
        self._renderer, self._mode = renderer, mode
        self._plant, self._cover = Cast(renderer), Cast(renderer)
        self._setting: Setting | None = None
        self._lighting = "WIRE"
        self._shadows: Shadows | None = None
        self._stock: gl.Stock | None = None
        self._last: _Frame | None = None
        self._covered: object = None  # what the ground's cover was placed for

    def set(self, scene: Scene, camera: Camera, shot: Shot | None = None) -> None:
        """Replace the contents, lit to look their best from `camera`.

        With a `shot` they serve that one picture, and lose the detail that it could not show.
        """
        transparent = shot is not None and shot.transparent
        diagram = camera.half_height is not None and is_flat(scene)
        lighting = "WIRE" if self._mode != "solid" else "FACE_LIT" if diagram else "SUNLIT"
        setting = Setting.of(scene, camera, lighting == "SUNLIT", transparent)
        is_shown = self._setting and scene is self._setting.scene and lighting == self._lighting
        if shot or not is_shown:
            self._take_up(setting, camera, shot, lighting)
        elif self._shadows:
            self._shadows.move_sun(setting)
        self._setting, self._lighting, self._camera = setting, lighting, camera
        self._renderer.EraseOff()  # from now on, `draw` fills the viewport

    def aim(self, camera: Camera) -> None:
        """Move the camera and leave the light. VTK's own follows, for what it draws on top."""
        self._camera, lens = camera, self._renderer.GetActiveCamera()
        lens.SetPosition(*camera.eye)
        lens.SetFocalPoint(*camera.target)
        lens.SetViewUp(*camera.up)
        lens.SetViewAngle(camera.field_of_view)
        lens.SetParallelProjection(camera.half_height is not None)
        lens.SetParallelScale(camera.half_height or 1.0)
        if self._setting:
            space = self._setting.space
            lens.SetClippingRange(*space.metre * np.array(Sight.of(camera, space, 1).depths))

    def draw(self, size: gl.Size, samples: int, tile: Tile | None = None) -> None:
        """Draw a picture, or a tile of it, with `samples` along each side of a pixel."""
        if not (setting := self._setting):
            return
        window, tile = self._renderer.GetRenderWindow(), tile or Tile((0, 0), size)
        # A window that only changes what lies on top gets its last frame again.
        subject = setting, self._camera, size, tile
        with gl.switches_kept(window):
            if not self._last or self._last.subject != subject or self._last.samples < samples:
                self._last = None  # in case drawing is interrupted
                self._last = _Frame(subject, samples, self._lit(setting, size, samples, tile))
            gl.start_drawing(window, tile.size, depth_test=False)
            gl.fill(window, "film.frag", ["SKY"] if setting.sky else [], self._last.uniforms)

    def clear(self) -> None:
        self._plant.clear()
        self._cover.clear()
        if self._stock:
            self._stock.release()
        self._setting = self._shadows = self._stock = self._covered = self._last = None

    def _lit(self, setting: Setting, size: gl.Size, samples: int, tile: Tile) -> dict[str, Any]:
        """Run all passes but the last, and return the uniforms that it needs."""
        window = self._renderer.GetRenderWindow()
        view = Sight.of(self._camera, setting.space, size[0] / size[1])
        stock = self._stock = self._stock or gl.Stock(window)
        uniforms = view.uniforms | setting.uniforms(view)
        uniforms |= {"picture": size, "corner": tile.corner, "samples": samples}
        uniforms |= {"reach": reach(size), "blur": min(setting.blur(view) * max(size), reach(size))}
        for name, image in setting.images().items():
            uniforms[name] = stock.texture(name, image, tiled=True)
        if self._shadows:
            if samples > 1:
                self._shadows.finish(stock, self._plant, view.pixel(size[1]))
            uniforms |= self._shadows.uniforms(stock)

        seen = stock.target("seen", colors=2, depth=True)
        with seen.cleared((samples * tile.size[0], samples * tile.size[1])):
            self._draw_surfaces(setting, view, size, samples, tile)
            if setting.shows_ground(view):
                gl.fill(window, "ground.frag", [], uniforms)
        uniforms |= {"colors": seen.colors[0], "normals": seen.colors[1], "depths": seen.depth}

        lit = stock.target("lit", colors=3, depth=False)
        switches = [self._lighting, *setting.switches]
        if setting.sky and samples == 1:  # software OpenGL pays for a branch that it does not take
            switches.append("QUICK")
        with lit.cleared(tile.size):
            gl.fill(window, "light.frag", switches, uniforms)
        uniforms |= dict(zip(("sharp", "soft", "unfocused"), lit.colors, strict=True))

        if setting.sky:
            blurred = stock.target("blurred", colors=1, depth=False)
            with blurred.cleared(tile.size):
                gl.fill(window, "lens.frag", [], uniforms)
            uniforms["blurred"] = blurred.colors[0]
        return uniforms

    def _take_up(self, setting: Setting, camera: Camera, shot: Shot | None, lighting: str) -> None:
        scene, space, pixel = setting.scene, setting.space, 0.0
        drawn = as_lines(scene) if self._mode == "lines" else parts(scene)
        shadows = Shadows(drawn, setting, sketched=not shot) if lighting == "SUNLIT" else None
        if shot and shadows:
            pixel = Sight.of(camera, space, 1).pixel(shot.size[1]) * space.metre
            drawn = [coarsened(part, pixel) for part in drawn]
        nested = any(isinstance(each, Scene) for each in scene.objects.values())
        thinnest = 0.0 if nested or not len(scene.segments) else scene.segments.radius.min()
        self._plant.replace(drawn, lighting, space.matrix, thinnest / space.metre, pixel)
        self._shadows = shadows

    def _draw_surfaces(
        self, setting: Setting, view: Sight, size: gl.Size, samples: int, tile: Tile
    ) -> None:
        share = np.divide(tile.size, size)
        to_clip = view.projection(2 * np.divide(tile.corner, size) + share - 1, share)
        if self._mode != "solid":  # the glyph mapper ignores an actor's line width
            self._renderer.GetRenderWindow().GetState().vtkglLineWidth(samples)
        pixels = CURVE_RADIUS if self._lighting == "FACE_LIT" else TWIG_RADIUS / max(samples, 2)
        self._plant.draw(to_clip, pixels * 2 * view.spread[1] / size[1], setting.sky is not None)
        if self._shadows and setting.shows_ground(view) and samples > 1:
            if self._covered != (wanted := (setting, self._camera, size)):
                cover = setting.cover(view, size[1], self._shadows.feet)
                self._cover.replace(cover, "COVER", np.eye(4))
                self._covered = wanted
            self._cover.draw(to_clip, 0.0)
