import { findJsonObject } from "../../formats/json";
import {
  allocate,
  defineMethods,
  getItem,
  nativeType,
  type PyDict,
  StrInstance,
  strType,
  type Value,
} from "../../runtime/core";

/** A reply that is text, and whose JSON object can be read with `reply["key"]` too. */
class JsonReply extends StrInstance {
  constructor(
    text: string,
    readonly data: PyDict,
  ) {
    super(text);
  }
}

const jsonReplyType = nativeType("lamia.Reply", JsonReply, { base: strType, final: true });

defineMethods(jsonReplyType, {
  "__getitem__(key, /)": (self, key) =>
    getItem(typeof key === "string" ? self.data : self.value, key),
  "get(key, default?, /)": (self, key, fallback = null) => {
    const found = self.data.get(key);
    return found === undefined ? fallback : found;
  },
});

export function untypedReply(text: string): Value {
  const data = text.includes("{") ? findJsonObject(text) : undefined;
  return data === undefined ? text : allocate(jsonReplyType, JsonReply, text, data);
}
