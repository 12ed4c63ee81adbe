// Functions and bound methods.
import { builtinsModule } from "../builtins/namespace";
import {
  type Accessors,
  addressOf,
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
  hashItems,
  identityOf,
  isCallable,
  methodType,
  NotImplemented,
  PyDict,
  type PyFunction,
  PyMethod,
  PyObject,
  PyTuple,
  type PyType,
  repr,
  str,
  typeError,
  type Value,
} from "../core";

export function defineCall(type: PyType<Callable>): void {
  defineMethods(type, {
    "__call__(*args, **kwargs)": (self, args, kwargs) => call(self, args, kwargs),
  });
}

export function bound(func: Callable, instance: Value): Value {
  return instance === null || !func.bindsReceiver ? func : new PyMethod(func, instance);
}

/** Two bound methods are equal when they bind one function to one object. */
export function defineBoundEquality(type: PyType<Callable>): void {
  defineMethods(type, {
    "__hash__()": (method) => {
      if (!(method instanceof PyMethod)) return identityOf(method) / 16;
      const { func, self } = method;
      return hashItems([func, self instanceof PyObject ? identityOf(self) : self]);
    },
    ...comparisonMethods<Callable>((operator, self, other) => {
      if (
        !(self instanceof PyMethod && other instanceof PyMethod) ||
        (operator !== "==" && operator !== "!=")
      )
        return NotImplemented;
      return (self.func === other.func && self.self === other.self) === (operator === "==");
    }),
  });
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
  __builtins__: () => attributesOf(builtinsModule),
  __closure__: (self) => (self.cells === null ? null : new PyTuple(self.cells())),
  __defaults__: {
    get: (self) => (self.defaults.length === 0 ? null : new PyTuple(self.defaults)),
    delete: (self) => {
      self.defaults = [];
    },
    set: (self, defaults) => {
      if (defaults !== null && !(defaults instanceof PyTuple))
        throw typeError("__defaults__ must be set to a tuple object");
      self.defaults = defaults?.items ?? [];
    },
  },
  __kwdefaults__: {
    get: (self) => self.keywordDefaults,
    delete: (self) => {
      self.keywordDefaults = null;
    },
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
    delete: (self) => {
      self.annotations = null;
    },
  },
});

defineCall(methodType);
defineConstructor(methodType, "method(function, instance, /)", (_, func, instance) => {
  if (!isCallable(func)) throw typeError("first argument must be callable");
  if (instance === null) throw typeError("instance must not be None");
  return new PyMethod(callable(func), instance);
});
defineMethods(methodType, {
  "__getattr__(name: str, /)": (self, name) => getAttribute(self.func, name),
  "__repr__()": ({ func, self }) =>
    `<bound method ${str(findAttribute(func, "__qualname__") ?? "?")} of ${repr(self)}>`,
});
defineBoundEquality(methodType);
defineProperties(methodType, {
  __func__: (self) => self.func,
  __self__: (self) => self.self,
  __doc__: (self) => getAttribute(self.func, "__doc__"),
});
