import { createAnthropic } from "@ai-sdk/anthropic";
import type { LanguageModelV3CallOptions } from "@ai-sdk/provider";
import type { Adapter, Target } from "../adapter";
import { askThrough } from "./language-model";

const CACHED = { anthropic: { cacheControl: { type: "ephemeral" } } };

export function anthropicAdapter(target: Target): Adapter {
  const { baseUrl, apiKey = "", fetch, modelId } = target;
  const baseURL = `${baseUrl.replace(/\/v1(\/messages)?$/, "")}/v1`;
  const model = createAnthropic({ baseURL, apiKey, fetch }).messages(modelId);
  return {
    json: { anyRoot: false, optionalProperties: true, plainMode: false, besideTools: true },
    ask: askThrough(model, target, (options, { cachesPrompt, json }) => {
      // The library's other way is a forced tool, which would keep the model from the script's.
      if (json) options.providerOptions = { anthropic: { structuredOutputMode: "outputFormat" } };
      if (cachesPrompt) markForCache(options);
    }),
  };
}

/** Writing to the cache costs extra, so only what the next request is likely to repeat is marked. */
function markForCache({ prompt, tools = [] }: LanguageModelV3CallOptions): void {
  const lastTool = tools.findLast((tool) => tool.type === "function");
  const system = prompt.findLast(({ role }) => role === "system");
  const last = prompt.at(-1);
  for (const end of [lastTool, system, last?.role === "tool" ? last : undefined]) {
    if (end) end.providerOptions = CACHED;
  }
}
