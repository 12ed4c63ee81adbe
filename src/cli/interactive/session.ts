// The loop of the interactive prompt: read an entry, run it, show what went wrong.
import { join } from "node:path";
import { Conversation } from "../../engine/conversation";
import { type RunSettings, Tally } from "../../engine/hosting";
import { History } from "../../engine/stored/history";
import type { Work } from "../signals";
import { FIRST_PROMPT, Keyboard, NEXT_PROMPT } from "./keyboard";

/** What is typed acts as a file of this name in the working folder. */
const SCRIPT_NAME = "<stdin>";

export class Session implements Work {
  readonly finished: Promise<number>;
  private readonly history = new History(say);
  private readonly keyboard = new Keyboard(
    this.history.entries().flatMap((entry) => entry.split("\n")),
  );
  /** Kept here, so that a budget holds when the script's thread has to be started again. */
  private readonly tally = new Tally();
  private script: Conversation<"interact">;

  constructor(private readonly settings: RunSettings) {
    this.script = this.startScript();
    this.finished = this.converse();
  }

  interrupt(): void {
    // The terminal has shown "^C".
    this.keyboard.startLine();
    this.script.interrupt();
  }

  stop(status: number): void {
    this.script.run.stop(status);
    this.keyboard.hangUp();
  }

  private startScript(): Conversation<"interact"> {
    const { settings, keyboard } = this;
    const { stdout, stderr } = process;
    const streams = {
      get stdin(): NodeJS.ReadableStream {
        return keyboard.input;
      },
      stdout,
      stderr,
    };
    const scriptPath = join(settings.workingFolder, SCRIPT_NAME);
    return new Conversation(
      { ...settings, streams, scriptPath, argv: [""], sharedTally: this.tally },
      { kind: "interact", order: null },
    );
  }

  private async converse(): Promise<number> {
    while (await this.script.opened) {
      await this.takeEntries();
      this.script.end();
      const { isCutShort } = await this.script.run.ended;
      if (!isCutShort || this.script.run.stoppedWith !== undefined) break;
      say("starting afresh: the variables are gone, and a browser that was open is closed");
      this.script = this.startScript();
    }
    const { run } = this.script;
    const status = await run.finished;
    if (this.tally.calls > 0 && !this.settings.quiet) say(this.tally.summary());
    return run.stoppedWith ?? status;
  }

  /** Until the user leaves, or the script's thread ends. */
  private async takeEntries(): Promise<void> {
    const { script, keyboard, history } = this;
    const { run } = script;
    let pending: string[] = [];
    while (run.stoppedWith === undefined) {
      const { lines, by } = await keyboard.read(pending.length === 0 ? FIRST_PROMPT : NEXT_PROMPT);
      const text = [...pending, ...lines].join("\n");
      pending = [];
      if (by === "cancel") {
        if (text === "")
          process.stdout.write("Cancelled. To leave, type exit() or press Ctrl-D.\n");
        continue;
      }
      if (lines.length > 0 && text.trim() !== "") {
        const reply = await script.ask(text);
        if (typeof reply === "object") {
          keyboard.startLine();
          run.showError(reply.error, "stderr");
        }
        if (reply === "unfinished") pending = text.split("\n");
        // Only now is it known whether the entry typed a password.
        else history.add(text.trimEnd(), (entry) => run.redact(entry));
        if (reply === undefined) return;
      }
      if (by === "end") return;
    }
  }
}

function say(text: string): void {
  process.stderr.write(`lamia: ${text}\n`);
}
