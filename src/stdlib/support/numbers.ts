import { typeOf, type Value } from "../../runtime/core";

const CONVERSIONS = ["__index__", "__int__", "__float__", "__complex__"];

/** Whether a value can be converted to some kind of number. */
export function isNumber(value: Value): boolean {
  const type = typeOf(value);
  return CONVERSIONS.some((name) => type.lookup(name) !== undefined);
}
