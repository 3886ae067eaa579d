"""Turning an exception from the user's own code into a message about their file."""

import re
import sys
import traceback
from collections.abc import Iterable
from pathlib import Path

from lsdsl.errors import Location, LSystemError, nearest

OUR_FOLDER = str(Path(__file__).parent)
CALL_HINT = "An expression needs parentheses of its own inside the module's: F((* 2 x))."
COUNTERS = ("*iterations-so-far*", "*total-iterations*")


def blame(
    error: BaseException,
    where: Location | None = None,
    circumstance: str = "",
    known: Iterable[str] = (),
) -> LSystemError:
    """The error at the deepest line of Hy that it passed through, or else at `where`."""
    frames = [
        (frame, line)
        for frame, line in traceback.walk_tb(error.__traceback__)
        if _is_users(frame.f_code.co_filename)
    ]
    deepest = Location(frames[-1][0].f_code.co_filename, frames[-1][1]) if frames else where
    hint = None
    if isinstance(error, LSystemError):
        cause, hint, deepest = error.cause, error.hint, error.where or deepest
    elif isinstance(error, NameError) and error.name:
        scopes = [frames[-1][0].f_locals, frames[-1][0].f_globals] if frames else [{}]
        scopes.append(scopes[-1].get("_hy_macros", {}))
        return _told(
            unknown_name(error.name, [*known, *(n for s in scopes for n in s)], deepest),
            circumstance,
        )
    elif isinstance(error, SyntaxError) and error.filename:
        cause, deepest = (
            str(error.msg).strip(),
            Location(error.filename, error.lineno, error.offset),
        )
    elif isinstance(error, RecursionError):
        cause = "calls or forms nest too deeply, past Python's recursion limit"
    elif isinstance(error, OverflowError):
        cause = "the result is too large to be a finite number"
    else:
        cause = f"{type(error).__name__}: {error}".removesuffix(": ")
    if where and deepest and str(where) != str(deepest):
        circumstance += f", called from {where}" if where.line else ""
    return _told(LSystemError(cause, deepest, hint), circumstance)


def caller() -> Location | None:
    """The line of the user's code that is running."""
    for frame, line in traceback.walk_stack(sys._getframe()):
        if _is_users(frame.f_code.co_filename):
            return Location(frame.f_code.co_filename, line)
    return None


def unknown_name(name: str, known: Iterable[str], where: Location | None) -> LSystemError:
    name = _as_written(name)
    if name in COUNTERS:
        hint = f"Inside defn or fn, call ({name.strip('*')}) instead."
    elif name in ("+", "-", "*", "/", "**", "%", "<", ">", "=", "if"):
        hint = CALL_HINT
    elif "," in name:
        hint = "Separate arguments with spaces: Hy reads a comma as part of a name."
    else:
        close = nearest(name, (_as_written(each) for each in known if not each.startswith("_")))
        hint = close or "It is neither a parameter nor a variable."
    return LSystemError(f"unknown name {name}", where, hint)


def _told(error: LSystemError, circumstance: str) -> LSystemError:
    cause = f"{error.cause} ({circumstance.lstrip(', ')})" if circumstance else error.cause
    return LSystemError(cause, error.where, error.hint)


def _is_users(file: str) -> bool:
    if file.startswith(OUR_FOLDER) and "examples" not in Path(file).parts:
        return False
    in_hy_itself = "hy" in Path(file).parts[-3:-1] and "site-packages" in file
    # `hy -i` numbers its script as it does the inputs at its prompt.
    return (bool(re.search(r"\.hy(-\d+)?$", file)) and not in_hy_itself) or bool(
        re.match(r"<(stdin|string|cell)", file)
    )


def _as_written(name: str) -> str:
    import hy

    return str(hy.unmangle(name))
