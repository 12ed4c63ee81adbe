// Where C gives a NaN or an infinity, Python raises.
import {
  makeFloat,
  overflowError,
  type PyException,
  type PyFloat,
  valueError,
} from "../../runtime/core";

export function domainError(hint?: string): PyException {
  return valueError("math domain error", hint);
}

/** The result of a function of `x`, and perhaps `y`, as a Python float. */
export function checked(result: number, x: number, y: number = 0): number | PyFloat {
  if (Number.isFinite(result)) return makeFloat(result);
  if (Number.isNaN(result)) {
    if (!Number.isNaN(x) && !Number.isNaN(y)) throw domainError();
  } else if (Number.isFinite(x) && Number.isFinite(y)) {
    throw overflowError("math range error");
  }
  return result;
}
