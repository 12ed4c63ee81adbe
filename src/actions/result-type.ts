// What stands after an arrow: a format, a plain Python type, or a File(...).
import type { FormatEntry } from "../formats";
import type { Wanted } from "../formats/format";
import { nativeType, PyObject, type Value } from "../runtime/core";

export interface FileTarget {
  path: string;
  append: boolean;
  /** Undefined means UTF-8 for a new file, and its own encoding for one that grows. */
  encoding: string | undefined;
}

export class ResultType extends PyObject implements Wanted {
  constructor(
    /** Undefined for a plain type such as `int`, and with no annotation either, for no type at all. */
    readonly format?: FormatEntry,
    readonly annotation: Value | undefined = undefined,
    readonly strict: boolean = false,
    readonly file?: FileTarget,
    readonly columns?: readonly string[],
  ) {
    super();
  }

  get isUntyped(): boolean {
    return this.format === undefined && this.annotation === undefined;
  }
}

export const resultTypeType = nativeType("lamia.ResultType", ResultType, { final: true });
