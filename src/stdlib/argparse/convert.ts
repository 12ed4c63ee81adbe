// Turns the texts given for an argument into its value.
import {
  call,
  contains,
  errors,
  findAttribute,
  getAttribute,
  isError,
  PyList,
  repr,
  str,
  toArray,
  type Value,
} from "../../runtime/core";
import {
  argumentError,
  argumentTypeErrorClass,
  isPositional,
  PARSER,
  REMAINDER,
  SUPPRESS,
} from "./arguments";

export function convert(action: Value, text: string): Value {
  const type = getAttribute(action, "type");
  try {
    return type === null ? text : call(type, [text]);
  } catch (thrown) {
    if (isError(thrown, argumentTypeErrorClass)) throw argumentError(action, str(thrown));
    if (!isError(thrown, errors.TypeError) && !isError(thrown, errors.ValueError)) throw thrown;
    const name = str(findAttribute(type, "__name__") ?? repr(type));
    throw argumentError(action, `invalid ${name} value: ${repr(text)}`);
  }
}

function checked(action: Value, value: Value): Value {
  const choices = getAttribute(action, "choices");
  if (choices === null || contains(choices, value)) return value;
  const listed = toArray(choices).map(repr).join(", ");
  throw argumentError(action, `invalid choice: ${repr(value)} (choose from ${listed})`);
}

export function valueFrom(action: Value, texts: string[]): Value {
  const nargs = getAttribute(action, "nargs");
  if (texts.length === 0 && nargs === "?") {
    const absent = getAttribute(action, isPositional(action) ? "default" : "const");
    return typeof absent === "string" && absent !== SUPPRESS
      ? checked(action, convert(action, absent))
      : absent;
  }
  if (texts.length === 0 && nargs === "*" && isPositional(action)) {
    return checked(action, getAttribute(action, "default") ?? new PyList());
  }
  const values = texts.map((text) => convert(action, text));
  if (nargs === PARSER) checked(action, values[0]);
  else if (nargs !== REMAINDER) for (const value of values) checked(action, value);
  return nargs === null || nargs === "?" ? values[0] : new PyList(values);
}
