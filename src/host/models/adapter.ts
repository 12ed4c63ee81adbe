// The seam between what all providers share and the library that speaks to one of them.
import type { Completion, JsonSchema, ModelOptions, ModelRequest } from "../../protocol/models";

/** One model at one address. */
export interface Target {
  provider: string;
  /** The model's name at its provider. */
  modelId: string;
  /** With no trailing slash, and no query: `fetch` adds that. */
  baseUrl: string;
  apiKey?: string;
  /** Goes through the run's proxies, has no timeout, and throws a `Rejection` for a failure. */
  fetch: typeof fetch;
  /** Tells the user, the first time only. */
  noteOnce(text: string): void;
}

/** Parts of Chat Completions that only some of its servers take. */
export type Extension = "max_tokens" | "stream_options" | "reasoning_content";

export interface ModelCall extends Pick<ModelRequest, "messages" | "tools" | "toolChoice"> {
  options: ModelOptions;
  /** Asks for JSON, and with a schema for that JSON. */
  json?: { schema?: JsonSchema };
  /** Without `max_tokens`, the limit goes by the name that OpenAI's reasoning models insist on. */
  without: ReadonlySet<Extension>;
  cachesPrompt: boolean;
  /** Asks for a stream. Hears each piece of text, and "" for any other sign of life. */
  onText?(text: string): void;
  signal: AbortSignal;
}

export interface Reply extends Omit<Completion, "cost"> {
  /** The provider charges for a refusal too, so it is a reply here. */
  refused: boolean;
}

/** What a provider's structured output can do. */
export interface JsonSupport {
  /** Lists and scalars as well as objects. */
  anyRoot: boolean;
  optionalProperties: boolean;
  /** JSON with no schema. */
  plainMode: boolean;
  /** Elsewhere a schema is rejected beside tools, or keeps the model from calling them. */
  besideTools: boolean;
}

export interface Adapter {
  json: JsonSupport;
  /** Makes one request. Throws a `Rejection` if the provider answered, else what `fetch` threw. */
  ask(call: ModelCall): Promise<Reply>;
  /** Present if the provider can be asked for it. */
  contextWindow?(signal: AbortSignal): Promise<number | null>;
}

export type AdapterFactory = (target: Target) => Adapter;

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
    readonly kind: "error" | "refusal" | "unreadable" | "unfinished",
    message = "",
    readonly details: RejectionDetails = { status: 200 },
  ) {
    super(message);
  }
}
