const exitTasks: (() => void)[] = [];

/** Runs `task` when the script ends, well or not. The task registered last runs first. */
export function atExit(task: () => void): void {
  exitTasks.push(task);
}

/** Gives what the tasks threw. One that fails does not stop the others. */
export function runExitTasks(): unknown[] {
  const failures: unknown[] = [];
  for (let task = exitTasks.pop(); task !== undefined; task = exitTasks.pop()) {
    try {
      task();
    } catch (thrown) {
      failures.push(thrown);
    }
  }
  return failures;
}

/** The engine fills in how to end the script at once: no `finally` block or exit task runs. */
export const halting = {} as { halt(status: number): never };
