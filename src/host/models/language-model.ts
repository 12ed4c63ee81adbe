// Drives any of the AI SDK's provider libraries through their common interface.
import {
  APICallError,
  InvalidResponseDataError,
  type LanguageModelV3,
  type LanguageModelV3FilePart,
  type LanguageModelV3Message,
  type LanguageModelV3TextPart,
} from "@ai-sdk/provider";
import type { Completion, ContentPart, Message } from "../../protocol/models";
import { type ModelCall, Rejection } from "./adapter";
import { holdsRefusal, reportedError } from "./reported-error";

export async function generate(
  model: LanguageModelV3,
  { messages, options, signal }: ModelCall,
): Promise<Completion> {
  const { content, finishReason, usage, response } = await Promise.resolve(
    model.doGenerate({
      prompt: messages.map(toPromptMessage),
      temperature: options.temperature,
      maxOutputTokens: options.maxTokens,
      topP: options.topP,
      abortSignal: signal,
    }),
  ).catch((thrown: unknown) => {
    throw asRejection(thrown) ?? thrown;
  });
  const text = content.map((part) => (part.type === "text" ? part.text : "")).join("");
  const error = reportedError(response?.body);
  if (error || finishReason.raw === "error") {
    throw new Rejection("error", error?.message ?? "the reply broke off", { status: 200 });
  }
  if (finishReason.unified === "content-filter" || holdsRefusal(response?.body)) {
    throw new Rejection("refusal", text, { status: 200 });
  }
  return {
    text,
    // Mistral has a reason of its own for a reply that filled the context.
    cutOff: finishReason.unified === "length" || finishReason.raw === "model_length",
    usage: {
      input: usage.inputTokens.total ?? null,
      output: usage.outputTokens.total ?? null,
      cacheRead: null,
      cacheWrite: null,
    },
    toolCalls: [],
    cost: null,
  };
}

function toPromptMessage({ role, content }: Message): LanguageModelV3Message {
  if (role === "tool") throw new Error("tool results cannot be sent");
  if (role !== "system") return { role, content: joinAdjacentText(content).map(toPromptPart) };
  const text = content.map((part) => (part.type === "text" ? part.text : "")).join("");
  return { role, content: text.toWellFormed() };
}

/** A lone text part is sent as a plain string, which is all that some servers take. */
function joinAdjacentText(parts: ContentPart[]): ContentPart[] {
  const joined: ContentPart[] = [];
  for (const part of parts) {
    const last = joined.at(-1);
    if (part.type === "text" && last?.type === "text") last.text += part.text;
    else joined.push({ ...part });
  }
  return joined;
}

function toPromptPart(part: ContentPart): LanguageModelV3TextPart | LanguageModelV3FilePart {
  return part.type === "text"
    ? { type: "text", text: part.text.toWellFormed() }
    : { type: "file", mediaType: part.mediaType, data: part.data };
}

/** Undefined when no whole answer arrived. */
function asRejection(thrown: unknown): Rejection | undefined {
  if (InvalidResponseDataError.isInstance(thrown)) return rejectionOf(thrown.data, 200);
  if (!APICallError.isInstance(thrown)) return undefined;
  const { statusCode, responseBody, responseHeaders } = thrown;
  if (statusCode === undefined || (statusCode < 300 && responseBody === undefined))
    return undefined;
  return rejectionOf(responseBody, statusCode, responseHeaders?.["retry-after"]);
}

function rejectionOf(body: unknown, status: number, retryAfter?: string): Rejection {
  const error = reportedError(body, { isFailure: status >= 300 });
  if (!error) return new Rejection("unreadable", "", { status });
  const { message, code, param } = error;
  return new Rejection("error", message, { status, code, param, retryAfter });
}
