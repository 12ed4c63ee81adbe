/** One step of a chain: a model, and how often to ask it before moving on. */
export interface ChainLink {
  /** `provider:model`. */
  model: string;
  attempts: number;
  options: ModelOptions;
}

/** An option that is absent is not sent. */
export interface ModelOptions {
  temperature?: number;
  maxTokens?: number;
  topP?: number;
}

export type ContentPart =
  { type: "text"; text: string } | { type: "image"; mediaType: string; data: Uint8Array };

export interface Message {
  role: "system" | "user" | "assistant";
  content: ContentPart[];
}

export interface Completion {
  text: string;
  /** True when the token limit ended the reply. */
  cutOff: boolean;
  usage: { input: number | null; output: number | null };
}

export interface ModelServices {
  /** Resolves the names of `models=`, one attempt each, or with null the configured chain. */
  "models.chain"(payload: { names: string[] | null }): ChainLink[];
  /** Asks one model once. Network retries happen inside; a failure means "try the next model". */
  "models.complete"(payload: {
    model: string;
    options: ModelOptions;
    messages: Message[];
  }): Completion;
}
