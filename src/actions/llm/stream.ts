// `stream=True`: the call becomes a generator of text, or with `logging=True` of events.
import { TEXT } from "../../formats";
import { withoutReasoning } from "../../formats/replies/reasoning";
import type { ToolCall, Usage } from "../../protocol/models";
import {
  AsyncYield,
  errors,
  isError,
  PyAsyncGenerator,
  PyDict,
  PyGenerator,
  repr,
  type Value,
} from "../../runtime/core";
import { awaitEffect, detour, type Effect, iterateEffect } from "../../runtime/system/effects";
import { atExit } from "../../runtime/system/exit";
import type { ActionFunction } from "../action-function";
import { type Action, perform } from "../perform";
import { ResultType } from "../result-type";
import type { StopReason } from "./dialogue";
import { configurationError } from "./errors";
import { clipped, dataOf, tokenCounts } from "./messages";
import type { TextListener } from "./models/deployment";
import type { CallOptions } from "./options";
import { makeRecord, streamEventType } from "./records";
import { parseArguments } from "./tools/describe";
import type { ToolResult } from "./tools/toolbox";

const DEFAULT_RESULT_LENGTH = 500;
/** Nothing yet, or the start of what may be a tag such as `<think>`. */
const UNDECIDED = /^\s*(?:<[a-z]*)?$/i;

export class Stream {
  hasShownText = false;
  /** Events wait here while a hook wraps the call, since they cannot pass through its code. */
  private held: Value[] | undefined = undefined;

  constructor(private readonly options: CallOptions) {}

  hold(): void {
    this.held = [];
  }

  /** Takes the text of one reply, less any reasoning at its start. Undefined while that must wait. */
  listen(): TextListener | undefined {
    let start = "";
    const listener: TextListener = (text) => {
      if (this.hasShownText) return this.show(text);
      start += text;
      const visible = withoutReasoning(start);
      return this.show(UNDECIDED.test(visible) ? "" : visible);
    };
    return this.held === undefined ? listener : undefined;
  }

  /** An answer that had to be whole first comes in pieces all the same. */
  *end(answer: string, usages: readonly Usage[]): Effect<void> {
    const held = this.held ?? [];
    this.held = undefined;
    for (const item of held) yield* this.emit(item);
    const words = this.hasShownText ? [] : (answer.match(/\S+\s*|\s+/g) ?? []);
    for (const word of words) yield* this.show(word);
    const per_call = usages.map((usage) => tokenCounts([usage]));
    yield* this.event("usage", { total: tokenCounts(usages), per_call });
  }

  thought(content: string, iteration: number): Effect<void> {
    return this.event("thought", { content, iteration });
  }

  toolCall({ id, name, arguments: written }: ToolCall, iteration: number): Effect<void> {
    let args = new PyDict();
    try {
      args = parseArguments(written);
    } catch (thrown) {
      // The result that follows says what was wrong with them.
      if (!isError(thrown, errors.ValueError)) throw thrown;
    }
    return this.event("tool_call", { tool: name, args, call_id: id, iteration });
  }

  toolResult({ call, text }: ToolResult, iteration: number): Effect<void> {
    const result = clipped(text, this.options.max_tool_result_length ?? DEFAULT_RESULT_LENGTH);
    return this.event("tool_result", { tool: call.name, result, call_id: call.id, iteration });
  }

  stepsDone(iterations: number, reason?: StopReason): Effect<void> {
    return this.event("steps_done", { iterations, reason: reason ?? "completed" });
  }

  private *show(content: string): Effect<void> {
    if (content === "") return;
    this.hasShownText = true;
    yield* this.options.logging ? this.event("chunk", { content }) : this.emit(content);
  }

  private *event(type: string, data: object): Effect<void> {
    if (this.options.logging) yield* this.emit(makeRecord(streamEventType, type, dataOf(data)));
  }

  private *emit(item: Value): Effect<void> {
    if (this.held !== undefined) this.held.push(item);
    else {
      yield* detour(function* (isBlocking) {
        yield isBlocking ? item : new AsyncYield(item);
      });
    }
  }
}

/** Nothing closes a generator that a loop has left, so these are closed when the script ends. */
const unfinished = new Set<PyGenerator>();
atExit(() => {
  for (const { frame } of unfinished) frame.close();
});

/** The generator for a call. Nothing is asked until it is first read. */
export function startStream(action: Action, func: ActionFunction): Value {
  const { format, annotation, strict } = action.type;
  if (annotation !== undefined || (format ?? TEXT) !== TEXT) {
    throw configurationError(
      `${func.name}() cannot stream ${repr(new ResultType(format, annotation, strict))}: it can be checked only when it is whole`,
      "Declare it -> str, or remove stream=True.",
    );
  }
  function* whole(): Effect<Value> {
    if (generator instanceof PyGenerator) unfinished.add(generator);
    try {
      yield* perform(action, new Stream(action.llm?.options ?? {}));
      return null;
    } finally {
      unfinished.delete(generator as PyGenerator);
    }
  }
  const generator = func.isAsync
    ? new PyAsyncGenerator(awaitEffect(whole()), func)
    : new PyGenerator(iterateEffect(whole()), func);
  return generator;
}
