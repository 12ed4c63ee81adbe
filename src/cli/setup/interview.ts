// Questions on a terminal, some of whose answers must not be shown.
import { createInterface, type Interface } from "node:readline";
import { Writable } from "node:stream";

/** The user pressed Ctrl-C or Ctrl-D. */
export class Cancelled extends Error {}

export class Interview {
  private isHidden = false;
  private readonly reader: Interface;
  private readonly lines: AsyncIterator<string>;

  /** The terminal's own echo stays off from here to `close`, so a key pasted early is not shown. */
  constructor() {
    const echo = new Writable({
      write: (chunk, _, done): void => {
        if (!this.isHidden) process.stdout.write(chunk);
        done();
      },
    });
    const input = process.stdin;
    this.reader = createInterface({ input, output: echo, terminal: true, historySize: 0 });
    this.reader.on("SIGINT", () => this.reader.close());
    this.reader.on("line", () => {
      this.isHidden = true;
    });
    this.lines = this.reader[Symbol.asyncIterator]();
  }

  ask(question: string): Promise<string> {
    this.isHidden = false;
    this.reader.setPrompt(question);
    this.reader.prompt();
    return this.answer();
  }

  async askSecret(question: string): Promise<string> {
    this.isHidden = true;
    process.stdout.write(question);
    const answer = await this.answer();
    process.stdout.write("\n");
    return answer;
  }

  close(): void {
    this.reader.close();
  }

  private async answer(): Promise<string> {
    const { done, value } = await this.lines.next();
    if (done) throw new Cancelled();
    return value.trim();
  }
}
