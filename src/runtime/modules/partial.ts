// Modules of which a name lookup has run only the definitions. An `import` of one runs the rest in
// the same module, so that a class is one object whichever way it is reached.
import type { PyModule, Value } from "../core";

/** By the path of their file. */
export const partlyRun = new Map<string, PyModule>();

export function isPartlyRun(candidate: Value): boolean {
  return partlyRun.size > 0 && [...partlyRun.values()].some((module) => module === candidate);
}
