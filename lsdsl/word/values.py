"""Arguments of any type, stored as a float and a kind.

A number is stored as itself. A point, a colour or a tuple of three numbers is a row of the pool's
`triples`, and anything else is one of the pool's `objects`; the float is then its index there.
"""

import sys
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from lsdsl.scene.values import Color, Point
from lsdsl.support import limits
from lsdsl.support.arrays import Bytes, Floats
from lsdsl.support.memory import reserve

# Arithmetic on two numbers gives the later of their kinds, as it does in Python.
BOOL, INT, FLOAT, NUMPY_FLOAT, NUMPY_BOOL, NAME, OTHER, POINT, COLOR, TUPLE = range(10)
LAST_NUMBER = NUMPY_FLOAT
# To TUPLE and LIST is added a bit for each part that is an integer. Only the machine has LIST: in a
# word a list is an object, since it can change.
LIST, KINDS = TUPLE + 8, TUPLE + 16

PLAIN_TYPES: tuple[Any, ...] = (bool, int, float, np.float64, np.bool_)  # by kind
KIND_OF_TYPE = {each: kind for kind, each in enumerate(PLAIN_TYPES)}

LARGEST_INT = 2**53 - 1  # beyond this a float no longer holds every integer
LARGEST_FLOAT = sys.float_info.max
MOST_BITS = 14_000  # of an integer; Python prints no longer ones

NAME_TYPES: set[type] = {str, type(None)}
"""Types that are pooled by value, so that equal ones have equal indices."""
FALSE_NAMES = (None, "")  # they come first in every pool, so that an index tells a name's truth
FIRST_TRUE_NAME = len(FALSE_NAMES)

Parts = tuple[float, float, float, int]  # x, y, z and a kind, as in one of the machine's registers


class Column(NamedTuple):
    """One value for each of some modules. Either field may be one scalar that stands for all."""

    values: Any
    kinds: Any

    @property
    def widest(self) -> int:
        return (
            self.kinds if type(self.kinds) is int else int(np.maximum.reduce(self.kinds, initial=0))
        )

    def take(self, rows: Any) -> "Column":
        return Column(*(part[rows] if isinstance(part, np.ndarray) else part for part in self))


def unpooled(value: Any) -> Parts | None:
    """A value as plain numbers, unless it must be kept as an object."""
    its_type = type(value)
    if its_type in KIND_OF_TYPE:
        fits = its_type is not int or abs(value) <= LARGEST_INT
        return (float(value), 0.0, 0.0, KIND_OF_TYPE[its_type]) if fits else None
    if its_type not in (Point, Color, tuple) or len(value) != 3:
        return None
    kind = POINT if its_type is Point else COLOR if its_type is Color else TUPLE
    for position, part in enumerate(value):
        if type(part) is int and its_type is tuple and abs(part) <= LARGEST_INT:
            kind += 1 << position
        elif type(part) is not float:
            return None
    return float(value[0]), float(value[1]), float(value[2]), kind


def _triple(parts: Sequence[float], kind: int) -> Any:
    if kind < TUPLE:
        return (Point if kind == POINT else Color)._make(parts)
    numbers = [int(part) if (kind - TUPLE) >> n & 1 else part for n, part in enumerate(parts)]
    return numbers if kind >= LIST else tuple(numbers)


def _check_size(value: Any) -> None:
    """A value that doubles at every step would take all memory long before the word did."""
    if type(value) is int and value.bit_length() > MOST_BITS:
        raise OverflowError
    if type(value) in (str, list, tuple):
        limits.check("text", len(value), f"a {type(value).__name__} has grown to a length of {{}}")


