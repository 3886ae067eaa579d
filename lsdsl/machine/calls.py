"""Lowering a call: to a constant, to instructions, to a question for Python, or inline."""

import inspect
import operator
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from types import FunctionType, MethodType
from typing import Any

import numpy as np

from lsdsl.machine import library
from lsdsl.machine.builder import (
    Builder,
    Items,
    NeedsPython,
    Register,
    Value,
    is_known,
    is_unchanging,
)
from lsdsl.machine.codes import NUMBERS
from lsdsl.machine.library import Handler
from lsdsl.support.names import as_written

Inliner = Callable[["Calls", FunctionType, dict[str, Value]], Value]

READING = "reading the turtle"  # among the extras, it stands for every function that does


class Calls:
    """The calls of one routine. `extras` has functions that only this kind of routine may call."""

    def __init__(self, build: Builder, inline: Inliner, extras: Mapping[Any, Handler]) -> None:
        self.build, self._inline = build, inline
        self._handlers = {**library.OF_THE_MOMENT, **extras}
        self._unfinished: list[FunctionType] = []

    def call(self, function: Value, *arguments: Value, **named: Value) -> Value:
        if not is_known(function):
            raise NeedsPython("calls a function that differs from module to module")
        if _has_own(function, "on_numbers") and not named:
            return self._on_numbers(function, arguments)
        if type(function) is partial:
            return self.call(function.func, *function.args, *arguments, **function.keywords | named)
        if type(function) is MethodType:
            return self.call(function.__func__, function.__self__, *arguments, **named)
        if function in self._handlers:
            return self._handlers[function](self.build, *arguments, **named)
        if function is operator.is_ and all(map(is_known, arguments)):
            return function(*arguments)
        if library.is_pure(function):
            return self._pure(function, arguments, named)
        if READING in self._handlers and _has_own(function, "reads_turtle"):
            return self._handlers[READING](self.build, function.reads_turtle, *arguments, **named)
        if not named and _has_own(function, "for_rows"):
            return self.build.ask(function, arguments)
        if type(function) is not FunctionType:
            raise NeedsPython(f"calls {name_of(function)}, which only Python can run")
        return self._inlined(function, arguments, named)

    def _pure(self, function: Any, arguments: Sequence[Value], named: dict[str, Value]) -> Value:
        if library.writes_into_array(function, len(arguments), named):
            raise NeedsPython("changes an array")
        given = [*arguments, *named.values()]
        for each in filter(is_known, given):
            self.build.rely_on(each)
        if all(map(is_known, given)):
            if function not in library.SHALLOW and not all(map(_has_unchanging_items, given)):
                raise NeedsPython("computes with a collection whose items may change")
            return self._folded(partial(function, **named), arguments)
        if named:
            raise NeedsPython(f"gives {name_of(function)} a keyword argument")
        if function in library.OF_ARGUMENTS:
            return library.OF_ARGUMENTS[function](self.build, *arguments)
        return self.build.ask(function, arguments)

    def _folded(self, function: partial[Any], arguments: Sequence[Any]) -> Value:
        try:
            with np.errstate(all="raise"):
                result = function(*arguments)
        except Exception:  # Python will raise it again, if any module comes this way
            self.build.fail()
            return self.build.register()
        if not is_unchanging(result) and function.func not in library.SELECTING:
            raise NeedsPython(f"makes a {type(result).__name__}")  # each module must get its own
        return result

    def _on_numbers(self, function: Any, arguments: Sequence[Value]) -> Value:
        if any(is_known(each) and not isinstance(each, int | float) for each in arguments):
            return self.build.ask(function, arguments)
        for each in arguments:
            if isinstance(each, Register | Items):
                self.build.require(each, NUMBERS)
        return self.call(function.on_numbers, *arguments)

    def _inlined(
        self, function: FunctionType, arguments: Sequence[Value], named: dict[str, Value]
    ) -> Value:
        if function in self._unfinished:
            raise NeedsPython(f"calls {name_of(function)}, which calls itself")
        self._unfinished.append(function)
        result = self._inline(self, function, _bound(function, arguments, named))
        self._unfinished.pop()
        return result


def _bound(
    function: FunctionType, arguments: Sequence[Value], named: dict[str, Value]
) -> dict[str, Value]:
    """The value of each parameter."""
    code = function.__code__
    if code.co_flags & (inspect.CO_VARKEYWORDS | inspect.CO_GENERATOR | inspect.CO_COROUTINE):
        raise NeedsPython(f"calls {name_of(function)}, which is not a plain function")
    takes_rest = code.co_flags & inspect.CO_VARARGS
    if len(arguments) == code.co_argcount and not (named or code.co_kwonlyargcount or takes_rest):
        return dict(zip(code.co_varnames, arguments, strict=False))  # the usual call, quickly
    bound = inspect.signature(function, follow_wrapped=False).bind(*arguments, **named)
    bound.apply_defaults()
    if takes_rest:
        rest = code.co_varnames[code.co_argcount + code.co_kwonlyargcount]
        bound.arguments[rest] = Items(bound.arguments[rest])
    return dict(bound.arguments)


def _has_own(function: Any, name: str) -> bool:
    """Whether it has the attribute, other than as a copy that `functools.wraps` made."""
    wrapped = getattr(function, "__wrapped__", None)
    return hasattr(function, name) and not hasattr(wrapped, name)


def _has_unchanging_items(value: Any) -> bool:
    if isinstance(value, dict):
        value = list(value.items())
    items = value if isinstance(value, tuple | list | set | frozenset) else ()
    return all(is_unchanging(each) and _has_unchanging_items(each) for each in items)


def name_of(function: Any) -> str:
    return as_written(getattr(function, "__name__", type(function).__name__))
