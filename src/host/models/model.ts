import type { Completion, ModelRequest, Usage } from "../../protocol/models";
import type { Config } from "../config/config";
import { DEFAULT_MODEL_TIMEOUT } from "../config/defaults";
import type { HostError } from "../failure";
import { connectionFailure } from "../http/connection-failure";
import { withDeadline } from "../http/timers";
import type { RunContext } from "../run-context";
import { type Adapter, type ModelCall, Rejection, type Reply } from "./adapter";
import { ADAPTERS } from "./adapters";
import { adapterFor, baseOf, checkKey, type Endpoint } from "./endpoint";
import { explain, timedOut, withOllamaAdvice } from "./explain";
import type { Gate } from "./gate";
import { PriceList } from "./prices";
import { Quirks } from "./quirks";
import { sendWithRetries } from "./retries";
import { unwrapValue } from "./structured-output";

const DESCRIBE_SECONDS = 10;

/** One model at one endpoint, with the same retries, timeouts and errors for every provider. */
export class Model {
  /** `provider:model`. */
  readonly name: string;
  readonly priceList: PriceList;
  private readonly quirks: Quirks;
  private readonly noted = new Set<string>();
  private loaded: Promise<Adapter> | undefined;

  constructor(
    private readonly endpoint: Endpoint,
    private readonly fetch: typeof globalThis.fetch,
    private readonly gate: Gate,
    private readonly config: Config,
    private readonly run: RunContext,
  ) {
    this.name = `${endpoint.provider}:${endpoint.modelId}`;
    this.priceList = new PriceList(endpoint, endpoint, config);
    this.quirks = new Quirks(this.name, (text) => this.noteOnce(text));
  }

  /** With `onText`, the reply is streamed to it as well. */
  async ask(
    request: ModelRequest,
    signal: AbortSignal,
    onText?: (text: string) => void,
  ): Promise<Completion> {
    checkKey(this.endpoint, this.run);
    const { name: model, gate, config, run } = this;
    const adapter = await this.adapter();
    let hasDelivered = false;
    const deliver = (text: string): void => {
      hasDelivered = true;
      onText?.(text);
    };
    const mayRepeat = (): boolean => !hasDelivered;
    const plan = { model, gate, settings: config.retry, signal, note: run.note, mayRepeat };
    for (;;) {
      const fitted = this.quirks.fit(request, adapter.json, onText !== undefined);
      const call: ModelCall = {
        ...request,
        ...fitted,
        cachesPrompt: config.calls.promptCaching,
        onText: onText && deliver,
        signal,
      };
      try {
        const { refused, ...reply } = await sendWithRetries(plan, () =>
          this.askOnce(adapter, call),
        );
        const cost = await this.charge(reply.usage);
        if (refused) throw new Rejection("refusal", reply.text);
        return { ...reply, text: fitted.isWrapped ? unwrapValue(reply.text) : reply.text, cost };
      } catch (thrown) {
        if (!(thrown instanceof Rejection)) throw withOllamaAdvice(thrown, this.endpoint);
        if (mayRepeat() && this.quirks.learn(thrown, fitted)) continue;
        throw explain(thrown, this.endpoint, run.secrets);
      }
    }
  }

  async contextWindow(signal: AbortSignal): Promise<number | null> {
    if (adapterFor(this.endpoint) !== "ollama") return this.priceList.contextWindow();
    const { contextWindow = async () => null } = await this.adapter();
    const late = (): HostError => timedOut(this.endpoint, DESCRIBE_SECONDS);
    // What is wrong with the server will be explained when the model is asked.
    return withDeadline(DESCRIBE_SECONDS, signal, late, contextWindow).catch(() => null);
  }

  private async askOnce(adapter: Adapter, call: ModelCall): Promise<Reply> {
    const { endpoint, config } = this;
    const configured = config.providers.get(endpoint.provider)?.timeout;
    const seconds = call.options.timeout ?? configured ?? DEFAULT_MODEL_TIMEOUT;
    const late = (): HostError => timedOut(endpoint, seconds);
    let hasBegun = false;
    try {
      return await withDeadline(seconds, call.signal, late, (signal, restart) => {
        const hear = (text: string): void => {
          restart();
          if (text === "" || signal.aborted) return;
          hasBegun = true;
          call.onText?.(text);
        };
        return adapter.ask({ ...call, signal, onText: call.onText && hear });
      });
    } catch (thrown) {
      const failure =
        thrown instanceof Rejection
          ? thrown
          : connectionFailure(thrown, endpoint.baseUrl, this.run);
      if (hasBegun || call.signal.aborted || mayBeCharged(failure)) await this.charge(null);
      throw failure;
    }
  }

  private async charge(usage: Usage | null): Promise<number | null> {
    const cost = await this.priceList.cost(usage);
    this.run.tally.add(usage, cost);
    return cost;
  }

  private adapter(): Promise<Adapter> {
    this.loaded ??= this.loadAdapter();
    return this.loaded;
  }

  private async loadAdapter(): Promise<Adapter> {
    const { endpoint, fetch } = this;
    const create = await ADAPTERS[adapterFor(endpoint)]();
    this.priceList.preload();
    const noteOnce = (text: string): void => this.noteOnce(text);
    return create({ ...endpoint, baseUrl: baseOf(endpoint.baseUrl), fetch, noteOnce });
  }

  private noteOnce(text: string): void {
    if (!this.noted.has(text)) this.run.note(text);
    this.noted.add(text);
  }
}

/** Whether the model may have been at work when the request failed. */
function mayBeCharged(failure: Rejection | HostError): boolean {
  return failure instanceof Rejection
    ? failure.kind === "unfinished"
    : failure.reason === "timeout";
}
