import { idOf } from "../runtime/builtins/objects";
import {
  Callable,
  call,
  callMethod,
  callSpecial,
  dictOf,
  dictType,
  Ellipsis,
  errors,
  exceptionType,
  findAttribute,
  floatType,
  forEach,
  functions,
  getAttribute,
  iterate,
  listType,
  mappingEntries,
  NotImplemented,
  nativeModule,
  overrides,
  PyCode,
  PyDict,
  PyFunction,
  PyList,
  PyMethod,
  PyObject,
  PyProperty,
  PyTuple,
  PyType,
  setAttribute,
  setItem,
  str,
  strValue,
  toArray,
  traitsOf,
  tupleType,
  type Value,
  wrongType,
} from "../runtime/core";
import { PyRange } from "../runtime/types/sequences";

const CopyError = exceptionType("copy.Error", errors.Exception);

/** Whether the value is its own copy: it cannot change, or it is code. */
function isAtomic(value: PyObject): boolean {
  if (value instanceof PyType || value instanceof PyRange) return true;
  if (value === NotImplemented || value === Ellipsis) return true;
  const { type } = value;
  if (!type.isNative || value instanceof PyTuple || overrides(type, "__reduce__")) return false;
  if (value instanceof Callable || value instanceof PyProperty || value instanceof PyCode)
    return true;
  // A native type that is hashed by its content, such as bytes, cannot change.
  return traitsOf(type).keyedBy === "builtinValue";
}

function restoreState(target: Value, state: Value): void {
  const restore = findAttribute(target, "__setstate__");
  if (restore !== undefined) {
    call(restore, [state]);
    return;
  }
  const hasSlots = state instanceof PyTuple && state.items.length === 2;
  const [attributes, slots] = hasSlots ? state.items : [state, null];
  if (attributes !== null) callMethod(getAttribute(target, "__dict__"), "update", attributes);
  for (const [name, value] of mappingEntries(slots) ?? []) setAttribute(target, str(name), value);
}

/** Remakes an object from its `__reduce_ex__`. `onMade` sees it before it has any content. */
function rebuild(
  original: Value,
  copyPart: (part: Value) => Value,
  onMade?: (made: Value) => void,
): Value {
  const recipe = callMethod(original, "__reduce_ex__", 4);
  // A name stands for a global, of which there is only one.
  if (strValue(recipe) !== undefined) return original;
  const [maker, args, state = null, items = null, entries = null] = toArray(recipe);
  const made = call(maker, toArray(args).map(copyPart));
  onMade?.(made);
  if (state !== null) restoreState(made, copyPart(state));
  if (items !== null) forEach(iterate(items), (item) => callMethod(made, "append", copyPart(item)));
  if (entries !== null) {
    forEach(iterate(entries), (entry) => {
      const [key, value] = toArray(entry).map(copyPart);
      setItem(made, key, value);
    });
  }
  return made;
}

export function shallowCopy(value: Value): Value {
  if (!(value instanceof PyObject) || value instanceof PyType) return value;
  if (value.type === listType || value.type === dictType) return callMethod(value, "copy");
  const custom = callSpecial(value, "__copy__");
  if (custom !== undefined) return custom;
  const isFrozen = value.type.isNative && traitsOf(value.type).keyedBy === "builtinValue";
  return isFrozen || isAtomic(value) ? value : rebuild(value, (part) => part);
}

/** One call of `deepcopy`. It copies each object once, so shared parts and cycles keep their shape. */
class DeepCopier {
  private readonly copies = new Map<PyObject, Value>();

  /** `memo` is the scripts' view of the copies, by `id()`. It is made only if one is to see it. */
  constructor(private memo: PyDict | undefined) {}

  readonly copy = (value: Value): Value => {
    if (!(value instanceof PyObject) || value.type === floatType) return value;
    const known = this.memo === undefined ? this.copies.get(value) : this.memo.get(idOf(value));
    if (known !== undefined) return known;
    const copied = this.create(value);
    return copied === value ? value : this.remember(value, copied);
  };

  private remember<Copy extends Value>(original: PyObject, copied: Copy): Copy {
    if (this.memo === undefined) this.copies.set(original, copied);
    else this.memo.set(idOf(original), copied);
    return copied;
  }

  private create(value: PyObject): Value {
    if (value instanceof PyList && value.type === listType) {
      const list = this.remember(value, new PyList());
      for (const item of value.items) list.items.push(this.copy(item));
      return list;
    }
    if (value instanceof PyDict && value.type === dictType) {
      const dict = this.remember(value, new PyDict());
      for (const [key, item] of value.entries()) dict.set(this.copy(key), this.copy(item));
      return dict;
    }
    if (value instanceof PyTuple && value.type === tupleType) return this.createTuple(value);
    return this.createObject(value);
  }

  private createTuple(original: PyTuple): Value {
    const items = original.items.map(this.copy);
    if (items.every((item, i) => Object.is(item, original.items[i]))) return original;
    // A cycle through one of its items has copied the tuple already.
    return this.copies.get(original) ?? this.memo?.get(idOf(original)) ?? new PyTuple(items);
  }

  private createObject(value: PyObject): Value {
    if (value instanceof PyType) return value;
    if (value instanceof PyMethod && value.func instanceof PyFunction)
      return new PyMethod(value.func, this.copy(value.self));
    const custom = findAttribute(value, "__deepcopy__") ?? null;
    if (custom !== null) {
      this.memo ??= dictOf(Array.from(this.copies, ([key, copied]) => [idOf(key), copied]));
      return call(custom, [this.memo]);
    }
    return isAtomic(value)
      ? value
      : rebuild(value, this.copy, (made) => this.remember(value, made));
  }
}

export function deepCopy(value: Value, memo: Value = null): Value {
  if (memo !== null && !(memo instanceof PyDict))
    throw wrongType("deepcopy() argument 'memo'", "dict", memo);
  return new DeepCopier(memo ?? undefined).copy(value);
}

export default nativeModule("copy", {
  Error: CopyError,
  error: CopyError,
  ...functions({ "copy(x)": shallowCopy, "deepcopy(x, memo?)": deepCopy }),
});
