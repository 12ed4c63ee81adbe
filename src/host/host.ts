import type { Answer, Outcome, Payload, Request, RequestKind } from "../protocol/messages";
import { toFailure } from "./failure";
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

  constructor(options: HostOptions) {
    const secrets = new Secrets(options.env);
    const screen = new Screen(options.streams);
    this.run = {
      ...options,
      env: { ...options.env },
      secrets,
      screen,
      tally: new Tally(),
      note: (text) => {
        if (!options.quiet) screen.writeLine(`lamia: ${secrets.redact(text)}`);
      },
      hasStarted: (family) => this.started.has(family),
      request: (kind, payload, signal) => this.dispatch(kind, payload, signal),
    };
  }

  async serve({ kind, payload }: Request, signal: AbortSignal): Promise<Outcome> {
    try {
      return { ok: true, value: await this.dispatch(kind, payload, signal) };
    } catch (thrown) {
      const failure = toFailure(thrown);
      return {
        ok: false,
        failure: { ...failure, message: this.run.secrets.redact(failure.message) },
      };
    }
  }

  /** Closes every service, even when one of them fails to. */
  async close(): Promise<void> {
    const starts = await Promise.allSettled(this.started.values());
    const services = starts.flatMap((start) => (start.status === "fulfilled" ? [start.value] : []));
    for (const result of await Promise.allSettled(services.map((service) => service.close?.()))) {
      if (result.status === "rejected") this.run.note(toFailure(result.reason).message);
    }
  }

  private async dispatch<Kind extends RequestKind>(
    kind: Kind,
    payload: Payload<Kind>,
    signal: AbortSignal,
  ): Promise<Answer<Kind>> {
    const family = kind.slice(0, kind.indexOf("."));
    let service = this.started.get(family);
    if (!service) {
      service = SERVICES[family]().then((create) => create(this.run));
      this.started.set(family, service);
    }
    const handlers = (await service).handlers as Handlers<Kind>;
    return handlers[kind](payload, signal);
  }
}
