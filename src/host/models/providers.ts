import type { Adapter } from "./adapter";

/** What we know of a provider before reading any settings. */
export interface KnownProvider {
  /** Its OpenAI-compatible address. */
  baseUrl: string;
  baseUrlVariable?: string;
  /** The first is the one that errors name. Empty when it needs no key. */
  keyVariables: string[];
  defaultModel?: string;
  /** Bare model names that can only be this provider's. */
  ownModels?: RegExp;
  /** Absent until it has a library of its own. A `base_url` still reaches it as a compatible. */
  adapter?: () => Promise<Adapter>;
}

export const openAiCompatible = async (): Promise<Adapter> =>
  (await import("./openai-compatible")).completeChat;

/** In the order in which a run without a chain looks for a key. */
export const KNOWN_PROVIDERS = new Map<string, KnownProvider>(
  Object.entries({
    openai: {
      baseUrl: "https://api.openai.com/v1",
      baseUrlVariable: "OPENAI_BASE_URL",
      keyVariables: ["OPENAI_API_KEY"],
      defaultModel: "gpt-4o-mini",
      ownModels: /^(gpt-\d|chatgpt-|o\d(-|$))/,
      adapter: openAiCompatible,
    },
    anthropic: {
      baseUrl: "https://api.anthropic.com/v1",
      keyVariables: ["ANTHROPIC_API_KEY"],
      defaultModel: "claude-haiku-4-5",
      ownModels: /^claude-/,
    },
    gemini: {
      baseUrl: "https://generativelanguage.googleapis.com/v1beta/openai",
      keyVariables: ["GEMINI_API_KEY"],
      defaultModel: "gemini-2.5-flash",
      ownModels: /^gemini-/,
    },
    openrouter: {
      baseUrl: "https://openrouter.ai/api/v1",
      keyVariables: ["OPENROUTER_API_KEY"],
      defaultModel: "openai/gpt-4o-mini",
      adapter: openAiCompatible,
    },
    groq: {
      baseUrl: "https://api.groq.com/openai/v1",
      keyVariables: ["GROQ_API_KEY"],
      defaultModel: "llama-3.3-70b-versatile",
      adapter: openAiCompatible,
    },
    mistral: {
      baseUrl: "https://api.mistral.ai/v1",
      keyVariables: ["MISTRAL_API_KEY"],
      defaultModel: "mistral-small-latest",
      ownModels: /^(mistral|ministral|magistral|codestral|pixtral)-/,
      adapter: openAiCompatible,
    },
    deepseek: {
      baseUrl: "https://api.deepseek.com/v1",
      keyVariables: ["DEEPSEEK_API_KEY"],
      defaultModel: "deepseek-chat",
      ownModels: /^deepseek-(chat|reasoner)$/,
      adapter: openAiCompatible,
    },
    together: {
      baseUrl: "https://api.together.xyz/v1",
      keyVariables: ["TOGETHER_API_KEY"],
      defaultModel: "meta-llama/Llama-3.3-70B-Instruct-Turbo",
      adapter: openAiCompatible,
    },
    huggingface: {
      baseUrl: "https://router.huggingface.co/v1",
      keyVariables: ["HF_TOKEN", "HUGGINGFACE_API_KEY"],
      defaultModel: "meta-llama/Llama-3.3-70B-Instruct",
      adapter: openAiCompatible,
    },
    ollama: { baseUrl: "http://127.0.0.1:11434/v1", keyVariables: [] },
  }),
);
