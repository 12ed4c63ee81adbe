import type { Value } from "../runtime/core";
import { toJsonable } from "../schema";
import { serializeJson } from "../stdlib/json";

/** Any data as JSON on one line, models and dates included. */
export function jsonText(value: Value): string {
  return serializeJson(toJsonable(value), { ensureAscii: false });
}
