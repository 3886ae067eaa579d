"""Compiled kernels: cached on disk where some folder is writable, and announced when compiling."""

import sys
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.core import event

Function = TypeVar("Function", bound=Callable[..., Any])

# Kernels allocate nothing, so they can do without numba's reference counts, which are slow.
OPTIONS: dict[str, Any] = {"error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    """Compile a function that Python calls."""
    try:
        compiled = numba.njit(function, cache=True, nogil=True, **OPTIONS)
    except RuntimeError:  # no folder to keep a cache in
        compiled = numba.njit(function, nogil=True, **OPTIONS)
    return cast(Function, compiled)


def helper(function: Function) -> Function:
    """Compile a function that only kernels call.

    A kernel's cache does not notice an edit to a helper in another file: touch the kernel's too.
    """
    options: Any = {"no_cpython_wrapper": True, "forceinline": True}
    return cast(Function, numba.njit(function, **OPTIONS, **options))


class _Announcer(event.Listener):
    told = False

    def on_start(self, compilation: Any) -> None:
        ours = compilation.data["dispatcher"].py_func.__module__.startswith("lsdsl.")
        if ours and not self.told:
            self.told = True
            print("lsdsl: compiling its kernels for this machine, once...", file=sys.stderr)

    def on_end(self, compilation: Any) -> None:
        pass


event.register("numba:compile", _Announcer())
