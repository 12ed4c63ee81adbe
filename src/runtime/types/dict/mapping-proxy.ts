import {
  bitOr,
  callMethod,
  compare,
  comparisonMethods,
  contains,
  defineConstructor,
  defineMethods,
  defineValues,
  getItem,
  iteratorObject,
  length,
  MappingProxy,
  mappingProxyType,
  PyList,
  PyTuple,
  repr,
  str,
  typeError,
  typeName,
  typeOf,
  type Value,
} from "../../core";

function unwrapped(value: Value): Value {
  return value instanceof MappingProxy ? value.mapping : value;
}

defineConstructor(mappingProxyType, "mappingproxy(mapping)", (_, mapping) => {
  const isSequence = mapping instanceof PyList || mapping instanceof PyTuple;
  if (isSequence || typeOf(mapping).lookup("__getitem__") === undefined)
    throw typeError(`mappingproxy() argument must be a mapping, not ${typeName(mapping)}`);
  return new MappingProxy(mapping);
});
defineMethods(mappingProxyType, {
  "__repr__()": (self) => `mappingproxy(${repr(self.mapping)})`,
  "__str__()": (self) => str(self.mapping),
  "__len__()": (self) => length(self.mapping),
  "__iter__()": (self) => iteratorObject(self.mapping),
  "__reversed__()": (self) => callMethod(self.mapping, "__reversed__"),
  "__contains__(key, /)": (self, key) => contains(self.mapping, key),
  "__getitem__(key, /)": (self, key) => getItem(self.mapping, key),
  ...comparisonMethods<MappingProxy>((operator, self, other) =>
    compare(operator, self.mapping, other),
  ),
  "__or__(other, /)": (self, other) => bitOr(self.mapping, unwrapped(other)),
  "__ror__(other, /)": (self, other) => bitOr(unwrapped(other), self.mapping),
  "__ior__(other, /)": () => {
    throw typeError("'|=' is not supported by mappingproxy; use '|' instead");
  },
  "get(key, default?, /)": (self, key, fallback = null) =>
    callMethod(self.mapping, "get", key, fallback),
  "keys()": (self) => callMethod(self.mapping, "keys"),
  "values()": (self) => callMethod(self.mapping, "values"),
  "items()": (self) => callMethod(self.mapping, "items"),
  "copy()": (self) => callMethod(self.mapping, "copy"),
});
defineValues(mappingProxyType, { __hash__: null });
