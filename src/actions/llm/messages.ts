// Messages as scripts see them: plain dicts in the shapes of Chat Completions, ready for JSON.
import type { ContentPart, Message, ToolCall, Usage } from "../../protocol/models";
import {
  asInt,
  dictOf,
  findAttribute,
  PyDict,
  PyList,
  PyObject,
  repr,
  str,
  strValue,
  toArray,
  type Value,
} from "../../runtime/core";
import { jsonText } from "../json-text";
import { configurationError } from "./errors";
import { decodeDataUrl } from "./media";

export function say(role: "system" | "user" | "assistant", text: string): Message {
  return { role, content: textContent(text) };
}

export function textContent(text: string): ContentPart[] {
  return text === "" ? [] : [{ type: "text", text }];
}

export function textIn(content: readonly ContentPart[]): string {
  return content.map((part) => (part.type === "text" ? part.text : "")).join("");
}

/** JavaScript data as Python data. A member that is undefined is left out. */
export function dataOf(data: unknown): Value {
  if (Array.isArray(data)) return new PyList(data.map(dataOf));
  if (typeof data !== "object" || data === null || data instanceof PyObject) return data as Value;
  const present = Object.entries(data).filter(([, member]) => member !== undefined);
  return dictOf(present.map(([name, member]) => [name, dataOf(member)]));
}

/** A dict's item or an object's attribute, since libraries give either. None if there is neither. */
export function field(owner: Value, name: string): Value {
  return (owner instanceof PyDict ? owner.get(name) : findAttribute(owner, name)) ?? null;
}

function partData(part: ContentPart): object {
  if (part.type === "text") return part;
  const url = `data:${part.mediaType};base64,${Buffer.from(part.data).toString("base64")}`;
  return { type: "image_url", image_url: { url } };
}

function toolCallData({ id, name, arguments: args, providerData }: ToolCall): object {
  return { id, type: "function", function: { name, arguments: args }, provider_data: providerData };
}

export function messageDict(message: Message): Value {
  const { role, content } = message;
  const isText = content.every(({ type }) => type === "text");
  return dataOf({
    role,
    content: isText ? textIn(content) : content.map(partData),
    ...(message.role === "tool" && { tool_call_id: message.callId, name: message.name }),
    ...(message.role === "assistant" && {
      tool_calls: message.toolCalls?.map(toolCallData),
      provider_data: message.providerData,
    }),
  });
}

export function messageList(messages: readonly Message[]): PyList {
  return new PyList(messages.map(messageDict));
}

export function toolCallsFrom(message: Value): ToolCall[] {
  return toArray(field(message, "tool_calls") ?? new PyList([])).map((each, index) => {
    const called = field(each, "function");
    const args = field(called, "arguments") ?? "{}";
    return {
      id: str(field(each, "id") ?? `call_${index}`),
      name: str(field(called, "name")),
      arguments: strValue(args) ?? jsonText(args),
      providerData: strValue(field(each, "provider_data")),
    };
  });
}

function partFrom(part: Value): ContentPart | undefined {
  const text = strValue(field(part, "text"));
  if (text !== undefined) return { type: "text", text };
  const image = decodeDataUrl(strValue(field(field(part, "image_url"), "url")) ?? "");
  return image && { type: "image", ...image };
}

function contentFrom(content: Value): ContentPart[] | undefined {
  if (content instanceof PyList) {
    const parts = content.items.map(partFrom);
    return parts.every((part) => part !== undefined) ? parts : undefined;
  }
  const text = strValue(content ?? "");
  return text === undefined ? undefined : textContent(text);
}

function messageFrom(given: Value, earlier: readonly Message[]): Message | undefined {
  const role = strValue(field(given, "role"));
  const content = contentFrom(field(given, "content"));
  if (content === undefined) return undefined;
  if (role === "system" || role === "user") return { role, content };
  if (role === "assistant") {
    const calls = toolCallsFrom(given);
    const providerData = strValue(field(given, "provider_data"));
    return { role, content, toolCalls: calls.length > 0 ? calls : undefined, providerData };
  }
  const callId = strValue(field(given, "tool_call_id"));
  const asking = earlier.findLast((message) => message.role === "assistant");
  const call = asking?.toolCalls?.find(({ id }) => id === callId);
  return role === "tool" && call ? { role, content, callId: call.id, name: call.name } : undefined;
}

/** `origin` names the list for errors. */
export function messagesFrom(list: Value, origin: string): Message[] {
  const messages: Message[] = [];
  for (const [index, given] of toArray(list).entries()) {
    const message = messageFrom(given, messages);
    if (message === undefined) {
      throw configurationError(
        `item ${index} of ${origin} is not a message that can be sent: ${repr(given).slice(0, 80)}`,
        field(given, "role") === "tool"
          ? "A tool's result must follow the message that called the tool. Keep or remove them together."
          : 'Each item is a dict such as {"role": "user", "content": "Hello"}.',
      );
    }
    messages.push(message);
  }
  return messages;
}

export function usageFrom(usage: Value): Usage {
  const [input, output, total] = ["prompt", "completion", "total"].map((name) => {
    const count = field(usage, `${name}_tokens`);
    return count === null ? null : asInt(count);
  });
  const rest = total === null ? null : total - (input ?? 0);
  return { input, output: output ?? rest, cacheRead: null, cacheWrite: null };
}

export function tokenCounts(
  usages: readonly Usage[],
): Record<`${"prompt" | "completion" | "total"}_tokens`, number> {
  const input = usages.reduce((sum, usage) => sum + (usage.input ?? 0), 0);
  const output = usages.reduce((sum, usage) => sum + (usage.output ?? 0), 0);
  return { prompt_tokens: input, completion_tokens: output, total_tokens: input + output };
}

/** The first `length` characters. */
export function clipped(text: string, length: number): string {
  return text.length <= length ? text : [...text.slice(0, 2 * length)].slice(0, length).join("");
}
