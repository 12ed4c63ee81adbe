"""Lists, dicts, sets and bytearrays that exist on both sides. See stdlib/foreign/twins.ts."""

from __future__ import annotations

import sys
from collections import OrderedDict
from itertools import chain, compress, count
from operator import is_not
from typing import Any, Callable, Iterable

CONTAINERS = (list, dict, set, bytearray)
# The twin's own reference, and the argument of getrefcount.
UNSHARED_REFERENCES = 2
LEAST_SWEPT = 256


class Twin:
    __slots__ = ("number", "container", "snapshot")

    def __init__(self, number: int, container: Any, snapshot: list) -> None:
        self.number = number
        self.container = container
        # The content as both sides last agreed on it.
        self.snapshot = snapshot


by_number: dict[int, Twin] = {}
by_identity: dict[int, Twin] = {}
# The twins whose changes go with the next message.
recent: list[Twin] = []
# The script's numbers are positive.
_numbers = count(-1, -1)
_sweep_size = LEAST_SWEPT


def add(container: Any, number: int | None = None) -> Twin:
    twin = Twin(number or next(_numbers), container, [])
    by_number[twin.number] = by_identity[id(container)] = twin
    return twin


def remove(twin: Twin) -> None:
    del by_number[twin.number], by_identity[id(twin.container)]
    twin.container = twin.snapshot = None


def clear() -> None:
    for twin in list(by_number.values()):
        remove(twin)


def _dict_base(container: dict) -> type:
    return OrderedDict if isinstance(container, OrderedDict) else dict


def flatten(twin: Twin) -> list:
    """The content as one list, past any methods of a subclass. Keys and values alternate."""
    container = twin.container
    if isinstance(container, list):
        return list.copy(container)
    if isinstance(container, dict):
        return list(chain.from_iterable(_dict_base(container).items(container)))
    if isinstance(container, set):
        members = {id(member): member for member in set.__iter__(container)}
        kept = [members.pop(id(member)) for member in twin.snapshot if id(member) in members]
        return kept + list(members.values())
    return twin.snapshot if twin.snapshot == [container] else [bytes(container)]


def _shared_length(old: Iterable, new: Iterable, most: int, step: int) -> int:
    length = min(next(compress(count(), map(is_not, old, new)), most), most)
    return length - length % step


def _change_of(twin: Twin, encode: Callable[[list], Any]) -> list | None:
    old, new = twin.snapshot, flatten(twin)
    step = 2 if isinstance(twin.container, dict) else 1
    shortest = min(len(old), len(new))
    start = _shared_length(old, new, shortest, step)
    if start == len(old) == len(new):
        return None
    tail = _shared_length(reversed(old), reversed(new), shortest - start, step)
    items = encode(new[start : len(new) - tail])
    twin.snapshot = new
    return [twin.number, start, len(old) - tail - start, items]


def apply(number: int, start: int, removed: int, items: list) -> None:
    """Makes the script's change, and leaves alone whatever has changed here meanwhile."""
    twin = by_number[number]
    container, span = twin.container, slice(start, start + removed)
    old, twin.snapshot[span] = twin.snapshot[span], items
    if isinstance(container, list):
        list.__setitem__(container, span, items)
    elif isinstance(container, dict):
        _update_dict(container, old[::2], items, twin.snapshot[start::2])
    elif isinstance(container, set):
        set.difference_update(container, old)
        set.update(container, items)
    else:
        container[:] = items[0]


def _update_dict(container: dict, old_keys: list, items: list, later_keys: list) -> None:
    base = _dict_base(container)
    entries = dict(zip(items[::2], items[1::2]))
    for key in old_keys:
        if key not in entries:
            base.pop(container, key, None)
    for key, value in entries.items():
        base.__setitem__(container, key, value)
    if old_keys and entries and old_keys != list(entries):
        for key in later_keys:
            if base.__contains__(container, key):
                base.__setitem__(container, key, base.pop(container, key))


def settle(
    arguments: list[Twin], encode: Callable[[list], Any], may_drop: bool
) -> tuple[list, list[int]]:
    """The changes to report, and the numbers of the twins that nothing here holds any more."""
    global _sweep_size
    changes, dropped = [], []
    is_sweep = may_drop and len(by_number) - len(recent) > _sweep_size
    recent[:0] = arguments
    if is_sweep:
        recent.extend(by_number.values())
    seen = set()
    # Encoding a change can add to the list. A container comes before those inside it.
    for twin in recent:
        if twin.container is None or twin.number in seen:
            continue
        seen.add(twin.number)
        change = _change_of(twin, encode)
        if change is not None:
            changes.append(change)
        if may_drop and sys.getrefcount(twin.container) <= UNSHARED_REFERENCES:
            dropped.append(twin.number)
            remove(twin)
    recent.clear()
    if is_sweep:
        _sweep_size = 2 * len(by_number) + LEAST_SWEPT
    return changes, dropped
