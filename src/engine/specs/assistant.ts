// The compiler's line to the outside: the configured models, and the web.
import type { Host } from "../../host/host";
import type { Answer, Payload, Request, RequestKind } from "../../protocol/messages";
import type { ChainLink, Completion, Message } from "../../protocol/models";
import { Problem } from "./problem";

export function say(role: "user" | "assistant", text: string): Message {
  return { role, content: [{ type: "text", text: text.trim() === "" ? "(no reply)" : text }] };
}

export class Assistant {
  private chain: Promise<ChainLink[]> | undefined;
  /** The first model of the chain that has not failed. */
  private position = 0;

  constructor(
    private readonly host: Host,
    private readonly signal: AbortSignal,
    /** Hears each prompt and reply. */
    private readonly trace: (title: string, text: string) => void,
  ) {}

  async request<Kind extends RequestKind>(
    kind: Kind,
    payload: Payload<Kind>,
    signal: AbortSignal = this.signal,
  ): Promise<Answer<Kind>> {
    const outcome = await this.host.serve({ kind, payload } as Request, signal);
    if (outcome.ok) return outcome.value as Answer<Kind>;
    signal.throwIfAborted();
    const { error, message, hint } = outcome.failure;
    throw new Problem(error, message, hint);
  }

  /** Falls back along the chain when a provider fails. */
  async ask(messages: Message[], signal?: AbortSignal): Promise<Completion> {
    this.chain ??= this.request("models.chain", { names: null });
    const chain = await this.chain;
    for (const part of messages[messages.length - 1].content)
      if (part.type === "text") this.trace("prompt", part.text);
    for (let index = this.position; ; index++) {
      const { model, options } = chain[index];
      try {
        const reply = await this.request("models.complete", { model, options, messages }, signal);
        this.trace(`reply of ${model}`, reply.text);
        return { ...reply, text: reply.text.replace(/<think>.*?<\/think>/gs, "") };
      } catch (thrown) {
        const next = chain.at(index + 1);
        const isProviderFailure =
          thrown instanceof Problem && thrown.type !== "BudgetExceededError";
        if (!isProviderFailure || next === undefined) throw thrown;
        // Several candidates may meet the same failure, and one note is enough.
        if (this.position <= index)
          this.host.run.note(`${model} failed: ${thrown.message}; trying ${next.model}`);
        this.position = Math.max(this.position, index + 1);
      }
    }
  }
}
