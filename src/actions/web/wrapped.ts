// Values whose own text is not what a page should get. Loaded only when a step is given an object.
import { callMethod, getAttribute, typeOf, type Value } from "../../runtime/core";
import { secretStrType } from "../../schema/types/secret";
import { isEnumMember } from "../../stdlib/enum";

/** What a `SecretStr` or an enum's member stands for. Undefined for any other value. */
export function unwrapped(value: Value): Value | undefined {
  if (typeOf(value) === secretStrType) return callMethod(value, "get_secret_value");
  return isEnumMember(value) ? getAttribute(value, "value") : undefined;
}
