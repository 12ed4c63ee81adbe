// Gathers one of the AI SDK's streams into the result that a plain request would have given.
import type {
  LanguageModelV3Content,
  LanguageModelV3GenerateResult,
  LanguageModelV3Reasoning,
  LanguageModelV3StreamPart,
  LanguageModelV3Text,
} from "@ai-sdk/provider";
import { Rejection } from "../adapter";
import { rejectionOf } from "../reported-error";

type Block = LanguageModelV3Text | LanguageModelV3Reasoning;

export async function gather(
  stream: ReadableStream<LanguageModelV3StreamPart>,
  onText: (text: string) => void,
): Promise<LanguageModelV3GenerateResult> {
  const content: LanguageModelV3Content[] = [];
  const warnings: LanguageModelV3GenerateResult["warnings"] = [];
  const blocks = new Map<string, Block>();
  const blockFor = (type: Block["type"], id: string): Block => {
    const known = blocks.get(type + id);
    if (known) return known;
    const block = { type, text: "" };
    blocks.set(type + id, block);
    content.push(block);
    return block;
  };

  for await (const part of stream) {
    onText(part.type === "text-delta" ? part.delta : "");
    switch (part.type) {
      case "stream-start":
        warnings.push(...part.warnings);
        break;
      case "text-start":
      case "text-delta":
      case "text-end":
      case "reasoning-start":
      case "reasoning-delta":
      case "reasoning-end": {
        const block = blockFor(part.type.startsWith("text") ? "text" : "reasoning", part.id);
        if ("delta" in part) block.text += part.delta;
        block.providerMetadata = part.providerMetadata ?? block.providerMetadata;
        break;
      }
      case "tool-call":
        content.push(part);
        break;
      case "error":
        throw failureIn(part.error);
      case "finish":
        // The libraries finish a stream that merely stopped, but then have no reason to give.
        if (part.finishReason.raw === undefined) throw new Rejection("unfinished");
        return { content, warnings, finishReason: part.finishReason, usage: part.usage };
    }
  }
  throw new Rejection("unfinished");
}

/** An event that fits no schema of the library's may still be the provider's report of an error. */
function failureIn(error: unknown): Rejection {
  if (!(error instanceof Error)) return rejectionOf(error, 200);
  return "value" in error ? rejectionOf(error.value, 200) : new Rejection("unfinished");
}
