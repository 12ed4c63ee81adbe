import {
  callMethod,
  findAttribute,
  getAttribute,
  PyDict,
  setAttribute,
  str,
  toArray,
  tuple,
  type Value,
} from "../../runtime/core";

export const WRAPPER_ASSIGNMENTS = tuple(
  "__module__",
  "__name__",
  "__qualname__",
  "__doc__",
  "__annotations__",
);
export const WRAPPER_UPDATES = tuple("__dict__");

export function updateWrapper(
  wrapper: Value,
  wrapped: Value,
  assigned: Value = WRAPPER_ASSIGNMENTS,
  updated: Value = WRAPPER_UPDATES,
): Value {
  for (const name of toArray(assigned).map(str)) {
    const value = findAttribute(wrapped, name);
    if (value !== undefined) setAttribute(wrapper, name, value);
  }
  for (const name of toArray(updated).map(str))
    callMethod(getAttribute(wrapper, name), "update", findAttribute(wrapped, name) ?? new PyDict());
  setAttribute(wrapper, "__wrapped__", wrapped);
  return wrapper;
}
