// Values to and from a Node program. docs/node-api.md has the table.
import {
  bytesValue,
  dictOf,
  floatValue,
  intValue,
  makeFloat,
  makeInt,
  PyAsyncGenerator,
  PyBytes,
  PyDict,
  PyGenerator,
  PyIterator,
  PyList,
  PyObject,
  PyTuple,
  strValue,
  toArray,
  typeError,
  typeName,
  type Value,
  valueError,
} from "../../runtime/core";
import { AnySet, setOf } from "../../runtime/types/set";
import { isDeque } from "../../schema/describe/library-types";
import { Dumper } from "../../schema/dump/dumper";
import { jsonScalar } from "../../schema/dump/scalars";
import { dateTimeAt, normalized } from "../../stdlib/datetime/instants";
import { dateTimeType, UTC } from "../../stdlib/datetime/values";
import { isEnumMember, memberValue } from "../../stdlib/enum";

/** Only data that contains itself goes deeper. */
const DEEPEST = 500;

/** api/arguments.ts has checked that `given` holds nothing else. */
export function fromJavaScript(given: unknown): Value {
  if (typeof given === "bigint") return makeInt(given);
  if (typeof given === "number")
    return Number.isSafeInteger(given) && !Object.is(given, -0) ? given : makeFloat(given);
  if (typeof given !== "object" || given === null) return given as Value;
  if (Array.isArray(given)) return new PyList(given.map(fromJavaScript));
  if (given instanceof Uint8Array) return new PyBytes(given);
  if (given instanceof Set) return setOf(new PyList([...given].map(fromJavaScript)));
  if (given instanceof Date) {
    const seconds = Math.floor(given.getTime() / 1000);
    return dateTimeAt(dateTimeType, normalized(seconds, given.getUTCMilliseconds() * 1000), UTC);
  }
  const entries = given instanceof Map ? [...given] : Object.entries(given);
  return dictOf(entries.map(([key, item]) => [fromJavaScript(key), fromJavaScript(item)]));
}

export function toJavaScript(value: Value, depth: number = 0): unknown {
  if (!(value instanceof PyObject)) return value;
  if (depth > DEEPEST) throw valueError("the result contains itself", "Return a part of it.");
  const inner = (item: Value): unknown => toJavaScript(item, depth + 1);

  if (isEnumMember(value)) return inner(memberValue(value));
  const plain = intValue(value) ?? floatValue(value) ?? strValue(value);
  if (plain !== undefined) return plain;
  const bytes = bytesValue(value);
  // A view would take all of its underlying memory across.
  if (bytes !== undefined) return new Uint8Array(bytes);
  if (value instanceof PyDict) {
    const entries = [...value.entries()].map(([key, item]) => [inner(key), inner(item)] as const);
    const hasTextKeys = entries.every(([key]) => typeof key === "string");
    return hasTextKeys ? Object.fromEntries(entries) : new Map(entries);
  }
  if (isCollection(value)) return toArray(value).map(inner);

  const text = jsonScalar(value);
  if (text !== undefined) return text;
  const dumped = new Dumper({}).dump(value);
  if (dumped !== value) return inner(dumped);
  throw typeError(
    `a value of type '${typeName(value)}' cannot be handed to JavaScript`,
    value instanceof PyAsyncGenerator
      ? "Return a list of its items."
      : "Return text, numbers, lists, dicts or models instead.",
  );
}

function isCollection(value: PyObject): boolean {
  const layouts = [PyList, PyTuple, AnySet, PyIterator, PyGenerator];
  return layouts.some((layout) => value instanceof layout) || isDeque(value);
}

/** A `number` beyond 2^53 may have lost digits already, so no annotation may make an `int` of it. */
export function checkWholeNumbers(given: unknown, converted: Value, parameter: string): void {
  const rounded = [...leavesOf(given)].filter(
    (leaf) => Number.isInteger(leaf) && !Number.isSafeInteger(leaf),
  );
  if (rounded.length === 0) return;
  const results = new Set(leavesOf(toJavaScript(converted)));
  const culprit = rounded.find((number) => results.has(BigInt(number as number)));
  if (culprit === undefined) return;
  throw valueError(
    `${parameter}: ${culprit} is too large for a JavaScript number to hold exactly`,
    "Pass it as a bigint, or as text.",
  );
}

function* leavesOf(data: unknown): Generator<unknown> {
  if (typeof data !== "object" || data === null || data instanceof Uint8Array) yield data;
  else {
    const parts = data instanceof Map || data instanceof Set ? data : Object.values(data);
    for (const part of parts) yield* leavesOf(part);
  }
}
