"""Words as text, in the notation that their grammar was written in."""

import json
from collections.abc import Iterable
from inspect import isroutine
from typing import Any

from lsdsl.scene.values import Color, Point


def spell_word(modules: Iterable[tuple[str, tuple[Any, ...]]], notation: str) -> str:
    spelt = (spell_module(name, args, notation) if args else name for name, args in modules)
    text = ("" if notation == "book" else " ").join(spelt)
    return f"({text})" if notation == "hy" else text


def spell_module(name: str, arguments: tuple[Any, ...], notation: str) -> str:
    if not arguments:
        return name
    if notation == "hy":
        return f"{name}({' '.join(map(_hy_value, arguments))})"
    return f"{name}({','.join(map(_plain_value, arguments))})"


def _hy_value(value: Any) -> str:
    if type(value) is int or (type(value) is float and value - value == 0):
        return repr(value)
    if isinstance(value, Point | Color):
        return f"(create-{type(value).__name__.lower()} {' '.join(map(_hy_value, value))})"
    if isroutine(value):
        return str(value.__name__)
    import hy

    return str(hy.repr(value))


def _plain_value(value: Any) -> str:
    if isinstance(value, str):
        return json.dumps(value, ensure_ascii=False)
    # Twelve digits hide the noise of binary fractions, as in 0.1 + 0.2.
    return f"{value + 0:.12g}" if abs(value) < 1e12 else repr(value).removesuffix(".0")
