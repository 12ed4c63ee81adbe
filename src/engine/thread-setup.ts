import type { MessagePort } from "node:worker_threads";

/** What a script thread is started with. */
export interface ThreadSetup {
  /** Absolute. */
  scriptPath: string;
  /** `sys.argv`, the script's name first. */
  argv: string[];
  workingFolder: string;
  terminals: { stdin: boolean; stdout: boolean; stderr: boolean };
  port: MessagePort;
  signals: Int32Array;
}
