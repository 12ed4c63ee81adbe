// The options of `llm(...)`. One table gives their names, their checks and their types.
import type { ModelOptions } from "../../protocol/models";
import {
  didYouMean,
  floatValue,
  intValue,
  isCallable,
  PyDict,
  PyList,
  PyTuple,
  repr,
  strValue,
  typeName,
  type Value,
} from "../../runtime/core";
import { configurationError } from "./errors";

export interface Kind<Result> {
  /** Completes "it must be". */
  wanted: string;
  /** Gives undefined for a value that does not fit. */
  read(value: Value): Result | undefined;
}

export type OptionsOf<Table> = {
  [Name in keyof Table]?: Table[Name] extends Kind<infer Result> ? Result : never;
};

function numberOf(value: Value): number | undefined {
  const whole = typeof value === "boolean" ? undefined : intValue(value);
  return whole === undefined ? floatValue(value) : Number(whole);
}

function numeric(wanted: string, fits: (number: number) => boolean): Kind<number> {
  return {
    wanted,
    read: (value) => {
      const number = numberOf(value);
      return number !== undefined && fits(number) ? number : undefined;
    },
  };
}

function between(low: number, high: number): Kind<number> {
  return numeric(`a number from ${low} to ${high}`, (number) => number >= low && number <= high);
}

export function atLeast(low: number): Kind<number> {
  return numeric(`a whole number, ${low} or more`, (n) => Number.isInteger(n) && n >= low);
}

export function listOf<Item>(wanted: string, item: Kind<Item>): Kind<Item[]> {
  return {
    wanted,
    read: (value) => {
      if (!(value instanceof PyList || value instanceof PyTuple)) return undefined;
      const items = value.items.map((each) => item.read(each));
      return items.every((each) => each !== undefined) ? items : undefined;
    },
  };
}

export const TEXT: Kind<string> = { wanted: "text", read: strValue };
export const ANYTHING: Kind<Value> = { wanted: "a value", read: (value) => value };
export const SECONDS = numeric("a number of seconds", (number) => number > 0);
export const FLAG: Kind<boolean> = {
  wanted: "True or False",
  read: (value) => (typeof value === "boolean" ? value : undefined),
};
const FUNCTION: Kind<Value> = {
  wanted: "a function, without () after its name",
  read: (value) => (isCallable(value) ? value : undefined),
};
const TEXTS = listOf("text, or a list of texts", TEXT);

/** These may be given to one `Model` too. */
export const MODEL_OPTIONS = {
  temperature: between(0, 2),
  max_tokens: atLeast(0),
  top_p: between(0, 1),
  top_k: atLeast(1),
  stop: {
    ...TEXTS,
    read: (value: Value) => (typeof value === "string" ? [value] : TEXTS.read(value)),
  },
  seed: atLeast(0),
  frequency_penalty: between(-2, 2),
  presence_penalty: between(-2, 2),
  timeout: SECONDS,
  max_retries: atLeast(1),
  ctx_window: atLeast(0),
};

export const CALL_OPTIONS = {
  ...MODEL_OPTIONS,
  system_prompt: TEXT,
  incl_info: {
    wanted: "a dict",
    read: (value: Value) => (value instanceof PyDict ? value : undefined),
  },
  conversation: {
    wanted: "a list, which may start empty",
    read: (value: Value) => (value instanceof PyList ? value : undefined),
  },
  stream: FLAG,
  logging: FLAG,
  max_tool_result_length: atLeast(0),
  tools: listOf("a list of functions, without () after their names", FUNCTION),
  max_react_iterations: atLeast(1),
  on_iteration: FUNCTION,
  parallelize: FLAG,
  parallel_hint: FLAG,
  compaction_enabled: FLAG,
  threshold_ratio: between(0.01, 1),
  keep_recent_iterations: atLeast(0),
  compaction_model: TEXT,
  on_compaction: FUNCTION,
};

export type CallOptions = OptionsOf<typeof CALL_OPTIONS>;

/** Names that people try, and that spelling would not lead from. */
const ADVICE = new Map([
  ["method", "Remove it. Giving tools=[...] is all that a model needs to use tools."],
  ["model", 'Name the model with Model("openai:gpt-4o-mini"), and use that in place of llm.'],
  ["model_name", 'Name the model with Model("openai:gpt-4o-mini"), and use that in place of llm.'],
  ["system", "Did you mean 'system_prompt'?"],
  ["history", "Did you mean 'conversation'?"],
]);

/** `owner` names what was given the options. None is the same as leaving an option out. */
export function readOptions<Table extends Record<string, Kind<unknown>>>(
  owner: string,
  table: Table,
  given: Iterable<readonly [string, Value]>,
): OptionsOf<Table> {
  const options: Record<string, unknown> = {};
  for (const [name, value] of given) {
    if (!Object.hasOwn(table, name)) {
      const names = Object.keys(table);
      throw configurationError(
        `${owner} has no option '${name}'`,
        ADVICE.get(name) ?? didYouMean(name, names) ?? `Its options are ${names.join(", ")}.`,
      );
    }
    if (value === null) continue;
    options[name] = table[name].read(value);
    if (options[name] !== undefined) continue;
    // Text is not quoted: it may be a key in the wrong place.
    const found = numberOf(value) === undefined ? `this ${typeName(value)}` : repr(value);
    throw configurationError(
      `${owner} cannot use ${found} for ${name}`,
      `It must be ${table[name].wanted}.`,
    );
  }
  return options as OptionsOf<Table>;
}

/** The script's name for each option that goes to the provider. */
export const PROVIDER_OPTIONS = {
  temperature: "temperature",
  maxTokens: "max_tokens",
  topP: "top_p",
  topK: "top_k",
  stop: "stop",
  seed: "seed",
  frequencyPenalty: "frequency_penalty",
  presencePenalty: "presence_penalty",
  timeout: "timeout",
} as const satisfies Record<keyof ModelOptions, keyof CallOptions>;

export function overridden(configured: ModelOptions, given: CallOptions): ModelOptions {
  const changes = Object.entries(PROVIDER_OPTIONS).flatMap(([ours, name]) =>
    given[name] === undefined ? [] : [[ours, given[name]]],
  );
  const options: ModelOptions = { ...configured, ...Object.fromEntries(changes) };
  // Zero asks for no limit.
  if (options.maxTokens === 0) delete options.maxTokens;
  return options;
}
