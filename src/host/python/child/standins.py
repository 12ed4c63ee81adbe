"""What foreign code is given in place of the script's own classes and objects."""

from __future__ import annotations

import types
from abc import ABCMeta
from importlib import import_module
from typing import Any, Callable
from weakref import WeakValueDictionary

from . import handles, session, values

# Every class has these, so finding them here says nothing about the script's object.
SCRIPT_DUNDERS = {"__dict__", "__doc__", "__module__", "__annotations__"}

classes: dict[int, ScriptClass] = {}
# By the identity of each class that stands for one of the script's.
class_numbers: dict[int, int] = {}
_standins: WeakValueDictionary = WeakValueDictionary()


def _is_dunder(name: str) -> bool:
    return name.startswith("__") and name.endswith("__")


def _is_method(cls: type, name: str) -> bool:
    """A method of a built-in class, such as a file's `write`, is called without fetching it."""
    return name in cls.__lamia_methods__


def _ask(function: str, *args: Any) -> Any:
    return session.call_script("builtin", function, *args)


class ScriptObject:
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        """The script has initialised the real object."""

    def __getattribute__(self, name: str) -> Any:
        if _is_dunder(name) and name not in SCRIPT_DUNDERS:
            try:
                return object.__getattribute__(self, name)
            except AttributeError:
                pass
        elif name == "with_traceback" and isinstance(self, BaseException):
            return object.__getattribute__(self, name)
        elif _is_method(type(self), name):
            return object.__getattribute__(self, name)
        return _ask("getattr", self, name)

    def __setattr__(self, name: str, value: Any) -> None:
        if _is_dunder(name) and isinstance(self, BaseException):
            object.__setattr__(self, name, value)
        else:
            _ask("setattr", self, name, value)

    def __delattr__(self, name: str) -> None:
        _ask("delattr", self, name)

    def __dir__(self) -> list[str]:
        return _ask("dir", self)

    def __repr__(self) -> str:
        return _ask("repr", self)

    def __str__(self) -> str:
        return _ask("str", self)

    def __copy__(self) -> Any:
        return session.call_script("copy", "copy", self)

    def __deepcopy__(self, memo: dict) -> Any:
        return session.call_script("copy", "deepcopy", self)

    def __reduce_ex__(self, protocol: int) -> Any:
        raise TypeError(
            f"cannot pickle '{type(self).__name__}' object: it lives in the script, outside this "
            "Python. Turn it into plain dicts, lists, text and numbers first"
        )


class ScriptFunction(ScriptObject):
    """Passes for a real function, so that `inspect` reads its signature."""

    __class__ = types.FunctionType

    def __get__(self, instance: Any, owner: type | None = None) -> Any:
        return self if instance is None else types.MethodType(self, instance)

    def __call__(self, /, *args: Any, **kwargs: Any) -> Any:
        return session.call_script("call", self, args, tuple(kwargs.items()))


def is_function(value: Any) -> bool:
    return issubclass(type(value), ScriptFunction)


def recall(number: int) -> Any:
    standin = _standins.get(number)
    if standin is not None:
        handles.handle_of(standin).crossings += 1
    return standin


def _lend_buffers(args: tuple, use: Callable[[tuple], Any]) -> Any:
    """A view may be of memory that is freed after the call, so the script works on a copy."""
    if memoryview not in map(type, args):
        return use(args)
    lent = tuple(bytearray(arg) if type(arg) is memoryview else arg for arg in args)
    result = use(lent)
    for view, data in zip(args, lent):
        if view is not data and not view.readonly:
            view.cast("B")[:] = data
    return result


class Member:
    """An attribute of a class of the script's."""

    def __init__(self, owner: ScriptClass, name: str) -> None:
        self.owner = owner
        self.name = name

    def __get__(self, instance: Any, owner: type | None = None) -> Any:
        return session.call_script("member", self.owner.standin, self.name, instance)


class DataMember(Member):
    def __set__(self, instance: Any, value: Any) -> None:
        session.call_script("store", self.owner.standin, self.name, instance, value)


class ScriptClass:
    def __init__(self, number: int, description: dict, bases: list[ScriptClass]) -> None:
        self._number = number
        self._instance_class: type | None = None
        self._is_function = description["isFunction"]
        self._fixed_methods = frozenset(description["fixedMethods"])
        namesake = _find_namesake(description)
        if namesake and (values.is_foundation(namesake) or issubclass(namesake, BaseException)):
            self.standin = namesake
        else:
            self.standin = self._build(description, tuple(base.standin for base in bases))
            if isinstance(namesake, ABCMeta):
                namesake.register(self.standin)
        # `dtype=float` and `isinstance(x, date)` mean this Python's own class.
        self.as_value = namesake or self.standin

    def _build(self, description: dict, bases: tuple[type, ...]) -> type:
        makers = {"method": self._method, "value": Member, "data": DataMember}
        namespace = {
            name: None if kind == "none" else makers[kind](self, name)
            for name, kind in description["members"]
        }
        namespace.update(
            __module__=description["module"],
            __qualname__=description["qualname"],
            __new__=lambda cls, /, *args, **kwargs: self._construct(cls, args, kwargs),
        )
        standin = type(description["name"], bases, namespace)
        class_numbers[id(standin)] = self._number
        return standin

    @staticmethod
    def _method(owner: ScriptClass, name: str) -> Callable[..., Any]:
        def method(*args: Any, **kwargs: Any) -> Any:
            def invoke(lent: tuple) -> Any:
                keywords = tuple(kwargs.items())
                return session.call_script("invoke", owner.standin, name, lent, keywords)

            return _lend_buffers(args, invoke)

        method.__name__ = name
        return method

    def _construct(self, cls: type, args: tuple, kwargs: dict) -> Any:
        if id(cls) in class_numbers:
            return session.call_script("call", cls, args, tuple(kwargs.items()))
        # The class is a mixin, beside a foreign base.
        create = super(self.standin, cls).__new__
        return create(cls) if create is object.__new__ else create(cls, *args, **kwargs)

    def new_standin(self, number: int, content: Any) -> Any:
        cls = self._instance_class or self._build_instance_class()
        foundation = next(base for base in cls.__mro__ if values.is_foundation(base))
        if issubclass(cls, BaseException):
            standin = foundation.__new__(cls, *content)
        else:
            standin = foundation.__new__(cls, *(() if content is None else (content,)))
        handles.attach(standin, number)
        if cls.__weakrefoffset__:
            _standins[number] = standin
        return standin

    def _build_instance_class(self) -> type:
        root = ScriptFunction if self._is_function else ScriptObject
        namespace = {
            "__module__": self.standin.__module__,
            "__lamia_methods__": self._fixed_methods,
        }
        self._instance_class = type(self.standin.__name__, (root, self.standin), namespace)
        class_numbers[id(self._instance_class)] = self._number
        return self._instance_class


def _find_namesake(description: dict) -> type | None:
    if not description["isStandard"]:
        return None
    try:
        namesake = getattr(import_module(description["module"]), description["name"], None)
    except ImportError:
        return None
    return namesake if isinstance(namesake, type) else None
