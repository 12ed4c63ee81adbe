// What the runtime needs from the layers above it. The engine fills it in before a script starts.
import type { PyModule, PyObject, Value } from "../core";

export interface ProgramText {
  /** A name in angle brackets, such as "<string>", when the text is from no file. */
  path: string;
  content: string | Uint8Array;
  hasActions: boolean;
  isExpression: boolean;
  isMain?: boolean;
  /** Whether it is an entry of the interactive prompt. */
  isTyped?: boolean;
  hasLocals: boolean;
  /** A name lookup runs only the definitions of a file, and a later import the rest. */
  part?: "definitions" | "rest";
}

export type Program = (globals: PyObject, locals?: Value) => Value;

/** The functions, classes and prompt files under the script's folder. */
export interface Project {
  find(name: string): Value | undefined;
  names(): string[];
  /** Why `find` gave nothing, where there is more to say than that no file has the name. */
  explainMiss(name: string): string | undefined;
}

export interface Loader {
  /** Raises Python's `SyntaxError`. */
  compile(text: ProgramText): Program;
  hasBuiltinModule(name: string): boolean;
  builtinModule(name: string): PyModule;
  /** A module of the user's own Python. Raises `ModuleNotFoundError`, with what to install. */
  foreignModule(name: string): Value;
  /** The names that a `.lm` file has without an import. */
  ambientNames: readonly string[];
  ambientValue(name: string): Value | undefined;
  /** The first call scans the script's folder. */
  project(): Project;
}

export const loader = {} as Loader;
