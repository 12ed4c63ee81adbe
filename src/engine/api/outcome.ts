// How work that fails, or is aborted, reaches the Node program.

import { basename } from "node:path";
import { INTERRUPTED } from "../../common/exit-status";
import type { Ending } from "../../protocol/report";
import { endingWith } from "../endings";
import type { Run } from "../run";
import type { TaskKind } from "../tasks/task";
import { ScriptError } from "./script-error";
import { SOURCE_NAME } from "./settings";

/** How long the `finally` blocks of an aborted script may take. */
const ABORT_GRACE_MS = 2000;

/** The first error is the cause. Any others came up while the script was ending. */
export function errorOf<Kind extends TaskKind>(ending: Ending, run: Run<Kind>): ScriptError {
  const { status } = ending;
  const { errors } =
    ending.errors.length > 0
      ? ending
      : endingWith(status, "SystemExit", `the script ended with status ${status}`);
  const [{ type, message, calls }] = errors;
  const place = calls.at(-1);
  return new ScriptError({
    // Without its module, whose name differs between `run` and `load`.
    kind: type.slice(type.lastIndexOf(".") + 1),
    message: run.redact(message),
    file: place && (basename(place.path) === SOURCE_NAME ? SOURCE_NAME : place.path),
    line: place?.line,
    text: errors.map((error) => run.render(error)).join(""),
    status,
  });
}

/** Waits for `work`. An abort meanwhile is a Ctrl-C to the script, and then a stop. */
export async function abortably<Kind extends TaskKind, Result>(
  work: Promise<Result>,
  run: Run<Kind>,
  signal: AbortSignal | undefined,
  interrupt: () => void = () => run.interrupt(),
): Promise<Result> {
  let timer: NodeJS.Timeout | undefined;
  const abort = (): void => {
    interrupt();
    timer = setTimeout(() => run.stop(INTERRUPTED), ABORT_GRACE_MS);
  };
  signal?.addEventListener("abort", abort);
  try {
    return await work;
  } finally {
    signal?.removeEventListener("abort", abort);
    clearTimeout(timer);
  }
}
