// `--replay`: answers for every model and site from a recording, and lets no such request out.

import { basename } from "node:path";
import { countedLarge } from "../../../common/counted";
import { type HttpRequest, type HttpResponse, hasEffect } from "../../../protocol/http";
import type { Failure } from "../../../protocol/messages";
import type { ChainLink, Completion, ModelRequest } from "../../../protocol/models";
import { DEFAULT_ATTEMPTS, DEFAULTS } from "../../config/defaults";
import { HostError } from "../../failure";
import type { Call, Layer, Next, TextListener } from "../../layer";
import type { RunContext } from "../../run-context";
import {
  bytesOf,
  type HttpExchange,
  type ModelExchange,
  type Recording,
  readRecording,
} from "./format";
import { Scrubber } from "./scrubber";
import { Shelf } from "./shelf";

const NO_USAGE = { input: null, output: null, cacheRead: null, cacheWrite: null };

export class Replayer implements Layer {
  private readonly recording: Recording;
  private readonly scrubber: Scrubber;
  private readonly models: Shelf<ModelExchange>;
  private readonly http: Shelf<HttpExchange>;
  private replayed = 0;
  private firstMiss: string | undefined;
  /** How many requests that have an effect were answered without being sent. */
  private pretended = 0;
  /** That count, as it was when each open `once` block began. */
  private readonly blocks = new Map<string, number>();

  constructor(
    private readonly run: RunContext,
    private readonly path: string,
  ) {
    this.recording = readRecording(path);
    this.scrubber = new Scrubber(run.secrets);
    this.models = new Shelf(this.recording.models);
    this.http = new Shelf(this.recording.http);
  }

  async serve(call: Call, next: Next): Promise<unknown> {
    const { descriptions, settings } = this.recording;
    switch (call.kind) {
      case "models.complete":
        return this.complete(call.payload, call.onText);
      case "http.request":
        return this.respond(call.payload);
      case "models.chain":
        return this.chain(call.payload.names);
      case "models.prepare":
        return null;
      case "models.settings":
        return settings ?? DEFAULTS.calls;
      case "models.describe": {
        const { model } = call.payload;
        return descriptions[model] ?? { model, contextWindow: null, prices: null };
      }
      case "once.enter":
        this.blocks.set(JSON.stringify(call.payload.key), this.pretended);
        return next(call);
      case "once.leave": {
        // A block whose request was never sent has not happened, and a real run must still do it.
        const { key } = call.payload;
        const isReal = this.blocks.get(JSON.stringify(key)) === this.pretended;
        return next(isReal ? call : { ...call, payload: { key, outcome: "raised" } });
      }
      default:
        return next(call);
    }
  }

  close(endedWell: boolean): void {
    if (endedWell && this.firstMiss) this.run.warn(`the script went on, though ${this.firstMiss}`);
    this.run.note(`replayed ${countedLarge(this.replayed, "answer")} from ${basename(this.path)}`);
  }

  private chain(names: string[] | null): ChainLink[] {
    const wanted = JSON.stringify(names);
    const recorded = this.recording.chains.find((each) => JSON.stringify(each.names) === wanted);
    return (
      recorded?.links ??
      (names ?? ["recorded"]).map((model) => ({ model, attempts: DEFAULT_ATTEMPTS, options: {} }))
    );
  }

  private complete(asked: ModelRequest, onText: TextListener | undefined): Completion {
    const request = this.scrubber.prompt(asked);
    const exchange = this.models.take(request, (fitting) => bestFor(asked.model, fitting));
    if (!exchange) throw this.missing(`this prompt ${this.models.whyNot(request)}`);
    this.replayed++;
    const { reply, failure, pieces = [] } = exchange;
    // The reply may have been edited by hand.
    const texts = !reply || pieces.join("") === reply.text ? pieces : [reply.text];
    for (const text of texts) if (text !== "") onText?.(text);
    if (reply) return { toolCalls: [], cutOff: false, usage: NO_USAGE, ...reply, cost: 0 };
    if (failure) throw raised(failure);
    // This is no miss yet: the script sees it only if it reads on.
    throw this.error("the recorded run read no more of this reply");
  }

  private respond(asked: HttpRequest): HttpResponse {
    const request = this.scrubber.request(asked);
    const exchange = this.http.take(request);
    if (!exchange) throw this.missing(`this ${asked.method} ${this.http.whyNot(request)}`);
    this.replayed++;
    if (hasEffect(asked)) this.pretended++;
    const { response, failure } = exchange;
    if (!response) throw raised(failure as Failure);
    const headers = response.headers.map((line): [string, string] => {
      const [name, ...value] = line.split(": ");
      return [name, value.join(": ")];
    });
    return { ...response, headers, body: bytesOf(response.body) };
  }

  private missing(message: string): HostError {
    this.firstMiss ??= message;
    return this.error(message);
  }

  private error(message: string): HostError {
    return new HostError(
      "ReplayError",
      message,
      `If the script or its input has changed, record it again, with --record in place of --replay ${basename(this.path)}.`,
    );
  }
}

/** The index of the model's own exchange. Another model's reply will do, and comes before its failure. */
function bestFor(model: string, fitting: ModelExchange[]): number {
  const own = fitting.findIndex((each) => each.model === model);
  const answered = fitting.findIndex(({ failure }) => !failure);
  return own >= 0 ? own : Math.max(answered, 0);
}

function raised({ error, message, hint, reason }: Failure): HostError {
  return new HostError(error, message, hint, reason);
}
