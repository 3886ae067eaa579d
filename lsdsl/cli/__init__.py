"""The `lsdsl` command. Each subcommand imports what it needs, so that `--help` is quick."""

import os
import sys
import traceback

from lsdsl.support.errors import LSystemError

INTERRUPTED = 130


def main() -> None:
    arguments = [each for each in sys.argv[1:] if each != "--traceback"]
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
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
