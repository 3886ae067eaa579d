"""The arrays that the kernel draws into, and the scene that is taken from them."""

from collections import namedtuple
from collections.abc import Callable, Collection, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lsdsl.scene.rows import ColumnType
from lsdsl.scene.scene import SPHERE, Instances, Polygons, Segments
from lsdsl.support.arrays import Hashes, Indices, Ints
from lsdsl.support.memory import reserve
from lsdsl.word.hashes import GOLDEN

SPHERE_NUMBER = -1  # in place of an object's
FLATTEST = 1e-6  # of a stretch, so that every object keeps its normals

_INDEX = ColumnType(np.int32, ())
# The scene's own columns, and those that only the kernel needs. The order is that of its counters.
TYPES = (
    Segments.types(),
    Instances.types() | {"object": _INDEX},
    Polygons.types() | {"enclosing": _INDEX},
    {"position": ColumnType(np.float64, (3,)), "polygon": _INDEX},
)
SegmentColumns = namedtuple("SegmentColumns", TYPES[0])  # type: ignore[misc]
InstanceColumns = namedtuple("InstanceColumns", TYPES[1])  # type: ignore[misc]
PolygonColumns = namedtuple("PolygonColumns", TYPES[2])  # type: ignore[misc]
CornerColumns = namedtuple("CornerColumns", TYPES[3])  # type: ignore[misc]
TUPLES: tuple[Any, ...] = SegmentColumns, InstanceColumns, PolygonColumns, CornerColumns


class Tables:
    """Room for segments, instances, polygons and corners.

    An optional column that is not `wanted` has no rows, which tells the kernel to leave it out.
    """

    def __init__(self, wanted: Collection[str]) -> None:
        self._filled = [
            [name for name, each in types.items() if name in wanted or not each.is_optional]
            for types in TYPES
        ]
        self.columns = tuple(
            kind(*(np.empty((0, *each.shape), each.dtype) for each in types.values()))
            for kind, types in zip(TUPLES, TYPES, strict=True)
        )

    def reserve(self, sizes: Sequence[int]) -> None:
        # Labels start as zeros, which cost no memory until one is set.
        self.columns = tuple(
            table._replace(**{n: reserve(getattr(table, n), size, n == "label") for n in names})
            for table, names, size in zip(self.columns, self._filled, sizes, strict=True)
        )

    def add_stretch(self) -> None:
        """Nobody knows beforehand whether an object will be given three different scales."""
        segments, instances, *others = self.columns
        self._filled[1].append("stretch")
        stretch = np.ones((len(instances.scale), 3))
        self.columns = segments, instances._replace(stretch=stretch), *others

    def take(
        self,
        counts: Indices,
        names: Sequence[str],
        owners: Callable[[], Indices],
        identities: Callable[[], Hashes],
    ) -> tuple[Segments, dict[str, Instances], Polygons]:
        """The kernel knows only ops: the two functions tell of the module behind each."""
        segments, instances, polygons, corners = tables = [
            {name: getattr(table, name)[:count] for name in filled}
            for table, filled, count in zip(self.columns, self._filled, counts, strict=True)
        ]
        if "module" in segments:
            module_of_op = owners().astype(np.int32)
            for table in tables[:3]:
                table["module"] = module_of_op[table["module"]]
        if "variant" in instances:
            instances["variant"] = _variants(identities()[instances["variant"]])
        del polygons["enclosing"]
        owner = corners["polygon"]
        polygons["sizes"] = np.bincount(owner, minlength=counts[2]).astype(np.int32)
        outlines = Polygons(corners["position"][np.argsort(owner, kind="stable")], **polygons)
        return Segments(**segments), _by_object(instances, names), outlines


def _variants(identities: Hashes) -> Ints:
    """A number for each placing, from its module and from how many that module placed before."""
    rows = np.arange(len(identities), dtype=np.uint64)
    firsts = np.maximum.accumulate(rows * (identities != np.roll(identities, 1)))
    bits = (identities + (rows - firsts) * GOLDEN) * GOLDEN
    return ((bits ^ bits >> 29) * GOLDEN >> 33).astype(np.int32)


def _by_object(columns: dict[str, NDArray[Any]], names: Sequence[str]) -> dict[str, Instances]:
    objects, placed = columns.pop("object"), {}
    if (stretch := columns.get("stretch")) is not None:
        columns["stretch"] = np.where(np.abs(stretch) < FLATTEST, FLATTEST, stretch)
    first, last = (objects.min(), objects.max()) if len(objects) else (0, -1)
    for number in range(first, last + 1):
        own = columns
        if first < last:
            if not len(rows := (objects == number).nonzero()[0]):
                continue
            own = {name: each.take(rows, axis=0) for name, each in columns.items()}
        if "stretch" in own and own["stretch"].min() == 1:
            own = {name: each for name, each in own.items() if name != "stretch"}
        placed[SPHERE if number == SPHERE_NUMBER else names[number]] = Instances(**own)
    return placed
