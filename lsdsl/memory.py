"""Large arrays for kernels to fill.

The system's work to map fresh memory takes as long as a kernel takes to fill it. On Linux, another
core does the mapping meanwhile.
"""

import ctypes
import mmap
import sys
import threading
from typing import Any

import numpy as np

LARGE = 4 << 20  # bytes
STRIDE = 2 << 20  # mapped in one call, which holds a lock that other allocations need
MADV_NOHUGEPAGE, MADV_POPULATE_WRITE = 15, 23


def empty(shape: int | tuple[int, ...], dtype: Any = np.float64) -> Any:
    """Like `np.empty`, for an array that is about to be written from start to end."""
    array = np.empty(shape, dtype)
    if array.nbytes >= LARGE and sys.platform == "linux":
        # NumPy asks for huge pages, which a virtual machine may take several times as long to map.
        _advise(array, MADV_NOHUGEPAGE, 2 * array.nbytes)
        mapping = array, MADV_POPULATE_WRITE, STRIDE
        threading.Thread(target=_advise, args=mapping, daemon=True).start()
    return array


def reserve(array: Any, size: int, zeroed: bool = False) -> Any:
    """The array, or a copy with room for `size` rows. Room doubles, to keep time linear."""
    if size <= len(array):
        return array
    make: Any = np.zeros if zeroed else empty
    larger = make((max(size, 2 * len(array)), *array.shape[1:]), array.dtype)
    larger[: len(array)] = array
    return larger


def _advise(array: Any, advice: int, stride: int) -> None:
    madvise, end = ctypes.CDLL(None).madvise, array.ctypes.data + array.nbytes
    for start in range(array.ctypes.data // mmap.PAGESIZE * mmap.PAGESIZE, end, stride):
        if madvise(ctypes.c_void_p(start), ctypes.c_size_t(min(stride, end - start)), advice):
            return  # an older Linux, which does not know this advice
