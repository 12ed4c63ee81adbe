// For library classes that scripts treat as if they were written in Python.
import {
  allocate,
  call,
  createClass,
  defineConstructor,
  defineMethods,
  dictOf,
  EMPTY_TUPLE,
  getAttribute,
  type Keywords,
  nativeType,
  PyDict,
  PyObject,
  type PyType,
  superOf,
  typeType,
  type Value,
} from "../../runtime/core";
import { buildClass } from "../../runtime/support/classes";

export interface LibraryClassOptions {
  bases?: readonly PyType[];
  metaclass?: PyType;
  /** Whether instances take attributes of any name. */
  hasDict?: boolean;
  members?: Record<string, Value>;
}

/** `path` is `module.name`. The metaclass's own `__new__` is not run. */
export function libraryClass<Self = PyObject>(
  path: string,
  { bases = [], metaclass = typeType, hasDict = true, members = {} }: LibraryClassOptions = {},
): PyType<Self> {
  const [module, name] = splitPath(path);
  const namespace = dictOf(Object.entries({ __module__: module, ...members }));
  if (!hasDict) namespace.set("__slots__", EMPTY_TUPLE);
  return createClass(metaclass, name, bases, namespace) as PyType as PyType<Self>;
}

/** A native class that leaves its arguments to `__init__`, so that a subclass may take others. */
export function statefulClass<Self extends PyObject>(
  path: string,
  layout: new () => Self,
): PyType<Self> {
  const type = nativeType(path, layout, { hasDict: true });
  defineConstructor(type, `${type.name}(*args, **kwargs)`, (cls) => allocate(cls, layout));
  return type;
}

export function splitPath(path: string): [module: string, name: string] {
  const dot = path.lastIndexOf(".");
  return [path.slice(0, dot), path.slice(dot + 1)];
}

export function lastName(qualname: string): string {
  return qualname.slice(qualname.lastIndexOf(".") + 1);
}

/** `super().__new__(metaclass, ...)`, from inside the `__new__` of the metaclass `after`. */
export function createWithSuper(
  after: PyType,
  metaclass: PyType,
  args: readonly Value[],
  kwargs?: Keywords,
): PyType {
  const create = getAttribute(superOf(after, metaclass), "__new__");
  return call(create, [metaclass, ...args], kwargs) as PyType;
}

/** What a `class` statement does. `fill` stands for its body. */
export function runClassStatement(
  name: string,
  bases: readonly Value[],
  fill: (namespace: Value) => void,
  keywords: Keywords = new Map(),
): Value {
  const body = (namespace: Value): Value => {
    fill(namespace);
    return null;
  };
  return buildClass(name, body, {
    callee: null,
    args: [...bases, ...keywords.values()],
    names: [...keywords.keys()],
  });
}

/** Native code cannot see who called it, so what a factory makes is put down to the main module. */
export const CALLER_MODULE = "__main__";

/** The annotations that a class itself declares, without those of its bases. */
export function ownAnnotations(cls: PyType): PyDict {
  const annotations = cls.dict.get("__annotations__");
  return annotations instanceof PyDict ? annotations : new PyDict();
}

export function isDunder(name: string): boolean {
  return /^__[^_](.*[^_])?__$/.test(name);
}

/** A unique marker that shows itself as `text`. */
export function sentinel(path: string, text?: string): PyObject {
  const type = nativeType(path, PyObject, { final: true });
  if (text !== undefined) defineMethods(type, { "__repr__()": () => text });
  return allocate(type, PyObject);
}
