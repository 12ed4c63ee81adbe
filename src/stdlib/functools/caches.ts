// `lru_cache`, `cache` and `cached_property`.
import {
  allocate,
  Callable,
  call,
  callable,
  defineConstructor,
  defineMethods,
  defineProperties,
  dictOf,
  findAttribute,
  getOwn,
  intValue,
  isCallable,
  type KeywordNames,
  nativeFunction,
  nativeType,
  objectType,
  PyDict,
  PyMethod,
  PyObject,
  PyTuple,
  repr,
  setOwn,
  typeError,
  typeName,
  typeOf,
  type Value,
} from "../../runtime/core";
import { namedTupleType } from "../collections/named-tuple";
import { updateWrapper } from "./wraps";

const DEFAULT_SIZE = 128;
/** Stands in a key between the arguments and the names of those given by keyword. */
const NAMES_FOLLOW = allocate(objectType, PyObject);

const cacheInfoType = namedTupleType("CacheInfo", ["hits", "misses", "maxsize", "currsize"], {
  module: "functools",
});

/** A cached result, in a ring that runs from the least to the most recently used. */
class Entry extends PyObject {
  older: Entry = this;
  newer: Entry = this;

  constructor(
    readonly key: Value,
    readonly result: Value,
  ) {
    super();
  }

  moveBefore(end: Entry): void {
    this.unlink();
    this.older = end.older;
    this.newer = end;
    end.older.newer = this;
    end.older = this;
  }

  unlink(): void {
    this.older.newer = this.newer;
    this.newer.older = this.older;
  }
}

class CachedFunction extends Callable {
  hits = 0;
  misses = 0;
  /** Holds bare results when there is no limit, and otherwise entries. */
  readonly results = new PyDict();
  private end = new Entry(null, null);

  constructor(
    private readonly func: Callable,
    readonly limit: number | null,
    readonly isTyped: boolean,
  ) {
    super();
  }

  override get bindsReceiver(): boolean {
    return true;
  }

  call(args: readonly Value[], names?: KeywordNames): Value {
    const key = this.keyFor(args, names);
    const known = this.recall(key);
    if (known !== undefined) return known;
    return this.remember(key, this.callThrough(args, names));
  }

  clear(): void {
    this.results.clear();
    this.end = new Entry(null, null);
    this.hits = 0;
    this.misses = 0;
  }

  /** Takes the direct entries where it can: they are faster, and use less of the stack. */
  private callThrough(args: readonly Value[], names: KeywordNames | undefined): Value {
    if (names === undefined && args.length === 1) return this.func.call1(args[0]);
    if (names === undefined && args.length === 2) return this.func.call2(args[0], args[1]);
    return this.func.call(args, names);
  }

  private keyFor(args: readonly Value[], names: KeywordNames | undefined): Value {
    if (this.isTyped || names?.length) {
      const types = this.isTyped ? args.map(typeOf) : [];
      return new PyTuple([...args, NAMES_FOLLOW, ...(names ?? []), ...types]);
    }
    const isBare = args.length === 1 && (typeof args[0] === "string" || Number.isInteger(args[0]));
    return isBare ? args[0] : new PyTuple(args);
  }

  private recall(key: Value): Value | undefined {
    const found = this.limit === 0 ? undefined : this.results.get(key);
    if (found === undefined) this.misses++;
    else this.hits++;
    if (!(found instanceof Entry)) return found;
    found.moveBefore(this.end);
    return found.result;
  }

  private remember(key: Value, result: Value): Value {
    if (this.limit === null) {
      this.results.set(key, result);
    } else if (this.limit > 0 && !this.results.has(key)) {
      if (this.results.size === this.limit) {
        this.results.delete(this.end.newer.key);
        this.end.newer.unlink();
      }
      const entry = new Entry(key, result);
      entry.moveBefore(this.end);
      this.results.set(key, entry);
    }
    return result;
  }
}

const cachedFunctionType = nativeType("functools._lru_cache_wrapper", CachedFunction, {
  hasDict: true,
  qualified: true,
});
defineMethods(cachedFunctionType, {
  "__call__(*args, **kwargs)": call,
  "__get__(instance, owner?, /)": (self, instance) =>
    instance === null ? self : new PyMethod(self, instance),
  "cache_info()": ({ hits, misses, limit, results }) =>
    allocate(cacheInfoType, PyTuple, [hits, misses, limit, results.size]),
  "cache_clear()": (self) => self.clear(),
  "cache_parameters()": (self) =>
    dictOf([
      ["maxsize", self.limit],
      ["typed", self.isTyped],
    ]),
});

export function cached(func: Value, limit: number | null, isTyped: boolean): Value {
  if (!isCallable(func)) throw typeError("the first argument must be callable");
  return updateWrapper(new CachedFunction(callable(func), limit, isTyped), func);
}

export function lruCache(size: Value = DEFAULT_SIZE, isTyped: boolean = false): Value {
  if (isCallable(size)) return cached(size, DEFAULT_SIZE, isTyped);
  const given = size === null ? null : intValue(size);
  if (given === undefined)
    throw typeError("Expected first argument to be an integer, a callable, or None");
  const limit = given === null ? null : Math.max(0, Number(given));
  return nativeFunction("decorating_function(user_function)", (func) =>
    cached(func, limit, isTyped),
  );
}

class CachedProperty extends PyObject {
  func: Value = null;
  name: string | null = null;
}

export const cachedPropertyType = nativeType("functools.cached_property", CachedProperty, {
  hasDict: true,
});
defineConstructor(cachedPropertyType, "cached_property(*args, **kwargs)", (cls) =>
  allocate(cls, CachedProperty),
);
defineMethods(cachedPropertyType, {
  "__init__(func)": (self, func) => {
    self.func = func;
    setOwn(self, "__doc__", findAttribute(func, "__doc__") ?? null);
  },
  "__set_name__(owner, name: str)": (self, _, name) => {
    if (self.name !== null && self.name !== name) {
      throw typeError(
        `Cannot assign the same cached_property to two different names (${repr(self.name)} and ${repr(name)}).`,
      );
    }
    self.name = name;
  },
  "__get__(instance, owner?)": (self, instance) => {
    if (instance === null) return self;
    if (self.name === null)
      throw typeError("Cannot use cached_property instance without calling __set_name__ on it.");
    if (!(instance instanceof PyObject && instance.type.hasDict)) {
      throw typeError(
        `No '__dict__' attribute on '${typeName(instance)}' instance to cache ${repr(self.name)} property.`,
      );
    }
    const known = getOwn(instance, self.name);
    if (known !== undefined) return known;
    const value = callable(self.func).call1(instance);
    setOwn(instance, self.name, value);
    return value;
  },
});
defineProperties(cachedPropertyType, { func: (self) => self.func, attrname: (self) => self.name });
