"""What the script can ask for. Keywords come as a tuple of pairs."""

from __future__ import annotations

import atexit
import builtins
import sys
import threading
import types
from functools import lru_cache
from importlib import import_module
from typing import Any, Callable

from . import encode, session, standins, twins

THREADING_MODULES = {"_thread", "threading", "_queue", "queue", "concurrent"}
SEQUENCE_ITERATORS = (type(iter([])), type(iter(())))
IMPLICIT_WRAPPERS = {
    "__new__": staticmethod,
    "__init_subclass__": classmethod,
    "__class_getitem__": classmethod,
}


def import_for_script(name: str) -> types.ModuleType:
    module = import_module(name)
    for mock in filter(None, map(sys.modules.get, ("unittest.mock", "mock.mock"))):
        mock._get_target = _patch_target
    return module


def _patch_target(target: str) -> tuple[Callable[[], Any], str]:
    """`mock.patch("os.getcwd")` means the `os` that the script sees."""
    owner, _, attribute = str(target).rpartition(".")
    if not owner:
        raise TypeError(f"Need a valid target to patch. You supplied: {target!r}")
    return lambda: session.call_script("resolve", owner), attribute


def call(function: Callable[..., Any], args: tuple, keywords: tuple) -> Any:
    return function(*args, **dict(keywords))


def invoke(cls: type, name: str, args: tuple, keywords: tuple) -> Any:
    return getattr(cls, name)(*args, **dict(keywords))


def inherited(cls: type, name: str, args: tuple, keywords: tuple) -> Any:
    """Calls the method that the nearest built-in base has, as `super()` ends up doing."""
    bases = (base for base in cls.__mro__ if base.__module__ == "builtins" and name in vars(base))
    return invoke(next(bases), name, args, keywords)


def member(cls: type, name: str, instance: Any, owner: type) -> Any:
    found = vars(cls)[name]
    bind = getattr(type(found), "__get__", None)
    return found if bind is None else bind(found, instance, owner)


def iterate(cls: type, iterable: Any) -> Any:
    """Reading ahead is safe where an item is only looked up by its index."""
    iterator = cls.__iter__(iterable)
    if (cls.__module__, cls.__name__) == ("numpy", "ndarray"):
        return encode.IndexedItems(iterable, 0)
    is_fresh = hasattr(sys, "getrefcount") and sys.getrefcount(iterator) <= 2
    if is_fresh and type(iterator) in SEQUENCE_ITERATORS:
        _, (sequence,), *position = iterator.__reduce__()
        if type(sequence) in (list, tuple):
            return encode.IndexedItems(sequence, sum(position))
    return iterator


def subclass(name: str, bases: tuple, members: tuple, keywords: tuple) -> type:
    def fill(namespace: dict) -> None:
        for key, value in members:
            needs_wrapper = key in IMPLICIT_WRAPPERS and standins.is_function(value)
            namespace[key] = IMPLICIT_WRAPPERS[key](value) if needs_wrapper else value

    return types.new_class(name, bases, dict(keywords), fill)


@lru_cache(maxsize=None)
def _event_loop() -> Any:
    return import_module("asyncio").new_event_loop()


def wait_for(awaitable: Any) -> Any:
    async def result() -> Any:
        return await awaitable

    return _event_loop().run_until_complete(result())


def refresh(*numbers: int) -> None:
    twins.recent.extend(twins.by_number[number] for number in numbers if number in twins.by_number)


def origin(error: BaseException) -> str | None:
    """Where in a package's own code an exception was raised."""
    place, entry = None, error.__traceback__
    while entry is not None:
        code = entry.tb_frame.f_code
        if not code.co_filename.startswith("<"):
            place = f"{code.co_filename}:{entry.tb_lineno}, in {code.co_name}"
        entry = entry.tb_next
    return place


def finish() -> None:
    """Does what Python does at its end, while the script can still be called."""
    threading._shutdown()
    atexit._run_exitfuncs()


def threading_role(cls: type, name: str, args: tuple, keywords: tuple) -> str | None:
    """Whether an `invoke` starts a thread, or is of a lock or a queue and so may wait for one."""
    module = cls.__module__
    if name == "__call__" and cls in (types.FunctionType, types.MethodType):
        module, name = getattr(args[0], "__module__", None), getattr(args[0], "__name__", None)
    elif name == "__call__" and cls is types.BuiltinMethodType:
        module = type(args[0].__self__).__module__
    if str(module).partition(".")[0] not in THREADING_MODULES:
        return None
    return "starting" if name in ("start", "submit", "map") else "waiting"


OPERATIONS: dict[str, Callable[..., Any]] = {
    "await": wait_for,
    "builtin": lambda name, *args: getattr(builtins, name)(*args),
    "call": call,
    "collect": lambda: import_module("gc").collect(),
    "copy": lambda name, value: getattr(import_module("copy"), name)(value),
    "finish": finish,
    "import": import_for_script,
    "inherited": inherited,
    "invoke": invoke,
    "iterate": iterate,
    "member": member,
    "origin": origin,
    "refresh": refresh,
    "subclass": subclass,
}
