/** Whether the user's Python could be started. `command` is how they would run it themselves. */
export type PythonStart =
  { isRunning: true; command: string } | { isRunning: false; reason: string };

/** The next line that Python wrote, or how it ended. */
export type PythonEvent = { line: string } | { ending: string };

/** The host only carries lines. What they mean is between `stdlib/foreign` and the child. */
export interface PythonServices {
  "python.start"(payload: null): PythonStart;
  "python.send"(payload: { line: string }): null;
  /** Sends the line, if there is one, and then waits for an event. */
  "python.exchange"(payload: { line: string | null }): PythonEvent;
  "python.kill"(payload: null): null;
}
