import { createOpenAI } from "@ai-sdk/openai";
import type { Adapter, Target } from "../adapter";
import { askThrough } from "./language-model";

/** For OpenAI's own models, whose rules the library knows. Speaks Chat Completions. */
export function openAiAdapter(target: Target): Adapter {
  const { baseUrl: baseURL, apiKey = "", fetch, modelId } = target;
  const model = createOpenAI({ baseURL, apiKey, fetch }).chat(modelId);
  return {
    json: { anyRoot: false, optionalProperties: false, plainMode: true, besideTools: true },
    ask: askThrough(model, target, (options, { without }) => {
      if (!without.has("max_tokens")) return;
      options.providerOptions = { openai: { maxCompletionTokens: options.maxOutputTokens } };
      options.maxOutputTokens = undefined;
    }),
  };
}
