// The seam between what all providers share and the library that speaks to one of them.
import type { Completion, Message, ModelOptions } from "../../protocol/models";

export interface ModelCall {
  /** The model's name at its provider. */
  modelId: string;
  baseUrl: URL;
  apiKey?: string;
  messages: Message[];
  options: ModelOptions;
  /** Send `maxTokens` under the name that OpenAI's reasoning models insist on. */
  usesMaxCompletionTokens: boolean;
  /** Goes through the run's proxies, and has no timeout of its own. */
  fetch: typeof fetch;
  signal: AbortSignal;
}

/** Makes one request. Throws a `Rejection` if the provider answered, and else what `fetch` threw. */
export type Adapter = (call: ModelCall) => Promise<Completion>;

export interface RejectionDetails {
  status: number;
  /** Such as "insufficient_quota". */
  code?: string;
  /** The request field at fault. */
  param?: string;
  retryAfter?: string;
}

/** An answer that holds no reply. `message` is in the provider's words, and may repeat the key. */
export class Rejection extends Error {
  constructor(
    readonly kind: "error" | "refusal" | "unreadable",
    message: string,
    readonly details: RejectionDetails,
  ) {
    super(message);
  }
}
