// The scheduler of Windows, by way of schtasks.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Entry, ScheduleError, type Scheduler } from "./scheduler";
import { taskDefinition } from "./task-definition";
import { runTool } from "./tool";

const PREFIX = "lamia-schedule-";
const OWN_ROW = new RegExp(`^"\\\\${PREFIX}([a-z\\d-]+)"`, "gm");

export class TaskScheduler implements Scheduler {
  readonly title = "Task Scheduler";

  constructor(private readonly env: NodeJS.ProcessEnv) {}

  /** Asking for one task would not do: "there is none" is said only in the user's language. */
  names(): string[] {
    const rows = this.schtasks("/Query", "/FO", "CSV", "/NH");
    return [...new Set(Array.from(rows.matchAll(OWN_ROW), ([, name]) => name))];
  }

  /** A definition in a file has no limit on its length, and can let a laptop run it on battery. */
  install(entry: Entry): void {
    const definition = taskDefinition(entry, new Date());
    const folder = mkdtempSync(join(tmpdir(), PREFIX));
    try {
      const file = join(folder, "task.xml");
      writeFileSync(file, `\ufeff${definition}`, "utf16le");
      this.schtasks("/Create", "/TN", PREFIX + entry.name, "/XML", file, "/F");
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }

  uninstall(name: string): void {
    if (this.names().includes(name)) this.schtasks("/Delete", "/TN", PREFIX + name, "/F");
  }

  private schtasks(...args: string[]): string {
    const whenMissing = "Check that the System32 folder of Windows is on your PATH.";
    const { succeeded, output, complaint } = runTool(["schtasks", ...args], this.env, whenMissing);
    if (succeeded) return output.toString("latin1");
    throw new ScheduleError(
      `Task Scheduler refused: ${complaint}`,
      "Check that you can create a task in the Task Scheduler app, and try again.",
    );
  }
}
