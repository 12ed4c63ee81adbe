/** One step of a chain: a model, and how often to ask it before moving on. */
export interface ChainLink {
  /** `provider:model`. */
  model: string;
  attempts: number;
  /** The entry's own, over its provider's, over `call_params`. */
  options: ModelOptions;
}

/** An option that is absent is not sent. One that a model rejects is left out, with a note. */
export interface ModelOptions {
  temperature?: number;
  maxTokens?: number;
  topP?: number;
  topK?: number;
  stop?: string[];
  seed?: number;
  frequencyPenalty?: number;
  presencePenalty?: number;
  /** Seconds to wait for the reply, or in a stream for each piece of it. */
  timeout?: number;
}

/** What a script says about how to reach a model, over what the settings say. */
export interface Connection {
  /** A secret: whatever stores a request must leave it out. */
  apiKey?: string;
  /** At another origin than the provider's own, it is sent no key but `apiKey`. */
  baseUrl?: string;
  /** The absolute path of the certificates to trust, or false to check none. */
  caBundle?: string | false;
  /** Notes each request and its outcome on stderr. */
  verbose?: boolean;
}

export type ContentPart =
  { type: "text"; text: string } | { type: "image"; mediaType: string; data: Uint8Array };

export type JsonSchema = Record<string, unknown>;

/** JSON text that only its provider understands, such as a thought signature. Echo it unchanged. */
export type ProviderData = string;

export interface Tool {
  name: string;
  description: string;
  /** Describes an object, with a property for each parameter. */
  parameters: JsonSchema;
}

export type ToolChoice = "auto" | "none" | "required" | { name: string };

export interface ToolCall {
  id: string;
  name: string;
  /** As the model wrote them, so perhaps not valid JSON. */
  arguments: string;
  providerData?: ProviderData;
}

export type Message =
  | { role: "system" | "user"; content: ContentPart[] }
  | {
      role: "assistant";
      content: ContentPart[];
      toolCalls?: ToolCall[];
      providerData?: ProviderData;
    }
  /** The result of one tool call, as text. Every call needs one before the model is asked again. */
  | { role: "tool"; content: ContentPart[]; callId: string; name: string; isError?: boolean };

export interface ModelRequest {
  /** Any name that `models.chain` takes. With a `connection.baseUrl`, any name at all. */
  model: string;
  options: ModelOptions;
  messages: Message[];
  tools?: Tool[];
  toolChoice?: ToolChoice;
  /**
   * The JSON that is wanted, of any type. The provider is held to as much of it as it can be, which
   * may be nothing: state it in the prompt as well, and validate the reply.
   */
  responseSchema?: JsonSchema;
  connection?: Connection;
  /** Every model that the call may go to, for the journal: a saved reply of any of them will do. */
  chain?: Pick<ChainLink, "model" | "options">[];
}

/** Counts of tokens, each null if the provider did not say. */
export interface Usage {
  /** The whole prompt, with the two cached counts in it. */
  input: number | null;
  output: number | null;
  cacheRead: number | null;
  cacheWrite: number | null;
}

export interface Completion {
  text: string;
  toolCalls: ToolCall[];
  /** Goes on the assistant message that repeats this reply. */
  providerData?: ProviderData;
  /** True when the token limit ended the reply. Its tool calls may then be incomplete too. */
  cutOff: boolean;
  usage: Usage;
  /** In US dollars, or null if it is not known. */
  cost: number | null;
}

/** The next text of a stream, never empty, or at its end the whole reply. */
export type StreamPiece = { text: string } | { completion: Completion };

/** US dollars for a million tokens. */
export interface Prices {
  input: number;
  output: number;
  cacheRead?: number;
  cacheWrite?: number;
}

export interface ModelDescription {
  /** `provider:model`. */
  model: string;
  /** In tokens. */
  contextWindow: number | null;
  prices: Prices | null;
}

export const POOL_STRATEGIES = [
  "fallback",
  "simple-shuffle",
  "cost-based-routing",
  "latency-based-routing",
  "usage-based-routing",
  "least-busy",
] as const;

export type PoolStrategy = (typeof POOL_STRATEGIES)[number];

/** How calls are made: `config.yaml`, with the `BYLLM_*` variables over it. */
export interface CallSettings {
  /** If there is one, it is the chain that `models.chain` gives. */
  defaultModel: string | null;
  systemPrompt: string | null;
  /** Already part of every `ChainLink`. */
  callParams: ModelOptions;
  pool: { strategy: PoolStrategy; numRetries: number; timeout: number };
  parallelTools: { enabled: boolean; workers: number };
  /** The host applies it. */
  promptCaching: boolean;
  compaction: {
    enabled: boolean;
    thresholdRatio: number;
    keepRecentIterations: number;
    /** Null means that of `models.describe`. */
    contextWindow: number | null;
    /** Null means the model that is being asked. */
    model: string | null;
  };
}

export interface ModelServices {
  /**
   * Resolves the names of `models=`, one attempt each, or with null the configured chain. With a
   * `baseUrl`, a name of no known provider is a model that speaks Chat Completions there.
   */
  "models.chain"(payload: { names: string[] | null; baseUrl?: string }): ChainLink[];
  /** Asks one model once. Network retries happen inside; a failure means "try the next model". */
  "models.complete"(payload: ModelRequest): Completion;
  /**
   * Like `models.complete`, but answers as soon as there is a piece to read. Up to then it retries
   * and fails in the same way; after that nothing is asked again.
   */
  "models.open"(payload: ModelRequest): { stream: number };
  /** A stream is closed once this has given its completion, or has failed. */
  "models.read"(payload: { stream: number }): StreamPiece;
  /** Stops a stream early. Harmless on one that is closed. */
  "models.close"(payload: { stream: number }): null;
  /** Needs no key, and asks no provider but Ollama. */
  "models.describe"(payload: { model: string; connection?: Connection }): ModelDescription;
  /** Does nothing but have the service loaded. Nobody waits for it. */
  "models.prepare"(payload: null): null;
  "models.settings"(payload: null): CallSettings;
}
