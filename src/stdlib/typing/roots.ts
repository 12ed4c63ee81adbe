// The classes that the rest of `typing` refers to. Their behaviour is in generic.ts and protocol.ts.
import {
  allocate,
  defineConstructor,
  defineMethods,
  isDirectInstance,
  PyObject,
  type PyType,
  qualifiedName,
  typeError,
  typeType,
} from "../../runtime/core";
import { abcMeta } from "../abc";
import { libraryClass } from "../support/classes";

const anyMeta = libraryClass<PyType>("typing._AnyMeta", { bases: [typeType] });
export const anyType = libraryClass("typing.Any", { metaclass: anyMeta });

defineMethods(anyMeta, {
  "__repr__()": (cls) => (cls === anyType ? "typing.Any" : `<class '${qualifiedName(cls)}'>`),
  "__instancecheck__(instance, /)": (cls, instance) => {
    if (cls === anyType) throw typeError("typing.Any cannot be used with isinstance()");
    return isDirectInstance(instance, cls);
  },
});
defineConstructor(anyType, "Any(*args, **kwargs)", (cls) => {
  if (cls === anyType) throw typeError("Any cannot be instantiated");
  return allocate(cls, PyObject);
});

export const genericType = libraryClass("typing.Generic", { hasDict: false });
export const protocolMeta = libraryClass<PyType>("typing._ProtocolMeta", { bases: [abcMeta] });
export const protocolType = libraryClass("typing.Protocol", {
  bases: [genericType],
  metaclass: protocolMeta,
  hasDict: false,
});
