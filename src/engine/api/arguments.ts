// Copies a call's arguments as they are now, and refuses what Python has no value for.
import { types } from "node:util";
import type { FunctionCall } from "../tasks/task";

const PRIMITIVES = ["boolean", "number", "bigint", "string"];

export function functionCall(name: string, args: object): FunctionCall {
  if (typeof name !== "string") throw new TypeError("The name of the function must be a string.");
  if (Array.isArray(args)) return { name, positional: copy(args, "args") as unknown[], named: [] };
  if (isPlainObject(args))
    return { name, positional: [], named: Object.entries(copy(args, "args") as object) };
  throw new TypeError(
    `The arguments must be an array or an object, as in call("${name}", [value]).`,
  );
}

/** It may come from another realm, such as a test runner's. */
function isPlainObject(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function copy(value: unknown, path: string, enclosing: unknown[] = []): unknown {
  if (value === null || PRIMITIVES.includes(typeof value)) return value;
  if (enclosing.includes(value)) throw new TypeError(`${path} contains itself.`);
  const within = [...enclosing, value];
  const inner = (item: unknown, step: string): unknown => copy(item, path + step, within);

  if (Array.isArray(value)) return Array.from(value, (item, index) => inner(item, `[${index}]`));
  if (types.isUint8Array(value)) return new Uint8Array(value);
  if (types.isSet(value)) return new Set([...value].map((item) => inner(item, "'s item")));
  if (types.isMap(value))
    return new Map([...value].map(([key, item]) => [inner(key, "'s key"), inner(item, "'s item")]));
  if (types.isDate(value)) {
    if (Number.isNaN(value.getTime())) throw new TypeError(`${path} is an invalid date.`);
    return new Date(value.getTime());
  }
  if (isPlainObject(value)) {
    const given = Object.entries(value).filter(([, item]) => item !== undefined);
    return Object.fromEntries(given.map(([key, item]) => [key, inner(item, `.${key}`)]));
  }
  throw new TypeError(`${path} cannot be passed to a script: ${remedyFor(value)}`);
}

function remedyFor(value: unknown): string {
  if (value === undefined) return "it is undefined. For None, pass null.";
  if (types.isPromise(value)) return "it is a promise. Await it first.";
  const what = typeof value === "object" ? (value?.constructor?.name ?? "object") : typeof value;
  return `its type is ${what}. Pass plain data, such as strings, numbers, arrays and plain objects.`;
}
