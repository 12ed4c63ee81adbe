// Our messages as the AI SDK's.
import type {
  LanguageModelV3FilePart,
  LanguageModelV3Message,
  LanguageModelV3ReasoningPart,
  LanguageModelV3TextPart,
  SharedV3ProviderOptions,
} from "@ai-sdk/provider";
import type { ContentPart, Message, ProviderData } from "../../../protocol/models";
import type { ModelCall } from "../adapter";
import { fieldsOf, parseOrKeep } from "../reported-error";
import { argumentsOf, textOf } from "./content";

/** What `ProviderData` holds. Scripts may store it with a conversation. */
export interface Echo {
  version: 1;
  /** Another model would reject this one's signatures. */
  model: string;
  metadata?: SharedV3ProviderOptions;
  reasoning?: LanguageModelV3ReasoningPart[];
}

export function toPrompt(
  { messages, without }: ModelCall,
  model: string,
): LanguageModelV3Message[] {
  const prompt: LanguageModelV3Message[] = [];
  for (const message of messages) {
    const next = toPromptMessage(message, model, !without.has("reasoning_content"));
    const last = prompt.at(-1);
    // Gemini wants the results of one turn together, and system messages only at the start.
    if (next.role === "tool" && last?.role === "tool") {
      last.content.push(...next.content);
    } else if (next.role === "system" && last && last.role !== "system") {
      prompt.push({ role: "user", content: toParts(message.content) });
    } else {
      prompt.push(next);
    }
  }
  return prompt;
}

function toPromptMessage(
  message: Message,
  model: string,
  withReasoning: boolean,
): LanguageModelV3Message {
  switch (message.role) {
    case "system":
      return { role: "system", content: textOf(message.content) };
    case "user":
      return { role: "user", content: toParts(message.content) };
    case "tool": {
      const { callId: toolCallId, name: toolName, isError, content } = message;
      const output = { type: isError ? "error-text" : "text", value: textOf(content) } as const;
      return { role: "tool", content: [{ type: "tool-result", toolCallId, toolName, output }] };
    }
    case "assistant": {
      const { metadata, reasoning = [] } = echoFor(model, message.providerData);
      const parts = toParts(message.content).map((part) => ({
        ...part,
        providerOptions: metadata,
      }));
      const calls = (message.toolCalls ?? []).map((call) => ({
        type: "tool-call" as const,
        toolCallId: call.id,
        toolName: call.name,
        input: argumentsOf(call),
        providerOptions: echoFor(model, call.providerData).metadata,
      }));
      return {
        role: "assistant",
        content: [...(withReasoning ? reasoning : []), ...parts, ...calls],
      };
    }
  }
}

function echoFor(model: string, data: ProviderData = "{}"): Partial<Echo> {
  const echo = fieldsOf(parseOrKeep(data));
  return echo.version === 1 && echo.model === model ? echo : {};
}

/** A lone text part is sent as a plain string, which is all that some servers take. */
function toParts(parts: ContentPart[]): (LanguageModelV3TextPart | LanguageModelV3FilePart)[] {
  const joined: ContentPart[] = [];
  for (const part of parts) {
    const last = joined.at(-1);
    if (part.type === "text" && last?.type === "text") last.text += part.text;
    else if (part.type !== "text" || part.text !== "") joined.push({ ...part });
  }
  // The libraries' own base64 takes a character at a time.
  return joined.map((part) =>
    part.type === "text"
      ? { type: "text", text: part.text.toWellFormed() }
      : {
          type: "file",
          mediaType: part.mediaType,
          data: Buffer.from(part.data).toString("base64"),
        },
  );
}
