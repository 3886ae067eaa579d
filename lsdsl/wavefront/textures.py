"""Images as textures. They are kept by content, so that a reloaded script decodes nothing twice."""

import io
from functools import lru_cache
from pathlib import Path

import numpy as np
from PIL import Image

from lsdsl.scene.mesh import Texture
from lsdsl.scene.relief import relief_of
from lsdsl.support import files, limits
from lsdsl.support.errors import Location, LSystemError, without_warnings
from lsdsl.wavefront.pixels import rgba

# Not all that Pillow knows: to open EPS it would run Ghostscript on the file.
FORMATS = ("PNG", "JPEG", "BMP", "GIF", "PPM", "TIFF", "WEBP", "DDS", "PSD", "SGI", "TGA")
KEPT = 32
BLUISH = 32  # normals point outward, so a map of them is far more blue than red or green


def read_texture(path: Path, where: Location | None = None) -> Texture:
    data = files.read_bytes(path, where)
    try:
        return _decode(data, path.name, limits.current()["pixels"])
    except LSystemError as error:
        raise LSystemError(error.cause, where, error.hint) from None
    except Exception:  # Pillow's decoders raise a dozen kinds on damaged data
        hint = "It may be damaged. Save it again as PNG or JPEG."
        raise LSystemError(f"cannot read {path} as an image", where, hint) from None


@lru_cache(KEPT)
def _decode(data: bytes, name: str, most_pixels: int) -> Texture:
    with without_warnings():
        image: Image.Image = Image.open(io.BytesIO(data), formats=FORMATS)
        if image.width * image.height > most_pixels:
            raise limits.refusal("pixels", f"{name} has {image.width * image.height:,} pixels")
        pixels = rgba(image)
    return Texture(name, pixels if pixels[..., 3].min() < 255 else pixels[..., :3].copy())


@lru_cache(KEPT)
def cut_out(texture: Texture | None, mask: Texture) -> Texture:
    """A texture, or plain white, with a mask's alpha or else its brightness as alpha."""
    stencil = Image.fromarray(mask.pixels)
    alpha = stencil.getchannel("A") if stencil.mode == "RGBA" else stencil.convert("L")
    image = Image.fromarray(texture.pixels) if texture else Image.new("RGB", alpha.size, "white")
    size = max(image.size, alpha.size)
    image = image.convert("RGB").resize(size)
    image.putalpha(alpha.resize(size))
    return Texture((texture or mask).name, np.array(image))


@lru_cache(KEPT)
def as_normal_map(image: Texture) -> Texture:
    """The image itself or, if it is no normal map, the slopes of the heights that it shows."""
    rgb = image.pixels[..., :3]
    red, green, blue = rgb.mean(axis=(0, 1))
    if blue > max(red, green) + BLUISH:
        return image if image.pixels.shape[2] == 3 else Texture(image.name, rgb.copy())
    return relief_of(image, 0.5)
