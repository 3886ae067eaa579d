"""Reading a line while the window stays alive on the main thread.

Python calls its input hook whenever `input` is waiting on a terminal, on every platform.
With a pipe at either end it does not, so there another thread does the reading.
"""

import ctypes
import select
import signal
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from contextlib import suppress
from types import FrameType

PAUSE = 0.008  # seconds between looks at the window's events
RETRY = 0.03

_installed = ctypes.c_void_p.in_dll(ctypes.pythonapi, "PyOS_InputHook")


class Lines:
    """`attend` is called over and over while a line is awaited, and says if it has more to do."""

    def __init__(self, attend: Callable[[], bool]) -> None:
        self._attend = attend
        self._awaited: Future[str] | None = None  # outlasts a Ctrl-C, as its thread does

    def read(self, prompt: str) -> str:
        if sys.stdin.isatty() and sys.stdout.isatty():
            return _read_terminal(prompt, self._attend)
        print(prompt, end="", flush=True)
        if self._awaited is None:
            self._awaited = Future()
            threading.Thread(target=_read_into, args=[self._awaited], daemon=True).start()
        while not wait([self._awaited], PAUSE).done:
            self._attend()
        line, self._awaited = self._awaited, None
        return line.result()


def _read_into(line: Future[str]) -> None:
    try:
        line.set_result(input())
    except Exception as error:
        line.set_exception(error)


def _read_terminal(prompt: str, attend: Callable[[], bool]) -> str:
    previous, finished, interrupted = _installed.value, threading.Event(), threading.Event()

    def until_key() -> None:
        while attend() and not _key_pressed():
            pass

    def hook() -> int:
        try:
            until_key()
        except KeyboardInterrupt:
            interrupted.set()
        if interrupted.is_set():
            _installed.value = None
        return 0

    def on_interrupt(_: int, frame: FrameType | None) -> None:
        if frame and frame.f_code is hook.__code__:
            interrupted.set()
        elif not finished.is_set():
            if _installed.value is None:
                finished.set()
            raise KeyboardInterrupt

    def interrupt_again() -> None:
        """No exception can leave the hook, so Ctrl-C is sent anew once the hook is gone."""
        interrupted.wait()
        while not finished.wait(RETRY):
            if _installed.value is None:
                _interrupt_main_thread()

    callback = ctypes.PYFUNCTYPE(ctypes.c_int)(hook)
    messenger = threading.Thread(target=interrupt_again, daemon=True)
    handler = signal.signal(signal.SIGINT, on_interrupt)
    try:
        messenger.start()
        _installed.value = ctypes.cast(callback, ctypes.c_void_p).value
        return input(prompt)
    finally:
        finished.set()
        _installed.value = previous
        interrupted.set()
        messenger.join()
        signal.signal(signal.SIGINT, handler)


def say_above(text: str, prompt: str) -> None:
    """Print while a line is being typed, and put that line back."""
    typed = ""
    with suppress(KeyError, AttributeError):
        typed = sys.modules["readline"].get_line_buffer()
    typed = "" if typed.endswith("\n") else typed
    blank = " " * len(prompt + typed)
    print(f"\r{blank}\r{text}\n{prompt}{typed}", end="", flush=True)


if sys.platform == "win32":
    import msvcrt
    import time

    def _key_pressed() -> bool:
        time.sleep(PAUSE)
        return msvcrt.kbhit()

    def _interrupt_main_thread() -> None:
        signal.raise_signal(signal.SIGINT)

else:

    def _key_pressed() -> bool:
        return bool(select.select([sys.stdin], [], [], PAUSE)[0])

    def _interrupt_main_thread() -> None:
        signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGINT)
