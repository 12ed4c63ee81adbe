import type { Outcome, Request, RequestKind } from "../protocol/messages";
import { toFailure } from "./failure";
import type { Call, Layer } from "./layer";
import { Tally } from "./models/tally";
import type { HostOptions, RunContext } from "./run-context";
import { Screen } from "./screen";
import { Secrets } from "./secrets";
import type { Handlers, Service } from "./service";
import { SERVICES } from "./services";

/** The outside world of one run. Every effect of a script passes through `serve`. */
export class Host {
  readonly run: RunContext;
  private readonly started = new Map<string, Promise<Service<never>>>();
  private readonly layers: Layer[] = [];

  constructor(options: HostOptions) {
    const secrets = new Secrets(options.env);
    const screen = new Screen(options.streams);
    const warn = (text: string): void => screen.writeLine(`lamia: ${secrets.redact(text)}`);
    this.run = {
      ...options,
      env: { ...options.env },
      secrets,
      screen,
      tally: options.sharedTally ?? new Tally(),
      note: (text) => {
        if (!options.quiet) warn(text);
      },
      warn,
      hasStarted: (family) => this.started.has(family),
      request: (kind, payload, signal, onText) =>
        this.pass({ kind, payload, signal, onText } as Call) as Promise<never>,
    };
  }

  async serve(request: Request, signal: AbortSignal): Promise<Outcome> {
    try {
      return { ok: true, value: await this.pass({ ...request, signal }) };
    } catch (thrown) {
      const failure = toFailure(thrown);
      return {
        ok: false,
        failure: { ...failure, message: this.run.secrets.redact(failure.message) },
      };
    }
  }

  /** Adds a layer inside those that are already there. */
  use(layer: Layer): void {
    this.layers.push(layer);
  }

  /** Closes every service and then every layer, even when one of them fails to. */
  async close(endedWell: boolean = false): Promise<void> {
    const starts = await Promise.allSettled(this.started.values());
    const services = starts.flatMap((start) => (start.status === "fulfilled" ? [start.value] : []));
    const results = await Promise.allSettled(services.map((service) => service.close?.()));
    results.push(
      ...(await Promise.allSettled(this.layers.map(async (layer) => layer.close?.(endedWell)))),
    );
    for (const result of results) {
      if (result.status === "rejected") this.run.note(toFailure(result.reason).message);
    }
    const { tally } = this.run;
    if (tally.calls > 0 && !this.run.sharedTally) this.run.note(tally.summary());
  }

  private pass(call: Call, depth: number = 0): Promise<unknown> {
    const layer = this.layers[depth];
    return layer
      ? layer.serve(call, (onward) => this.pass(onward, depth + 1))
      : this.dispatch(call);
  }

  private async dispatch({ kind, payload, signal, onText }: Call): Promise<unknown> {
    const family = kind.slice(0, kind.indexOf("."));
    let service = this.started.get(family);
    if (!service) {
      service = SERVICES[family]().then((create) => create(this.run));
      this.started.set(family, service);
    }
    const handlers = (await service).handlers as Handlers<RequestKind>;
    return handlers[kind](payload as never, signal, onText);
  }
}
