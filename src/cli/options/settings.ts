// Turns the shared options into the settings of a run.
import { resolve } from "node:path";
import type { RunSettings } from "../../engine/hosting";
import { statusOf } from "../paths";
import { UsageError } from "../usage-error";
import { layerOptions } from "./layers";
import { textOption, type Values } from "./reading";

export function workingFolderOf(values: Values): string {
  const folder = resolve(textOption(values, "directory") ?? ".");
  if (statusOf(folder)?.isDirectory()) return folder;
  throw new UsageError(`there is no folder ${folder}`, "Check the path after -C.");
}

/** Only `lamia run` can be resumed. It gives `scriptArgs`, by which its journal is known. */
export function settingsOf(values: Values, scriptArgs?: string[]): RunSettings {
  const config = textOption(values, "config");
  return {
    workingFolder: workingFolderOf(values),
    configPath: config === undefined ? undefined : resolve(config),
    headed: values.has("headed"),
    quiet: values.has("quiet"),
    debug: values.has("debug"),
    ...layerOptions(values, scriptArgs),
    env: process.env,
    streams: process,
  };
}
