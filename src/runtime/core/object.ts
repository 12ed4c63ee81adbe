import type { PyDict } from "./dict";
import type { PyType } from "./type";

/**
 * A Python value. `None` is null, and undefined is never a value: it means absent or unbound.
 * A whole `number` is an int, and any other is a float. See primitives.ts.
 */
export type Value = null | boolean | number | bigint | string | PyObject;

export type Keywords = Map<string, Value>;
/** Names the last arguments of a call, which are the ones passed by keyword. */
export type KeywordNames = readonly string[];

/**
 * An object keeps its Python attributes as its own JavaScript properties, each under its name with
 * a `$` in front. V8 caches those loads, and no Python name can reach a JavaScript member.
 */
export class PyObject {
  /** Lives on the prototype of the type's layout. */
  declare type: PyType;
  /** Holds the attributes instead, after `obj.__dict__ = other`. */
  declare sharedDict?: PyDict;

  /** The int, float or str that this object equals, if any, so that both are one dict key. */
  plainKey?(): Value | undefined;
  /** Answers an attribute before the type is asked, as `super()` must. */
  interceptAttribute?(name: string): Value | undefined;
}

/** Anything that can be called without further lookups. `callable()` makes one of any value. */
export abstract class Callable extends PyObject {
  /**
   * Whether action calls among its arguments reach it as coroutines, as they do for `gather`. With
   * "functions", calls of ordinary functions are not made yet either.
   */
  declare takesDeferred?: boolean | "functions";

  abstract call(args: readonly Value[], names?: KeywordNames): Value;

  /** An action's call as a coroutine that has not started. Other callables have none. */
  defer?(args: readonly Value[], names?: KeywordNames): Value;

  /** Whether it becomes a bound method when found on the class of an object. */
  get bindsReceiver(): boolean {
    return false;
  }

  // Compiled code calls these, so that the usual call builds no argument list.
  call0(): Value {
    return this.call([]);
  }

  call1(a: Value): Value {
    return this.call([a]);
  }

  call2(a: Value, b: Value): Value {
    return this.call([a, b]);
  }

  call3(a: Value, b: Value, c: Value): Value {
    return this.call([a, b, c]);
  }

  call4(a: Value, b: Value, c: Value, d: Value): Value {
    return this.call([a, b, c, d]);
  }
}

export const DIRECT_ENTRIES = ["call0", "call1", "call2", "call3", "call4"] as const;

/** An iterator that ends by returning undefined, since a JavaScript throw is slow. */
export abstract class PyIterator extends PyObject {
  abstract next(): Value | undefined;

  [Symbol.iterator](): Iterator<Value> {
    return {
      next: (): IteratorResult<Value> => {
        const value = this.next();
        return value === undefined ? { done: true, value } : { done: false, value };
      },
    };
  }
}

/** A context manager that may skip its block, as `session()` does when a login is still good. */
export abstract class BlockGuard extends PyObject {
  /** Read after `__enter__`. A skipped block still runs its `def`, `class` and `import` statements. */
  skipsBlock = false;

  /** Receives the `T` of `with guard -> T:`, before `__enter__`. */
  abstract expect(type: Value): void;
}
