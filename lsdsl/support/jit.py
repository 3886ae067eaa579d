"""Compiled kernels: cached on disk where some folder is writable, and announced when compiling."""

import hashlib
import sys
from collections.abc import Callable
from contextlib import ExitStack
from enum import EnumType
from functools import cache, partial
from types import CodeType, ModuleType
from typing import Any, TypeVar, cast

import numba
import numpy as np
from llvmlite import ir
from numba.core import cgutils, event
from numba.core.dispatcher import Dispatcher

from lsdsl.support import first_run
from lsdsl.support.memory import collector_paused

Function = TypeVar("Function", bound=Callable[..., Any])

# Kernels allocate nothing, so they can do without numba's reference counts, which are slow.
OPTIONS: dict[str, Any] = {"error_model": "numpy", "_nrt": False}

_kernels: list[Dispatcher] = []
_fingerprints: dict[Callable[..., Any], str] = {}


def kernel(function: Function) -> Function:
    """Compile a function that Python calls. Its helpers and constants must be defined above it."""
    options: Any = {"nogil": True, "no_cfunc_wrapper": True}
    compiled = _cached(function, partial(numba.njit, **OPTIONS, **options))
    _kernels.append(compiled)
    return cast(Function, compiled)


def _cached(function: Callable[..., Any], compiler: Callable[..., Any]) -> Any:
    # numba names the cache after the function, and by itself notices edits to this one file only.
    function.__qualname__ = f"{function.__name__}_{_fingerprint(function)}"
    try:
        return compiler(cache=True)(function)
    except RuntimeError:  # no folder to keep a cache in
        return compiler()(function)


def shared(*item_types: type) -> Callable[[Callable[..., int]], Callable[[], int]]:
    """For a large function that several kernels call, so that it is compiled just once.

    It takes a pointer to items of each type. The decorator's result gives its address, for `call`.
    """

    def decorate(function: Callable[..., int]) -> Callable[[], int]:
        pointers = (numba.types.CPointer(numba.from_dtype(each)) for each in item_types)
        compiler = partial(numba.cfunc, numba.int64(*pointers), **OPTIONS)
        compiled = cache(lambda: _cached(function, compiler))
        return lambda: compiled().address

    return decorate


def _call(typing_context: Any, address: Any, arrays: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, given: Any) -> Any:
        values = zip(arrays, cgutils.unpack_tuple(builder, given[1]), strict=True)
        pointers = [context.make_array(kind)(context, builder, each).data for kind, each in values]
        its_type = ir.FunctionType(ir.IntType(64), [each.type for each in pointers])
        return builder.call(builder.inttoptr(given[0], its_type.as_pointer()), pointers)

    return numba.int64(address, arrays), generate


call = cast(Callable[[int, tuple[Any, ...]], int], numba.extending.intrinsic(_call))
"""In a kernel, `call(address, arrays)` calls a shared function."""


def _copy(typing_context: Any, target: Any, source: Any, count: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, given: Any) -> None:
        to, of = (context.make_array(target)(context, builder, each).data for each in given[:2])
        size = target.dtype.bitwidth // 8
        cgutils.raw_memcpy(builder, to, of, given[2], size, align=size)

    return numba.none(target, source, numba.int64), generate


copy = cast(Callable[[Any, Any, int], None], numba.extending.intrinsic(_copy))
"""In a kernel, `copy(target, source, count)` copies items between two arrays that do not overlap.
A loop would take twice as long, since it must allow for overlap."""


def helper(function: Function) -> Function:
    """Compile a function that only kernels call."""
    options: Any = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "forceinline": True}
    return cast(Function, numba.njit(function, **OPTIONS, **options))


def _fingerprint(function: Callable[..., Any]) -> str:
    """A digest of a function's code, and of the helpers and constants that it names."""
    if function not in _fingerprints:
        code, namespace = function.__code__, function.__globals__
        modules = [each for each in map(namespace.get, code.co_names) if _is_our_module(each)]
        scopes = [namespace, *map(vars, modules)]
        named = [scope[name] for scope in scopes for name in code.co_names if name in scope]
        text = " ".join(map(_described, [code, *(each for each in named if each is not function)]))
        _fingerprints[function] = hashlib.blake2b(text.encode(), digest_size=4).hexdigest()
    return _fingerprints[function]


def _is_our_module(value: object) -> bool:
    return isinstance(value, ModuleType) and value.__name__.startswith("lsdsl.")


def _described(value: Any) -> str:
    if isinstance(value, Dispatcher):
        return _fingerprint(value.py_func)
    if isinstance(value, CodeType):
        return value.co_code.hex() + str(value.co_names) + _described(value.co_consts)
    if isinstance(value, tuple):
        return " ".join(map(_described, value))
    if isinstance(value, EnumType):
        return str(list(value))
    if isinstance(value, np.ndarray):
        return value.tobytes().hex()
    return repr(value) if isinstance(value, int | float | np.generic) else ""


class _Compiling(event.Listener):
    """Says, in the first run after an install, why it takes long.

    Kernels that few plants need compile later, when first used, and take too little time to tell
    of. The garbage collector rests meanwhile, which saves a tenth of the time.
    """

    def __init__(self) -> None:
        self._pauses: list[ExitStack] = []
        self._is_first = True

    def on_start(self, compilation: Any) -> None:
        self._pauses.append(pause := ExitStack())
        if compilation.data["dispatcher"].py_func.__module__.startswith("lsdsl."):
            pause.enter_context(collector_paused())
            if self._is_first and not any(each.stats.cache_hits for each in _kernels):
                print("lsdsl: compiling its kernels for this machine, once...", file=sys.stderr)
                for listener in first_run.listeners:
                    listener()
            self._is_first = False

    def on_end(self, compilation: Any) -> None:
        self._pauses.pop().close()


event.register("numba:compile", _Compiling())
