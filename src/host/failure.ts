import type { Failure, FailureName, FailureReason } from "../protocol/messages";

/** An expected failure of a service. The script sees it as the Python exception called `error`. */
export class HostError extends Error {
  constructor(
    readonly error: FailureName,
    message: string,
    readonly hint?: string,
    readonly reason?: FailureReason,
  ) {
    super(message);
  }
}

export function toFailure(thrown: unknown): Failure {
  if (thrown instanceof HostError) {
    const { error, message, hint, reason } = thrown;
    return { error, message, hint, reason };
  }
  const error = thrown instanceof Error ? thrown : new Error(String(thrown));
  return {
    error: "SystemError",
    message: error.message,
    hint: "This is a fault in lamia, not in your script. Run it with --debug, and report the output.",
    stack: error.stack,
  };
}
