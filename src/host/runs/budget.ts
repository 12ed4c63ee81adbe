// Holds a run to `--max-calls` and `--max-cost`, by the same tally that its closing line shows.
import { countedLarge } from "../../common/counted";
import type { ChainLink, Completion, ModelDescription, Prices } from "../../protocol/models";
import type { Budget } from "../config/config";
import { loadConfig } from "../config/load";
import { HostError } from "../failure";
import type { Call, Layer, Next } from "../layer";
import { dollars } from "../models/tally";
import type { RunContext } from "../run-context";

type ModelCall = Extract<Call, { kind: "models.complete" }>;

/** So many that the script is probably catching the error in a loop. */
const ENDLESS_REFUSALS = 1000;

export async function openBudget(
  run: RunContext,
  given: Budget,
  canResume: boolean,
): Promise<Layer> {
  const { budget, file } = await loadConfig(run);
  const { maxCalls = budget.maxCalls, maxCost = budget.maxCost } = given;
  if (maxCalls === undefined && maxCost === undefined) return { serve: (call, next) => next(call) };
  return new Purse(
    run,
    {
      most: maxCalls ?? Infinity,
      source: given.maxCalls === undefined ? `limits.max_calls in ${file}` : "--max-calls",
    },
    {
      most: maxCost ?? Infinity,
      source: given.maxCost === undefined ? `limits.max_cost in ${file}` : "--max-cost",
    },
    canResume
      ? "If the script should go on, run it with --resume: the limit then counts only new calls."
      : "If more may be spent, raise the limit.",
  );
}

interface Limit {
  most: number;
  /** Where the user set it. */
  source: string;
}

class Purse implements Layer {
  private readonly inFlight = new Set<Promise<unknown>>();
  private readonly waiting: (() => void)[] = [];
  private readonly prices = new Map<string, Promise<Prices | null | undefined>>();
  /** What a call in flight, or one that was cut short, is reckoned to cost. */
  private dearest: number | undefined;
  /** A model that has a price, but did not say how many tokens it used. */
  private unmetered: string | undefined;
  private refusals = 0;
  private lastRefusal = "";

  constructor(
    private readonly run: RunContext,
    private readonly calls: Limit,
    private readonly cost: Limit,
    /** What to do once a limit is reached. */
    private readonly remedy: string,
  ) {}

  async serve(call: Call, next: Next): Promise<unknown> {
    if (call.kind === "models.complete") return this.spend(call, next);
    const answer = await next(call);
    if (call.kind === "models.chain") {
      // A fallback without a price is refused now, and not after the first model has been paid.
      for (const { model } of answer as ChainLink[])
        await this.isMetered(model, call.payload.baseUrl, call.signal, next);
    }
    return answer;
  }

  close(endedWell: boolean): void {
    if (!endedWell || this.refusals === 0) return;
    this.run.warn(
      `${countedLarge(this.refusals, "model call")} did not happen: ${this.lastRefusal}`,
    );
  }

  private reached(what: string, { source }: Limit): HostError {
    return exceeded(`${what} ${source}`, this.remedy);
  }

  private refuse(error: HostError): HostError {
    this.lastRefusal = error.message;
    if (++this.refusals === ENDLESS_REFUSALS) {
      this.run.warn(
        `${error.message}, but the script goes on asking. If a bare 'except:' keeps it in a loop, press Ctrl-C, and write 'except Exception:'.`,
      );
    }
    return error;
  }

  private async spend(call: ModelCall, next: Next): Promise<Completion> {
    const { model, connection } = call.payload;
    const isMetered = await this.isMetered(model, connection?.baseUrl, call.signal, next);
    // A call in flight may yet be turned away for free. Waiting for it also keeps the error from
    // cancelling a reply that is being paid for.
    for (let refusal = this.refusal(isMetered); refusal; refusal = this.refusal(isMetered)) {
      if (this.inFlight.size === 0) throw this.refuse(refusal());
      await new Promise<void>((resolve) => this.waiting.push(resolve));
      call.signal.throwIfAborted();
    }
    const asked = next(call) as Promise<Completion>;
    this.inFlight.add(asked);
    try {
      const completion = await asked;
      if (isMetered && completion.cost === null) this.unmetered = model;
      else if (isMetered) this.dearest = Math.max(this.dearest ?? 0, completion.cost ?? 0);
      return completion;
    } finally {
      this.inFlight.delete(asked);
      for (const resolve of this.waiting.splice(0)) resolve();
    }
  }

  /** Why one more call may not start now, if it may not. */
  private refusal(isMetered: boolean): (() => HostError) | undefined {
    const { calls, cost, unmetered, dearest, inFlight } = this;
    const { tally } = this.run;
    if (tally.calls + inFlight.size >= calls.most) {
      return () =>
        this.reached(
          `the run has made the ${countedLarge(calls.most, "model call")} allowed by`,
          calls,
        );
    }
    if (!isMetered) return undefined;
    if (unmetered !== undefined) {
      return () =>
        exceeded(
          `${unmetered} does not say how many tokens it uses, so ${cost.source} cannot be kept`,
          "Limit the run with --max-calls instead.",
        );
    }
    // Until one call has shown what calls cost, they go one at a time.
    const isBlind = dearest === undefined && inFlight.size > 0;
    const reckoned = tally.cost + (tally.callsOfUnknownCost + inFlight.size) * (dearest ?? 0);
    if (!isBlind && reckoned < cost.most) return undefined;
    return () =>
      this.reached(
        `the run has spent about ${dollars(reckoned)} of the ${dollars(cost.most)} allowed by`,
        cost,
      );
  }

  /** Whether a call counts against the cost limit. Throws if that cannot be known. */
  private async isMetered(
    model: string,
    baseUrl: string | undefined,
    signal: AbortSignal,
    next: Next,
  ): Promise<boolean> {
    if (this.cost.most === Infinity) return false;
    const identity = JSON.stringify([model, baseUrl]);
    if (!this.prices.has(identity)) {
      const payload = { model, connection: { baseUrl } };
      const described = next({ kind: "models.describe", payload, signal });
      // A model that cannot be described cannot be asked either, and the call will say why.
      const prices = described.then(
        (description) => (description as ModelDescription).prices,
        () => undefined,
      );
      this.prices.set(identity, prices);
    }
    const prices = await this.prices.get(identity);
    if (prices !== null) return prices === undefined || prices.input + prices.output > 0;
    throw exceeded(
      `the price of ${model} is not known, so ${this.cost.source} cannot be kept`,
      "Give its provider 'prices: { input: 0.5, output: 1.5 }' in config.yaml, in dollars for a million tokens, or use --max-calls instead.",
    );
  }
}

function exceeded(message: string, hint: string): HostError {
  return new HostError("BudgetExceededError", message, hint);
}
