// Live dict views of attributes, as `obj.__dict__` and `globals()` give.
import { PyDict } from "./dict";
import { typeError } from "./exceptions";
import type { PyObject, Value } from "./object";
import { strValue, typeName } from "./primitives";
import { deleteOwn, getOwn, hideMethod, ownNames, setOwn } from "./storage";

export class AttributeDict extends PyDict {
  constructor(readonly owner: PyObject) {
    super();
  }

  override get size(): number {
    return ownNames(this.owner).length;
  }

  override get(key: Value): Value | undefined {
    const name = strValue(key);
    return name === undefined ? undefined : getOwn(this.owner, name);
  }

  override set(key: Value, value: Value): void {
    const name = strValue(key);
    if (name === undefined)
      throw typeError(`attribute name must be string, not '${typeName(key)}'`);
    setOwn(this.owner, name, value);
  }

  override delete(key: Value): boolean {
    const name = strValue(key);
    return name !== undefined && deleteOwn(this.owner, name);
  }

  override clear(): void {
    for (const name of ownNames(this.owner)) deleteOwn(this.owner, name);
  }

  override keys(): IterableIterator<Value> {
    return ownNames(this.owner).values();
  }

  override values(): IterableIterator<Value> {
    return Array.from(this.entries(), ([, value]) => value).values();
  }

  override entries(): IterableIterator<[Value, Value]> {
    return ownNames(this.owner)
      .map((name): [Value, Value] => [name, getOwn(this.owner, name) as Value])
      .values();
  }

  override lastKey(): Value | undefined {
    return ownNames(this.owner).at(-1);
  }
}

const views = new WeakMap<PyObject, AttributeDict>();

/** `object.__dict__`. */
export function attributesOf(object: PyObject): PyDict {
  if (object.sharedDict !== undefined) return object.sharedDict;
  const view = views.get(object) ?? new AttributeDict(object);
  views.set(object, view);
  return view;
}

/** `object.__dict__ = dict`. From then on the two are one, so the object's class loses its caches. */
export function shareAttributes(object: PyObject, dict: PyDict): void {
  if (dict === attributesOf(object)) return;
  if (object.sharedDict === undefined) attributesOf(object).clear();
  object.sharedDict = dict;
  hideMethod(object.type, "*");
}
