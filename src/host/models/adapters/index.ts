import type { AdapterFactory } from "../adapter";

/** Each library is loaded on first use. */
export const ADAPTERS = {
  anthropic: async () => (await import("./anthropic")).anthropicAdapter,
  compatible: async () => (await import("./openai-compatible")).openAiCompatibleAdapter,
  gemini: async () => (await import("./gemini")).geminiAdapter,
  ollama: async () => (await import("./ollama")).ollamaAdapter,
  openai: async () => (await import("./openai")).openAiAdapter,
} satisfies Record<string, () => Promise<AdapterFactory>>;

export type AdapterName = keyof typeof ADAPTERS;
