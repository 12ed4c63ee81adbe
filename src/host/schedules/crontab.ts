// The scheduler of Linux and macOS. The table can only be read and replaced whole.
import { type Entry, ScheduleError, type Scheduler } from "./scheduler";
import { runTool } from "./tool";

/** A line that the user has commented out is theirs. */
const OWN_LINE = /^\s*[^#\s].* # lamia-schedule:([a-z\d-]+)\s*$/s;
/** In the words of Vixie cron's descendants, and of BusyBox. */
const NO_TABLE = /no crontab for |can't open '[^']*': No such file/;
/** Some crons cut a longer command short without a word. */
const LONGEST_COMMAND = 990;
const HOW_TO_INSTALL =
  "Install cron with your system's package manager, as in: sudo apt install cron";

export class Crontab implements Scheduler {
  readonly title = "your crontab";

  constructor(private readonly env: NodeJS.ProcessEnv) {}

  names(): string[] {
    return this.read().flatMap((line) => nameIn(line) ?? []);
  }

  install(entry: Entry): void {
    const line = Buffer.from(crontabLine(entry)).toString("latin1");
    this.write([...this.read().filter((each) => nameIn(each) !== entry.name), line]);
    this.confirm(entry.name, true);
  }

  uninstall(name: string): void {
    const lines = this.read();
    const others = lines.filter((line) => nameIn(line) !== name);
    if (others.length === lines.length) return;
    this.write(others);
    this.confirm(name, false);
  }

  /** One character for each byte, so that other entries keep theirs in any encoding. */
  private read(): string[] {
    const { succeeded, output, complaint } = runTool(["crontab", "-l"], this.env, HOW_TO_INSTALL);
    if (!succeeded && !(output.length === 0 && NO_TABLE.test(complaint))) {
      throw new ScheduleError(
        `your crontab could not be read: ${complaint}`,
        "Try again once 'crontab -l' works. An administrator may have to allow you to use cron.",
      );
    }
    return output.length === 0 ? [] : output.toString("latin1").replace(/\n$/, "").split("\n");
  }

  private write(lines: string[]): void {
    const table = Buffer.from(lines.map((line) => `${line}\n`).join(""), "latin1");
    const { succeeded, complaint } = runTool(["crontab", "-"], this.env, HOW_TO_INSTALL, table);
    if (succeeded) return;
    throw new ScheduleError(
      `your crontab could not be changed: ${complaint}`,
      "Check that you can change it with 'crontab -e', and try again.",
    );
  }

  private confirm(name: string, isWanted: boolean): void {
    if (this.names().includes(name) === isWanted) return;
    throw new ScheduleError(
      "your crontab did not keep the change",
      "Close any editor or program that is changing it, and try again.",
    );
  }
}

function nameIn(line: string): string | undefined {
  return OWN_LINE.exec(line)?.[1];
}

export function crontabLine({ name, cron, command }: Entry): string {
  const text = `${command.map(quoted).join(" ")} # lamia-schedule:${name}`;
  if (Buffer.byteLength(text) <= LONGEST_COMMAND) return `${cron} ${text}`;
  throw new ScheduleError(
    "the paths of Node, lamia and your home folder are too long for a line of a crontab",
    "Install Node and lamia in folders with shorter paths.",
  );
}

/**
 * Cron reads the line before sh does. To it a bare % ends the command, and its versions disagree on
 * \% and \\. So a % is escaped outside the quotes, where sh takes it with or without the backslash,
 * and a backslash is kept apart from whatever follows.
 */
function quoted(word: string): string {
  if (/[\n\r]/.test(word)) {
    throw new ScheduleError(
      `a crontab cannot hold the line break in ${JSON.stringify(word)}`,
      "Rename that folder.",
    );
  }
  if (/^[\w./-]+$/.test(word)) return word;
  return `'${word.replace(/['%\\]/g, (mark) => (mark === "\\" ? "\\''" : `'\\${mark}'`))}'`;
}
