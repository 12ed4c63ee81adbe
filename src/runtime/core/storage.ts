// Where an object keeps the attributes of its `__dict__`.

import { bind, call } from "./call";
import { NativeField, SlotMember } from "./descriptors";
import { NativeFunction } from "./native-function";
import { Callable, PyObject, type Value } from "./object";
import { typeOf } from "./primitives";
import { objectType, type PyType, type Traits, typeType } from "./type";

export type Storage = Record<string, Value | undefined>;

/** Compiled code reads this prefix directly, without asking the class. */
export const DIRECT = "$";
/** For attributes that the class must be asked about first, such as one behind a property. */
export const GUARDED = "#";

const directKeys = new Map<string, string>();
const MOST_CACHED_KEYS = 10_000;

/** Cached, because V8 must hash a freshly joined string before it can be a property name. */
export function directKey(name: string): string {
  let key = directKeys.get(name);
  if (key === undefined) {
    key = DIRECT + name;
    if (directKeys.size < MOST_CACHED_KEYS) directKeys.set(name, key);
  }
  return key;
}

export function storageOf(object: PyObject): Storage {
  return object as unknown as Storage;
}

export function isDataDescriptor(attribute: Value | undefined): attribute is PyObject {
  if (
    !(attribute instanceof PyObject) ||
    (attribute instanceof Callable && attribute.bindsReceiver)
  )
    return false;
  return (
    attribute.type.lookup("__set__") !== undefined ||
    attribute.type.lookup("__delete__") !== undefined
  );
}

export function traitsOf(type: PyType): Traits {
  type.traits ??= {
    getAttribute: customHook(type, "__getattribute__"),
    getAttr: customHook(type, "__getattr__"),
    setAttr: customHook(type, "__setattr__"),
    keyedBy: keyStyle(type),
    mayClaimClass: type.lookup("__class__") !== objectType.dict.get("__class__"),
  };
  return type.traits;
}

function customHook(type: PyType, name: string): Callable | undefined {
  const hook = type.lookup(name);
  if (hook === undefined || hook === objectType.dict.get(name) || hook === typeType.dict.get(name))
    return undefined;
  return hook instanceof Callable && hook.bindsReceiver ? hook : new UnboundHook(hook);
}

/** A hook that is no function, and so must be bound to each object as a descriptor would be. */
class UnboundHook extends Callable {
  constructor(private readonly hook: Value) {
    super();
  }

  call([self, ...args]: readonly Value[]): Value {
    return call(bind(this.hook, self, typeOf(self)), args);
  }
}

function keyStyle(type: PyType): Traits["keyedBy"] {
  const [equals, hash] = [type.lookup("__eq__"), type.lookup("__hash__")];
  if (equals === objectType.dict.get("__eq__") && hash !== null) return "identity";
  return equals instanceof NativeFunction && hash instanceof NativeFunction
    ? "builtinValue"
    : "hash";
}

function dictKey(type: PyType, name: string): string {
  const isGuarded =
    traitsOf(type).getAttribute !== undefined || isDataDescriptor(type.lookup(name));
  return isGuarded ? GUARDED + name : directKey(name);
}

export function slotKey(type: PyType, slot: SlotMember): string {
  const isDirect = traitsOf(type).getAttribute === undefined && type.lookup(slot.name) === slot;
  return isDirect ? directKey(slot.name) : `%${slot.name}`;
}

/** Reads `object.__dict__[name]`. */
export function getOwn(object: PyObject, name: string): Value | undefined {
  if (object.sharedDict !== undefined) return object.sharedDict.get(name);
  return storageOf(object)[dictKey(object.type, name)];
}

/** Writes `object.__dict__[name]`, past any `__setattr__` or descriptor. */
export function setOwn(object: PyObject, name: string, value: Value): void {
  if (object.sharedDict !== undefined) {
    object.sharedDict.set(name, value);
    return;
  }
  const hidden = object.type.lookup(name);
  if (hidden instanceof Callable && hidden.bindsReceiver) hideMethod(object.type, name);
  else if (!object.type.isNative) object.type.noteInstanceAttribute(name);
  storageOf(object)[dictKey(object.type, name)] = value;
}

export function deleteOwn(object: PyObject, name: string): boolean {
  if (object.sharedDict !== undefined) return object.sharedDict.delete(name);
  const key = dictKey(object.type, name);
  return storageOf(object)[key] !== undefined && delete storageOf(object)[key];
}

/** The keys of `object.__dict__`, in order. */
export function ownNames(object: PyObject): string[] {
  if (object.sharedDict !== undefined)
    return [...object.sharedDict.keys()].filter((key) => typeof key === "string");
  return Object.keys(object).flatMap((key) => {
    const name = key.slice(1);
    if (key[0] !== DIRECT) return key[0] === GUARDED ? [name] : [];
    if (storageOf(object)[key] === undefined) return [];
    const member = object.type.lookup(name);
    return member instanceof SlotMember || member instanceof NativeField ? [] : [name];
  });
}

/** Stops compiled code from taking `name` straight from the class. */
export function hideMethod(type: PyType, name: string): void {
  type.hiddenMethods ??= new Set();
  if (type.hiddenMethods.has(name)) return;
  type.hiddenMethods.add(name);
  type.invalidate();
}
