// The operations whose failure scripts most often catch. For the usual operands each leaves its
// exception in `state.raised` and gives undefined, as compile/checked-calls.ts expects.
import {
  callable,
  dictType,
  divide,
  floatType,
  floorDivide,
  getItem,
  intType,
  isInt32,
  listIndexError,
  listType,
  makeFloat,
  missingKey,
  PyDict,
  type PyException,
  PyList,
  state,
  type Value,
  zeroDivision,
  zeroFloorDivision,
} from "../core";
import { notAFloat } from "../types/numbers/float";
import { notAnInt } from "../types/numbers/int";
import { parseFloatText, parseInteger } from "../types/numbers/parse";

function fail(error: PyException): undefined {
  state.raised = error;
  return undefined;
}

/** A call that is written as `int(value)` or `float(value)`. */
export function attemptConversion(callee: Value, value: Value): Value | undefined {
  if (typeof value !== "string" || (callee !== intType && callee !== floatType))
    return callable(callee).call1(value);
  if (callee === intType) return parseInteger(value) ?? fail(notAnInt(value, value, 10));
  const parsed = parseFloatText(value);
  return parsed === undefined ? fail(notAFloat(value, value)) : makeFloat(parsed);
}

export function attemptItem(container: Value, key: Value): Value | undefined {
  if (container instanceof PyDict && container.type === dictType) {
    const found = container.get(key);
    return found === undefined ? fail(missingKey(container, key)) : found;
  }
  const isPastEnd =
    container instanceof PyList &&
    container.type === listType &&
    isInt32(key) &&
    key >= container.items.length;
  return isPastEnd ? fail(listIndexError(container, key)) : getItem(container, key);
}

export function attemptDivision(a: Value, b: Value): Value | undefined {
  return b === 0 && isInt32(a) ? fail(zeroDivision()) : divide(a, b);
}

export function attemptFloorDivision(a: Value, b: Value): Value | undefined {
  return b === 0 && isInt32(a) ? fail(zeroFloorDivision()) : floorDivide(a, b);
}
