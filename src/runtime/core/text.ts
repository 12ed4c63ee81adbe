// repr(), str() and format().

import { specialOf } from "./call";
import { errors, exception, typeError } from "./exceptions";
import { identityOf } from "./hash";
import type { PyObject, Value } from "./object";
import { strValue, typeName } from "./primitives";
import { type Special, special } from "./special";
import { state } from "./state";
import type { PyType } from "./type";

const REPR = special("__repr__");
const STR = special("__str__");
const FORMAT = special("__format__");

function textFrom(value: Value, method: Special): string {
  const result = specialOf(value, method)?.call1(value) as Value;
  const text = strValue(result);
  if (text === undefined)
    throw typeError(`${method.name} returned non-string (type ${typeName(result)})`);
  return text;
}

export function repr(value: Value): string {
  return typeof value === "number" && Number.isInteger(value)
    ? String(value)
    : textFrom(value, REPR);
}

export function str(value: Value): string {
  if (typeof value === "string") return value;
  return typeof value === "number" ? repr(value) : textFrom(value, STR);
}

export function ascii(value: Value): string {
  return repr(value).replace(/[^\0-\x7f]/gu, (character) =>
    escapeCodePoint(character.codePointAt(0) as number),
  );
}

export function escapeCodePoint(code: number): string {
  const [letter, width] = code < 0x100 ? ["x", 2] : code < 0x10000 ? ["u", 4] : ["U", 8];
  return `\\${letter}${code.toString(16).padStart(width, "0")}`;
}

export function format(value: Value, spec: string = ""): string {
  if (spec === "" && typeof value !== "object") return str(value);
  const result = specialOf(value, FORMAT)?.call2(value, spec) as Value;
  const text = strValue(result);
  if (text === undefined) throw typeError(`__format__ must return a str, not ${typeName(result)}`);
  return text;
}

const beingShown = new Set<PyObject>();

/** Shows a container, or gives `placeholder` when the container is met again inside itself. */
export function reprOnce(container: PyObject, placeholder: string, show: () => string): string {
  if (beingShown.has(container)) return placeholder;
  if (beingShown.size >= state.recursionLimit) {
    throw exception(errors.RecursionError, [
      "maximum recursion depth exceeded while getting the repr of an object",
    ]);
  }
  beingShown.add(container);
  try {
    return show();
  } finally {
    beingShown.delete(container);
  }
}

/** `module.Class`, without the module for builtins. */
export function qualifiedName(type: PyType): string {
  const module = type.dict.get("__module__");
  return typeof module === "string" && module !== "builtins"
    ? `${module}.${type.qualname}`
    : type.qualname;
}

export function addressOf(object: PyObject): string {
  return `0x${identityOf(object).toString(16)}`;
}
