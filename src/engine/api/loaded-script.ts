import { Conversation } from "../conversation";
import type { FunctionCall } from "../tasks/task";
import { functionCall } from "./arguments";
import { abortably, errorOf } from "./outcome";
import { CALL_RULES, checkOptions, LOAD_RULES, settingsFor } from "./settings";
import type { CallOptions, LoadOptions, Script, ScriptSource } from "./surface";

export async function loadScript(script: ScriptSource, options: LoadOptions): Promise<Script> {
  checkOptions(options, LOAD_RULES);
  const { signal } = options;
  const { settings, text } = settingsFor(script, options);
  signal?.throwIfAborted();
  const conversation = new Conversation(settings, { kind: "functions", order: text });
  const { run } = conversation;
  const isOpen = await abortably(conversation.opened, run, signal);
  if (isOpen && !signal?.aborted) return new LoadedScript(conversation);
  conversation.end();
  const ending = await run.ended;
  signal?.throwIfAborted();
  throw errorOf(ending, run);
}

// Its members are private at run time too, so that no program comes to rely on them.
class LoadedScript implements Script {
  readonly #conversation: Conversation<"functions">;
  /** Settles when the last call that was made has ended. It never rejects. */
  #queue: Promise<unknown> = Promise.resolve();
  #closing: Promise<void> | undefined;
  /** The thread ended in the middle of a call, which has been told why. */
  #wasStopped = false;

  constructor(conversation: Conversation<"functions">) {
    this.#conversation = conversation;
  }

  async call<Result>(name: string, args: object = [], options: CallOptions = {}): Promise<Result> {
    checkOptions(options, CALL_RULES);
    const { signal } = options;
    const step = functionCall(name, args);
    if (this.#closing)
      throw new Error(`${name}() was called after close(). Load the script again.`);
    const before = this.#queue;
    const result = turnAfter(before, signal).then(() => this.#perform(step, signal));
    this.#queue = Promise.allSettled([before, result]).then(() => {});
    return result as Promise<Result>;
  }

  close(): Promise<void> {
    this.#closing ??= this.#queue.then(async () => {
      const { run } = this.#conversation;
      this.#conversation.end();
      const ending = await run.ended;
      if (ending.status !== 0 && !this.#wasStopped) throw errorOf(ending, run);
    });
    return this.#closing;
  }

  async #perform(step: FunctionCall, signal: AbortSignal | undefined): Promise<unknown> {
    signal?.throwIfAborted();
    if (this.#wasStopped)
      throw new Error(`The script ended in a call before ${step.name}(). Load it again.`);
    const conversation = this.#conversation;
    const { run } = conversation;
    const interrupt = (): void => conversation.interrupt();
    const reply = await abortably(conversation.ask(step), run, signal, interrupt);
    this.#wasStopped = reply === undefined;
    signal?.throwIfAborted();
    if (reply === undefined) throw errorOf(await run.ended, run);
    if ("value" in reply) return reply.value;
    throw errorOf(reply.failure, run);
  }
}

/** Waits for `before`, or for an abort. */
function turnAfter(before: Promise<unknown>, signal: AbortSignal | undefined): Promise<void> {
  if (signal?.aborted) return Promise.resolve();
  return new Promise((resolve) => {
    const finish = (): void => {
      signal?.removeEventListener("abort", finish);
      resolve();
    };
    signal?.addEventListener("abort", finish);
    void before.then(finish);
  });
}
