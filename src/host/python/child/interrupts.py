"""Ctrl-C. The script decides which call it ends, and it never strikes the bridge's own code."""

from __future__ import annotations

import _thread
import signal
import threading
from typing import Any, Callable

ANY_CALL = -1

_main = threading.get_ident()
_wanted: int | None = None
# The call whose foreign code the main thread is running.
_running: int | None = None


def install() -> None:
    signal.signal(signal.SIGINT, lambda number, frame: _raise_if_wanted())


def request(call: int) -> None:
    global _wanted
    _wanted = call
    if hasattr(signal, "pthread_kill"):
        signal.pthread_kill(_main, signal.SIGINT)
    else:
        _thread.interrupt_main()


def _raise_if_wanted() -> None:
    global _wanted
    if _running is not None and _wanted in (_running, ANY_CALL):
        _wanted = None
        raise KeyboardInterrupt


def run_as(call: int | None, work: Callable[..., Any], *args: Any) -> Any:
    """Lets an interrupt for `call` strike during `work`. With None, any has to wait."""
    global _running
    if threading.get_ident() != _main:
        return work(*args)
    outer = _running
    try:
        _running = call
        _raise_if_wanted()
        return work(*args)
    finally:
        _running = outer
        _raise_if_wanted()
