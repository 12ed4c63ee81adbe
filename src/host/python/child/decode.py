"""Values that come from the script. stdlib/foreign/wire.ts lists the forms."""

from __future__ import annotations

import builtins
from binascii import a2b_base64
from importlib import import_module
from typing import Any

from . import encode, handles, standins, twins


class Decoder:
    """Has one method for each form."""

    def __init__(self) -> None:
        self.twins: list[twins.Twin] = []
        # Kept for the end, because the rest of the message may define what later ones refer to.
        self.failure: Exception | None = None
        self._tuples: dict[int, tuple] = {}

    def decode_whole(self, form: Any) -> Any:
        self._tuples = {}
        return self._decode(form)

    def _decode(self, form: Any) -> Any:
        if type(form) is not list:
            return form
        try:
            return FORMS[form[0]](self, *form[1:])
        except Exception as error:
            self.failure = self.failure or error
            return None

    def _all(self, forms: list) -> list:
        return list(map(self._decode, forms))

    def _tuple(self, label: int, items: list) -> tuple:
        return self._tuples.setdefault(label, tuple(self._all(items)))

    def _twin(self, number: int) -> Any:
        self.twins.append(twins.by_number[number])
        return self.twins[-1].container

    def _fill(self, container: Any, number: int, items: list) -> Any:
        self.twins.append(twins.add(container, number))
        twins.apply(number, 0, 0, self._all(items))
        return container

    def _container(self, kind: str, number: int, items: list) -> Any:
        return self._fill(getattr(builtins, kind)(), number, items)

    def _named(self, module: str, name: str) -> Any:
        return getattr(import_module(module), name)

    def _value(self, module: str, name: str, forms: list, fold: int) -> Any:
        args = self._all(forms)
        value = self._named(module, name)(*args)
        return value.replace(fold=1) if fold else value

    def _script_class(self, number: int, description: dict | None = None) -> standins.ScriptClass:
        if description is not None:
            bases = [self._script_class(*base[1:]) for base in description["bases"]]
            standins.classes[number] = standins.ScriptClass(number, description, bases)
        return standins.classes[number]

    def _object(self, number: int, class_form: list, content: Any = None) -> Any:
        cls = self._script_class(*class_form[1:])
        if type(content) is list and content[0] == "contents":
            return self._fill(cls.new_standin(number, None), *content[1:])
        plain = self._decode(content)
        known = standins.recall(number)
        return cls.new_standin(number, plain) if known is None else known

    def _error(self, number: int, name: str, args: list, attributes: list) -> BaseException:
        args, attributes = self._decode(args), self._decode(attributes)
        try:
            error = getattr(builtins, name)(*args)
        except (AttributeError, TypeError):
            # An older Python may not have the class.
            error = Exception(*args)
        for attribute, value in attributes:
            setattr(error, attribute, value)
        handles.attach(error, number)
        return error


FORMS = {
    "int": lambda _, digits: int(digits, 16),
    "float": lambda _, text: float(text),
    "bytes": lambda _, text: a2b_base64(text),
    "tuple": Decoder._tuple,
    "again": lambda self, label: self._tuples[label],
    "container": Decoder._container,
    "twin": Decoder._twin,
    "named": Decoder._named,
    "noneType": lambda _: type(None),
    "value": Decoder._value,
    "class": lambda self, *form: self._script_class(*form).as_value,
    "object": Decoder._object,
    "error": Decoder._error,
    "yours": lambda _, number: handles.exported[number],
    "yourClass": lambda _, number: encode.classes[number],
}
