// Ollama cuts a prompt that outgrows `num_ctx` without a word, so each request must ask for room.
import { type ModelCall, Rejection } from "../adapter";
import { textOf } from "./content";

/** The least that any version of Ollama gives unasked. */
const SMALLEST_DEFAULT = 2048;
const SMALLEST_ASKED = 8192;
const REPLY_TOKENS = 1024;
const IMAGE_TOKENS = 1600;
/** For the marks that a chat template puts around each message. */
const MESSAGE_TOKENS = 8;

/** Chooses `num_ctx` for one model. It never shrinks, because each change reloads the model. */
export class ContextSize {
  private size: number | undefined;

  constructor(private readonly windowOf: (signal: AbortSignal) => Promise<number | null>) {}

  /** Undefined when Ollama's own setting is sure to do. */
  async fit(call: ModelCall): Promise<number | undefined> {
    const { least, most } = estimateTokens(call);
    const needed = most + (call.options.maxTokens ?? REPLY_TOKENS);
    if (needed <= SMALLEST_DEFAULT) return this.size;
    const window = (await this.windowOf(call.signal)) ?? Infinity;
    if (least > window) throw tooLong(window);
    const wanted = Math.max(2 ** Math.ceil(Math.log2(needed)), SMALLEST_ASKED, this.size ?? 0);
    this.size = Math.min(wanted, window);
    return this.size;
  }
}

export function tooLong(window: number): Rejection {
  return new Rejection("error", `its context window holds ${window} tokens`);
}

/** Letters come several to a token, while each digit, sign or ideograph may take its own. */
function estimateTokens({ messages, tools = [] }: ModelCall): { least: number; most: number } {
  const calls = messages.flatMap((message) => ("toolCalls" in message && message.toolCalls) || []);
  const content = messages.flatMap((message) => message.content);
  const text = textOf(content) + JSON.stringify([tools, calls]);
  const others = text.replace(/[a-z ]+/gi, "").length;
  const letters = text.length - others;
  const images = content.filter((part) => part.type === "image").length;
  return {
    least: text.length / 5,
    most: letters / 3 + others + images * IMAGE_TOKENS + messages.length * MESSAGE_TOKENS,
  };
}
