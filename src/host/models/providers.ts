import type { AdapterName } from "./adapters";

/** What we know of a provider before reading any settings. */
export interface KnownProvider {
  baseUrl: string;
  baseUrlVariable?: string;
  /** The first is the one that errors name. Empty when it needs no key. */
  keyVariables: string[];
  defaultModel?: string;
  /** Bare model names that can only be this provider's. */
  ownModels?: RegExp;
  /** Absent for one that speaks OpenAI's Chat Completions. */
  adapter?: AdapterName;
  /** Its name in the price library, if that has it. */
  priceListName?: string;
}

/** In the order in which a run without a chain looks for a key. */
export const KNOWN_PROVIDERS = new Map<string, KnownProvider>(
  Object.entries({
    openai: {
      baseUrl: "https://api.openai.com/v1",
      baseUrlVariable: "OPENAI_BASE_URL",
      keyVariables: ["OPENAI_API_KEY"],
      defaultModel: "gpt-4o-mini",
      ownModels: /^(gpt-\d|chatgpt-|o\d(-|$))/,
      adapter: "openai",
      priceListName: "openai",
    },
    anthropic: {
      baseUrl: "https://api.anthropic.com/v1",
      baseUrlVariable: "ANTHROPIC_BASE_URL",
      keyVariables: ["ANTHROPIC_API_KEY"],
      defaultModel: "claude-haiku-4-5",
      ownModels: /^claude-/,
      adapter: "anthropic",
      priceListName: "anthropic",
    },
    gemini: {
      baseUrl: "https://generativelanguage.googleapis.com/v1beta",
      baseUrlVariable: "GOOGLE_GEMINI_BASE_URL",
      keyVariables: ["GEMINI_API_KEY", "GOOGLE_API_KEY"],
      defaultModel: "gemini-2.5-flash",
      ownModels: /^gemini-/,
      adapter: "gemini",
      priceListName: "google",
    },
    openrouter: {
      baseUrl: "https://openrouter.ai/api/v1",
      keyVariables: ["OPENROUTER_API_KEY"],
      defaultModel: "openai/gpt-4o-mini",
      priceListName: "openrouter",
    },
    groq: {
      baseUrl: "https://api.groq.com/openai/v1",
      keyVariables: ["GROQ_API_KEY"],
      defaultModel: "llama-3.3-70b-versatile",
      priceListName: "groq",
    },
    mistral: {
      baseUrl: "https://api.mistral.ai/v1",
      keyVariables: ["MISTRAL_API_KEY"],
      defaultModel: "mistral-small-latest",
      ownModels: /^(mistral|ministral|magistral|codestral|pixtral)-/,
      priceListName: "mistral",
    },
    deepseek: {
      baseUrl: "https://api.deepseek.com/v1",
      keyVariables: ["DEEPSEEK_API_KEY"],
      defaultModel: "deepseek-chat",
      ownModels: /^deepseek-(chat|reasoner)$/,
      priceListName: "deepseek",
    },
    together: {
      baseUrl: "https://api.together.xyz/v1",
      keyVariables: ["TOGETHER_API_KEY"],
      defaultModel: "meta-llama/Llama-3.3-70B-Instruct-Turbo",
      priceListName: "together",
    },
    huggingface: {
      baseUrl: "https://router.huggingface.co/v1",
      keyVariables: ["HF_TOKEN", "HUGGINGFACE_API_KEY"],
      defaultModel: "meta-llama/Llama-3.3-70B-Instruct",
    },
    ollama: {
      baseUrl: "http://127.0.0.1:11434",
      baseUrlVariable: "OLLAMA_HOST",
      keyVariables: [],
      adapter: "ollama",
    },
  }),
);

/** Ollama also passes requests on to a paid service of its own. */
export function isOllamaCloud(modelId: string, { hostname }: URL): boolean {
  return /[:-]cloud$/.test(modelId) || /(^|\.)ollama\.com$/.test(hostname);
}
