"""Immutable values that cross as a call of their constructor. See stdlib/foreign/values.ts."""

from __future__ import annotations

import builtins
import sys
from typing import Any, Callable

# Built-in exceptions that Python 3.11 does not have.
NEWER_ERRORS = {"PythonFinalizationError", "_IncompleteInputError"}
FOUNDATIONS = (object, type, int, float, str, bytes, tuple, list, dict, set)
ABSTRACT_CLASSES = {
    "numbers": ("Number", "Complex", "Real", "Rational", "Integral"),
    "collections.abc": ("Sequence", "MutableSequence", "Mapping", "MutableMapping", "Set"),
}


def _fields(*names: str) -> Callable[[Any], tuple]:
    return lambda value: tuple(getattr(value, name) for name in names)


def _text(value: Any) -> tuple:
    return (str(value),)


_DAY = ("year", "month", "day")
_CLOCK = ("hour", "minute", "second", "microsecond", "tzinfo")

# Listed by name, so that none of these modules has to be imported.
ARGUMENTS: dict[tuple[str, str], Callable[[Any], tuple]] = {
    ("builtins", "complex"): _fields("real", "imag"),
    ("builtins", "frozenset"): lambda members: (tuple(members),),
    ("builtins", "range"): _fields("start", "stop", "step"),
    ("builtins", "slice"): _fields("start", "stop", "step"),
    ("datetime", "date"): _fields(*_DAY),
    ("datetime", "datetime"): _fields(*_DAY, *_CLOCK),
    ("datetime", "time"): _fields(*_CLOCK),
    ("datetime", "timedelta"): _fields("days", "seconds", "microseconds"),
    ("datetime", "timezone"): lambda zone: zone.__getinitargs__(),
    ("decimal", "Decimal"): _text,
    ("pathlib", "PosixPath"): _text,
    ("pathlib", "PurePosixPath"): _text,
    ("pathlib", "PureWindowsPath"): _text,
    ("pathlib", "WindowsPath"): _text,
    ("uuid", "UUID"): _text,
    ("zoneinfo", "ZoneInfo"): _fields("key"),
}


def path_of(cls: type) -> tuple[str, str]:
    """The public module and the name, which is all that the two sides can compare."""
    return str(cls.__module__).partition("._")[0], cls.__name__


def is_builtin_error(cls: type) -> bool:
    is_builtin = getattr(builtins, cls.__name__, None) is cls and cls.__name__ not in NEWER_ERRORS
    return is_builtin and issubclass(cls, BaseException)


def is_foundation(cls: type) -> bool:
    """Whether a subclass derives from the real class on both sides, and so passes for one."""
    return cls in FOUNDATIONS or is_builtin_error(cls) or path_of(cls) == ("datetime", "tzinfo")


def abstract_bases(cls: type) -> list[tuple[str, str]]:
    """Those that the class is only registered with. Its ancestors tell the script the rest."""
    loaded = [
        (module, name, getattr(sys.modules[module], name))
        for module, names in ABSTRACT_CLASSES.items()
        if module in sys.modules
        for name in names
    ]
    return [
        (module, name)
        for module, name, abstract in loaded
        if abstract is not cls and issubclass(cls, abstract) and abstract not in cls.__mro__
    ]
