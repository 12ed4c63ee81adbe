import { comparison } from "../../actions/llm/comparison";
import type { PaidReply } from "../../actions/prompts/chain";
import type { Reading } from "../../formats/format";
import { isError, type PyException, str } from "../../runtime/core";
import { block, type Effect, request } from "../../runtime/system/effects";
import { halting } from "../../runtime/system/exit";
import { lamiaErrors } from "../../runtime/system/failures";
import { flushOutput } from "../../runtime/system/output";
import { problemsOf, validationErrorType } from "../../schema";
import { makeReadOnly } from "./read-only";
import { runScript } from "./run";
import type { CompareResult, Performer, Trial } from "./task";

type Ask = (model: string) => Effect<Reading>;

export const compareModels: Performer<"compare"> = (path, order, report) => {
  const chain = request("models.chain", { names: order.models });
  const contest = new Contest([...new Set(chain.map(({ model }) => model))], order.runs);
  const stop = (result: CompareResult): never => {
    flushOutput();
    report(result);
    return halting.halt(0);
  };
  if (!order.allowsEffects) makeReadOnly((stoppedAt) => stop({ stoppedAt }));

  let prompts = 0;
  // It blocks, so that no time includes a wait in a queue, and no stop cuts a paid trial short.
  comparison.compare = function* (ask, paid) {
    if (++prompts > order.limit) stop({ reachedLimit: true });
    return contest.round(ask, paid, (trials) => report({ trials }));
  };
  runScript(path, null);
};

class Contest {
  /** The models that asking again cannot help, such as one without a key. */
  private readonly retired = new Map<string, PyException>();

  constructor(
    private readonly models: string[],
    private readonly runs: number,
  ) {}

  /** Gives the first valid answer, for the script to go on with. */
  round(ask: Ask, paid: readonly PaidReply[], report: (trials: Trial[]) => void): Reading {
    const trials: Trial[] = [];
    const errors = [...this.retired.values()];
    let answer: Reading | undefined;
    for (const model of this.models) {
      for (let run = 0; run < this.runs && !this.retired.has(model); run++) {
        const [startedAt, paidBefore] = [performance.now(), paid.length];
        const { reading, error } = attempt(ask, model);
        const seconds = (performance.now() - startedAt) / 1000;
        trials.push({ model, seconds, cost: costOf(paid.slice(paidBefore)), ...verdictOn(error) });
        answer ??= reading;
        if (error === undefined) continue;
        errors.push(error);
        if (isLasting(error)) this.retired.set(model, error);
      }
    }
    report(trials);
    if (answer !== undefined) return answer;
    throw errors.find((error) => isError(error, validationErrorType)) ?? errors[0];
  }
}

function attempt(ask: Ask, model: string): { reading?: Reading; error?: PyException } {
  try {
    return { reading: block(ask(model)) };
  } catch (thrown) {
    if (isError(thrown, lamiaErrors.LamiaError)) return { error: thrown };
    throw thrown;
  }
}

function isLasting(error: PyException): boolean {
  const { ExternalOperationTransientError, ExternalOperationRateLimitError } = lamiaErrors;
  const passing = [
    validationErrorType,
    ExternalOperationTransientError,
    ExternalOperationRateLimitError,
  ];
  return !passing.some((type) => isError(error, type));
}

function verdictOn(error: PyException | undefined): Pick<Trial, "outcome" | "reason"> {
  if (error === undefined) return { outcome: "valid" };
  if (!error.type.isSubtypeOf(validationErrorType)) {
    const hint = typeof error.hint === "string" ? `. ${error.hint}` : "";
    return { outcome: "unanswered", reason: str(error).replace(/\.$/, "") + hint };
  }
  const [{ loc, msg }] = problemsOf(error);
  return { outcome: "invalid", reason: [loc.map(str).join("."), msg].filter(Boolean).join(": ") };
}

function costOf(paid: readonly PaidReply[]): number | null {
  const costs = paid.map(({ reply }) => reply.cost);
  return costs.every((cost) => cost !== null) ? costs.reduce((sum, cost) => sum + cost, 0) : null;
}
