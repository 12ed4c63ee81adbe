import { createOpenAICompatible } from "@ai-sdk/openai-compatible";
import type { Adapter, Target } from "../adapter";
import { askThrough } from "./language-model";

/** For any server that speaks OpenAI's Chat Completions. */
export function openAiCompatibleAdapter(target: Target): Adapter {
  // The library files thought signatures under this name, and sends back only those of "google".
  const name = target.provider === "gemini" ? "google" : "compatible";
  const provider = createOpenAICompatible({
    name,
    baseURL: target.baseUrl,
    apiKey: target.apiKey,
    fetch: target.fetch,
    supportsStructuredOutputs: true,
    transformRequestBody: ({ overrides, ...body }) => ({ ...body, ...overrides }),
  });
  return {
    json: { anyRoot: false, optionalProperties: false, plainMode: true, besideTools: false },
    ask: askThrough(provider.chatModel(target.modelId), target, (options, { without, onText }) => {
      const { topK, maxOutputTokens } = options;
      const overrides = {
        top_k: topK,
        [without.has("max_tokens") ? "max_completion_tokens" : "max_tokens"]: maxOutputTokens,
        ...(onText &&
          !without.has("stream_options") && { stream_options: { include_usage: true } }),
      };
      options.topK = undefined;
      options.maxOutputTokens = undefined;
      options.providerOptions = { [name]: { overrides } };
    }),
  };
}
