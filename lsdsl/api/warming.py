"""On the first run, a second process compiles the kernels that this one will need last.

Both write to the same cache, so this one finds them there and is done sooner.
"""

import atexit
import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

from lsdsl.support import first_run


def start() -> None:
    # The `hy` command puts itself in Python's place, and so may a program that embeds Python.
    python = getattr(sys.modules.get("hy"), "sys_executable", sys.executable) or ""
    if (os.cpu_count() or 1) > 1 and Path(python).name.lower().startswith("python"):
        with suppress(OSError):  # this process then compiles them itself
            nowhere = subprocess.DEVNULL
            home = Path(__file__).parents[2]  # so that it imports this very lsdsl
            line = [python, "-c", f"import {__name__} as it; it.draw_one_segment()"]
            other = subprocess.Popen(line, stdin=nowhere, stdout=nowhere, stderr=nowhere, cwd=home)
            atexit.register(_stop, other)


def _stop(other: "subprocess.Popen[bytes]") -> None:
    other.terminate()  # numba renames a cache file into place, so none is left half written
    other.wait()


def draw_one_segment() -> None:
    """With no word behind it, since that would need the kernels that the first process compiles."""
    import numpy as np

    from lsdsl.grammar.drawing import Drawing
    from lsdsl.grammar.ops import Op
    from lsdsl.scene.parts import parts
    from lsdsl.turtle.player import Player
    from lsdsl.turtle.tape import Names

    class OneSegment:
        ops, operands = np.array([Op.FORWARD], np.uint8), np.ones(1)
        tally, names = np.bincount(ops, minlength=len(Op)), Names(Drawing({}))
        owners = identities = error = None

        def __len__(self) -> int:
            return 1

    first_run.listeners.clear()
    parts(Player(OneSegment(), Drawing({}), lambda name: ()).finish())  # type: ignore[arg-type]
