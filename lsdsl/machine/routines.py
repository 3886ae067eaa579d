"""Lowering each function once, for as long as the script leaves it alone."""

from collections.abc import Callable, Hashable, Mapping
from types import MappingProxyType
from typing import Any

from lsdsl.machine.builder import NeedsPython, Routine
from lsdsl.machine.bundles import Bundle
from lsdsl.machine.library import Handler
from lsdsl.machine.lowering import lower
from lsdsl.support import timing
from lsdsl.support.errors import Location

Function = Callable[..., Any]

UNUSUAL_VALUE = "meets a value, or runs a long loop, that only Python can deal with"


class Routines:
    """Those of one derivation or one drawing. `extras` is as for `lower`."""

    def __init__(self, extras: Mapping[Any, Handler] = MappingProxyType({})) -> None:
        self._extras = extras
        self._lowered: dict[Function, Routine] = {}
        self._refused: dict[Function, NeedsPython] = {}
        self.bundles: dict[Hashable, Bundle] = {}

    def get(self, function: Function, parameters: int) -> Routine | None:
        """None if the function must run in Python."""
        routine = self._lowered.get(function)
        if routine and routine.assumptions.hold():
            return routine
        if function not in self._refused:
            try:
                self._lowered[function] = lower(function, parameters, self._extras)
                return self._lowered[function]
            except NeedsPython as refusal:
                self._refused[function] = refusal.with_traceback(None)
        return None

    def note_calls(self, function: Function, what: str, where: Location, count: int) -> None:
        """Tell anyone who is timing that Python calls the function so many times, and why."""
        reason = UNUSUAL_VALUE
        if refusal := self._refused.get(function):
            reason, where = refusal.reason, refusal.where or where
        timing.note_calls(timing.SlowCode(Location(where.file, where.line), what, reason), count)
