"""Sends what foreign code prints, reads, warns of and logs by way of the script."""

from __future__ import annotations

import io
import os
import sys
import warnings
from typing import Any

from . import channel, session

# The names of the script's streams that are terminals.
terminals: set[str] = set()
_log_handler: Any = None


class Output(io.RawIOBase):
    def __init__(self, stream: str, descriptor: int) -> None:
        self.name = f"<{stream}>"
        self._stream = stream
        self._descriptor = descriptor

    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        return self._descriptor

    def isatty(self) -> bool:
        return self._stream in terminals

    def write(self, data: bytes) -> int:
        if not channel.is_usable():
            return os.write(self._descriptor, data)
        data = bytes(data)
        session.notify("output", self._stream, data.decode("latin-1"))
        return len(data)


class Input(io.TextIOBase):
    name = "<stdin>"
    encoding = "utf-8"

    def readable(self) -> bool:
        return True

    def isatty(self) -> bool:
        return "stdin" in terminals

    def read(self, size: int = -1) -> str:
        return session.call_script("read", "read", size)

    def readline(self, size: int = -1) -> str:
        return session.call_script("read", "readline", size)


def install() -> None:
    sys.stdin = Input()
    for descriptor, stream, errors in ((1, "stdout", "strict"), (2, "stderr", "backslashreplace")):
        output = Output(stream, descriptor)
        setattr(sys, stream, io.TextIOWrapper(output, "utf-8", errors, "\n", write_through=True))
    warnings.showwarning = _show_warning


def _show_warning(message: Any, category: type, filename: str, line: int, *rest: Any) -> None:
    # A worker thread would have to wait its turn just to warn.
    if channel.is_usable() and channel.thread_number() == channel.MAIN_THREAD:
        session.call_script("warn", message, category, filename, line)
    else:
        sys.stderr.write(warnings.formatwarning(message, category, filename, line))


def forward_logs(levels: dict[str, int]) -> None:
    """Hands records to the script's loggers. `levels` has the root logger's under ""."""
    global _log_handler
    import logging

    class Forwarder(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            if channel.is_usable():
                session.notify("log", record.name, record.levelno, self.format(record))

    if _log_handler is None:
        _log_handler = Forwarder()
        logging.getLogger().addHandler(_log_handler)
    for name, level in levels.items():
        logging.getLogger(name).setLevel(level)
