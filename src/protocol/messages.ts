// What crosses between a script thread and its host. Everything here is plain data.
import type { Services } from "./services";

export type RequestKind = keyof Services;
export type Payload<Kind extends RequestKind> = Parameters<Services[Kind]>[0];
export type Answer<Kind extends RequestKind> = ReturnType<Services[Kind]>;

export type Request = {
  [Kind in RequestKind]: { kind: Kind; payload: Payload<Kind> };
}[RequestKind];

/** Why a request failed. The script thread raises it as the Python exception called `error`. */
export interface Failure {
  error: FailureName;
  message: string;
  /** What to try next. */
  hint?: string;
  reason?: FailureReason;
  /** The JavaScript stack of an unexpected failure, shown only with `--debug`. */
  stack?: string;
}

/** Tells apart the failures that a script or the journal may want to handle differently. */
export type FailureReason =
  | "authentication"
  | "unknown-model"
  | "rate-limit"
  | "quota"
  | "context-window"
  | "refusal"
  | "timeout"
  /** No connection was made, so nothing was sent. */
  | "unreachable";

export type FailureName =
  | "LamiaError"
  | "ConfigurationError"
  | "MissingAPIKeysError"
  | "ExternalOperationPermanentError"
  | "ExternalOperationTransientError"
  | "ExternalOperationRateLimitError"
  | "ElementNotFoundError"
  | "AmbiguousSelectorError"
  | "FormError"
  | "SessionError"
  | "DocumentError"
  | "BudgetExceededError"
  | "ReplayError"
  | "ResumeError"
  | "BrokenPipeError"
  | "FileNotFoundError"
  | "PermissionError"
  | "OSError"
  | "ValueError"
  | "SystemError";

export type Outcome = { ok: true; value: unknown } | { ok: false; failure: Failure };

export type ToHost = { id: number; request: Request } | { id: number; cancel: true };
export type ToScript = { id: number; outcome: Outcome };

/** Cells of the shared `Int32Array` through which the host wakes a blocked or busy script. */
export const Signal = {
  /** Goes up by one for every reply and interrupt. A blocked script waits on it. */
  Wake: 0,
  /** Non-zero while a Ctrl-C has not yet been raised in the script. */
  Interrupt: 1,
} as const;
export const SIGNAL_CELLS = 2;
