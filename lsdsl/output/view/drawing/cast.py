"""The actors of one scene, each with the shaders' switches and images that its part needs."""

from collections.abc import Iterable
from typing import Any

from lsdsl.output.view.drawing.actors import actor, image_texture, set_uniforms
from lsdsl.output.view.drawing.detail import shows_relief
from lsdsl.output.view.drawing.finish import Finish, finish_of
from lsdsl.scene.mesh import Texture
from lsdsl.scene.parts import Part
from lsdsl.support.arrays import Floats

PLAIN = Finish(thin=False, gloss=(0.1, 0.16), translucency=0.0, relief=None)


class Cast:
    """Actors that are drawn together. An image stays loaded for as long as parts use it."""

    def __init__(self, renderer: Any) -> None:
        self._renderer = renderer
        self._actors: list[Any] = []
        self._images: dict[Texture, tuple[Any, bool]] = {}

    def replace(
        self,
        parts: Iterable[Part],
        lighting: str,
        to_space: Floats,
        thinnest: float = 0,
        pixel: float = 0,
    ) -> None:
        """`thinnest` is the least radius of a tube in metres, and `pixel` in the parts' units."""
        earlier, self._images = self._images, {}
        actors = [self._actor(part, lighting, pixel, earlier) for part in parts]
        for each in actors:
            set_uniforms(each, {"toSpace": to_space, "thinnest": thinnest})
        self._release(texture for key, (texture, _) in earlier.items() if key not in self._images)
        self._actors = actors

    def draw(self, to_clip: Floats, least_radius: float, varied: bool = False) -> None:
        """Tubes swell to `least_radius`, which grows with depth in a perspective view.

        If they are `varied`, the copies of an object differ a little in colour and gloss.
        """
        for each in self._actors:
            set_uniforms(each, {"toClip": to_clip, "leastRadius": least_radius, "variety": varied})
            each.RenderOpaqueGeometry(self._renderer)

    def clear(self) -> None:
        self._release(texture for texture, _ in self._images.values())
        self._actors, self._images = [], {}

    def _release(self, textures: Iterable[Any]) -> None:
        for each in [*textures, *(each.GetMapper() for each in self._actors)]:
            each.ReleaseGraphicsResources(self._renderer.GetRenderWindow())

    def _actor(
        self, part: Part, lighting: str, pixel: float, earlier: dict[Texture, tuple[Any, bool]]
    ) -> Any:
        def loaded(texture: Texture) -> tuple[Any, bool]:
            known = self._images.get(texture) or earlier.get(texture)
            return self._images.setdefault(texture, known or image_texture(texture))

        material = part.mesh.material
        finish = finish_of(part, shows_relief(part, pixel)) if lighting == "SUNLIT" else PLAIN
        maps, cut_out = {}, False
        if material.texture and part.mesh.uvs is not None:
            maps["image"], cut_out = loaded(material.texture)
        if finish.relief:
            maps["relief"], _ = loaded(finish.relief)
        switches = {
            lighting: True,
            "TUBES": part.kind == "tubes",
            "THIN": finish.thin,
            "TEXTURED": "image" in maps,
            "RELIEF": "relief" in maps,
            "CUT_OUT": cut_out and lighting != "WIRE",
            "UNDERSIDE": material.underside is not None,
        }
        result = actor(part.mesh, part.instances, filter(switches.get, switches), maps)
        surface = {"gloss": finish.gloss, "translucency": finish.translucency}
        set_uniforms(result, {}, surface | {"underside": material.underside or (0, 0, 0)})
        if lighting == "WIRE":
            result.GetProperty().SetRepresentationToWireframe()
        return result
