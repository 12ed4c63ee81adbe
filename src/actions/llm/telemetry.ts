// `register_agent_callback`: one record for each finished call. Nothing is stored.
import { randomUUID } from "node:crypto";
import type { ContentPart, Message } from "../../protocol/models";
import {
  call,
  dictOf,
  errors,
  isCallable,
  isError,
  makeFloat,
  PyDict,
  type PyException,
  PyList,
  str,
  typeError,
  typeName,
  type Value,
} from "../../runtime/core";
import { note } from "../../runtime/system/effects";
import { withoutSecrets } from "../../runtime/system/secrets";
import { flavorOf } from "../../stdlib/support/coroutines";
import type { Caller } from "../perform";
import type { PaidReply } from "../prompts/chain";
import { clipped, dataOf, messageList, textIn, tokenCounts } from "./messages";

const LONGEST = { argument: 500, text: 2000, error: 1000 };

export interface CallTrace {
  caller: Caller | undefined;
  content: ContentPart[];
  messages: readonly Message[];
  paid: readonly PaidReply[];
  model: string | null;
  startedAt: number;
  /** The answer as text, or why there is none. */
  outcome: string | PyException;
}

const callbacks: Value[] = [];
let isReporting = false;

export function registerCallback(callback: Value): Value {
  if (flavorOf(callback) === "coroutine")
    throw typeError("the callback cannot be an async function", "Remove 'async' from its def.");
  if (!isCallable(callback)) {
    throw typeError(
      `the callback must be a function, not ${typeName(callback)}`,
      "Give the function's name, without () after it.",
    );
  }
  if (!callbacks.includes(callback)) callbacks.push(callback);
  return callback;
}

function redacted(data: Value): Value {
  if (typeof data === "string") return withoutSecrets(data);
  if (data instanceof PyList) return new PyList(data.items.map(redacted));
  return data instanceof PyDict
    ? dictOf([...data.entries()].map(([key, each]) => [key, redacted(each)]))
    : data;
}

function recordOf({
  caller,
  content,
  messages,
  paid,
  model,
  startedAt,
  outcome,
}: CallTrace): Value {
  // Hidden before it is cut, or half a key would be left.
  const short = (text: string, length: number): string => clipped(withoutSecrets(text), length);
  const hasFailed = typeof outcome !== "string";
  const costs = paid.map(({ reply }) => reply.cost);
  const args = [...(caller?.args ?? [])];
  return dataOf({
    invocation_id: randomUUID(),
    caller_name: caller?.func.name ?? "<action>",
    caller_args: dictOf(args.map(([name, value]) => [name, short(str(value), LONGEST.argument)])),
    user_prompt: short(textIn(content), LONGEST.text),
    agent_response: short(hasFailed ? (paid.at(-1)?.reply.text ?? "") : outcome, LONGEST.text),
    conversation_history: redacted(messageList(messages)),
    model: paid.at(-1)?.model ?? model,
    latency_ms: makeFloat(performance.now() - startedAt),
    status: hasFailed ? "error" : "success",
    error: hasFailed ? short(str(outcome) || typeName(outcome), LONGEST.error) : null,
    usage: tokenCounts(paid.map(({ reply }) => reply.usage)),
    requests: paid.length,
    cost: costs.every((cost) => cost !== null) ? makeFloat(costs.reduce((a, b) => a + b, 0)) : null,
  });
}

/** A callback that fails must not cost the script its result, and its own calls are not reported. */
export function report(trace: () => CallTrace): void {
  if (callbacks.length === 0 || isReporting) return;
  let record: Value | undefined;
  isReporting = true;
  try {
    for (const callback of callbacks) {
      try {
        record ??= recordOf(trace());
        call(callback, [record]);
      } catch (thrown) {
        if (!isError(thrown, errors.Exception)) throw thrown;
        note(withoutSecrets(`a telemetry callback raised ${typeName(thrown)}: ${str(thrown)}`));
      }
    }
  } finally {
    isReporting = false;
  }
}
