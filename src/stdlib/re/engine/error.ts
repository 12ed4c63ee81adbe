// `re.error`.
import {
  asInt,
  asString,
  bytesValue,
  defineMethods,
  errors,
  exception,
  exceptionType,
  type PyException,
  setOwn,
  str,
  tuple,
  type Value,
} from "../../../runtime/core";

export const patternErrorType = exceptionType("re.error", errors.Exception);

function initialise(error: PyException, message: Value, pattern: Value, position: Value): void {
  const attributes = { msg: message, pattern, pos: position, lineno: null, colno: null };
  error.args = tuple(message);
  if (pattern !== null && position !== null) {
    const data = bytesValue(pattern);
    const isLineEnd = data
      ? Array.from(data, (byte) => byte === 0x0a)
      : Array.from(asString(pattern), (character) => character === "\n");
    const index = asInt(position);
    const before = isLineEnd.slice(0, index);
    const lineno = before.filter(Boolean).length + 1;
    const colno = index - before.lastIndexOf(true);
    const line = isLineEnd.includes(true) ? ` (line ${lineno}, column ${colno})` : "";
    error.args = tuple(`${str(message)} at position ${index}${line}`);
    Object.assign(attributes, { lineno, colno });
  }
  for (const [name, value] of Object.entries(attributes)) setOwn(error, name, value);
}

defineMethods(patternErrorType, {
  "__init__(msg, pattern?, pos?)": (self, message, pattern = null, position = null) =>
    initialise(self, message, pattern, position),
});

export function patternError(
  message: string,
  pattern: Value = null,
  position?: number,
): PyException {
  const isLiteralMeant = /^(nothing to|multiple|unbalanced|missing \)|unterminated|bad escape)/;
  const hint = isLiteralMeant.test(message)
    ? "To mean a character such as ( [ * + ? or \\ itself, put a backslash before it. re.escape(...) does that for a whole pattern."
    : undefined;
  const error = exception(patternErrorType, [], hint);
  initialise(error, message, pattern, position ?? null);
  return error;
}
