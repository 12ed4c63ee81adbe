// The package's main export. The build makes its .d.ts from this file and the two that it re-exports.
import { loadScript } from "./loaded-script";
import { runToEnd } from "./run-to-end";
import type { LoadOptions, RunOptions, Script, ScriptSource } from "./surface";

export { ScriptError } from "./script-error";
export type { CallOptions, LoadOptions, RunOptions, Script, ScriptSource } from "./surface";

/** Runs a script to its end, on a thread of its own. Rejects with a `ScriptError` if it fails. */
export function run(script: ScriptSource, options?: RunOptions): Promise<void> {
  return runToEnd(script, options ?? {});
}

/** Runs a script as an import would, and keeps it open so that its functions can be called. */
export function load(script: ScriptSource, options?: LoadOptions): Promise<Script> {
  return loadScript(script, options ?? {});
}
