"""Gives an exception from the script a traceback that names the script's own lines."""

from __future__ import annotations

import sys
from types import FrameType, TracebackType

NO_INSTRUCTION = -1
OWN_FRAME = compile("sys._getframe()", "", "eval")


def _frame_at(path: str, line: int, name: str) -> FrameType:
    code = OWN_FRAME.replace(co_filename=path, co_firstlineno=line, co_name=name)
    return eval(code, {"sys": sys})


def with_script_calls(error: BaseException, calls: list[tuple[str, int, str]]) -> BaseException:
    """`calls` has the outermost first. They take the place of the bridge's own."""
    entry = error.__traceback__
    while entry is not None and entry.tb_frame.f_code.co_filename == "<lamia>":
        entry = entry.tb_next
    for path, line, name in reversed(calls):
        entry = TracebackType(entry, _frame_at(path, line, name), NO_INSTRUCTION, line)
    return error.with_traceback(entry)
