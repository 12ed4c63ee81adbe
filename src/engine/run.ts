// Runs one script: starts its thread, and serves it from a host on this one.
import { dirname, join } from "node:path";
import { MessageChannel, type MessagePort, Worker } from "node:worker_threads";
import { loadEnvironment } from "../host/config/environment";
import { toFailure } from "../host/failure";
import { Host } from "../host/host";
import type { HostOptions } from "../host/run-context";
import { SIGNAL_CELLS, Signal, type ToHost, type ToScript } from "../protocol/messages";
import type { Ending } from "../protocol/report";
import { renderError } from "./render-error";
import type { ThreadSetup } from "./thread-setup";

export interface RunOptions extends Omit<HostOptions, "scriptFolder" | "env"> {
  /** Absolute. */
  scriptPath: string;
  argv: string[];
  /** The `.env` files are added to it. */
  env: NodeJS.ProcessEnv;
  /** Whether errors show JavaScript stacks. */
  debug: boolean;
}

/** Room for a script that raises its recursion limit. Pages that are never touched cost nothing. */
const STACK_MB = 512;
const YOUNG_HEAP_MB = 96;
/** How long a script that is stuck in one native call may leave Ctrl-C unanswered. */
const INTERRUPT_GRACE_MS = 2000;

function endingWith(
  status: number,
  type: string,
  message: string,
  hint?: string,
  nativeStack?: string,
): Ending {
  return {
    status,
    errors: [{ type, message, hint, nativeStack, notes: [], calls: [], members: [] }],
  };
}

function crashEnding(thrown: unknown): Ending {
  if ((thrown as NodeJS.ErrnoException).code === "ERR_WORKER_OUT_OF_MEMORY") {
    return endingWith(
      1,
      "MemoryError",
      "the script ran out of memory",
      "Look for a list or text that grows without end, or work on the data in smaller pieces.",
    );
  }
  const { error, message, hint, stack } = toFailure(thrown);
  return endingWith(1, error, message, hint, stack);
}

export class Run {
  /** The exit status. It never rejects: errors have been shown on stderr by then. */
  readonly finished: Promise<number>;
  private readonly signals = new Int32Array(
    new SharedArrayBuffer(SIGNAL_CELLS * Int32Array.BYTES_PER_ELEMENT),
  );
  private readonly inFlight = new Map<number, AbortController>();
  private host: Host | undefined;
  private worker: Worker | undefined;

  constructor(private readonly options: RunOptions) {
    this.finished = this.execute()
      .catch(crashEnding)
      .then((ending) => this.finish(ending));
  }

  /** Raises `KeyboardInterrupt` in the script, or stops it if it cannot take one. */
  interrupt(): void {
    Atomics.store(this.signals, Signal.Interrupt, 1);
    this.wake();
    setTimeout(() => {
      if (Atomics.load(this.signals, Signal.Interrupt) !== 0) void this.worker?.terminate();
    }, INTERRUPT_GRACE_MS).unref();
  }

  private async execute(): Promise<Ending> {
    const { scriptPath, argv, workingFolder, streams } = this.options;
    const notes: string[] = [];
    const env = loadEnvironment(this.options.env, workingFolder, (text) => notes.push(text));
    const host = new Host({ ...this.options, scriptFolder: dirname(scriptPath), env });
    notes.forEach(host.run.note);
    const { port1: hostPort, port2: port } = new MessageChannel();
    const isTerminal = (stream: object): boolean => "isTTY" in stream && stream.isTTY === true;
    const terminals = {
      stdin: isTerminal(streams.stdin),
      stdout: isTerminal(streams.stdout),
      stderr: isTerminal(streams.stderr),
    };
    const worker = new Worker(join(__dirname, "script-thread-entry.js"), {
      workerData: {
        scriptPath,
        argv,
        workingFolder,
        terminals,
        port,
        signals: this.signals,
      } satisfies ThreadSetup,
      transferList: [port],
      env,
      resourceLimits: { stackSizeMb: STACK_MB, maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
    });
    this.host = host;
    this.worker = worker;
    hostPort.on("message", (message: ToHost) => this.receive(host, hostPort, message));
    return new Promise<Ending>((resolve, reject) => {
      worker.on("message", resolve).on("error", reject);
      worker.on("exit", () =>
        resolve(
          endingWith(130, "KeyboardInterrupt", "the script did not answer, so it was stopped"),
        ),
      );
    }).finally(() => hostPort.close());
  }

  private async receive(host: Host, port: MessagePort, message: ToHost): Promise<void> {
    const { id } = message;
    if ("cancel" in message) return this.inFlight.get(id)?.abort();
    const controller = new AbortController();
    this.inFlight.set(id, controller);
    const outcome = await host.serve(message.request, controller.signal);
    this.inFlight.delete(id);
    port.postMessage({ id, outcome } satisfies ToScript);
    this.wake();
  }

  private wake(): void {
    Atomics.add(this.signals, Signal.Wake, 1);
    Atomics.notify(this.signals, Signal.Wake);
  }

  private async finish({ status, errors }: Ending): Promise<number> {
    for (const controller of this.inFlight.values()) controller.abort();
    const { streams, workingFolder, debug, env } = this.options;
    const redact = (text: string): string => this.host?.run.secrets.redact(text) ?? text;
    const color = streams.stderr.isTTY === true && !env.NO_COLOR;
    this.host?.run.screen.showStatus("");
    for (const error of errors)
      streams.stderr.write(renderError(error, { workingFolder, debug, color, redact }));
    await this.host?.close();
    return status;
  }
}
