import {
  createClass,
  dictOf,
  type PyObject,
  type PyType,
  typeType,
  type Value,
} from "../runtime/core";

/** A library class that CPython writes in Python, so that scripts may patch it. `path` is `module.name`. */
export function plainClass<Self extends PyObject = PyObject>(
  path: string,
  bases: PyType[] = [],
  members: Record<string, Value> = {},
): PyType<Self> {
  const dot = path.lastIndexOf(".");
  const namespace = dictOf(Object.entries({ __module__: path.slice(0, dot), ...members }));
  return createClass(typeType, path.slice(dot + 1), bases, namespace) as PyType<Self>;
}
