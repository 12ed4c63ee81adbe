import { type RequestInit, fetch as undiciFetch } from "undici";
import type { Payload } from "../../protocol/messages";
import type { Completion } from "../../protocol/models";
import { loadConfig } from "../config/load";
import { HostError } from "../failure";
import { BrokenConnection, connectionFailure } from "../http/connection-failure";
import { type Connections, openConnections } from "../http/dispatcher";
import { type Setback, withRetries } from "../http/retry";
import { withDeadline } from "../http/timers";
import type { RunContext } from "../run-context";
import { type ModelCall, Rejection } from "./adapter";
import { type Endpoint, findEndpoint } from "./endpoint";
import { explain, isWorthRetrying } from "./explain";
import { resolveName } from "./names";
import { Quirks } from "./quirks";

/** Asks models for one run, with the same retries, timeouts and errors for every provider. */
export class ModelClient {
  private readonly connections: Connections;
  private readonly quirks = new Map<string, Quirks>();

  constructor(private readonly run: RunContext) {
    this.connections = openConnections(run);
  }

  async complete(
    { model, options, messages }: Payload<"models.complete">,
    signal: AbortSignal,
  ): Promise<Completion> {
    const config = await loadConfig(this.run);
    const { provider, modelId } = resolveName(model, config);
    const endpoint = findEndpoint(provider, config, this.run);
    const quirks = this.quirksOf(model);
    const plan = {
      settings: config.retry,
      signal,
      note: this.run.note,
      setbackOf: (outcome: PromiseSettledResult<Completion>) => setbackOf(outcome, model),
    };
    // This ends, because each lesson takes away or renames one of three options.
    for (;;) {
      const fitted = quirks.fit(options);
      try {
        return await withRetries(plan, () =>
          this.askOnce(endpoint, { modelId, messages, signal, ...fitted }),
        );
      } catch (thrown) {
        if (!(thrown instanceof Rejection)) throw thrown;
        if (!quirks.learn(thrown, fitted)) throw explain(thrown, model, endpoint, this.run.secrets);
      }
    }
  }

  close(): Promise<void> {
    return this.connections.close();
  }

  private async askOnce(
    endpoint: Endpoint,
    call: Omit<ModelCall, "baseUrl" | "apiKey" | "fetch">,
  ): Promise<Completion> {
    const { baseUrl, apiKey, timeout } = endpoint;
    const adapter = await endpoint.adapter();
    try {
      return await withDeadline(
        timeout,
        call.signal,
        () => timedOut(endpoint, call.modelId),
        (signal) => adapter({ ...call, baseUrl, apiKey, fetch: this.fetch, signal }),
      );
    } catch (thrown) {
      throw thrown instanceof Rejection ? thrown : connectionFailure(thrown, baseUrl, this.run);
    }
  }

  /** Follows no redirect: a prompt goes only where the user said. */
  private readonly fetch = ((url: string, init: RequestInit) => {
    const { dispatcher } = this.connections;
    return undiciFetch(url, { ...init, dispatcher, redirect: "manual" });
  }) as typeof fetch;

  private quirksOf(model: string): Quirks {
    const quirks = this.quirks.get(model) ?? new Quirks(model, this.run.note);
    this.quirks.set(model, quirks);
    return quirks;
  }
}

/** A timeout is not one: the provider may still finish that reply, and charge for it. */
function setbackOf(outcome: PromiseSettledResult<Completion>, model: string): Setback | undefined {
  if (outcome.status === "fulfilled") return undefined;
  const { reason } = outcome;
  if (reason instanceof BrokenConnection) return { reason: reason.message };
  if (!(reason instanceof Rejection && isWorthRetrying(reason))) return undefined;
  const { status, retryAfter } = reason.details;
  return { reason: `${model} answered ${status}`, retryAfter };
}

function timedOut({ provider, timeout }: Endpoint, modelId: string): HostError {
  return new HostError(
    "ExternalOperationTransientError",
    `${provider}:${modelId} timed out after ${timeout} s`,
    `Allow more seconds with providers.${provider}.timeout in config.yaml.`,
  );
}
