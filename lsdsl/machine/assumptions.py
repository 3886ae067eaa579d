"""What a routine took for granted about the script, so that it is dropped when that changes."""

import builtins
from collections.abc import Mapping
from types import CellType, FunctionType
from typing import Any

import numpy as np

CONTAINERS = (list, dict, set, np.ndarray)  # those that can change
ABSENT = object()


class Assumptions:
    def __init__(self) -> None:
        self._entries: dict[tuple[int, str], tuple[Mapping[str, Any], str, Any]] = {}
        self._cells: dict[int, tuple[CellType, Any]] = {}
        self._contents: dict[int, tuple[Any, Any]] = {}

    def __bool__(self) -> bool:
        return bool(self._entries or self._cells or self._contents)

    def entry(self, namespace: Mapping[str, Any], name: str) -> Any:
        """The name's present value there, or ABSENT."""
        value = namespace.get(name, ABSENT)
        self._entries[id(namespace), name] = namespace, name, value
        return value

    def variable(self, function: FunctionType, name: str) -> Any:
        """The present value of a name that is not one of the function's locals, or ABSENT."""
        code = function.__code__
        if name in code.co_freevars and function.__closure__:
            cell = function.__closure__[code.co_freevars.index(name)]
            self._cells[id(cell)] = cell, (value := _held(cell))
            return value
        value = self.entry(function.__globals__, name)
        return vars(builtins).get(name, ABSENT) if value is ABSENT else value

    def contents(self, value: Any) -> None:
        """Note what a list, a dictionary, a set or an array holds now."""
        if type(value) in CONTAINERS and id(value) not in self._contents:
            self._contents[id(value)] = value, value.copy()

    def hold(self) -> bool:
        for namespace, name, value in self._entries.values():
            if namespace.get(name, ABSENT) is not value:
                return False
        for cell, value in self._cells.values():
            if _held(cell) is not value:
                return False
        return not self._contents or all(_unchanged(*pair) for pair in self._contents.values())


def _held(cell: CellType) -> Any:
    try:
        return cell.cell_contents
    except ValueError:
        return ABSENT


def _unchanged(now: Any, before: Any) -> bool:
    if isinstance(now, np.ndarray):
        return now.tobytes() == before.tobytes()
    if isinstance(now, dict):
        now, before = [*now, *now.values()], [*before, *before.values()]
    return len(now) == len(before) and all(a is b for a, b in zip(now, before, strict=True))
