// Reading, writing and listing attributes, as Python's data model orders it.

import { didYouMean } from "../../common/spelling";
import { bind, call, callable, callSpecial } from "./call";
import { PyProperty, propertyType, SlotMember } from "./descriptors";
import { PyDict } from "./dict";
import { attributeError, errors, isError, type PyException, typeError } from "./exceptions";
import { toArray } from "./iteration";
import { IgnoringReceiver } from "./method";
import { PyModule } from "./module";
import { Callable, PyObject, type Value } from "./object";
import { typeName, typeOf } from "./primitives";
import { PyList } from "./sequences";
import {
  deleteOwn,
  directKey,
  getOwn,
  isDataDescriptor,
  ownNames,
  setOwn,
  traitsOf,
} from "./storage";
import { PySuper, superType } from "./super";
import { str } from "./text";
import { PyType, typeType } from "./type";

export function getAttribute(value: Value, name: string): Value {
  const found = resolve(value, name);
  if (found === undefined) throw missingAttribute(value, name);
  return found;
}

/** Like `getAttribute`, with undefined in place of an `AttributeError`. */
export function findAttribute(value: Value, name: string): Value | undefined {
  try {
    return resolve(value, name);
  } catch (thrown) {
    if (isError(thrown, errors.AttributeError)) return undefined;
    throw thrown;
  }
}

export function callMethod(value: Value, name: string, ...args: Value[]): Value {
  return call(getAttribute(value, name), args);
}

function resolve(value: Value, name: string): Value | undefined {
  const { getAttribute: custom, getAttr: fallback } = traitsOf(typeOf(value));
  if (fallback === undefined)
    return custom === undefined ? defaultLookup(value, name) : custom.call2(value, name);
  try {
    const found = custom === undefined ? defaultLookup(value, name) : custom.call2(value, name);
    if (found !== undefined) return found;
  } catch (thrown) {
    if (!isError(thrown, errors.AttributeError)) throw thrown;
  }
  return fallback.call2(value, name);
}

/** `object.__getattribute__` and `type.__getattribute__`. */
export function defaultLookup(value: Value, name: string): Value | undefined {
  const isObject = value instanceof PyObject;
  const intercepted = isObject ? value.interceptAttribute?.(name) : undefined;
  if (intercepted !== undefined) return intercepted;

  const type = typeOf(value);
  const inherited = type.lookup(name);
  if (inherited instanceof PyProperty && inherited.type === propertyType)
    return bind(inherited, value, type);
  if (isDataDescriptor(inherited) && inherited.type.lookup("__get__") !== undefined)
    return bind(inherited, value, type);
  if (value instanceof PyType) {
    const own = value.lookup(name);
    if (own !== undefined) return bind(own, undefined, value);
  } else if (isObject && type.hasDict) {
    const own = getOwn(value, name);
    if (own !== undefined) return own;
  }
  if (inherited !== undefined) return bind(inherited, value, type);
  return value instanceof PyModule ? value.fallback(name) : undefined;
}

/** The slow half of a compiled method call. The result takes the receiver as its first argument. */
export function findMethod(value: Value, name: string): Callable {
  const intercepted =
    value instanceof PySuper && value.type === superType
      ? value.interceptAttribute(name)
      : undefined;
  if (intercepted !== undefined) return new IgnoringReceiver(callable(intercepted));
  const type = typeOf(value);
  const method = type.lookup(name);
  const isCacheable =
    method instanceof Callable &&
    method.bindsReceiver &&
    traitsOf(type).getAttribute === undefined &&
    !type.hiddenMethods?.has(name) &&
    !type.instanceAttributes.has(name) &&
    !type.hiddenMethods?.has("*") &&
    !(value instanceof PyType || value instanceof PyModule) &&
    !(value instanceof PyObject && value.interceptAttribute !== undefined);
  if (!isCacheable) return new IgnoringReceiver(callable(getAttribute(value, name)));
  type.methods[directKey(name)] = method;
  return method;
}

export function setAttribute(target: Value, name: string, value: Value): void {
  const custom = traitsOf(typeOf(target)).setAttr;
  if (custom === undefined) defaultStore(target, name, value);
  else custom.call3(target, name, value);
}

