// `ModelPool`: orders its members anew for each call. The chain then falls back through them.
import type { Completion, PoolStrategy } from "../../../protocol/models";
import { errors, isError } from "../../../runtime/core";
import type { Effect } from "../../../runtime/system/effects";
import { callSettings } from "../settings";
import type { ModelSource } from "./choice";
import { type Deployment, withOptions } from "./deployment";

const USAGE_WINDOW_MS = 60_000;
/** The weight of the newest time in the moving average. */
const SMOOTHING = 0.3;

export interface PoolOptions {
  strategy?: PoolStrategy;
  num_retries?: number;
  timeout?: number;
  ctx_window?: number;
}

/** What the pool has seen of one member. */
class Load {
  inFlight = 0;
  /** In milliseconds. Undefined for a member that has not been tried. */
  latency: number | undefined = undefined;
  private requests: { at: number; tokens: number }[] = [];

  /** The tokens, and then the requests, of the last minute. */
  recentUse(): number[] {
    const start = performance.now() - USAGE_WINDOW_MS;
    this.requests = this.requests.filter(({ at }) => at >= start);
    return [this.requests.reduce((sum, { tokens }) => sum + tokens, 0), this.requests.length];
  }

  /** A failure counts as taking `penalty`, or a member that fails fast would look the best. */
  *measure(asking: Effect<Completion>, penalty: number): Effect<Completion> {
    const request = { at: performance.now(), tokens: 0 };
    this.requests.push(request);
    this.inFlight++;
    try {
      const reply = yield* asking;
      request.tokens = (reply.usage.input ?? 0) + (reply.usage.output ?? 0);
      this.addTime(performance.now() - request.at);
      return reply;
    } catch (thrown) {
      if (isError(thrown, errors.Exception)) this.addTime(penalty);
      throw thrown;
    } finally {
      this.inFlight--;
    }
  }

  private addTime(time: number): void {
    this.latency = SMOOTHING * time + (1 - SMOOTHING) * (this.latency ?? time);
  }
}

interface Candidate {
  deployments: Deployment[];
  load: Load;
  price: number;
}

/** The lowest rank goes first. Later numbers break ties, and then the order of the list does. */
const RANKS: Record<PoolStrategy, (candidate: Candidate) => number[]> = {
  fallback: () => [],
  "simple-shuffle": () => [Math.random()],
  "cost-based-routing": ({ price }) => [price],
  "latency-based-routing": ({ load }) => [load.latency ?? 0, load.inFlight],
  "usage-based-routing": ({ load }) => load.recentUse(),
  "least-busy": ({ load }) => [load.inFlight],
};

function compareRanks(a: number[], b: number[]): number {
  const at = a.findIndex((number, index) => number !== b[index]);
  return at < 0 ? 0 : a[at] - b[at];
}

/** A model whose price is unknown is never taken for a cheap one. */
function* priceOf({ describe }: Deployment): Effect<number> {
  const prices = describe && (yield* describe()).prices;
  return prices ? prices.input + prices.output : Infinity;
}

export class Pool implements ModelSource {
  readonly name: string;
  private readonly loads: Load[];

  constructor(
    private readonly members: readonly ModelSource[],
    private readonly options: PoolOptions,
  ) {
    this.name = members.map(({ name }) => name).join(", ");
    this.loads = members.map(() => new Load());
  }

  *deployments(): Effect<Deployment[]> {
    const { pool } = yield* callSettings();
    const {
      strategy = pool.strategy,
      num_retries = pool.numRetries,
      timeout = pool.timeout,
    } = this.options;
    const candidates: Candidate[] = [];
    for (const [index, member] of this.members.entries()) {
      const deployments = yield* member.deployments();
      const price = strategy === "cost-based-routing" ? yield* priceOf(deployments[0]) : 0;
      candidates.push({ deployments, load: this.loads[index], price });
    }
    // Nothing waits between here and the request, so the next call sees this one's load.
    return candidates
      .map((candidate) => ({ ...candidate, rank: RANKS[strategy](candidate) }))
      .sort((a, b) => compareRanks(a.rank, b.rank))
      .flatMap(({ deployments, load }) =>
        deployments.map(
          (each): Deployment => ({
            ...withOptions(each, {
              max_retries: num_retries + 1,
              timeout: this.options.timeout ?? each.options.timeout ?? timeout,
              ctx_window: this.options.ctx_window,
            }),
            complete: (query, onText) => load.measure(each.complete(query, onText), 1000 * timeout),
          }),
        ),
      );
  }
}
