// The builtins that consume a whole iterable.
import {
  add,
  bytesValue,
  callable,
  checkInterrupt,
  every,
  functions,
  gt,
  isTruthy,
  iterate,
  lt,
  PyBytes,
  PyList,
  strValue,
  toArray,
  typeError,
  type Value,
  valueError,
} from "../core";
import { sortItems } from "../types/sequences";
import { addBuiltins } from "./namespace";

function sum(iterable: Value, start: Value = 0): Value {
  const iterator = iterate(iterable);
  if (strValue(start) !== undefined)
    throw typeError("sum() can't sum strings [use ''.join(seq) instead]");
  if (bytesValue(start) !== undefined) {
    const kind = start instanceof PyBytes ? "bytes" : "bytearray";
    throw typeError(`sum() can't sum ${kind} [use b''.join(seq) instead]`);
  }
  let total = start;
  for (let item = iterator.next(); item !== undefined; item = iterator.next()) {
    const isTally = typeof item === "boolean" && typeof total === "number";
    total = add(total, isTally ? Number(item) : item);
    checkInterrupt();
  }
  return total;
}

/** The first item that no later one beats. */
function extreme(
  name: "min" | "max",
  args: Value[],
  key: Value = null,
  fallback: Value | undefined,
): Value {
  if (args.length === 0) throw typeError(`${name} expected at least 1 argument, got 0`);
  if (args.length > 1 && fallback !== undefined)
    throw typeError(`Cannot specify a default for ${name}() with multiple positional arguments`);
  const iterator = iterate(args.length === 1 ? args[0] : new PyList(args));
  const keyOf = key === null ? undefined : callable(key);
  let best = fallback;
  let bestKey: Value | undefined;
  for (let item = iterator.next(); item !== undefined; item = iterator.next()) {
    const itemKey = keyOf === undefined ? item : keyOf.call1(item);
    if (
      bestKey === undefined ||
      isTruthy(name === "min" ? lt(itemKey, bestKey) : gt(itemKey, bestKey))
    ) {
      best = item;
      bestKey = itemKey;
    }
    checkInterrupt();
  }
  if (best !== undefined) return best;
  throw valueError(
    `${name}() arg is an empty sequence`,
    `To allow for that, give a default: ${name}(items, default=None).`,
  );
}

addBuiltins(
  functions({
    "sum(iterable, /, start?)": sum,
    "min(*args, key?, default?)": (args, key, fallback) =>
      args.length === 2 && key === undefined && fallback === undefined
        ? args[isTruthy(lt(args[1], args[0])) ? 1 : 0]
        : extreme("min", args, key, fallback),
    "max(*args, key?, default?)": (args, key, fallback) =>
      args.length === 2 && key === undefined && fallback === undefined
        ? args[isTruthy(gt(args[1], args[0])) ? 1 : 0]
        : extreme("max", args, key, fallback),
    "any(iterable, /)": (iterable) => !every(iterate(iterable), (item) => !isTruthy(item)),
    "all(iterable, /)": (iterable) => every(iterate(iterable), isTruthy),
    "sorted(*args, key?, reverse?: int)": (args, key, reverse = 0) => {
      if (args.length !== 1) {
        throw typeError(
          `sorted expected 1 argument, got ${args.length}`,
          "Give the items as one list, and the options by name: sorted(items, key=..., reverse=True).",
        );
      }
      return new PyList(sortItems(toArray(args[0]), key, reverse !== 0));
    },
  }),
);
