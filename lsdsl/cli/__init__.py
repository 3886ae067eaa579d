"""The `lsdsl` command. Each subcommand imports what it needs, so that `--help` is quick."""

import os
import sys
import traceback
import warnings
from typing import Any

from lsdsl.errors import LSystemError, LSystemWarning

INTERRUPTED = 130


def main() -> None:
    arguments = [each for each in sys.argv[1:] if each != "--traceback"]
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    warnings.formatwarning = _format_warning
    try:
        if arguments[:1] == ["graphtal"]:  # it has the options of the program that it stands for
            from lsdsl.cli import graphtal

            graphtal.main(arguments[1:])
        else:
            from lsdsl.cli.commands import app

            app(arguments)
        sys.stdout.flush()
    except (LSystemError, MemoryError) as error:
        if "--traceback" in sys.argv:
            traceback.print_exc()
        sys.exit(str(error) if isinstance(error, LSystemError) else "lsdsl: out of memory")
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except BrokenPipeError:  # as in `lsdsl derive tree.hy | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


_format_other = warnings.formatwarning


def _format_warning(message: Any, *details: Any, **more: Any) -> str:
    if not isinstance(message, LSystemWarning):
        return _format_other(message, *details, **more)
    return f"{LSystemWarning(f'warning: {message.cause}', message.where, message.hint)}\n"
