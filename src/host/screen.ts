import type { OutputStream } from "../protocol/terminal";
import type { Streams } from "./run-context";

const ERASE_LINE = "\r\x1b[K";
/** A status that is too long is cut at the edge, since only one line of it could be erased. */
const WRAP_OFF = "\x1b[?7l";
const WRAP_ON = "\x1b[?7h";
const REDRAW_MS = 80;
const NEWLINE = 10;

/** Keeps a status line at the foot of a terminal, out of the way of all other output. */
export class Screen {
  private status = "";
  private isDrawn = false;
  /** The script has begun a line, which a status would erase and a note would run into. */
  private isMidLine = false;
  private readers = 0;
  private redraw: NodeJS.Timeout | undefined;

  constructor(private readonly streams: Streams) {}

  /** "" takes it away at once. */
  showStatus(text: string): void {
    this.status = text;
    if (text === "") this.erase();
    else this.drawSoon();
  }

  writeLine(text: string): void {
    const line = `${this.isMidLine && this.streams.stderr.isTTY ? "\n" : ""}${text}\n`;
    this.makeWayFor("stderr", line);
    this.streams.stderr.write(line);
  }

  /** To be called just before `data` is written. */
  makeWayFor(stream: OutputStream, data: string | Uint8Array): void {
    if (!this.streams[stream].isTTY || data.length === 0) return;
    this.erase();
    const last = data.at(-1);
    this.isMidLine = last !== "\n" && last !== NEWLINE;
    this.drawSoon();
  }

  async whileTyping<Result>(reading: Promise<Result>): Promise<Result> {
    this.erase();
    this.readers++;
    const result = await reading.finally(() => this.readers--);
    // The terminal has echoed the Enter key.
    if ("isTTY" in this.streams.stdin && this.streams.stdin.isTTY) this.isMidLine = false;
    this.drawSoon();
    return result;
  }

  private drawSoon(): void {
    if (this.status !== "") this.redraw ??= setTimeout(() => this.draw(), REDRAW_MS).unref();
  }

  private draw(): void {
    this.redraw = undefined;
    if (this.status === "" || this.isMidLine || this.readers > 0) return;
    this.streams.stderr.write(ERASE_LINE + WRAP_OFF + this.status + WRAP_ON);
    this.isDrawn = true;
  }

  private erase(): void {
    if (this.isDrawn) this.streams.stderr.write(ERASE_LINE);
    this.isDrawn = false;
  }
}
