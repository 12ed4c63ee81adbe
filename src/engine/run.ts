// Runs one task on one script: starts its thread, and serves it from a host on this one.
import type { Host } from "../host/host";
import { type LayerOptions, openLayers } from "../host/runs/layers";
import type { Ending, ErrorReport } from "../protocol/report";
import type { OutputStream } from "../protocol/terminal";
import { crashEnding } from "./endings";
import { openHost, type RunSettings, showError } from "./hosting";
import type { Result, Task, TaskKind } from "./tasks/task";
import { ScriptWorker } from "./worker";

export type { LayerOptions };

const INTERRUPTED = 130;

export interface RunOptions extends RunSettings {
  /** Absolute. */
  scriptPath: string;
  argv: string[];
}

export class Run<Kind extends TaskKind = "run"> {
  /** The exit status. It never rejects: errors have been shown on stderr by then. */
  readonly finished: Promise<number>;
  /** The status that `stop` was given, even if the script had ended by then. */
  stoppedWith: number | undefined;
  private host: Host | undefined;
  private worker: ScriptWorker<Kind> | undefined;

  /** With no `task`, the script is run. `onResult` hears of each result as soon as there is one. */
  constructor(
    private readonly options: RunOptions,
    private readonly task: Task<Kind> = { kind: "run", order: null } as Task<Kind>,
    private readonly onResult: (result: Result<Kind>) => void = () => {},
  ) {
    this.finished = this.execute()
      .catch(crashEnding)
      .then((ending) => this.finish(ending));
  }

  /** Raises `KeyboardInterrupt` in the script, or stops it if it cannot take one. */
  interrupt(): void {
    if (this.worker === undefined) this.stop(INTERRUPTED);
    else this.worker.interrupt();
  }

  /** Ends the script at once, with this status. Logins are still saved, and the browser closed. */
  stop(status: number): void {
    this.stoppedWith ??= status;
    this.worker?.stop(this.stoppedWith);
  }

  /** Hides the secrets that the run knows of. */
  redact(text: string): string {
    return this.host?.run.secrets.redact(text) ?? text;
  }

  showError(report: ErrorReport, on: OutputStream): void {
    showError(report, on, this.options, this.host);
  }

  private async execute(): Promise<Ending> {
    const { scriptPath, argv, workingFolder, streams } = this.options;
    const host = openHost(this.options, scriptPath);
    const { env } = host.run;
    const isTerminal = (stream: object): boolean => "isTTY" in stream && stream.isTTY === true;
    const terminals = {
      stdin: isTerminal(streams.stdin),
      stdout: isTerminal(streams.stdout),
      stderr: isTerminal(streams.stderr),
    };
    this.host = host;
    for (const layer of await openLayers(host.run, this.options)) host.use(layer);
    if (this.stoppedWith !== undefined) return { status: this.stoppedWith, errors: [] };
    this.worker = new ScriptWorker(
      { task: this.task, scriptPath, argv, workingFolder, terminals },
      { env, serve: (request, signal) => host.serve(request, signal), onResult: this.onResult },
    );
    return this.worker.ended;
  }

  private async finish({ status, errors }: Ending): Promise<number> {
    this.host?.run.screen.showStatus("");
    for (const error of errors) this.showError(error, "stderr");
    await this.host?.close(status === 0);
    return status;
  }
}
