// What passes between a sandbox's process and the one that started it.
import type { HttpResponse } from "../../protocol/http";
import type { Evaluation, ExamplesOrder } from "../tasks/task";

/** What a confined thread has in place of the disk. */
export interface Confinement {
  /** The bytes of each SQLite file, by its path from the program's folder. */
  databases: Map<string, Uint8Array>;
}

export interface SandboxJob extends Confinement {
  /** What the program's file would be called. */
  fileName: string;
  order: ExamplesOrder;
  /** The answer to a GET of each address. */
  pages: Map<string, HttpResponse>;
  /** For each expression. */
  seconds: number;
}

export interface SandboxReport {
  /** That of loading, then one for each expression that was reached. */
  evaluations: Evaluation[];
  /** Why it ended before the last one. It completes "the code". */
  stopped?: string;
}

export const MEMORY_LIMIT_MB = 512;
export const OUT_OF_MEMORY = `used more than ${MEMORY_LIMIT_MB} MB of memory`;
/** The type of the error with which a confined thread ends when it is refused something. */
export const REFUSAL = "Refusal";
