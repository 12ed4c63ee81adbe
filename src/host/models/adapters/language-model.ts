// Asks a model through the interface that the AI SDK's libraries share.
import {
  AISDKError,
  APICallError,
  JSONParseError,
  type LanguageModelV3,
  type LanguageModelV3CallOptions,
  type LanguageModelV3GenerateResult,
  type SharedV3Warning,
  TypeValidationError,
  UnsupportedFunctionalityError,
} from "@ai-sdk/provider";
import type { ProviderData, ToolChoice } from "../../../protocol/models";
import { type ModelCall, Rejection, type Reply, type Target } from "../adapter";
import { restoreNumbers } from "../exact-numbers";
import { holdsRefusal, parseOrKeep, rejectionOf } from "../reported-error";
import { type Echo, toPrompt } from "./prompt";
import { gather } from "./stream";

/** Adds what only one provider has to the options of a call. */
export type Adjustment = (options: LanguageModelV3CallOptions, call: ModelCall) => void;

export function askThrough(
  model: LanguageModelV3,
  target: Target,
  adjust?: Adjustment,
): (call: ModelCall) => Promise<Reply> {
  const name = `${target.provider}:${target.modelId}`;
  return async (call) => {
    const options = toCallOptions(call, name);
    adjust?.(options, call);
    try {
      const result = call.onText
        ? await gather((await model.doStream(options)).stream, call.onText)
        : await model.doGenerate(options);
      for (const warning of result.warnings) noteWarning(warning, name, target);
      return toReply(result, name);
    } catch (thrown) {
      throw unwrapped(thrown);
    }
  };
}

function toCallOptions(call: ModelCall, model: string): LanguageModelV3CallOptions {
  const { maxTokens, stop, timeout: _, ...sampling } = call.options;
  return {
    ...sampling,
    prompt: toPrompt(call, model),
    maxOutputTokens: maxTokens,
    stopSequences: stop,
    responseFormat: call.json && { type: "json", ...call.json },
    tools: call.tools?.map(({ name, description, parameters }) => ({
      type: "function",
      name,
      description: description.toWellFormed(),
      inputSchema: parameters,
    })),
    toolChoice: call.toolChoice && toToolChoice(call.toolChoice),
    abortSignal: call.signal,
  };
}

function toToolChoice(choice: ToolChoice): LanguageModelV3CallOptions["toolChoice"] {
  return typeof choice === "string" ? { type: choice } : { type: "tool", toolName: choice.name };
}

/** The libraries leave out options that they know a model to reject. */
function noteWarning(warning: SharedV3Warning, model: string, target: Target): void {
  if (warning.type !== "unsupported") return;
  const option = warning.feature.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  const details = warning.details ? ` (${warning.details})` : ", so it is left out";
  target.noteOnce(`${model} does not accept this ${option}${details}`);
}

function toReply(result: LanguageModelV3GenerateResult, model: string): Reply {
  const { content, finishReason, usage, response } = result;
  const { unified, raw } = finishReason;
  if (unified === "error" || raw === "error") {
    throw new Rejection("error", `the reply broke off (${raw})`);
  }
  if (raw === undefined && content.length === 0) throw new Rejection("unreadable");
  const echo = (data: Pick<Echo, "metadata" | "reasoning">): ProviderData | undefined =>
    data.metadata || data.reasoning?.length
      ? JSON.stringify({ version: 1, model, ...data } satisfies Echo)
      : undefined;
  const texts = content.filter((part) => part.type === "text");
  const calls = content.filter((part) => part.type === "tool-call");
  // Providers want reasoning back only while its tool calls are being answered.
  const reasoning = (calls.length > 0 ? content : [])
    .filter((part) => part.type === "reasoning")
    .map(({ type, text, providerMetadata }) => ({ type, text, providerOptions: providerMetadata }));
  // The libraries count a missing figure as 0, and no prompt is that short.
  const isCounted = Boolean(usage.inputTokens.total);
  const count = (tokens?: number): number | null => (isCounted ? (tokens ?? null) : null);
  return {
    text: texts.map((part) => part.text).join(""),
    toolCalls: calls.map((call) => ({
      id: call.toolCallId,
      name: call.toolName,
      arguments: restoreNumbers(call.input.trim()) || "{}",
      providerData: echo({ metadata: call.providerMetadata }),
    })),
    providerData: echo({ metadata: texts.at(-1)?.providerMetadata, reasoning }),
    // Mistral has a reason of its own for a reply that filled the context.
    cutOff: unified === "length" || raw === "model_length",
    refused: unified === "content-filter" || holdsRefusal(response?.body),
    usage: {
      input: count(usage.inputTokens.total),
      output: count(usage.outputTokens.total),
      cacheRead: count(usage.inputTokens.cacheRead),
      cacheWrite: count(usage.inputTokens.cacheWrite),
    },
  };
}

/** A `Rejection` for what a library made of an answer, and else the error of the network. */
function unwrapped(thrown: unknown): unknown {
  if (!AISDKError.isInstance(thrown)) return thrown;
  if (UnsupportedFunctionalityError.isInstance(thrown)) {
    return new Rejection("error", thrown.message, { status: 400 });
  }
  if (!APICallError.isInstance(thrown)) return new Rejection("unreadable");
  const { cause, statusCode = 200, responseBody = "" } = thrown;
  // Failing statuses never reach a library, so this is an error that opened a stream.
  if (statusCode >= 300) return rejectionOf(parseOrKeep(responseBody), statusCode);
  const isGarbled = JSONParseError.isInstance(cause) || TypeValidationError.isInstance(cause);
  return isGarbled ? new Rejection("unreadable") : thrown;
}
