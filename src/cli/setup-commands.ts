// The work of `init`, `doctor` and `schedule`. It is a bundle of its own, which no run has to load.
// Each is imported late, since the doctor alone needs the browser and HTTP libraries.
import type { RunSettings } from "../engine/hosting";
import type { Command } from "./command";
import type { Values } from "./options";

export { UsageError } from "./usage-error";

export async function setUpProject(values: Values, words: string[]): Promise<number> {
  return (await import("./setup/new-project")).setUpProject(values, words);
}

export async function showReport(settings: RunSettings): Promise<number> {
  return (await import("./setup/report")).showReport(settings);
}

export async function executeSchedule(command: Command, args: string[]): Promise<number> {
  return (await import("./schedules/verbs")).executeSchedule(command, args);
}
