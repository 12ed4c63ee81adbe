import type { Answer, Payload, RequestKind } from "../protocol/messages";
import type { TextListener } from "./layer";
import type { RunContext } from "./run-context";

/** `signal` aborts when the script stops waiting: a cancelled task, Ctrl-C or the end of the run. */
export type Handlers<Kinds extends RequestKind> = {
  [Kind in Kinds]: (
    payload: Payload<Kind>,
    signal: AbortSignal,
    onText?: TextListener,
  ) => Answer<Kind> | Promise<Answer<Kind>>;
};

/** The handlers of one family of requests for one run. State lives here, never in a module. */
export interface Service<Kinds extends RequestKind> {
  handlers: Handlers<Kinds>;
  /** Called once when the run ends, however it ends. */
  close?(): Promise<void>;
}

export type ServiceFactory = (run: RunContext) => Service<never>;
