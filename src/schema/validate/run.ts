// The state of one validation, which every validator is handed.
import { PyDict, type PyObject, type Value } from "../../runtime/core";
import type { Config, ExtraPolicy } from "../declare/config";
import type { Rules } from "../declare/markers";
import { hidingInput, type Problem, validationError } from "../errors";
import type { FieldShape } from "../shape";
import { messageFor, type ProblemContext, type ProblemType } from "./messages";

/** Gives undefined after it has added to the run's problems, since a throw is slow. */
export type Validator = (input: Value, run: Run) => Value | undefined;

/** What the caller asked for. Each overrides the config of every model on the way. */
export interface RunOptions {
  isJson?: boolean;
  strict?: boolean;
  extra?: ExtraPolicy;
  fromAttributes?: boolean;
  byAlias?: boolean;
  byName?: boolean;
  context?: Value;
}

/** How little an input had to change. A union takes the member that fits best. */
export const Fit = { converted: 0, compatible: 1, exact: 2 } as const;
export type Fit = (typeof Fit)[keyof typeof Fit];

/** The record that is being validated, and how far that has got. */
export interface Progress {
  fields: readonly FieldShape[];
  /** Undefined for a field that is invalid, absent or still to come. */
  values: (Value | undefined)[];
  index: number;
  config: Config;
}

export function valuesSoFar({ fields, values }: Progress): PyDict {
  const dict = new PyDict();
  for (const [index, value] of values.entries()) {
    if (value !== undefined) dict.set(fields[index].name, value);
  }
  return dict;
}

export const NO_OPTIONS: RunOptions = {};

export class Run {
  readonly problems: Problem[] = [];
  fit: Fit = Fit.exact;
  /** How many fields of records the input has supplied. It too ranks the members of a union. */
  fieldsGiven: number | undefined = undefined;
  progress: Progress | undefined = undefined;
  /** The instance to fill, when its `__init__` began the run. */
  target: PyObject | undefined = undefined;

  constructor(public options: RunOptions = NO_OPTIONS) {}

  get isJson(): boolean {
    return this.options.isJson === true;
  }

  isStrict(rules: Rules | undefined): boolean {
    return this.options.strict ?? rules?.strict === true;
  }

  /** Notes that a value was accepted, but not as it came. */
  fitted<Result>(fit: Fit, result: Result): Result {
    if (fit < this.fit) this.fit = fit;
    return result;
  }

  fail(type: ProblemType, input: Value, ctx?: ProblemContext): undefined {
    this.problems.push({ type, loc: [], msg: messageFor(type, this.isJson, ctx), input, ctx });
  }

  failAt(step: string | number, type: ProblemType, input: Value, ctx?: ProblemContext): undefined {
    this.fail(type, input, ctx);
    this.locate(this.problems.length - 1, step);
  }

  /** Puts steps in front of the place of each problem since `mark`. Valid data builds no paths. */
  locate(mark: number, ...steps: (string | number)[]): void {
    for (let i = mark; i < this.problems.length; i++) {
      this.problems[i].loc = [...steps, ...this.problems[i].loc];
    }
  }

  /** Gives the result of a validator, or raises what went wrong. */
  finish(result: Value | undefined, title: string, config?: Config): Value {
    if (result !== undefined) return result;
    const error = validationError(title, this.problems);
    if (config?.hide_input_in_errors) hidingInput.add(error);
    throw error;
  }
}
