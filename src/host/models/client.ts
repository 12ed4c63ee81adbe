import { shownAddress } from "../../common/address";
import type { Completion, Connection, ModelDescription, ModelRequest } from "../../protocol/models";
import type { Config } from "../config/config";
import { DEFAULT_CONCURRENCY } from "../config/defaults";
import { loadConfig } from "../config/load";
import { HostError } from "../failure";
import { withDeadline } from "../http/timers";
import type { RunContext } from "../run-context";
import { baseOf, type Endpoint, findEndpoint } from "./endpoint";
import { Gate } from "./gate";
import { Model } from "./model";
import { resolveName } from "./names";
import { isOllamaCloud } from "./providers";
import { Transport } from "./transport";

const PROBE_SECONDS = 3;

/** The models of one run, and what they share. */
export class ModelClient {
  private readonly transport: Transport;
  private readonly models = new Map<string, Model>();
  private readonly gates = new Map<string, Gate>();
  private readonly pending = new Set<Promise<unknown>>();
  private localModel: Promise<string | undefined> | undefined;

  constructor(private readonly run: RunContext) {
    this.transport = new Transport(run);
  }

  complete(
    request: ModelRequest,
    signal: AbortSignal,
    onText?: (text: string) => void,
  ): Promise<Completion> {
    const asked = this.ask(request, signal, onText).finally(() => this.pending.delete(asked));
    this.pending.add(asked);
    return asked;
  }

  async describe(
    name: string,
    connection: Connection,
    signal: AbortSignal,
  ): Promise<ModelDescription> {
    const config = await loadConfig(this.run);
    const model = this.modelAt(this.locate(name, connection, config), connection, config);
    return {
      model: model.name,
      contextWindow: await model.contextWindow(signal),
      prices: await model.priceList.prices(),
    };
  }

  /** A model of an Ollama that is running, if there is one. */
  findLocalModel(config: Config): Promise<string | undefined> {
    this.localModel ??= this.probeOllama(config);
    return this.localModel;
  }

  /** The chat models that an Ollama has. Undefined if it does not answer. */
  async ollamaModels({ baseUrl, apiKey }: Endpoint): Promise<string[] | undefined> {
    const { installedModels } = await import("./adapters/ollama");
    const fetch = this.transport.fetchFor(baseUrl.searchParams);
    return withDeadline(
      PROBE_SECONDS,
      new AbortController().signal,
      () => new Error("Ollama did not answer"),
      (signal) => installedModels({ baseUrl: baseOf(baseUrl), apiKey, fetch }, signal),
    ).catch(() => undefined);
  }

  /** Waits for cancelled calls, so that the tally has them. */
  async close(): Promise<void> {
    await this.transport.close();
    await Promise.allSettled(this.pending);
  }

  private async ask(
    request: ModelRequest,
    signal: AbortSignal,
    onText?: (text: string) => void,
  ): Promise<Completion> {
    const { connection = {}, options, messages } = request;
    if (options.timeout !== undefined && !(options.timeout > 0)) {
      throw new HostError(
        "ValueError",
        "timeout must be above 0",
        "Give seconds, as in timeout=30.",
      );
    }
    const config = await loadConfig(this.run);
    const endpoint = this.locate(request.model, connection, config);
    const model = this.modelAt(endpoint, connection, config);
    if (!(connection.verbose ?? config.verbose)) return model.ask(request, signal, onText);

    const tools = request.tools?.map(({ name }) => name);
    const sent = JSON.stringify({ messages: messages.length, tools, ...options });
    this.run.note(`asking ${model.name} at ${shownAddress(endpoint.baseUrl)}: ${sent}`);
    const completion = await model.ask(request, signal, onText);
    const { usage, cost, toolCalls } = completion;
    const received = JSON.stringify({ ...usage, cost, tools: toolCalls.map(({ name }) => name) });
    this.run.note(`${model.name} answered: ${received}`);
    return completion;
  }

  /** Done for each call, because a script may change `os.environ`. */
  private locate(name: string, connection: Connection, config: Config): Endpoint {
    const resolved = resolveName(name, config, { hasAddress: Boolean(connection.baseUrl) });
    return findEndpoint(resolved, connection, config, this.run);
  }

  private modelAt(endpoint: Endpoint, { caBundle }: Connection, config: Config): Model {
    const identity = JSON.stringify([endpoint, caBundle]);
    let model = this.models.get(identity);
    if (!model) {
      const fetch = this.transport.fetchFor(endpoint.baseUrl.searchParams, caBundle);
      model = new Model(endpoint, fetch, this.gateOf(endpoint, config), config, this.run);
      this.models.set(identity, model);
    }
    return model;
  }

  /** Providers count by account, so a pool of keys has a gate for each. */
  private gateOf({ provider, baseUrl, apiKey }: Endpoint, config: Config): Gate {
    const account = JSON.stringify([provider, baseUrl.origin, apiKey]);
    const limit = config.providers.get(provider)?.maxConcurrency ?? DEFAULT_CONCURRENCY;
    const gate = this.gates.get(account) ?? new Gate(limit);
    this.gates.set(account, gate);
    return gate;
  }

  private async probeOllama(config: Config): Promise<string | undefined> {
    const endpoint = findEndpoint({ provider: "ollama", modelId: "" }, {}, config, this.run);
    const installed = await this.ollamaModels(endpoint);
    // Nobody chose this model, so it must not be one that sends the prompt elsewhere.
    const modelId = installed?.find((name) => !isOllamaCloud(name, endpoint.baseUrl));
    if (modelId) this.run.note(`no model is set, so Ollama's ${modelId} is used`);
    return modelId && `ollama:${modelId}`;
  }
}
