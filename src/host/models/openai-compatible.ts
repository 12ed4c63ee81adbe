import { createOpenAICompatible } from "@ai-sdk/openai-compatible";
import type { Completion } from "../../protocol/models";
import type { ModelCall } from "./adapter";
import { generate } from "./language-model";

/** The adapter for servers that speak OpenAI's Chat Completions. */
export function completeChat(call: ModelCall): Promise<Completion> {
  const { origin, pathname, searchParams } = call.baseUrl;
  const provider = createOpenAICompatible({
    name: "lamia",
    // People often paste the whole endpoint from their provider's examples.
    baseURL: origin + pathname.replace(/(\/chat\/completions)?\/*$/, ""),
    queryParams: searchParams.size > 0 ? Object.fromEntries(searchParams) : undefined,
    apiKey: call.apiKey,
    fetch: call.fetch,
    transformRequestBody: call.usesMaxCompletionTokens
      ? ({ max_tokens, ...rest }) => ({ ...rest, max_completion_tokens: max_tokens })
      : undefined,
  });
  return generate(provider.chatModel(call.modelId), call);
}
