"""Wavefront OBJ and MTL files, and their images, as modelling tools write them.

The reader is our own because a mistake must be told with its line. tinyobjloader and VTK read a bad
number as zero, trimesh names no line, and none of them takes text in every encoding.
"""

from lsdsl.wavefront.models import read_wavefront, read_whole
from lsdsl.wavefront.textures import read_texture

__all__ = ["read_texture", "read_wavefront", "read_whole"]
