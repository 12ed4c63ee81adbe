// Runs the examples. A candidate's sandbox gets only the calls, and what they give is judged in
// another one, so the candidate never shares a process with an expected value.
import { renderError } from "../render-error";
import type { SandboxJob, SandboxReport } from "../sandbox/messages";
import { runInSandbox } from "../sandbox/sandbox";
import type { Evaluation } from "../tasks/task";
import type { Example } from "./examples";
import { importLines, preambleOf } from "./output";
import { mistake, Problem } from "./problem";
import { exampleText } from "./prompts";
import type { References } from "./references";
import type { Spec } from "./spec";

/** These show a fault in the code, rather than that it turned its input down. */
const FAULTS = ["MemoryError", "NameError", "RecursionError", "SystemError"];
const MOST_SHOWN = 600;
/** The spec's own expressions are not hurried by a short limit on the candidate. */
const JUDGING_SECONDS = 60;

type Failed = Extract<Evaluation, { error: unknown }>;

export class Examiner {
  constructor(
    private readonly spec: Spec,
    private readonly references: References,
    private readonly limits: { fileName: string; seconds: number },
  ) {}

  /** Finds an example that no code could pass, before any is paid for. */
  async checkExamples(examples: Example[], signal: AbortSignal): Promise<void> {
    const parts = examples.flatMap(({ line, rehearsal, expected }) =>
      [rehearsal, "value" in expected ? expected.value : undefined].flatMap((expression) =>
        expression === undefined ? [] : [{ line, expression }],
      ),
    );
    const { evaluations, stopped } = await this.evaluateTrusted(
      parts.map(({ expression }) => expression),
      signal,
    );
    for (const [index, { line }] of parts.entries()) {
      const evaluation = evaluations.at(index + 1);
      if (evaluation !== undefined && !("error" in evaluation)) continue;
      const error = evaluation?.error;
      const reason = error ? `${error.type}: ${error.message}` : `it ${stopped}`;
      throw mistake(
        line,
        `this example cannot be worked out: ${reason}`,
        "Check its values. A type takes one for each of its fields, in their order.",
      );
    }
  }

  /** What is wrong with the program, in words for the model and the user. */
  async failuresOf(program: string, examples: Example[], signal: AbortSignal): Promise<string[]> {
    const { databases, pages } = this.references;
    const calls = examples.map(({ call }) => call);
    const job: SandboxJob = {
      ...this.jobFor(program, calls),
      databases: new Map(databases.map(({ link, data }) => [link.target, data])),
      pages: new Map(pages.map(({ link, response }) => [new URL(link.target).href, response])),
    };
    const { evaluations, stopped } = await runInSandbox(job, signal);
    const [loading, ...results] = evaluations;
    if (stopped !== undefined) {
      const during = loading && examples.at(results.length);
      return [`${during ? `In ${during.call}, the` : "The"} code was stopped: it ${stopped}.`];
    }
    if ("error" in loading) return [`The code fails as it loads:\n${drawn(loading)}`];

    const checks = examples.map((example, index) => checkOf(example, results[index]));
    const verdicts = (await this.evaluateTrusted(checks, signal)).evaluations.slice(1);
    return examples.flatMap((example, index) => {
      const [verdict, result] = [verdicts.at(index), results[index]];
      if (verdict !== undefined && "literal" in verdict && verdict.literal === "True") return [];
      return [`Line ${example.line.number}: ${exampleText(example)}\nbut it ${outcomeOf(result)}`];
    });
  }

  private async evaluateTrusted(
    expressions: string[],
    signal: AbortSignal,
  ): Promise<SandboxReport> {
    const job = this.jobFor(preambleOf(this.spec), expressions);
    const report = await runInSandbox({ ...job, seconds: JUDGING_SECONDS }, signal);
    const loading = report.evaluations.at(0);
    if (loading !== undefined && !("error" in loading)) return report;
    throw new Problem(
      "CompileError",
      `the spec's types could not be loaded: ${loading ? drawn(loading) : `the check ${report.stopped}`}`,
      "Check that the computer has memory to spare, and try other names for the types.",
    );
  }

  private jobFor(program: string, expressions: string[]): SandboxJob {
    const { types, functions } = this.spec;
    const order = {
      program,
      expressions,
      prelude: importLines(() => true).join("\n"),
      names: [...types, ...functions].map(({ name }) => name),
      types: types.map(({ name, fields }) => ({ name, fields: fields.map((each) => each.name) })),
    };
    return { ...this.limits, order, databases: new Map(), pages: new Map() };
  }
}

/** An expression that is `True` if the example passed. */
function checkOf({ expected }: Example, result: Evaluation): string {
  if ("error" in result) {
    const { classes } = result;
    const isWanted =
      "raises" in expected &&
      classes.includes(expected.raises) &&
      !FAULTS.some((fault) => fault !== expected.raises && classes.includes(fault));
    return isWanted ? "True" : "False";
  }
  if ("raises" in expected || result.literal === null) return "False";
  const condition = "value" in expected ? `result == ${expected.value}` : expected.condition;
  return `(lambda result: bool(${condition}))(${result.literal})`;
}

function outcomeOf(result: Evaluation): string {
  if ("error" in result) return `raised:\n${drawn(result)}`;
  const { literal, typeName } = result;
  if (literal === null)
    return `gave a ${typeName} that cannot be compared. Only plain data, dates, decimals and the spec's types can.`;
  return `gave ${shortened(literal)}`;
}

function drawn({ error }: Failed): string {
  const calls = error.calls
    .filter(({ path }) => !path.startsWith("<"))
    .map((call) => ({ ...call, path: "code" }));
  return renderError(
    { ...error, calls, message: shortened(error.message) },
    { workingFolder: ".", debug: false, color: false, redact: (text) => text },
  ).trimEnd();
}

function shortened(text: string): string {
  return text.length > MOST_SHOWN ? `${text.slice(0, MOST_SHOWN)}...` : text;
}
