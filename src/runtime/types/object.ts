// `object`, and the three singletons.

import { addBuiltinTypes } from "../builtins/namespace";
import {
  abstractClassError,
  addressOf,
  allocate,
  attributeError,
  attributeNames,
  attributesOf,
  callMethod,
  callSpecial,
  comparisonMethods,
  defaultDelete,
  defaultLookup,
  defaultStore,
  defineClassMethods,
  defineConstructor,
  defineMethods,
  defineProperties,
  Ellipsis,
  hash,
  identityOf,
  isTruthy,
  missingAttribute,
  moduleType,
  NotImplemented,
  noneType,
  objectType,
  overrides,
  PyDict,
  PyList,
  PyObject,
  PyType,
  qualifiedName,
  repr,
  shareAttributes,
  str,
  typeError,
  typeName,
  typeOf,
  type Value,
} from "../core";
import { importModule } from "../modules/import";

defineConstructor(objectType, "object(*args, **kwargs)", (cls, args, kwargs) => {
  if (cls.isNative && cls.isFinal && !overrides(cls, "__new__"))
    throw typeError(`cannot create '${qualifiedName(cls)}' instances`);
  if (args.length + kwargs.size > 0) {
    if (overrides(cls, "__new__"))
      throw typeError("object.__new__() takes exactly one argument (the type to instantiate)");
    if (!overrides(cls, "__init__")) {
      throw typeError(
        `${cls.name}() takes no arguments`,
        "Give the class an __init__ method, with two underscores on each side.",
      );
    }
  }
  if (cls.abstractMethods.length > 0) throw abstractClassError(cls);
  if (cls.nativeLayout !== PyObject || (cls.isNative && cls.isFinal)) {
    const native = cls.mro.find((type) => type.isNative && type.dict.has("__new__")) as PyType;
    throw typeError(
      native === objectType
        ? `cannot create '${qualifiedName(cls)}' instances`
        : `object.__new__(${cls.name}) is not safe, use ${native.name}.__new__()`,
    );
  }
  return allocate(cls, PyObject);
});

defineMethods(objectType, {
  "__init__(*args, **kwargs)": (self, args, kwargs) => {
    const cls = typeOf(self);
    if (
      args.length + kwargs.size > 0 &&
      (overrides(cls, "__init__") || !overrides(cls, "__new__"))
    ) {
      const name = overrides(cls, "__init__") ? "object" : cls.name;
      throw typeError(`${name}.__init__() takes exactly one argument (the instance to initialize)`);
    }
  },
  "__repr__()": (self) =>
    `<${qualifiedName(typeOf(self))} object at ${self instanceof PyObject ? addressOf(self) : "0x0"}>`,
  "__str__()": repr,
  "__format__(spec: str, /)": (self, spec) => {
    if (spec === "") return str(self);
    throw typeError(`unsupported format string passed to ${typeName(self)}.__format__`);
  },
  "__hash__()": (self) => (self instanceof PyObject ? identityOf(self) / 16 : hash(self)),
  ...comparisonMethods<Value>((operator, self, other) => {
    if (operator === "==") return self === other ? true : NotImplemented;
    if (operator !== "!=") return NotImplemented;
    const equal = callSpecial(self, "__eq__", other) as Value;
    return equal === NotImplemented ? equal : !isTruthy(equal);
  }),
  "__getattribute__(name: str, /)": (self, name) => {
    const found = defaultLookup(self, name);
    if (found === undefined) throw missingAttribute(self, name);
    return found;
  },
  "__setattr__(name: str, value, /)": defaultStore,
  "__delattr__(name: str, /)": defaultDelete,
  "__sizeof__()": (self) => callMethod(importModule("sys"), "getsizeof", self),
  "__dir__()": (self) => new PyList(attributeNames(self)),
});

defineClassMethods(objectType, {
  "__init_subclass__(**kwargs)": (cls, kwargs) => {
    if (kwargs.size > 0)
      throw typeError(`${cls.qualname}.__init_subclass__() takes no keyword arguments`);
  },
  "__subclasshook__(subclass, /)": () => NotImplemented,
});

function dictOwner(self: Value): PyObject {
  if (self instanceof PyObject && self.type.hasDict) return self;
  throw attributeError(`'${typeName(self)}' object has no attribute '__dict__'`);
}

function changeClass(self: Value, cls: Value): void {
  if (!(cls instanceof PyType))
    throw typeError(`__class__ must be set to a class, not '${typeName(cls)}' object`);
  const old = typeOf(self);
  const areModules = old.isSubtypeOf(moduleType) && cls.isSubtypeOf(moduleType);
  if ((old.isNative || cls.isNative) && !areModules) {
    throw typeError(
      "__class__ assignment only supported for mutable types or ModuleType subclasses",
    );
  }
  if (old.nativeLayout !== cls.nativeLayout || old.hasDict !== cls.hasDict) {
    throw typeError(`__class__ assignment: '${cls.name}' object layout differs from '${old.name}'`);
  }
  // The attributes are stored anew, because the class decides under which keys they live.
  const attributes = old.hasDict ? attributesOf(self as PyObject) : new PyDict();
  const entries = [...attributes.entries()];
  attributes.clear();
  Object.setPrototypeOf(self, cls.layout.prototype);
  for (const [name, value] of entries) attributes.set(name, value);
}

defineProperties(objectType, {
  __class__: { get: typeOf, set: changeClass },
  __dict__: {
    get: (self) => attributesOf(dictOwner(self)),
    set: (self, dict) => {
      if (!(dict instanceof PyDict))
        throw typeError(`__dict__ must be set to a dictionary, not a '${typeName(dict)}'`);
      shareAttributes(dictOwner(self), dict);
    },
    delete: (self) => shareAttributes(dictOwner(self), new PyDict()),
  },
});
objectType.define("__doc__", null);

for (const [value, text] of [
  [null, "None"],
  [NotImplemented, "NotImplemented"],
  [Ellipsis, "Ellipsis"],
] as const) {
  defineConstructor(typeOf(value), `${typeName(value)}()`, () => value);
  defineMethods(typeOf(value), { "__repr__()": () => text });
}
defineMethods(noneType, { "__bool__()": () => false });

addBuiltinTypes(objectType);
