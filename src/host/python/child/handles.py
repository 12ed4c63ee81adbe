"""Which objects each side holds for the other. Crossings are counted, so no release comes early."""

from __future__ import annotations

from itertools import count
from typing import Any, Iterable

HANDLE = "__lamia_handle__"

exported: dict[int, Any] = {}
_numbers_by_identity: dict[int, int] = {}
_crossings: dict[int, int] = {}
_numbers = count(1)
_released: list[tuple[int, int]] = []


def export(value: Any) -> int:
    number = _numbers_by_identity.get(id(value))
    if number is None:
        number = _numbers_by_identity[id(value)] = next(_numbers)
        exported[number] = value
    _crossings[number] = _crossings.get(number, 0) + 1
    return number


def release(entries: Iterable[tuple[int, int]]) -> None:
    for number, crossings in entries:
        _crossings[number] -= crossings
        if _crossings[number] == 0:
            del _crossings[number], _numbers_by_identity[id(exported[number])], exported[number]


def clear() -> None:
    while exported:
        exported.popitem()


class Handle:
    """A claim on an object of the script's, which ends when its stand-in is collected."""

    def __init__(self, number: int) -> None:
        self.number = number
        self.crossings = 1
        # Module globals may be gone by the time that the last handles are collected.
        self._released = _released

    def __del__(self) -> None:
        self._released.append((self.number, self.crossings))

    def __reduce__(self) -> tuple:
        """A copied or pickled exception is no longer the script's own."""
        return type(None), ()


def attach(standin: Any, number: int) -> None:
    object.__setattr__(standin, HANDLE, Handle(number))


def handle_of(standin: Any) -> Handle | None:
    try:
        return object.__getattribute__(standin, HANDLE)
    except AttributeError:
        return None


def take_released() -> list[tuple[int, int]]:
    return [_released.pop() for _ in range(len(_released))]
