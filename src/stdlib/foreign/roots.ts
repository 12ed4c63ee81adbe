// What every proxy inherits, and what every mirror inherits: the rest is forwarded to Python.
import {
  defaultLookup,
  defaultStore,
  defineClassMethods,
  defineConstructor,
  defineMethods,
  didYouMean,
  directory,
  errors,
  isError,
  type Keywords,
  mappingEntries,
  missingAttribute,
  NativeFunction,
  nativeType,
  PyCell,
  PyException,
  PyFunction,
  PyMethod,
  PyObject,
  PyTuple,
  PyType,
  tuple,
  typeError,
  typeType,
  type Value,
} from "../../runtime/core";
import { callPython } from "./conversation";
import { ForeignMethod, keywordPairs } from "./members";
import { addMirrorMember, hasFixedMethods, numberOfMirror } from "./mirrors";

/** The script raises and chains an exception by itself, so these are not asked of Python. */
const LOCAL_TO_EXCEPTIONS = new Set([
  ...["__traceback__", "__cause__", "__context__", "__suppress_context__", "__notes__"],
  ...["with_traceback", "add_note"],
]);
const LOCAL_TO_PROXIES = new Set(["__class__", "__copy__", "__deepcopy__"]);
const LOCAL_TO_CLASSES = new Set(["__name__", "__qualname__", "__module__", "__class__"]);

export const foreignObjectType = nativeType("object", PyObject);
export const foreignTypeType = nativeType<PyType>("type", PyType, { base: typeType });

function localAttribute(owner: PyObject, name: string): Value {
  const found = defaultLookup(owner, name);
  if (found === undefined) throw missingAttribute(owner, name);
  return found;
}

function foreignAttribute(owner: PyObject, name: string): Value {
  try {
    return callPython("builtin", "getattr", owner, name);
  } catch (thrown) {
    if (isError(thrown, errors.AttributeError)) {
      thrown.hint = () => didYouMean(name, directory(owner));
    }
    throw thrown;
  }
}

function attributeOf(proxy: PyObject, name: string): Value {
  const isException = proxy instanceof PyException;
  if (LOCAL_TO_PROXIES.has(name) || (isException && LOCAL_TO_EXCEPTIONS.has(name))) {
    return localAttribute(proxy, name);
  }
  const member = proxy.type.lookup(name);
  const isFixed = member instanceof ForeignMethod && hasFixedMethods(proxy.type);
  // A subclass of str or list has its content here, where the inherited methods can work on it.
  const isPlainMethod =
    member instanceof NativeFunction &&
    member.owner?.nativeLayout === proxy.type.nativeLayout &&
    proxy.type.nativeLayout !== PyObject &&
    !isException;
  return isFixed || isPlainMethod ? new PyMethod(member, proxy) : foreignAttribute(proxy, name);
}

function inherited(cls: PyType, name: string, args: Value[], kwargs: Keywords = new Map()): Value {
  return callPython("inherited", cls, name, new PyTuple(args), keywordPairs(kwargs));
}

defineConstructor(foreignObjectType, "object(*args, **kwargs)", (cls, args, kwargs) =>
  inherited(cls, "__new__", [cls, ...args], kwargs),
);

defineMethods(foreignObjectType, {
  "__init__(*args, **kwargs)": (self, args, kwargs) =>
    inherited(self.type, "__init__", [self, ...args], kwargs),
  "__getattribute__(name: str, /)": attributeOf,
  "__setattr__(name: str, value, /)": (self, name, value) =>
    self instanceof PyException && LOCAL_TO_EXCEPTIONS.has(name)
      ? defaultStore(self, name, value)
      : inherited(self.type, "__setattr__", [self, name, value]),
  "__delattr__(name: str, /)": (self, name) => inherited(self.type, "__delattr__", [self, name]),
  "__dir__()": (self) => inherited(self.type, "__dir__", [self]),
  "__repr__()": (self) => inherited(self.type, "__repr__", [self]),
  "__str__()": (self) => inherited(self.type, "__str__", [self]),
  "__copy__()": (self) => callPython("copy", "copy", self),
  "__deepcopy__(memo, /)": (self) => callPython("copy", "deepcopy", self),
});

defineClassMethods(foreignObjectType, {
  "__init_subclass__(**kwargs)": (cls) => {
    if (numberOfMirror(cls) !== undefined) return;
    throw typeError(
      "type() cannot make a subclass of a class from an installed package",
      "Write it as a 'class' statement.",
    );
  },
});

/** A subclass of a foreign class is made in Python, whose metaclass may need to see its body. */
function subclassInPython(metaclass: PyType, args: Value[], kwargs: Keywords): Value {
  const [name, bases, namespace] = args;
  const entries = mappingEntries(namespace) ?? [];
  const members = entries
    .filter(([key]) => key !== "__classcell__" && key !== "__orig_bases__")
    .map((entry) => tuple(...entry));
  if (numberOfMirror(metaclass) !== undefined) kwargs.set("metaclass", metaclass);
  const cls = callPython("subclass", name, bases, new PyTuple(members), keywordPairs(kwargs));
  for (const [, cell] of entries) {
    if (cell instanceof PyCell && cls instanceof PyType) cell.fill(cls);
  }
  return cls;
}

defineConstructor(foreignTypeType, "type(*args, **kwargs)", subclassInPython);

defineMethods(foreignTypeType, {
  "__call__(*args, **kwargs)": (self, args, kwargs) =>
    callPython("call", self, new PyTuple(args), keywordPairs(kwargs)),
  "__getattribute__(name: str, /)": (self, name) =>
    LOCAL_TO_CLASSES.has(name) ? localAttribute(self, name) : foreignAttribute(self, name),
  "__setattr__(name: str, value, /)": (self, name, value) => {
    callPython("invoke", typeType, "__setattr__", tuple(self, name, value), tuple());
    addMirrorMember(self, name, value instanceof PyFunction ? "method" : "value");
  },
  "__delattr__(name: str, /)": (self, name) => {
    callPython("invoke", typeType, "__delattr__", tuple(self, name), tuple());
    self.remove(name);
  },
  "__dir__()": (self) => callPython("invoke", typeType, "__dir__", tuple(self), tuple()),
});
