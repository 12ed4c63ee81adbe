"""Values on their way to the script. stdlib/foreign/wire.ts lists the forms."""

from __future__ import annotations

import types
from binascii import b2a_base64
from itertools import count
from math import isfinite
from typing import Any, Callable

from . import handles, standins, twins, values

LARGEST_SAFE_INTEGER = 2**53 - 1
METHOD_TYPES = (types.FunctionType, types.MethodDescriptorType, types.WrapperDescriptorType)
ERROR_FIELDS = ("filename", "filename2", "name", "path")
# The plain value inside an instance of a subclass, whatever methods that overrides.
PLAIN_CONTENT: dict[type, Callable[[Any], Any]] = {
    int: int.__int__,
    float: float.__float__,
    str: str.__str__,
    bytes: lambda data: bytes.__getitem__(data, slice(None)),
    tuple: lambda items: tuple(tuple.__iter__(items)),
}

# The classes that the script has mirrors of.
classes: dict[int, type] = {}
_class_numbers: dict[int, int] = {}
_next_class_number = count(1)


class IndexedItems:
    """Stands for a fresh iterator over a sequence, whose items the script may read ahead."""

    def __init__(self, sequence: Any, offset: int) -> None:
        self.sequence = sequence
        self.offset = offset

    def __call__(self, start: int, most: int) -> tuple:
        first = self.offset + start
        indexes = range(first, min(first + most, len(self.sequence)))
        return tuple(self.sequence[index] for index in indexes)


def _member_kind(member: Any) -> str:
    if member is None:
        return "none"
    return "method" if type(member) in METHOD_TYPES or standins.is_function(member) else "value"


class Encoder:
    def __init__(self) -> None:
        # Each tuple is kept, so that no other object can take its identity.
        self._tuples: dict[int, tuple[int, tuple]] = {}
        self._new_twins: list[twins.Twin] = []
        self._new_classes: list[type] = []

    def encode_whole(self, value: Any) -> Any:
        try:
            return self._encode(value)
        except BaseException:
            # The script will never hear of these.
            for twin in self._new_twins:
                twins.remove(twin)
            for cls in self._new_classes:
                del classes[_class_numbers.pop(id(cls))]
            raise

    def _encode(self, value: Any) -> Any:
        cls = type(value)
        if cls is str or cls is bool or value is None:
            return value
        if cls is int:
            return value if abs(value) <= LARGEST_SAFE_INTEGER else ["int", hex(value)]
        if cls is float:
            return value if isfinite(value) and not value.is_integer() else ["float", repr(value)]
        if cls is tuple:
            return self._tuple(value)
        if cls is bytes:
            return ["bytes", b2a_base64(value, newline=False).decode()]
        twin = twins.by_identity.get(id(value))
        if twin is not None:
            twins.recent.append(twin)
            return ["twin", twin.number]
        if cls in twins.CONTAINERS:
            return ["container", cls.__name__, *self._contents(value)]
        return self._object(value, cls)

    def _all(self, items: Any) -> list:
        return list(map(self._encode, items))

    def _tuple(self, value: tuple) -> list:
        if id(value) in self._tuples:
            return ["again", self._tuples[id(value)][0]]
        items = self._all(value)
        label = self._tuples.setdefault(id(value), (len(self._tuples), value))[0]
        return ["tuple", label, items]

    def _contents(self, container: Any) -> list:
        twin = twins.add(container)
        self._new_twins.append(twin)
        twins.recent.append(twin)
        twin.snapshot = twins.flatten(twin)
        return [twin.number, self._all(twin.snapshot)]

    def _object(self, value: Any, cls: type) -> list:
        if issubclass(cls, type):
            return self._class_as_value(value)
        if issubclass(cls, (standins.ScriptObject, BaseException)):
            handle = handles.handle_of(value)
            if handle is not None:
                return ["yours", handle.number]
        if value is Ellipsis or value is NotImplemented:
            return ["named", "builtins", repr(value)]
        if cls is types.MethodType and standins.is_function(value.__func__):
            return ["method", self._encode(value.__func__), self._encode(value.__self__)]
        if cls is IndexedItems:
            return ["indexed", self._proxy(value, cls)]
        if values.is_builtin_error(cls):
            return self._error(value, cls)
        path = values.path_of(cls)
        if path in values.ARGUMENTS:
            arguments = self._all(values.ARGUMENTS[path](value))
            return ["value", *path, arguments, getattr(value, "fold", 0)]
        return self._proxy(value, cls)

    def _proxy(self, value: Any, cls: type) -> list:
        form = ["object", handles.export(value), self._class(cls)]
        if issubclass(cls, (list, dict, set)):
            return [*form, ["contents", *self._contents(value)]]
        for base, content_of in PLAIN_CONTENT.items():
            if issubclass(cls, base):
                return [*form, self._encode(content_of(value))]
        return form

    def _error(self, error: BaseException, cls: type) -> list:
        fields = {name: getattr(error, name, None) for name in ERROR_FIELDS}
        attributes = {name: field for name, field in fields.items() if field is not None}
        attributes.update(vars(error))
        if error.__cause__ is not None:
            attributes["__cause__"] = error.__cause__
        details = self._all([error.args, tuple(attributes.items())])
        return ["error", handles.export(error), cls.__name__, *details]

    def _class_as_value(self, cls: type) -> list:
        if cls is type(None):
            return ["noneType"]
        is_shared = cls in (bool, bytearray) or values.path_of(cls) in values.ARGUMENTS
        if is_shared and id(cls) not in standins.class_numbers:
            return ["named", *values.path_of(cls)]
        return self._class(cls)

    def _class(self, cls: type) -> list:
        if id(cls) in standins.class_numbers:
            return ["yourClass", standins.class_numbers[id(cls)]]
        if id(cls) in _class_numbers:
            return ["class", _class_numbers[id(cls)]]
        if values.is_foundation(cls):
            return ["named", *values.path_of(cls)]
        module, name = values.path_of(cls)
        members = vars(cls).items()
        description = {
            "name": name,
            "qualname": cls.__qualname__,
            "module": cls.__module__ if isinstance(cls.__module__, str) else "builtins",
            "publicModule": module,
            "metaclass": None if issubclass(cls, type) else self._class(type(cls)),
            "ancestors": [self._class(ancestor) for ancestor in cls.__mro__[1:]],
            "bases": [self._class(base) for base in cls.__bases__],
            "members": [[key, _member_kind(each)] for key, each in members if type(key) is str],
            "abstractBases": values.abstract_bases(cls),
            "hasDict": cls.__dictoffset__ != 0,
        }
        number = _class_numbers[id(cls)] = next(_next_class_number)
        classes[number] = cls
        self._new_classes.append(cls)
        return ["class", number, description]
