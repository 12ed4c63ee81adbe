import type { Request } from "../protocol/messages";

/** Hears a model's text as it comes. */
export type TextListener = (text: string) => void;

/** A request on its way to a service. A stream is one `models.complete` that has `onText`. */
export type Call = Request & { signal: AbortSignal; onText?: TextListener };

export type Next = (call: Call) => Promise<unknown>;

/** Stands between one run and its services. It answers a call, refuses it, or passes it on. */
export interface Layer {
  serve(call: Call, next: Next): Promise<unknown>;
  /** Called once, after the services have closed. */
  close?(endedWell: boolean): Promise<void> | void;
}
