// What every command that needs the outside world starts with.
import { dirname } from "node:path";
import { loadEnvironment } from "../host/config/environment";
import { Host } from "../host/host";
import type { HostOptions } from "../host/run-context";
import type { LayerOptions } from "../host/runs/layers";
import type { ErrorReport } from "../protocol/report";
import type { OutputStream } from "../protocol/terminal";
import { renderError } from "./render-error";

export { Tally } from "../host/models/tally";

export interface RunSettings
  extends Omit<HostOptions, "scriptPath" | "scriptFolder" | "env">,
    LayerOptions {
  /** The `.env` files are added to it. */
  env: NodeJS.ProcessEnv;
  /** Whether errors show JavaScript stacks. */
  debug: boolean;
}

export function openHost(settings: RunSettings, scriptPath: string): Host {
  const notes: string[] = [];
  const env = loadEnvironment(settings.env, settings.workingFolder, (text) => notes.push(text));
  const host = new Host({ ...settings, scriptPath, scriptFolder: dirname(scriptPath), env });
  notes.forEach(host.run.note);
  return host;
}

export function showError(
  report: ErrorReport,
  on: OutputStream,
  { streams, workingFolder, debug, env }: RunSettings,
  host: Host | undefined,
): void {
  const color = streams[on].isTTY === true && !env.NO_COLOR;
  const redact = (text: string): string => host?.run.secrets.redact(text) ?? text;
  host?.run.screen.showStatus("");
  streams[on].write(renderError(report, { workingFolder, debug, color, redact }));
}
