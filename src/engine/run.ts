// Runs one task on one script: starts its thread, and serves it from a host on this one.

import { isatty } from "node:tty";
import { INTERRUPTED } from "../common/exit-status";
import type { Host } from "../host/host";
import type { Layer } from "../host/layer";
import { type LayerOptions, openLayers } from "../host/runs/layers";
import type { Ending, ErrorReport } from "../protocol/report";
import type { OutputStream } from "../protocol/terminal";
import { crashEnding } from "./endings";
import { openHost, type RunSettings, showError } from "./hosting";
import type { Translation } from "./loading/translation";
import { renderError } from "./render-error";
import type { Result, Task, TaskKind } from "./tasks/task";
import { ScriptWorker } from "./worker";

export type { LayerOptions };

export interface RunOptions extends RunSettings {
  /** Absolute. */
  scriptPath: string;
  argv: string[];
  /** The process is another program's, which shows the errors and has Node options of its own. */
  isEmbedded?: boolean;
  /** Gives the steps of a task that stays open. */
  caller?: Layer;
  translation?: Translation;
}

export class Run<Kind extends TaskKind = "run"> {
  /** It never rejects. By then the errors have been shown on stderr, and all is closed. */
  readonly ended: Promise<Ending>;
  /** The exit status of that ending. */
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
    this.ended = this.execute()
      .catch(crashEnding)
      .then((ending) => this.finish(ending));
    this.finished = this.ended.then(({ status }) => status);
  }

  /** Raises `KeyboardInterrupt` in the script, or stops it if it cannot take one. */
  interrupt(): void {
    if (this.worker === undefined) this.stop(INTERRUPTED);
    else this.worker.interrupt();
  }

  withdrawInterrupt(): void {
    this.worker?.withdrawInterrupt();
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

  /** The error as it is shown, without colour. */
  render(report: ErrorReport): string {
    const redact = (text: string): string => this.redact(text);
    return renderError(report, { ...this.options, color: false, redact });
  }

  showError(report: ErrorReport, on: OutputStream): void {
    showError(report, on, this.options, this.host);
  }

  private async execute(): Promise<Ending> {
    const { scriptPath, argv, workingFolder, streams, caller, isEmbedded, translation } =
      this.options;
    const host = openHost(this.options, scriptPath);
    const { env } = host.run;
    const isTerminal = (stream: object): boolean => "isTTY" in stream && stream.isTTY === true;
    const terminals = {
      // Asking the process for its stdin would open it, which takes several milliseconds.
      stdin: streams === process ? isatty(0) : isTerminal(streams.stdin),
      stdout: isTerminal(streams.stdout),
      stderr: isTerminal(streams.stderr),
    };
    this.host = host;
    if (caller) host.use(caller);
    for (const layer of await openLayers(host.run, this.options)) host.use(layer);
    if (this.stoppedWith !== undefined) return { status: this.stoppedWith, errors: [] };
    this.worker = new ScriptWorker(
      { task: this.task, scriptPath, argv, workingFolder, terminals, translation },
      {
        env,
        execArgv: isEmbedded ? [] : undefined,
        serve: (request, signal) => host.serve(request, signal),
        onResult: this.onResult,
      },
    );
    return this.worker.ended;
  }

  private async finish(ending: Ending): Promise<Ending> {
    this.host?.run.screen.showStatus("");
    if (!this.options.isEmbedded)
      for (const error of ending.errors) this.showError(error, "stderr");
    await this.host?.close(ending.status === 0);
    return ending;
  }
}
