"""Where a stem ends in a whorl of thinner limbs, they widen to meet it.

Tapering into one of those limbs, as at other joints, would pinch it like the neck of a bottle.
"""

import numpy as np

from lsdsl.scene.scene import Segments
from lsdsl.scene.stems.swellings.collars import THINNEST_LIMB
from lsdsl.scene.stems.swellings.measures import runs
from lsdsl.scene.stems.swellings.rings import cut
from lsdsl.support.arrays import Floats, Indices

SHOULDER = 1.6  # times the thickest limb's radius; an even fork in two has 1.41
GIRTH, REACH = 0.9, 2.2  # of a limb's wide base, in radii of all that the stem carries
LONGEST = 0.7  # that base's share of the limb's first segment


def with_crotches(segments: Segments, size: float) -> Segments:
    """The segments, with a cone cut from the start of each such limb."""
    limbs, carried = _whorled_limbs(segments, size)
    if not len(limbs):
        return segments
    rows = np.insert(np.arange(len(segments)), limbs, limbs)
    cones, shares = limbs + np.arange(len(limbs)), np.zeros(len(rows))
    _, length = runs(segments, limbs)
    shares[cones + 1] = np.minimum(REACH * carried, LONGEST * length) / length
    pieces = cut(segments, rows, shares)
    pieces.radius[cones] = GIRTH * carried
    return pieces


def _whorled_limbs(segments: Segments, size: float) -> tuple[Indices, Floats]:
    """The main limbs of those whorls, each with the radius that its whole whorl amounts to."""
    radius, parent = segments.radius, segments.parent
    wide = radius > SHOULDER * THINNEST_LIMB * size
    limbs = np.flatnonzero(wide[parent] & (parent >= 0))
    stems, whorl = np.unique(parent[limbs], return_inverse=True)
    thickest = np.zeros(len(stems))
    np.maximum.at(thickest, whorl, radius[limbs])
    carried = np.minimum(np.sqrt(np.bincount(whorl, radius[limbs] ** 2)), radius[stems])
    main = (carried > SHOULDER * thickest)[whorl] & (2 * radius[limbs] > thickest[whorl])
    return limbs[main], carried[whorl[main]]
