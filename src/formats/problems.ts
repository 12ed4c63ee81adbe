import type { PyException, Value } from "../runtime/core";
import { validationError } from "../schema";

/** A document that is not well formed. `where` is a place such as "stock.csv:3". */
export function malformed(
  name: string,
  type: string,
  message: string,
  input: Value,
  where?: string,
): PyException {
  return validationError(name, [{ type, loc: [], msg: message, input, where }]);
}
