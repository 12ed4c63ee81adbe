// What the runtime knows about compiled code.
import type { CallPlan } from "./call-plans";
import { PyObject } from "./object";
import type { Signature } from "./signature";
import { nativeType } from "./type";

/** One compiled file, or one string given to `eval` or `exec`. */
export interface Unit {
  path: string;
  text: string;
  /** Site `n` covers the offsets from `sites[2n]` to `sites[2n + 1]`. Site 0 is nowhere. */
  sites: readonly number[];
  globals: PyObject;
}

export type CodeFlavor = "plain" | "generator" | "coroutine" | "asyncGenerator";

/** The constant facts of a function, class body or module, as the compiler writes them. */
export interface CodeInfo extends Signature {
  qualname: string;
  flavor: CodeFlavor;
  doc: string | null;
  /** The site of its first line. */
  site: number;
  /** Its own variables, parameters first. */
  locals: readonly string[];
  /** The variables of enclosing functions that it uses. */
  free: readonly string[];
  /** Its own variables that inner functions use. */
  shared?: readonly string[];
}

export class PyCode extends PyObject {
  /** Set by `types.coroutine`, whose generators may await and be awaited. */
  declare mayAwait?: boolean;
  readonly plans: CallPlan[] = [];

  constructor(
    readonly info: CodeInfo,
    readonly unit: Unit,
  ) {
    super();
  }

  get name(): string {
    return this.info.name;
  }

  get qualname(): string {
    return this.info.qualname;
  }
}

/** One call that an exception passed through. `next` leads towards the place that raised it. */
export class PyTraceback extends PyObject {
  constructor(
    readonly code: PyCode,
    readonly site: number,
    readonly next: PyTraceback | null,
  ) {
    super();
  }
}

export const codeType = nativeType("code", PyCode, { final: true });
export const tracebackType = nativeType("traceback", PyTraceback, { final: true });

export interface Location {
  /** Counted from 1. */
  line: number;
  lineText: string;
  /** Offsets into `lineText`. A span that goes on past its first line is cut there. */
  column: number;
  endColumn: number;
}

export function locate(text: string, start: number, end: number): Location {
  const lineStart = start === 0 ? 0 : text.lastIndexOf("\n", start - 1) + 1;
  const newline = text.indexOf("\n", lineStart);
  const lineEnd = newline < 0 ? text.length : newline;
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < lineStart; at = text.indexOf("\n", at + 1))
    line++;
  return {
    line,
    lineText: text.slice(lineStart, lineEnd),
    column: start - lineStart,
    endColumn: Math.min(end, lineEnd) - lineStart,
  };
}

export function locateSite({ text, sites }: Unit, site: number): Location {
  return locate(text, sites[2 * site], sites[2 * site + 1]);
}
