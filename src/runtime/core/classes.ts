// Creating classes: what `type.__new__` does.

import { findAttribute, getAttribute } from "./attributes";
import { call, callSpecial } from "./call";
import { PyCell } from "./cell";
import { asString } from "./convert";
import { PyClassMethod, PyStaticMethod } from "./descriptors";
import type { PyDict } from "./dict";
import { runtimeError, toException, typeError } from "./exceptions";
import { PyFunction } from "./function";
import { toArray } from "./iteration";
import type { Keywords, PyObject, Value } from "./object";
import { strValue, typeName } from "./primitives";
import { addSlots, isStorageDescriptor } from "./slots";
import { PySuper } from "./super";
import { allocate, type Layout, objectType, PyType, typeType } from "./type";

/** The most derived of a metaclass and the metaclasses of the bases. */
export function winningMetaclass(metaclass: PyType, bases: readonly Value[]): PyType {
  let winner = metaclass;
  for (const base of bases) {
    if (!(base instanceof PyType) || winner.isSubtypeOf(base.type)) continue;
    if (!base.type.isSubtypeOf(winner)) {
      throw typeError(
        "metaclass conflict: the metaclass of a derived class must be a (non-strict) subclass of the metaclasses of all its bases",
      );
    }
    winner = base.type;
  }
  return winner;
}

/** Makes a class as a `class` statement would. Its instances take attributes, unless it has slots. */
export function createClass(
  metaclass: PyType,
  name: string,
  givenBases: readonly Value[],
  namespace: PyDict,
  keywords: Keywords = new Map(),
): PyType<PyObject> {
  const bases = givenBases.length === 0 ? [objectType] : givenBases.map(checkedBase);
  const ancestors = linearize(bases);
  const cls = allocate(
    winningMetaclass(metaclass, bases),
    PyType<PyObject>,
    name,
    bases,
    commonLayout(bases),
  );
  cls.mro = [cls, ...ancestors];
  for (const [key, value] of namespace.entries()) {
    const member = strValue(key);
    if (member !== undefined && !isStorageDescriptor(member, value)) addMember(cls, member, value);
  }
  addSlots(cls);
  if (!cls.dict.has("__doc__")) cls.dict.set("__doc__", null);
  if (cls.dict.has("__eq__") && !cls.dict.has("__hash__")) cls.dict.set("__hash__", null);
  if (cls.type.lookup("mro") !== typeType.dict.get("mro")) cls.mro = resolutionOrder(cls);

  for (const [key, value] of [...cls.dict]) announceName(cls, key, value);
  call(getAttribute(new PySuper(cls, cls, cls), "__init_subclass__"), [], keywords);
  return cls;
}

function checkedBase(base: Value, index: number, bases: readonly Value[]): PyType {
  if (!(base instanceof PyType)) {
    throw typeError(
      findAttribute(base, "__mro_entries__") === undefined
        ? "bases must be types"
        : "type() doesn't support MRO entry resolution; use types.new_class()",
    );
  }
  if (base.isFinal) throw typeError(`type '${base.name}' is not an acceptable base type`);
  if (bases.indexOf(base) !== index) throw typeError(`duplicate base class ${base.name}`);
  return base;
}

function extendsLayout(a: Layout, b: Layout): boolean {
  return a === b || a.prototype instanceof b;
}

function commonLayout(bases: PyType[]): Layout {
  const layouts = bases.map((base) => base.nativeLayout);
  const common = layouts.find((layout) => layouts.every((other) => extendsLayout(layout, other)));
  if (common === undefined) throw typeError("multiple bases have instance lay-out conflict");
  return common;
}

/** What the metaclass's `mro()` makes of a class. */
export function resolutionOrder(cls: PyType): PyType[] {
  const order = toArray(callSpecial(cls, "mro") as Value).map((entry) => {
    if (!(entry instanceof PyType))
      throw typeError(`mro() returned a non-class ('${typeName(entry)}')`);
    if (!extendsLayout(cls.nativeLayout, entry.nativeLayout))
      throw typeError(`mro() returned base with unsuitable layout ('${entry.name}')`);
    return entry;
  });
  // The runtime counts on every class having the members of `object`.
  if (!order.includes(objectType)) throw typeError("mro() must include object");
  cls.invalidate();
  return order;
}

/** C3: merges the orders of the bases, so that each class comes before all of its own bases. */
export function linearize(bases: readonly PyType[]): PyType[] {
  let pending = [...bases.map((base) => base.mro), bases];
  const order: PyType[] = [];
  while (pending.length > 0) {
    const heads = pending.map((classes) => classes[0]);
    const next = heads.find((head) => pending.every((classes) => !classes.includes(head, 1)));
    if (next === undefined) {
      const names = [...new Set(heads)].map((head) => head.name).join(", ");
      throw typeError(
        `Cannot create a consistent method resolution\norder (MRO) for bases ${names}`,
      );
    }
    order.push(next);
    pending = pending
      .map((classes) => (classes[0] === next ? classes.slice(1) : classes))
      .filter((rest) => rest.length > 0);
  }
  return order;
}

function addMember(cls: PyType, name: string, value: Value): void {
  const isFunction = value instanceof PyFunction;
  if (name === "__qualname__") cls.qualname = asString(value, "type __qualname__");
  else if (name === "__classcell__") fillClassCell(value, cls);
  else if (isFunction && name === "__new__") cls.dict.set(name, new PyStaticMethod(value));
  else if (isFunction && (name === "__init_subclass__" || name === "__class_getitem__")) {
    cls.dict.set(name, new PyClassMethod(value));
  } else cls.dict.set(name, value);
}

function fillClassCell(cell: Value, cls: PyType): void {
  if (!(cell instanceof PyCell))
    throw typeError(`__classcell__ must be a nonlocal cell, not <class '${typeName(cell)}'>`);
  cell.fill(cls);
}

function announceName(cls: PyType, name: string, value: Value): void {
  try {
    callSpecial(value, "__set_name__", cls, name);
  } catch (thrown) {
    const error = runtimeError(
      `Error calling __set_name__ on '${typeName(value)}' instance '${name}' in '${cls.name}'`,
    );
    error.cause = toException(thrown);
    error.suppressContext = true;
    throw error;
  }
}
