// The types that the package promises. This file imports nothing, so no inner type can leak into them.

/** The path of a file, from `cwd`, or the text of a `.lm` script. */
export type ScriptSource = string | { source: string };

export interface LoadOptions {
  /** Where relative paths, `config.yaml` and `.env` start. By default, the process's folder. */
  cwd?: string;
  /** The whole environment, to which the `.env` files are added. By default, a copy of the process's. */
  env?: Readonly<Record<string, string | undefined>>;
  /** All of the script's standard input. By default there is none. */
  input?: string;
  /** Takes what the script prints, in place of `process.stdout`. */
  stdout?: (text: string) => void;
  /** Takes the script's stderr and lamia's notes, in place of `process.stderr`. */
  stderr?: (text: string) => void;
  /** Stops the run, or the loading. The promise then rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface RunOptions extends LoadOptions {
  /** What follows the script's name in `sys.argv`. */
  args?: readonly string[];
}

export interface CallOptions {
  /** Stops this call. The promise then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** A loaded script. It keeps its variables, and the process alive, until it is closed. */
export interface Script {
  /**
   * Calls a function, once the calls before this one have ended. `args` is an array to pass values
   * by position, or an object to pass them by name. Nothing checks `Result`.
   */
  call<Result = unknown>(name: string, args?: object, options?: CallOptions): Promise<Result>;
  /** Waits for the calls that were made, saves logins, and closes the browser. */
  close(): Promise<void>;
}
