import {
  call,
  callMethod,
  contains,
  defineMethods,
  findAttribute,
  getAttribute,
  isTruthy,
  PyList,
  setAttribute,
  toArray,
  type Value,
} from "../../runtime/core";
import { textOf } from "../support/attributes";
import { libraryClass } from "../support/classes";

/** Adds to a list attribute, unless the item is in it. */
export function include(owner: Value, name: string, item: Value): void {
  const list = getAttribute(owner, name);
  if (!contains(list, item)) callMethod(list, "append", item);
}

export function exclude(owner: Value, name: string, item: Value): void {
  const list = getAttribute(owner, name);
  if (contains(list, item)) callMethod(list, "remove", item);
}

export const filterClass = libraryClass("logging.Filter");

defineMethods(filterClass, {
  "__init__(name?)": (self, name = "") => setAttribute(self, "name", name),
  "filter(record)": (self, record) => {
    const name = textOf(self, "name");
    return name === "" || `${textOf(record, "name")}.`.startsWith(`${name}.`);
  },
});

/** The base of loggers and handlers. */
export const filtererClass = libraryClass("logging.Filterer");

defineMethods(filtererClass, {
  "__init__()": (self) => setAttribute(self, "filters", new PyList()),
  "addFilter(filter)": (self, filter) => include(self, "filters", filter),
  "removeFilter(filter)": (self, filter) => exclude(self, "filters", filter),
  "filter(record)": (self, record) =>
    toArray(getAttribute(self, "filters")).every((filter) =>
      isTruthy(call(findAttribute(filter, "filter") ?? filter, [record])),
    ),
});
