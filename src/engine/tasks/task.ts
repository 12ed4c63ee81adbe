// What a script thread can be asked to do. Orders and results are plain data.
import type { Ending, ErrorReport } from "../../protocol/report";

/** Every task, as a method from its order to one of its results. It may give any number of them. */
export interface Tasks {
  /** Runs the script as `__main__`. An order is its text, for a script that is in no file. */
  run(order: string | null): never;
  /** Loads the script, or this text, and stays open. */
  functions(order: string | null): never;
  /** Stays open for what is typed at the interactive prompt. */
  interact(order: null): never;
  /** Calls one function of the script. */
  call(order: CallOrder): CallResult;
  /** Runs the script's `test_*` functions. */
  test(order: null): TestResult;
  /** Runs the script, and puts each of its typed prompts to several models. */
  compare(order: CompareOrder): CompareResult;
  /** Loads a program, and evaluates expressions beside it. The first result is that of loading. */
  examples(order: ExamplesOrder): Evaluation;
}

export type TaskKind = keyof Tasks;
export type Order<Kind extends TaskKind> = Parameters<Tasks[Kind]>[0];
export type Result<Kind extends TaskKind> = ReturnType<Tasks[Kind]>;

/** The tasks that stay open, each as a method from one of its steps to the reply. */
export interface OpenTasks {
  functions(step: FunctionCall): { value: unknown } | { failure: Ending };
  /** An entry that is unfinished has not run, and is to be given again with more lines. */
  interact(entry: string): "done" | "unfinished" | { error: ErrorReport };
}

export type OpenTaskKind = keyof OpenTasks;
export type Step<Kind extends OpenTaskKind> = Parameters<OpenTasks[Kind]>[0];
export type Reply<Kind extends OpenTaskKind> = ReturnType<OpenTasks[Kind]>;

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

/** The arguments are JavaScript's own values. */
export interface FunctionCall {
  name: string;
  positional: unknown[];
  named: [name: string, value: unknown][];
}

export interface CallOrder {
  /** If absent, the first of `words` if it names a function, and otherwise the file's last one. */
  name?: string;
  /** The arguments as they were typed. `name=value` sets that parameter. */
  words: string[];
  /** The only argument, as text in any encoding. */
  input?: Uint8Array;
  /** "typed" leaves it to each parameter's annotation. */
  reading: "typed" | "json" | "text";
  /** Whether the file's other statements run too, and not only its definitions. */
  runsWholeFile: boolean;
}

/** `text` is a string as it is, other data as JSON, and null for `None`. */
export type CallResult = { text: string | null } | { mistake: string; hint: string };

export type TestResult =
  /** A null name is the file itself, which could not be loaded. */
  | { name: string | null; failure?: ErrorReport }
  /** Without this, the thread has ended before its last test. */
  | "end";

export interface CompareOrder {
  models: string[];
  /** How often each model gets each prompt. */
  runs: number;
  /** The script is stopped after this many typed prompts. */
  limit: number;
  /** Whether the script may change things, as it does in an ordinary run. */
  allowsEffects: boolean;
}

/** One prompt, put to one model once. */
export interface Trial {
  /** `provider:model`. */
  model: string;
  /** "unanswered" means that the provider failed, which says nothing about the model. */
  outcome: "valid" | "invalid" | "unanswered";
  reason?: string;
  seconds: number;
  /** In US dollars, or null if it is not known. */
  cost: number | null;
}

/** `trials` are all those of one prompt. `stoppedAt` names the step that the script was denied. */
export type CompareResult = { trials: Trial[] } | { stoppedAt: string } | { reachedLimit: true };

/** A dataclass of the program. */
export interface RecordType {
  name: string;
  fields: string[];
}

export interface ExamplesOrder {
  program: string;
  /** What the expressions can use of the program. */
  names: string[];
  types: RecordType[];
  /** The imports that the expressions need. */
  prelude: string;
  expressions: string[];
}

export type Evaluation =
  /** `literal` is an expression that makes an equal value, or null if the value is not plain data. */
  | { literal: string | null; typeName: string }
  /** `classes` are the error's own and those that it derives from. */
  | { error: ErrorReport; classes: string[] };
