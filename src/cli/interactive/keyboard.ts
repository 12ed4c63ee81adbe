// Reads typed and pasted lines. Between reads the terminal is as it was, for `input()` and Ctrl-C.
import { createInterface, type Key } from "node:readline";
import { ReadStream } from "node:tty";

export const FIRST_PROMPT = ">>> ";
export const NEXT_PROMPT = "... ";
/** Asks the terminal to mark where pasted text begins and ends. */
const [MARK_PASTES, UNMARK_PASTES] = ["\x1b[?2004h", "\x1b[?2004l"];
const ERASE_REST = "\x1b[K";
/** Where pastes are not marked, lines that follow each other as closely as this are one. */
const PASTE_GAP_MS = 20;
const MOST_RECALLED = 2000;

export interface Typed {
  /** One, unless they were pasted. */
  lines: string[];
  /** "cancel" is Ctrl-C, and "end" is Ctrl-D or the loss of the terminal. */
  by: "enter" | "cancel" | "end";
}

export class Keyboard {
  private stream: ReadStream = process.stdin.on("error", () => {});
  /** What the Up key brings back, the latest first. */
  private recalled: string[];
  private readonly hasCursor = process.env.TERM !== "dumb";
  private finishRead: ((by: Typed["by"]) => void) | undefined;

  constructor(earlierLines: string[]) {
    this.recalled = earlierLines.toReversed();
  }

  /** Ctrl-D at an `input()` ends Node's stream for good, though the terminal is still there. */
  get input(): ReadStream {
    if (this.stream.readableEnded) {
      try {
        this.stream = Object.assign(new ReadStream(0), { fd: 0 }).on("error", () => {});
      } catch {
        // The terminal has gone, and the next read says so.
      }
    }
    return this.stream;
  }

  /** Ends a read that is going on, as Ctrl-D would. */
  hangUp(): void {
    this.finishRead?.("end");
  }

  read(prompt: string): Promise<Typed> {
    const { input } = this;
    if (!input.readable) return Promise.resolve({ lines: [], by: "end" });
    // The editor erases the line that it starts on.
    if (prompt === FIRST_PROMPT) this.startLine();
    const editor = createInterface({
      input,
      output: process.stdout,
      prompt,
      history: this.recalled,
      historySize: MOST_RECALLED,
    });
    const lines: string[] = [];
    let isPasting = false;
    let owesPrompt = false;
    let pause: NodeJS.Timeout | undefined;

    /** A prompt is shown only once it is plain that another line follows. */
    const beforeKey = (_: unknown, { name }: Key): void => {
      if (name === "paste-start" || name === "paste-end") isPasting = name === "paste-start";
      else if (owesPrompt && name !== "enter") {
        owesPrompt = false;
        editor.prompt();
      }
      clearTimeout(pause);
      pause = setTimeout(() => {
        if (lines.length > 0 && editor.line === "" && !isPasting) this.finishRead?.("enter");
      }, PASTE_GAP_MS);
    };

    return new Promise((resolve) => {
      const finish = (by: Typed["by"]): void => {
        if (this.finishRead !== finish) return;
        this.finishRead = undefined;
        clearTimeout(pause);
        input.off("keypress", beforeKey);
        if (by === "cancel") editor.write(null as never, { name: "end" });
        editor.close();
        this.control(UNMARK_PASTES);
        if (!owesPrompt) process.stdout.write("\n");
        resolve({ lines, by });
      };
      this.finishRead = finish;
      input.prependListener("keypress", beforeKey);
      editor.on("line", (line) => {
        lines.push(line);
        owesPrompt = true;
        editor.setPrompt(NEXT_PROMPT);
      });
      editor.on("history", (history) => {
        this.recalled = history;
      });
      // After Ctrl-Z and `fg`, the editor would stay paused.
      editor.on("SIGCONT", () => editor.resume());
      editor.on("SIGINT", () => finish("cancel"));
      editor.on("close", () => finish("end")).on("error", () => finish("end"));
      this.control(MARK_PASTES);
      editor.prompt();
    });
  }

  /** Leaves a line that has output on it: only there does a row of spaces wrap to the next. */
  startLine(): void {
    this.control(`${" ".repeat(process.stdout.columns || 0)}\r${ERASE_REST}`);
  }

  private control(sequence: string): void {
    if (this.hasCursor) process.stdout.write(sequence);
  }
}
