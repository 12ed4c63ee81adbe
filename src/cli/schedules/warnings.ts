// What would go wrong in a scheduled run, said while somebody is there to read it.
import { join } from "node:path";
import { checkPaths } from "../../engine/check";
import type { RunSettings } from "../../engine/hosting";
import { variablesLeftBehind } from "../../engine/schedules/surroundings";

export async function warningsFor(script: string, settings: RunSettings): Promise<string[]> {
  const { env, workingFolder } = settings;
  const warnings: string[] = [];
  const { findings } = await checkPaths([script], settings);
  const error = findings.find(({ severity }) => severity === "error");
  if (error !== undefined) {
    warnings.push(
      `${error.file}:${error.line} has a mistake: ${error.message}\n` +
        "Mend it before the first run. 'lamia check' shows all that it can find.",
    );
  }
  const leftBehind = variablesLeftBehind({ ...settings, script }, env);
  if (leftBehind.length > 0) {
    warnings.push(
      `a scheduled run does not get these from your terminal: ${leftBehind.join(", ")}\n` +
        `Put each one that the script needs in ${join(workingFolder, ".env")}, as NAME=value.`,
    );
  }
  if (env.TZ && differsFromSystemZone(env.TZ)) {
    const { timeZone } = new Intl.DateTimeFormat().resolvedOptions();
    warnings.push(
      `times are in the system's zone, ${timeZone}, and not your terminal's, ${env.TZ}`,
    );
  }
  return warnings;
}

function differsFromSystemZone(timeZone: string): boolean {
  const now = new Date();
  try {
    return now.toLocaleString("en", { timeZone }) !== now.toLocaleString("en");
  } catch {
    // Intl knows zones only by name, and TZ may also be a rule or a path.
    return !timeZone.endsWith("/etc/localtime");
  }
}
