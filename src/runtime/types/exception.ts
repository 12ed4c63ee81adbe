// The members of the builtin exception classes.
import { basename } from "node:path";
import {
  allocate,
  attributesOf,
  defineConstructor,
  defineMethods,
  defineProperties,
  deleteOwn,
  dictOf,
  errors,
  findAttribute,
  getAttribute,
  getOwn,
  isTruthy,
  type Keywords,
  mappingEntries,
  NativeField,
  type PyDict,
  PyException,
  PyList,
  PyTraceback,
  PyTuple,
  type PyType,
  repr,
  setAttribute,
  setOwn,
  str,
  toArray,
  tuple,
  typeError,
  typeName,
  type Value,
} from "../core";
import { ERROR_CODES, ERROR_NUMBERS } from "../system/os-error";

const { BaseException, OSError } = errors;

/** Stores the arguments, and the keywords that the class takes as attributes. */
function initialize(
  self: PyException,
  args: Value[],
  kwargs: Keywords,
  accepted: string[] = [],
): void {
  for (const [name, value] of kwargs) {
    if (accepted.length === 0) throw typeError(`${self.type.name}() takes no keyword arguments`);
    if (!accepted.includes(name))
      throw typeError(`'${name}' is an invalid keyword argument for ${self.type.name}()`);
    setOwn(self, name, value);
  }
  self.args = new PyTuple(args);
}

function describe({ args }: PyException): string {
  return args.items.length === 0 ? "" : str(args.items.length === 1 ? args.items[0] : args);
}

function reduce(self: PyException, args: PyTuple, state: PyDict): Value {
  return state.size === 0 ? tuple(self.type, args) : tuple(self.type, args, state);
}

function optionalException(value: Value, role: string): PyException | null {
  if (value === null || value instanceof PyException) return value;
  throw typeError(`exception ${role} must be None or derive from BaseException`);
}

function setTraceback(self: PyException, traceback: Value): void {
  if (traceback !== null && !(traceback instanceof PyTraceback))
    throw typeError("__traceback__ must be a traceback or None");
  self.traceback = traceback;
}

defineConstructor(BaseException, "BaseException(*args, **kwargs)", (cls, args) =>
  allocate(cls, PyException, new PyTuple(args)),
);

defineMethods(BaseException, {
  "__init__(*args, **kwargs)": (self, args, kwargs) => initialize(self, args, kwargs),
  "__str__()": describe,
  "__repr__()": (self) => `${self.type.name}(${self.args.items.map(repr).join(", ")})`,
  "__reduce__()": (self) => reduce(self, self.args, attributesOf(self)),
  "__setstate__(state, /)": (self, state) => {
    for (const [name, value] of mappingEntries(state) ?? []) setAttribute(self, str(name), value);
  },
  "with_traceback(traceback, /)": (self, traceback) => {
    setTraceback(self, traceback);
    return self;
  },
  "add_note(note, /)": (self, note) => {
    if (typeof note !== "string") throw typeError(`note must be a str, not '${typeName(note)}'`);
    const notes = findAttribute(self, "__notes__");
    if (notes === undefined) setAttribute(self, "__notes__", new PyList([note]));
    else if (notes instanceof PyList) notes.items.push(note);
    else throw typeError("Cannot add note: __notes__ is not a list");
  },
});

defineProperties(BaseException, {
  args: {
    get: (self) => self.args,
    set: (self, args) => {
      self.args = new PyTuple(toArray(args));
    },
  },
  __traceback__: { get: (self) => self.traceback, set: setTraceback },
  __cause__: {
    get: (self) => self.cause,
    set: (self, cause) => {
      self.cause = optionalException(cause, "cause");
      self.suppressContext = true;
    },
  },
  __context__: {
    get: (self) => self.context,
    set: (self, context) => {
      self.context = optionalException(context, "context");
    },
  },
  __suppress_context__: {
    get: (self) => self.suppressContext,
    set: (self, suppress) => {
      self.suppressContext = isTruthy(suppress);
    },
  },
});

/** Attributes that are None until `fill` or a keyword sets them. */
function defineFields(
  type: PyType<PyException>,
  fields: string[],
  keywords: string[],
  fill?: (self: PyException, args: Value[]) => void,
): void {
  for (const name of [...fields, ...keywords]) type.define(name, new NativeField());
  defineMethods(type, {
    "__init__(*args, **kwargs)": (self, args, kwargs) => {
      for (const name of keywords) deleteOwn(self, name);
      initialize(self, args, kwargs, keywords);
      fill?.(self, args);
    },
  });
}

