import type { Completion, StreamPiece } from "../../protocol/models";
import { HostError } from "../failure";

type Ask = (signal: AbortSignal, onText: (text: string) => void) => Promise<Completion>;

/** Holds what has arrived until it is read, so that a slow reader keeps no place at the gate. */
class Stream {
  readonly controller = new AbortController();
  private readonly texts: string[] = [];
  private ending: PromiseSettledResult<Completion> | undefined;
  private readonly waiting: (() => void)[] = [];

  constructor(ask: Ask) {
    const asked = ask(this.controller.signal, (text) => {
      this.texts.push(text);
      this.wake();
    });
    void Promise.allSettled([asked]).then(([ending]) => {
      this.ending = ending;
      this.wake();
    });
  }

  /** Waits for a piece, and throws if there will be none. A reader that gives up ends the stream. */
  async ready(signal: AbortSignal): Promise<void> {
    const stop = (): void => this.controller.abort(signal.reason);
    if (signal.aborted) stop();
    signal.addEventListener("abort", stop);
    while (this.texts.length === 0 && !this.ending) {
      await new Promise<void>((resolve) => this.waiting.push(resolve));
    }
    signal.removeEventListener("abort", stop);
    if (this.texts.length === 0 && this.ending?.status === "rejected") throw this.ending.reason;
  }

  async read(signal: AbortSignal): Promise<StreamPiece> {
    for (;;) {
      await this.ready(signal);
      const text = this.texts.shift();
      if (text !== undefined) return { text };
      if (this.ending?.status === "fulfilled") return { completion: this.ending.value };
    }
  }

  private wake(): void {
    for (const resolve of this.waiting.splice(0)) resolve();
  }
}

/** The replies that a script is reading piece by piece. */
export class Streams {
  private readonly streams = new Map<number, Stream>();
  private lastId = 0;

  async open(ask: Ask, signal: AbortSignal): Promise<number> {
    const id = ++this.lastId;
    const stream = new Stream(ask);
    this.streams.set(id, stream);
    await stream.ready(signal).catch((thrown: unknown) => this.fail(id, thrown));
    return id;
  }

  async read(id: number, signal: AbortSignal): Promise<StreamPiece> {
    const stream = this.streams.get(id);
    if (!stream) {
      throw new HostError("ValueError", "this stream is closed", "Call the function again.");
    }
    const piece = await stream.read(signal).catch((thrown: unknown) => this.fail(id, thrown));
    if ("completion" in piece) this.streams.delete(id);
    return piece;
  }

  close(id: number): void {
    this.streams.get(id)?.controller.abort();
    this.streams.delete(id);
  }

  closeAll(): void {
    for (const id of this.streams.keys()) this.close(id);
  }

  private fail(id: number, thrown: unknown): never {
    this.close(id);
    throw thrown;
  }
}