class Pool:
    """The values that do not fit in a float, for the words of one derivation.

    It only grows, so that earlier words stay whole. When most of it is no longer used, the next
    word gets a new pool, from `swept`. The first `fixed` objects keep their indices in that.
    """

    def __init__(self, objects: Sequence[Any] = FALSE_NAMES, triples: Floats | None = None) -> None:
        self.objects = list(objects)
        self.fixed = FIRST_TRUE_NAME
        self._indices = {_key(each): index for index, each in enumerate(objects)}
        self.triples = np.empty((0, 3)) if triples is None else triples
        self.triple_count = len(self.triples)

    def __reduce__(self) -> tuple[Any, ...]:
        return Pool, (self.objects, self.triples[: self.triple_count])

    def __len__(self) -> int:
        """The values that a sweep could drop."""
        return len(self.objects) - self.fixed + self.triple_count

    def fix(self, literals: Iterable[Any]) -> None:
        """Store a grammar's literals first, where no sweep will move them."""
        for each in literals:
            self.as_register(each)
        self.fixed = len(self.objects)

    def copy(self) -> "Pool":
        return Pool(self.objects, self.triples[: self.triple_count])

    def swept(self, values: Floats, kinds: Bytes) -> tuple["Pool", Floats]:
        """A pool with only what these arguments use, and their values in it."""
        values = values.copy()
        triples = np.flatnonzero(kinds >= POINT)
        rows, values[triples] = np.unique(values[triples], return_inverse=True)
        objects = np.flatnonzero((kinds >= NAME) & (kinds <= OTHER) & (values >= self.fixed))
        used, renumbered = np.unique(values[objects], return_inverse=True)
        values[objects] = renumbered + self.fixed
        kept = [*self.objects[: self.fixed], *(self.objects[int(index)] for index in used)]
        pool = Pool(kept, self.triples[rows.astype(np.int64)])
        pool.fixed = self.fixed
        return pool, values

    def reserve_triples(self, more: int) -> None:
        self.triples = reserve(self.triples, self.triple_count + more)

    def as_register(self, value: Any) -> Parts:
        if parts := unpooled(value):
            return parts
        if isinstance(value, np.floating) and not np.isfinite(value):
            return float(value), 0.0, 0.0, FLOAT  # in the pool, the check for those would miss it
        if (index := self._indices.get(key := _key(value))) is None:
            _check_size(value)
            index = self._indices[key] = len(self.objects)
            self.objects.append(value)
        return float(index), 0.0, 0.0, NAME if type(value) in NAME_TYPES else OTHER

    def from_register(self, parts: Sequence[float]) -> Any:
        kind = int(parts[3])
        return _triple(parts[:3], kind) if kind >= POINT else self.fetch(parts[0], kind)

    def store(self, value: Any) -> Column:
        x, y, z, kind = self.as_register(value)
        if kind < POINT:
            return Column(x, kind)
        self.reserve_triples(1)
        self.triples[self.triple_count] = x, y, z
        self.triple_count += 1
        return Column(self.triple_count - 1.0, kind)

    def fetch(self, value: float, kind: int) -> Any:
        if kind < NAME:
            return PLAIN_TYPES[kind](value)
        if kind >= POINT:
            return _triple(self.triples[int(value)].tolist(), int(kind))
        return self.objects[int(value)]

    def store_all(self, items: list[Any]) -> Column:
        types = set(map(type, items))
        kind = KIND_OF_TYPE.get(type(items[0])) if len(types) == 1 else None
        if kind is not None and (kind != INT or max(max(items), -min(items)) <= LARGEST_INT):
            return Column(np.fromiter(items, float, len(items)), kind)
        if types <= NAME_TYPES:
            indices = {item: self.store(item).values for item in dict.fromkeys(items)}
            return Column(np.fromiter(map(indices.get, items), float, len(items)), NAME)
        registers = np.array(list(map(self.as_register, items)))
        values, kinds = registers[:, 0].copy(), registers[:, 3].astype(np.uint8)
        triples = np.flatnonzero(kinds >= POINT)
        self.reserve_triples(len(triples))
        values[triples] = rows = self.triple_count + np.arange(len(triples))
        self.triples[rows] = registers[triples, :3]
        self.triple_count += len(triples)
        return Column(values, kinds)

    def fetch_all(self, column: Column, count: int) -> list[Any]:
        values, kinds = np.broadcast_to(column.values, count), column.kinds
        if type(kinds) is not int:
            return list(map(self.fetch, values.tolist(), kinds.tolist()))
        if kinds <= FLOAT:
            return values.astype((bool, np.int64, float)[kinds], copy=False).tolist()
        if kinds < NAME:
            return list(values.astype(PLAIN_TYPES[kinds]))
        indices = values.astype(np.int64)
        if kinds >= POINT:
            return [_triple(parts, kinds) for parts in self.triples[indices].tolist()]
        return list(map(self.objects.__getitem__, indices.tolist()))


def _key(value: Any) -> Any:
    return value if type(value) in NAME_TYPES else id(value)


def as_number(value: Any) -> float:
    """The value as a float, or NaN if it is no number."""
    try:
        return float("nan") if isinstance(value, str | bytes) else float(value)
    except (TypeError, ValueError, OverflowError):
        return float("nan")