function assign(self: PyException, names: string[], values: readonly Value[]): void {
  for (const [index, value] of values.slice(0, names.length).entries())
    setOwn(self, names[index], value);
}

defineMethods(errors.KeyError, {
  "__str__()": (self) => (self.args.items.length === 1 ? repr(self.args.items[0]) : describe(self)),
});
defineFields(errors.NameError, [], ["name"]);
defineFields(errors.AttributeError, [], ["name", "obj"]);
defineFields(errors.StopIteration, ["value"], [], (self, args) => assign(self, ["value"], args));
defineFields(errors.ImportError, ["msg"], ["name", "path"], (self, args) =>
  assign(self, ["msg"], args.length === 1 ? args : []),
);
defineMethods(errors.ImportError, {
  "__reduce__()": (self) => {
    const state = dictOf(attributesOf(self).entries());
    for (const name of ["name", "path"]) {
      const value = getOwn(self, name);
      if (value !== undefined) state.set(name, value);
    }
    return reduce(self, self.args, state);
  },
});
defineFields(errors.SystemExit, ["code"], [], (self, args) =>
  assign(self, ["code"], args.length > 1 ? [self.args] : args),
);

const SYNTAX_DETAILS = ["filename", "lineno", "offset", "text", "end_lineno", "end_offset"];

defineFields(errors.SyntaxError, ["msg", ...SYNTAX_DETAILS], [], (self, args) => {
  assign(self, ["msg"], args);
  if (args.length === 2) assign(self, SYNTAX_DETAILS, toArray(args[1]));
});
defineMethods(errors.SyntaxError, {
  "__str__()": (self) => {
    const [file, line] = [getAttribute(self, "filename"), getAttribute(self, "lineno")];
    const place = [
      typeof file === "string" ? basename(file) : "",
      line === null ? "" : `line ${str(line)}`,
    ].filter(Boolean);
    return str(getAttribute(self, "msg")) + (place.length === 0 ? "" : ` (${place.join(", ")})`);
  },
});

/** `OSError(2, ...)` is a `FileNotFoundError`. */
defineConstructor(OSError, "OSError(*args, **kwargs)", (cls, args) => {
  const code = Object.keys(ERROR_CODES).find((name) => ERROR_NUMBERS[name] === args[0]);
  const specific =
    cls === OSError && args.length > 1 && args.length <= 5 && code !== undefined
      ? ERROR_CODES[code][1]
      : undefined;
  // A subclass with its own `__init__` decides which of its arguments are the error's.
  const isDeferred =
    cls.lookup("__init__") !== OSError.lookup("__init__") &&
    cls.lookup("__new__") === OSError.lookup("__new__");
  return allocate(
    specific === undefined ? cls : errors[specific],
    PyException,
    new PyTuple(isDeferred ? [] : args),
  );
});
defineFields(OSError, ["errno", "strerror", "filename", "filename2"], [], (self, args) => {
  if (args.length < 2 || args.length > 5) return;
  assign(self, ["errno", "strerror", "filename", "filename2"], args.toSpliced(3, 1));
  if ((args[2] ?? null) !== null) self.args = new PyTuple(args.slice(0, 2));
});
defineMethods(OSError, {
  "__reduce__()": (self) => {
    const [path, otherPath] = [getAttribute(self, "filename"), getAttribute(self, "filename2")];
    const paths = path === null ? [] : otherPath === null ? [path] : [path, null, otherPath];
    const args = self.args.items.length === 2 ? tuple(...self.args.items, ...paths) : self.args;
    return reduce(self, args, attributesOf(self));
  },
  "__str__()": (self) => {
    if (getOwn(self, "errno") === undefined || getOwn(self, "strerror") === undefined)
      return describe(self);
    const paths = [getAttribute(self, "filename"), getAttribute(self, "filename2")].filter(
      (path) => path !== null,
    );
    const text = `[Errno ${str(getAttribute(self, "errno"))}] ${str(getAttribute(self, "strerror"))}`;
    return paths.length === 0 ? text : `${text}: ${paths.map(repr).join(" -> ")}`;
  },
});
