// The settings that a script would run with, and the mistakes in their file.
import type { Config } from "../../host/config/config";
import { loadConfig } from "../../host/config/load";
import { HostError } from "../../host/failure";
import { resolveName } from "../../host/models/names";
import type { RunContext } from "../../host/run-context";
import type { Finding } from "./report";

export interface CheckedSettings {
  /** Absent if the file has a mistake that stops it from being read. */
  config?: Config;
  findings: Finding[];
}

/** Whatever is said about the settings starts with `file:line: `, where there is a line. */
const PLACED = /^(.+?):(\d+): (.*)$/s;

export async function checkSettings(run: RunContext): Promise<CheckedSettings> {
  const findings: Finding[] = [];
  const add = (severity: Finding["severity"], text: string, hint: string): void => {
    const [, file = run.configPath ?? "config.yaml", line = 1, message = text] =
      PLACED.exec(text) ?? [];
    findings.push({ file, line: Number(line), column: 1, severity, message, hint });
  };
  const fail = (thrown: unknown): undefined => {
    if (!(thrown instanceof HostError)) throw thrown;
    add("error", thrown.message, thrown.hint ?? "Correct this setting.");
    return undefined;
  };
  const note = (text: string): void => {
    const [problem, ...advice] = text.split(/\. (?=\S)/);
    add("warning", problem, advice.join(". ") || "Correct this setting.");
  };

  const config = await loadConfig({ ...run, note }).catch(fail);
  for (const { name, place } of config?.chain ?? []) {
    try {
      resolveName(name, config as Config, { place, hasAddress: false });
    } catch (thrown) {
      fail(thrown);
    }
  }
  return { config, findings: findings.sort((a, b) => a.line - b.line) };
}
