// Readings of a message that every adapter needs.
import type { ContentPart, ToolCall } from "../../../protocol/models";
import { markNumbers } from "../exact-numbers";
import { parseOrKeep } from "../reported-error";

/** Providers reject half a surrogate pair. */
export function textOf(content: ContentPart[]): string {
  return content
    .map((part) => (part.type === "text" ? part.text : ""))
    .join("")
    .toWellFormed();
}

/** A call is repeated to the model as an object, even one whose arguments were garbled. */
export function argumentsOf(call: ToolCall): object {
  const parsed = parseOrKeep(markNumbers(call.arguments, true));
  return typeof parsed === "object" && parsed !== null && !Array.isArray(parsed) ? parsed : {};
}
