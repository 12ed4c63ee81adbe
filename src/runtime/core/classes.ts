// Creating classes: what `type.__new__` does.
import { getAttribute } from "./attributes";
import { call, callSpecial } from "./call";
import { asString } from "./convert";
import { PyClassMethod, PyStaticMethod, SlotMember } from "./descriptors";
import type { PyDict } from "./dict";
import { runtimeError, toException, typeError, valueError } from "./exceptions";
import { PyFunction } from "./function";
import { toArray } from "./iteration";
import { type Keywords, PyObject, type Value } from "./object";
import { strValue, typeName } from "./primitives";
import { PySuper } from "./super";
import { allocate, type Layout, nativeType, objectType, PyType } from "./type";

/** Carries a new class back to the methods that use `super()` or `__class__`. */
export class ClassCell extends PyObject {
  constructor(readonly fill: (cls: PyType) => void) {
    super();
  }
}

nativeType("cell", ClassCell, { final: true });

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
    if (typeof key === "string") addMember(cls, key, value);
  }
  if (!cls.dict.has("__doc__")) cls.dict.set("__doc__", null);
  if (cls.dict.has("__eq__") && !cls.dict.has("__hash__")) cls.dict.set("__hash__", null);
  addSlots(cls);

  for (const [key, value] of [...cls.dict]) announceName(cls, key, value);
  call(getAttribute(new PySuper(cls, cls, cls), "__init_subclass__"), [], keywords);
  return cls;
}

function checkedBase(base: Value, index: number, bases: readonly Value[]): PyType {
  if (!(base instanceof PyType)) throw typeError("bases must be types");
  if (base.isFinal) throw typeError(`type '${base.name}' is not an acceptable base type`);
  if (bases.indexOf(base) !== index) throw typeError(`duplicate base class ${base.name}`);
  return base;
}

function commonLayout(bases: PyType[]): Layout {
  const extendsLayout = (a: Layout, b: Layout): boolean => a === b || a.prototype instanceof b;
  const layouts = bases.map((base) => base.nativeLayout);
  const common = layouts.find((layout) => layouts.every((other) => extendsLayout(layout, other)));
  if (common === undefined) throw typeError("multiple bases have instance lay-out conflict");
  return common;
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
  else if (name === "__classcell__" && value instanceof ClassCell) value.fill(cls);
  else if (isFunction && name === "__new__") cls.dict.set(name, new PyStaticMethod(value));
  else if (isFunction && (name === "__init_subclass__" || name === "__class_getitem__")) {
    cls.dict.set(name, new PyClassMethod(value));
  } else cls.dict.set(name, value);
}

function addSlots(cls: PyType): void {
  const declared = cls.dict.get("__slots__");
  const slots =
    declared === undefined
      ? ["__dict__"]
      : strValue(declared) !== undefined
        ? [declared]
        : toArray(declared);
  cls.hasDict = slots.includes("__dict__") || cls.bases.some((base) => base.hasDict);
  for (const slot of slots) {
    const written = strValue(slot);
    if (written === undefined)
      throw typeError(`__slots__ items must be strings, not '${typeName(slot)}'`);
    if (written === "__dict__" || written === "__weakref__") continue;
    const isPrivate = written.startsWith("__") && !written.endsWith("__");
    const name = isPrivate ? `_${cls.name.replace(/^_+/, "")}${written}` : written;
    if (cls.dict.has(name))
      throw valueError(`'${name}' in __slots__ conflicts with class variable`);
    cls.dict.set(name, new SlotMember(cls, name));
  }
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
