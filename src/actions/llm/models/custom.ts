// A provider that a script writes as a subclass of `BaseLLM`. It speaks Chat Completions' shapes.
import type { Completion } from "../../../protocol/models";
import {
  findAttribute,
  getAttribute,
  iterate,
  type PyDict,
  type PyObject,
  strValue,
  toArray,
  typeName,
  type Value,
} from "../../../runtime/core";
import type { Effect } from "../../../runtime/system/effects";
import { invoke } from "../../concurrency/invoke";
import { configurationError } from "../errors";
import { dataOf, field, messageDict, toolCallsFrom, usageFrom } from "../messages";
import { type CallOptions, PROVIDER_OPTIONS } from "../options";
import { callSettings } from "../settings";
import type { ModelSource } from "./choice";
import { type Deployment, type Query, type TextListener, withOptions } from "./deployment";
import { DEFAULT_ATTEMPTS } from "./named";

const WHOLE = "model_call_no_stream";
const STREAMED = "model_call_with_stream";

function paramsOf(model: string, query: Query): PyDict {
  const { messages, options, tools, toolChoice, responseSchema: schema } = query;
  const named = Object.entries(PROVIDER_OPTIONS).map(([ours, name]) => [
    name,
    options[ours as keyof typeof options],
  ]);
  return dataOf({
    model,
    messages: messages.map(messageDict),
    ...Object.fromEntries(named),
    tools: tools?.map((tool) => ({ type: "function", function: tool })),
    tool_choice: toolChoice,
    // Chat Completions takes a schema only for an object.
    response_format:
      schema?.type === "object"
        ? { type: "json_schema", json_schema: { name: "result", schema } }
        : undefined,
  }) as PyDict;
}

function firstChoice(response: Value): Value {
  const choices = field(response, "choices");
  return choices === null ? null : (toArray(choices)[0] ?? null);
}

function completionFrom(model: PyObject, response: Value): Completion {
  const choice = firstChoice(response);
  const message = field(choice, "message");
  if (strValue(response) === undefined && message === null) {
    throw configurationError(
      `${typeName(model)}.${WHOLE}() returned ${response === null ? "nothing" : `a ${typeName(response)} with no reply in it`}`,
      'Return the text, or a Chat Completions response: {"choices": [{"message": {"content": text}}]}.',
    );
  }
  return {
    text: strValue(response) ?? strValue(field(message, "content")) ?? "",
    toolCalls: toolCallsFrom(message),
    cutOff: field(choice, "finish_reason") === "length",
    usage: usageFrom(field(response, "usage")),
    cost: null,
  };
}

function* readChunks(chunks: Value, onText: TextListener): Effect<Completion> {
  const reply: Completion = {
    text: "",
    toolCalls: [],
    cutOff: false,
    usage: usageFrom(null),
    cost: null,
  };
  for (const chunk of iterate(chunks)) {
    const choice = firstChoice(chunk);
    const text = strValue(chunk) ?? strValue(field(field(choice, "delta"), "content")) ?? "";
    reply.text += text;
    reply.cutOff ||= field(choice, "finish_reason") === "length";
    if (field(chunk, "usage") !== null) reply.usage = usageFrom(field(chunk, "usage"));
    if (text !== "") yield* onText(text);
  }
  return reply;
}

export function customModel(model: PyObject, name: string, options: CallOptions): ModelSource {
  if (model.type.lookup(WHOLE) === undefined) {
    throw configurationError(
      `${typeName(model)} has no method ${WHOLE}`,
      `Subclass BaseLLM, and write def ${WHOLE}(self, params): to return the reply.`,
    );
  }
  function* complete(query: Query, onText?: TextListener): Effect<Completion> {
    const params = paramsOf(name, query);
    const streamed = onText && findAttribute(model, STREAMED);
    return onText && streamed
      ? yield* readChunks(yield* invoke(streamed, [params]), onText)
      : completionFrom(model, yield* invoke(getAttribute(model, WHOLE), [params]));
  }
  return {
    name,
    *deployments(): Effect<Deployment[]> {
      const { callParams } = yield* callSettings();
      const own = {
        name,
        identity: model,
        attempts: DEFAULT_ATTEMPTS,
        options: callParams,
        complete,
      };
      return [withOptions(own, options)];
    },
  };
}
