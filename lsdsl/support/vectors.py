"""Three-tuples as vectors, for kernels. Unlike arrays, they live in registers."""

import math
from typing import Any

from lsdsl.support.arrays import Floats
from lsdsl.support.jit import helper

Vector = tuple[float, float, float]


@helper
def load(row: Any, first: Any) -> Vector:
    return row[first], row[first + 1], row[first + 2]


@helper
def load_at(table: Floats, row: Any, first: int) -> Vector:
    return table[row, first], table[row, first + 1], table[row, first + 2]


@helper
def store(row: Any, first: Any, v: Vector) -> None:
    row[first], row[first + 1], row[first + 2] = v


@helper
def combine(s: float, a: Vector, t: float, b: Vector) -> Vector:
    return s * a[0] + t * b[0], s * a[1] + t * b[1], s * a[2] + t * b[2]


@helper
def scaled(s: float, a: Vector) -> Vector:
    return s * a[0], s * a[1], s * a[2]


@helper
def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@helper
def cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


@helper
def norm(a: Vector) -> float:
    return math.sqrt(dot(a, a))
