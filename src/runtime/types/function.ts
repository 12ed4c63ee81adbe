// Functions, bound methods and modules.
import {
  type Accessors,
  addressOf,
  allocate,
  attributeNames,
  attributesOf,
  type Callable,
  call,
  callable,
  comparisonMethods,
  defineConstructor,
  defineMethods,
  defineProperties,
  findAttribute,
  functionType,
  getAttribute,
  getOwn,
  hashItems,
  identityOf,
  isCallable,
  methodType,
  moduleType,
  NativeFunction,
  NotImplemented,
  nativeFunctionType,
  PyDict,
  type PyFunction,
  PyList,
  PyMethod,
  PyModule,
  PyObject,
  PyTuple,
  type PyType,
  repr,
  setOwn,
  str,
  typeError,
  typeName,
  type Value,
} from "../core";

function defineCall(type: PyType<Callable>): void {
  defineMethods(type, {
    "__call__(*args, **kwargs)": (self, args, kwargs) => call(self, args, kwargs),
  });
}

function bound(func: Callable, instance: Value): Value {
  return instance === null || !func.bindsReceiver ? func : new PyMethod(func, instance);
}

function textField(field: "name" | "qualname"): Accessors<PyFunction> {
  return {
    get: (self) => self[field],
    set: (self, text) => {
      if (typeof text !== "string") throw typeError(`__${field}__ must be set to a string object`);
      self[field] = text;
    },
  };
}

function valueField(field: "doc" | "module"): Accessors<PyFunction> {
  const set = (self: PyFunction, value: Value = null): void => {
    self[field] = value;
  };
  return { get: (self) => self[field], set, delete: set };
}

function optionalDict(attribute: string, value: Value): PyDict | null {
  if (value === null || value instanceof PyDict) return value;
  throw typeError(`${attribute} must be set to a dict object`);
}

defineCall(functionType);
defineMethods(functionType, {
  "__get__(instance, owner?, /)": bound,
  "__repr__()": (self) => `<function ${self.qualname} at ${addressOf(self)}>`,
});
defineProperties(functionType, {
  __name__: textField("name"),
  __qualname__: textField("qualname"),
  __doc__: valueField("doc"),
  __module__: valueField("module"),
  __code__: (self) => self.code,
  __globals__: (self) => attributesOf(self.code.unit.globals),
  __defaults__: {
    get: (self) => (self.defaults.length === 0 ? null : new PyTuple(self.defaults)),
    set: (self, defaults) => {
      if (defaults !== null && !(defaults instanceof PyTuple))
        throw typeError("__defaults__ must be set to a tuple object");
      self.defaults = defaults?.items ?? [];
    },
  },
  __kwdefaults__: {
    get: (self) => self.keywordDefaults,
    set: (self, defaults) => {
      self.keywordDefaults = optionalDict("__kwdefaults__", defaults);
    },
  },
  __annotations__: {
    get: (self) => {
      self.annotations ??= new PyDict();
      return self.annotations;
    },
    set: (self, annotations) => {
      self.annotations = optionalDict("__annotations__", annotations);
    },
  },
});

defineCall(nativeFunctionType);
defineMethods(nativeFunctionType, {
  "__get__(instance, owner?, /)": bound,
  "__repr__()": ({ name, owner, bindsReceiver }) =>
    owner && bindsReceiver
      ? `<method '${name}' of '${owner.name}' objects>`
      : `<built-in function ${name}>`,
});
defineProperties(nativeFunctionType, {
  __name__: (self) => self.name,
  __qualname__: (self) => self.qualname,
  __module__: (self) => (self.owner === undefined ? "builtins" : null),
});

defineCall(methodType);
defineConstructor(methodType, "method(function, instance, /)", (_, func, instance) => {
  if (!isCallable(func)) throw typeError("first argument must be callable");
  if (instance === null) throw typeError("instance must not be None");
  return new PyMethod(callable(func), instance);
});
defineMethods(methodType, {
  "__getattr__(name: str, /)": (self, name) => getAttribute(self.func, name),
  "__repr__()": ({ func, self }) => {
    if (!(func instanceof NativeFunction))
      return `<bound method ${str(findAttribute(func, "__qualname__") ?? "?")} of ${repr(self)}>`;
    return `<built-in method ${func.name} of ${typeName(self)} object at ${self instanceof PyObject ? addressOf(self) : "0x0"}>`;
  },
  "__hash__()": ({ func, self }) =>
    hashItems([func, self instanceof PyObject ? identityOf(self) : self]),
  ...comparisonMethods<PyMethod>((operator, self, other) => {
    if (!(other instanceof PyMethod) || (operator !== "==" && operator !== "!="))
      return NotImplemented;
    return (self.func === other.func && self.self === other.self) === (operator === "==");
  }),
});
defineProperties(methodType, {
  __func__: (self) => self.func,
  __self__: (self) => self.self,
  __doc__: (self) => getAttribute(self.func, "__doc__"),
});

defineConstructor(moduleType, "module(*args, **kwargs)", (cls) => allocate(cls, PyModule));
defineMethods(moduleType, {
  "__init__(name: str, doc?)": (self, name, doc = null) => {
    setOwn(self, "__name__", name);
    setOwn(self, "__doc__", doc);
  },
  "__repr__()": (self) => {
    const file = getOwn(self, "__file__");
    return `<module ${repr(self.name)}${file === undefined ? "" : ` from ${repr(file)}`}>`;
  },
  "__dir__()": (self) => {
    const custom = getOwn(self, "__dir__");
    return custom === undefined ? new PyList(attributeNames(self)) : call(custom);
  },
});
