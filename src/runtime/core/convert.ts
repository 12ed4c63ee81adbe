// Turns arguments into JavaScript values, or raises the TypeError that Python would.
import { callSpecial } from "./call";
import { overflowError, type PyException, typeError } from "./exceptions";
import type { Value } from "./object";
import { floatValue, type Int, intValue, strValue, typeName } from "./primitives";
import { bytesValue } from "./sequences";

/** `operator.index`, or undefined for a value that is no integer. */
export function indexValue(value: Value): Int | undefined {
  const direct = intValue(value);
  if (direct !== undefined) return direct;
  const result = callSpecial(value, "__index__");
  if (result === undefined) return undefined;
  const index = intValue(result);
  if (index === undefined) throw typeError(`__index__ returned non-int (type ${typeName(result)})`);
  return index;
}

export function asInteger(value: Value): Int {
  const integer = indexValue(value);
  if (integer !== undefined) return integer;
  throw typeError(
    `'${typeName(value)}' object cannot be interpreted as an integer`,
    "A whole number is needed here. Convert the value with int(...).",
  );
}

/** An integer used as a count or position. One past 2^53 is rounded, which keeps it out of range. */
export function asInt(value: Value): number {
  const integer = asInteger(value);
  if (typeof integer === "number") return integer;
  if (BigInt.asIntN(64, integer) !== integer)
    throw overflowError("Python int too large to convert to C ssize_t");
  return Number(integer);
}

export function intToFloat(value: Int): number {
  const converted = Number(value);
  if (!Number.isFinite(converted)) throw overflowError("int too large to convert to float");
  return converted;
}

export function asFloat(value: Value): number {
  if (typeof value === "number") return value;
  const direct = floatValue(value);
  if (direct !== undefined) return direct;
  const result = typeof value === "object" ? callSpecial(value, "__float__") : undefined;
  if (result !== undefined) {
    const converted = floatValue(result);
    if (converted !== undefined) return converted;
    throw typeError(`${typeName(value)}.__float__ returned non-float (type ${typeName(result)})`);
  }
  const integer = indexValue(value);
  if (integer === undefined) throw typeError(`must be real number, not ${typeName(value)}`);
  return intToFloat(integer);
}

/** `label` names the argument, as in "replace() argument 1". */
export function asString(value: Value, label: string = ""): string {
  const text = strValue(value);
  if (text === undefined) throw wrongType(label, "str", value);
  return text;
}

export function asBytes(value: Value): Uint8Array {
  const data = bytesValue(value);
  if (data === undefined)
    throw typeError(`a bytes-like object is required, not '${typeName(value)}'`);
  return data;
}

/** `os.fspath`, as text. The path is not yet resolved against the working folder. */
export function asPath(value: Value): string {
  const path = typeof value === "string" ? value : (callSpecial(value, "__fspath__") ?? value);
  const data = bytesValue(path);
  const text = data === undefined ? strValue(path) : Buffer.from(data).toString();
  if (text === undefined)
    throw typeError(`expected str, bytes or os.PathLike object, not ${typeName(value)}`);
  return text;
}

export function wrongType(label: string, expected: string, value: Value): PyException {
  const found = value === null ? "None" : typeName(value);
  return typeError(`${label} must be ${expected}, not ${found}`.trimStart());
}
