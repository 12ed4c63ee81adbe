// What a script thread can be asked to do. Orders and results are plain data.
import type { ErrorReport } from "../../protocol/report";

/** Every task, as a method from its order to one of its results. It may give any number of them. */
export interface Tasks {
  /** Runs the script as `__main__`. */
  run(order: null): never;
  /** Calls one function of the script. */
  call(order: CallOrder): CallResult;
  /** Runs the script's `test_*` functions. */
  test(order: null): TestResult;
}

export type TaskKind = keyof Tasks;
export type Order<Kind extends TaskKind> = Parameters<Tasks[Kind]>[0];
export type Result<Kind extends TaskKind> = ReturnType<Tasks[Kind]>;

export interface Task<Kind extends TaskKind = TaskKind> {
  kind: Kind;
  order: Order<Kind>;
}

/** A task on its thread. `path` is the script's. What it throws is an uncaught error of the script. */
export type Performer<Kind extends TaskKind> = (
  path: string,
  order: Order<Kind>,
  report: (result: Result<Kind>) => void,
) => void;

export interface CallOrder {
  /** If absent, the first of `words` if it names a function, and otherwise the file's last one. */
  name?: string;
  /** The arguments as they were typed. `name=value` sets that parameter. */
  words: string[];
  /** One more argument, which is never taken for a name. */
  input?: string;
  /** "typed" leaves it to each parameter's annotation. */
  reading: "typed" | "json" | "text";
  /** Whether the file's other statements run too, and not only its definitions. */
  runsWholeFile: boolean;
}

/** `text` is a string as it is, other data as JSON, and null for `None`. */
export type CallResult = { text: string | null } | { mistake: string; hint: string };

export interface TestResult {
  /** Null for the file itself, if it could not be loaded. */
  name: string | null;
  failure?: ErrorReport;
}