/** The slow half of a compiled store. It opens the fast half where that means the same. */
export function storeAttribute(target: Value, name: string, value: Value): void {
  setAttribute(target, name, value);
  const type = typeOf(target);
  const { getAttribute: customGet, setAttr: customSet } = traitsOf(type);
  if (customGet || customSet || target instanceof PyType || type.hiddenMethods?.has("*")) return;
  const inherited = type.lookup(name);
  if (inherited instanceof SlotMember || !isDataDescriptor(inherited))
    type.stores[directKey(name)] = true;
}

/** `object.__setattr__` and `type.__setattr__`. */
export function defaultStore(target: Value, name: string, value: Value): void {
  if (target instanceof PyType) refuseIfNative(target, name);
  const type = typeOf(target);
  const inherited = type.lookup(name);
  if (isDataDescriptor(inherited)) {
    if (callSpecial(inherited, "__set__", target, value) === undefined)
      throw attributeError("__set__");
  } else if (target instanceof PyType) {
    target.define(name, value);
  } else if (target instanceof PyObject && type.hasDict) {
    setOwn(target, name, value);
  } else {
    throw unchangeable(target, name);
  }
}

export function deleteAttribute(target: Value, name: string): void {
  callSpecial(target, "__delattr__", name);
}

/** `object.__delattr__` and `type.__delattr__`. */
export function defaultDelete(target: Value, name: string): void {
  if (target instanceof PyType) refuseIfNative(target, name);
  const type = typeOf(target);
  const inherited = type.lookup(name);
  if (isDataDescriptor(inherited)) {
    if (callSpecial(inherited, "__delete__", target) === undefined)
      throw attributeError("__delete__");
  } else if (target instanceof PyType) {
    if (!target.remove(name)) throw missingAttribute(target, name);
  } else if (target instanceof PyObject && type.hasDict) {
    if (!deleteOwn(target, name)) throw missingAttribute(target, name);
  } else {
    throw unchangeable(target, name);
  }
}

function refuseIfNative(type: PyType, name: string): void {
  if (type.isNative)
    throw typeError(`cannot set '${name}' attribute of immutable type '${type.name}'`);
}

function unchangeable(target: Value, name: string): PyException {
  const type = typeOf(target);
  if (type.lookup(name) === undefined) return missingAttribute(target, name);
  return attributeError(`'${type.name}' object attribute '${name}' is read-only`);
}

export function missingAttribute(value: Value, name: string): PyException {
  const error = attributeError(`${describeOwner(value)} has no attribute '${name}'`, () =>
    missingAttributeHint(value, name),
  );
  setOwn(error, "name", name);
  setOwn(error, "obj", value);
  return error;
}

function missingAttributeHint(value: Value, name: string): string | undefined {
  if (value === null)
    return "The value before the dot is None. Check what it was set to: a function without 'return' gives None.";
  if (value instanceof PyDict && value.has(name)) return `Write ["${name}"] instead of .${name}.`;
  const first = value instanceof PyList ? value.items.at(0) : undefined;
  if (first !== undefined && findAttribute(first, name) !== undefined)
    return `This is a list, and its items have '${name}'. Loop over it, or take the first with [0].`;
  return didYouMean(name, directory(value));
}

function describeOwner(value: Value): string {
  if (value instanceof PyType) return `type object '${value.errorName ?? value.name}'`;
  return value instanceof PyModule ? `module '${value.name}'` : `'${typeName(value)}' object`;
}

/** `object.__dir__`, unsorted. */
export function attributeNames(value: Value): string[] {
  if (value instanceof PyModule) return ownNames(value);
  const classes = value instanceof PyType ? value.mro : typeOf(value).mro;
  const own = value instanceof PyObject ? ownNames(value) : [];
  const names = new Set([...own, ...classes.flatMap((type) => [...type.dict.keys()])]);
  // `object` holds the descriptor that serves all native classes, whether they have a dict or not.
  if (!classes[0].hasDict && classes[0] !== typeType) names.delete("__dict__");
  return [...names];
}

/** The names that `dir()` lists, unsorted. */
export function directory(value: Value): string[] {
  return toArray(callSpecial(value, "__dir__") as Value).map(str);
}
