// `--record`: keeps every model and HTTP reply of a run, and writes them out without secrets.
import { accessSync, constants, mkdirSync, readFileSync, statSync } from "node:fs";
import { dirname } from "node:path";
import type { HttpRequest, HttpResponse } from "../../../protocol/http";
import type { Failure } from "../../../protocol/messages";
import type {
  CallSettings,
  ChainLink,
  Completion,
  ModelDescription,
  ModelRequest,
} from "../../../protocol/models";
import { HostError, toFailure } from "../../failure";
import type { Call, Layer, Next } from "../../layer";
import { errorCode, writePrivateFile } from "../../private-files";
import type { RunContext } from "../../run-context";
import { HELD_BACK } from "../requests";
import { FORMAT, FORMAT_VERSION, type ModelExchange, type Recording } from "./format";
import { Scrubber } from "./scrubber";

/** A kill loses no more than the replies of this long, or of longer while saving is slow. */
const SAVE_DELAY_MS = 1000;
const DELAY_PER_SAVING_TIME = 20;

/** Kept as it came until it is written, since a secret may become known only later. */
interface Heard<Asked, Answer> {
  request: Asked;
  pieces?: string[];
  answer?: Answer;
  failure?: Failure;
}

export class Recorder implements Layer {
  private readonly scrubber: Scrubber;
  private readonly models: Heard<ModelRequest, Completion>[] = [];
  private readonly http: Heard<HttpRequest, HttpResponse>[] = [];
  private readonly chains = new Map<string, Recording["chains"][number]>();
  private readonly descriptions = new Map<string, ModelDescription>();
  private settings: CallSettings | undefined;
  private timer: NodeJS.Timeout | undefined;
  private delay = SAVE_DELAY_MS;

  constructor(
    private readonly run: RunContext,
    private readonly path: string,
  ) {
    this.scrubber = new Scrubber(run.secrets);
    checkTarget(path);
  }

  async serve(call: Call, next: Next): Promise<unknown> {
    if (call.kind === "models.complete") return this.hear(this.models, call.payload, call, next);
    if (call.kind === "http.request") return this.hear(this.http, call.payload, call, next);
    const answer = await next(call);
    if (call.kind === "models.chain") {
      const { names } = call.payload;
      this.chains.set(JSON.stringify(names), { names, links: answer as ChainLink[] });
    } else if (call.kind === "models.describe")
      this.descriptions.set(call.payload.model, answer as ModelDescription);
    else if (call.kind === "models.settings") this.settings = answer as CallSettings;
    return answer;
  }

  close(endedWell: boolean): void {
    clearTimeout(this.timer);
    // A slip that stops the script at once must not cost the recording that is already there.
    if (!endedWell && this.models.length + this.http.length === 0) return;
    const problem = this.save();
    if (problem)
      this.run.warn(
        `${this.path} could not be written (${problem}). Check that the disk has room.`,
      );
  }

  private async hear<Asked, Answer>(
    list: Heard<Asked, Answer>[],
    request: Asked,
    call: Call,
    next: Next,
  ): Promise<Answer> {
    const heard: Heard<Asked, Answer> = { request };
    list.push(heard);
    const onText = (text: string): void => {
      heard.pieces ??= [];
      heard.pieces.push(text);
      call.onText?.(text);
    };
    try {
      heard.answer = (await next({ ...call, onText: call.onText && onText })) as Answer;
      return heard.answer;
    } catch (thrown) {
      const { stack: _, ...failure } = toFailure(thrown);
      if (!call.signal.aborted && !HELD_BACK.includes(failure.error)) heard.failure = failure;
      throw thrown;
    } finally {
      this.timer ??= setTimeout(() => this.save(), this.delay).unref();
    }
  }

  /** Gives what went wrong, if anything did. */
  private save(): string | undefined {
    const start = performance.now();
    this.timer = undefined;
    try {
      // The first pass finds the secrets, and the second hides them in what came before them too.
      this.recording();
      writePrivateFile(this.path, `${JSON.stringify(this.recording(), null, 2)}\n`);
      this.delay = Math.max(SAVE_DELAY_MS, DELAY_PER_SAVING_TIME * (performance.now() - start));
      return undefined;
    } catch (thrown) {
      return errorCode(thrown) ?? toFailure(thrown).message;
    }
  }

  private recording(): Recording {
    const { scrubber } = this;
    const hasOutcome = ({ answer, failure, pieces }: Heard<unknown, unknown>): boolean =>
      Boolean(answer ?? failure ?? pieces);
    return {
      format: FORMAT,
      version: FORMAT_VERSION,
      models: this.models.filter(hasOutcome).map((heard) => this.modelExchange(heard)),
      http: this.http.filter(hasOutcome).map(({ request, answer, failure }) => ({
        request: scrubber.request(request),
        response: answer && scrubber.response(answer),
        failure: scrubber.data(failure),
      })),
      chains: scrubber.data([...this.chains.values()]),
      descriptions: Object.fromEntries(this.descriptions),
      settings: scrubber.data(this.settings),
    };
  }

  private modelExchange(heard: Heard<ModelRequest, Completion>): ModelExchange {
    const { scrubber } = this;
    const { request, pieces, answer, failure } = heard;
    const streamed = pieces?.join("") ?? "";
    const scrubbed = scrubber.text(streamed);
    return {
      model: request.model,
      request: scrubber.prompt(request),
      // A secret may lie across two pieces.
      pieces: scrubbed === streamed ? pieces : [scrubbed],
      reply: scrubber.data(answer && { ...answer, cost: undefined }),
      failure: scrubber.data(failure),
    };
  }
}

/** Fails before anything is paid for, and never over a file of another kind. */
function checkTarget(path: string): void {
  let isOtherFile: boolean;
  try {
    mkdirSync(dirname(path), { recursive: true });
    accessSync(dirname(path), constants.W_OK);
    const status = statSync(path, { throwIfNoEntry: false });
    isOtherFile =
      status !== undefined &&
      (!status.isFile() || (status.size > 0 && !readFileSync(path).includes(`"${FORMAT}"`)));
  } catch (thrown) {
    throw new HostError(
      "OSError",
      `the recording ${path} cannot be written (${errorCode(thrown)})`,
      "Name a file in a folder that you may write to.",
    );
  }
  if (!isOtherFile) return;
  throw new HostError(
    "OSError",
    `${path} is not a recording, so --record will not replace it`,
    "Name a new file, as in: lamia run --record tape.json script.lm",
  );
}
