import {
  call,
  callable,
  callMethod,
  defineMethods,
  defineProperties,
  dictType,
  isCallable,
  iteratorObject,
  missingKey,
  NotImplemented,
  nativeType,
  PyDict,
  PyObject,
  repr,
  reprOnce,
  setItem,
  tuple,
  typeError,
  type Value,
} from "../../runtime/core";
import { onlySource, reprDict, updateDict } from "../../runtime/types/dict";

export class DefaultDict extends PyDict {
  factory: Value = null;
}

export const defaultDictType = nativeType("collections.defaultdict", DefaultDict, {
  base: dictType,
  qualified: true,
});

function copy(self: DefaultDict): Value {
  return call(self.type, [self.factory, self]);
}

/** The factory may be a method of the dict itself. */
function reprFactory(factory: Value): string {
  return factory instanceof PyObject
    ? reprOnce(factory, "...", () => repr(factory))
    : repr(factory);
}

function merged(self: DefaultDict, left: Value, right: Value): Value {
  if (!(left instanceof PyDict && right instanceof PyDict)) return NotImplemented;
  return updateDict(call(self.type, [self.factory, left]) as PyDict, right);
}

defineMethods(defaultDictType, {
  "__init__(*args, **kwargs)": (self, [factory = null, ...rest], kwargs) => {
    if (factory !== null && !isCallable(factory)) {
      throw typeError(
        "first argument must be callable or None",
        "Give what makes the default, not the default itself: defaultdict(list), defaultdict(int).",
      );
    }
    self.factory = factory;
    updateDict(self, onlySource("dict", rest), kwargs);
  },
  "__missing__(key, /)": (self, key) => {
    if (self.factory === null) throw missingKey(self, key);
    const value = callable(self.factory).call0();
    setItem(self, key, value);
    return value;
  },
  "__repr__()": (self) => `${self.type.name}(${reprFactory(self.factory)}, ${reprDict(self)})`,
  "__or__(other, /)": (self, other) => merged(self, self, other),
  "__ror__(other, /)": (self, other) => merged(self, other, self),
  "__reduce__()": (self) =>
    tuple(self.type, tuple(self.factory), null, null, iteratorObject(callMethod(self, "items"))),
  "__copy__()": copy,
  "copy()": copy,
});
defineProperties(defaultDictType, {
  default_factory: {
    get: (self) => self.factory,
    set: (self, factory) => {
      self.factory = factory;
    },
  },
});
