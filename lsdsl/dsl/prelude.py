"""Small functions that rules lean on, and those that the Lisp tutorial expects."""

import ast
import operator
from collections.abc import Callable
from typing import Any, TypeVar

from lsdsl.rewrite.vectorise import PURE
from lsdsl.scene.values import Color, Point, as_color, as_point

Function = TypeVar("Function", bound=Callable[..., Any])

FIBONACCI = 137.50777
mod, expt = operator.mod, operator.pow


def _by_column(formula: str) -> Callable[[Function], Function]:
    def mark(function: Any) -> Any:
        function.on_numbers = ast.parse(formula, mode="eval").body
        return function

    return mark


@_by_column("x + 1")
def one_more(x: Any) -> Any:
    """`(1+ x)` is x + 1."""
    return x + 1


@_by_column("x - 1")
def one_less(x: Any) -> Any:
    """`(1- x)` is x - 1."""
    return x - 1


@_by_column("x % 2 == 1")
def oddp(x: int) -> bool:
    """Whether a number is odd."""
    return x % 2 == 1


@_by_column("x % 2 == 0")
def evenp(x: int) -> bool:
    """Whether a number is even."""
    return x % 2 == 0


def create_point(x: float, y: float, z: float) -> Point:
    """A point or a direction. Points add, subtract and scale, and have `.x`, `.y` and `.z`."""
    return as_point((x, y, z))


def create_color(red: float | str, green: float | None = None, blue: float | None = None) -> Color:
    """A colour from three parts between 0 and 1, or from a name or "#rrggbb"."""
    return as_color(red if green is None and blue is None else (red, green, blue))


def mix(start: Any, end: Any, share: float) -> Any:
    """The number, point or colour that is a share of the way from one to the other."""
    if isinstance(start, str | Color) or isinstance(end, str | Color):
        return as_color(
            [mix(*pair, share) for pair in zip(as_color(start), as_color(end), strict=True)]
        )
    return start + (end - start) * share


PURE |= {create_point, create_color, mix}
