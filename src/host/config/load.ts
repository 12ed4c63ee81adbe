import { existsSync } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import path from "node:path";
import { HostError } from "../failure";
import type { RunContext } from "../run-context";
import type { Config } from "./config";
import { decodeSettings } from "./decode";
import { DEFAULTS } from "./defaults";

export const CONFIG_NAMES = ["config.yaml", "config.yml"];

/** Keyed by the run, so that runs share nothing and an entry ends with its run. */
const configs = new WeakMap<RunContext, Promise<Config>>();

/** The run's settings. The file is read on the first call, so its notes appear once. */
export function loadConfig(run: RunContext): Promise<Config> {
  const config = configs.get(run) ?? readConfig(run);
  configs.set(run, config);
  return config;
}

async function readConfig(run: RunContext): Promise<Config> {
  const location = run.configPath ?? (await findFile(run));
  if (location === undefined) return DEFAULTS;
  const relative = path.relative(run.workingFolder, location);
  const name = relative.startsWith("..") ? location : relative || location;
  const data = await readFile(location).catch((error: NodeJS.ErrnoException) => {
    throw unreadable(name, error);
  });
  // Loaded here, so that a run without the file does not pay for the YAML parser.
  const { ConfigFile } = await import("./config-file");
  const { readSettings } = await import("./settings");
  return readSettings(new ConfigFile(name, decodeSettings(data, name, run.note)), run);
}

async function findFile(run: RunContext): Promise<string | undefined> {
  for (const folder of [run.workingFolder, run.scriptFolder]) {
    for (const name of CONFIG_NAMES) {
      const location = path.join(folder, name);
      const found = await stat(location).catch(() => undefined);
      if (found?.isFile()) return location;
    }
  }
  // Notepad adds the ending, and Windows hides it.
  if (existsSync(path.join(run.workingFolder, "config.yaml.txt")))
    run.note("config.yaml.txt is not read. Rename it to config.yaml.");
  return undefined;
}

function unreadable(name: string, { code }: NodeJS.ErrnoException): HostError {
  if (code === "ENOENT" || code === "EISDIR") {
    return new HostError(
      "ConfigurationError",
      `there is no settings file at ${name}`,
      "Check the path after --config, or leave --config out to use ./config.yaml.",
    );
  }
  return new HostError(
    "ConfigurationError",
    `${name} could not be read (${code})`,
    "Check that you have permission to read it.",
  );
}
