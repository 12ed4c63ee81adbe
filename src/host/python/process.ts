// One Python process, and the lines that go to and from it.
import { type ChildProcess, spawn } from "node:child_process";
import type { Readable, Writable } from "node:stream";
import type { PythonEvent } from "../../protocol/python";
import type { HostOptions } from "../run-context";
import { CHILD_SOURCES, LAUNCHER, TOO_OLD_STATUS } from "./sources";

/** How long Python may take to flush its files and leave, once it is told to. */
const EXIT_GRACE_MS = 5000;

/** Sharing the descriptor keeps what C libraries print in order with the script's own output. */
function outputFor(stream: NodeJS.WritableStream): number | "pipe" {
  return "fd" in stream && typeof stream.fd === "number" ? stream.fd : "pipe";
}

function describeExit(status: number | null, signal: string | null): string {
  if (status === TOO_OLD_STATUS) return "is older than Python 3.8";
  return signal === null ? `ended with status ${status}` : `was ended by ${signal}`;
}

export class PythonProcess {
  private readonly child: ChildProcess;
  private readonly input: Writable;
  private readonly exited: Promise<void>;
  private readonly lines: string[] = [];
  private unfinishedLine = "";
  private ending: string | undefined;
  private wake: (() => void) | undefined;

  constructor(command: string, { env, workingFolder, streams }: HostOptions) {
    // Messages have descriptors 3 and 4 to themselves, so nothing that is printed can corrupt them.
    this.child = spawn(command, ["-c", LAUNCHER], {
      cwd: workingFolder,
      env,
      stdio: ["ignore", outputFor(streams.stdout), outputFor(streams.stderr), "pipe", "pipe"],
    });
    this.child.stdout?.pipe(streams.stdout, { end: false });
    this.child.stderr?.pipe(streams.stderr, { end: false });
    this.input = this.child.stdio[3] as Writable;
    const output = this.child.stdio[4] as Readable;
    // A broken pipe means that the process has ended, which `exited` reports.
    for (const pipe of [this.input, output]) pipe.on("error", () => {});
    output.setEncoding("utf8").on("data", (text: string) => this.collect(text));
    this.exited = new Promise<string>((resolve) => {
      this.child.on("exit", (status, signal) => resolve(describeExit(status, signal)));
      this.child.on("error", ({ code }: NodeJS.ErrnoException) =>
        resolve(code === "ENOENT" ? "was not found" : `could not be started (${code})`),
      );
    }).then((ending) => {
      this.ending = ending;
      this.wake?.();
    });
    this.send(JSON.stringify(CHILD_SOURCES));
  }

  send(line: string): void {
    this.input.write(`${line}\n`);
  }

  async next(): Promise<PythonEvent> {
    for (;;) {
      const line = this.lines.shift();
      if (line !== undefined) return { line };
      if (this.ending !== undefined) return { ending: this.ending };
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
  }

  kill(): Promise<void> {
    this.child.kill("SIGKILL");
    return this.exited;
  }

  /** The end of its input tells Python to shut down. */
  async close(): Promise<void> {
    this.input.end();
    const timer = setTimeout(() => void this.kill(), EXIT_GRACE_MS);
    await this.exited;
    clearTimeout(timer);
    // A process that Python started may still hold the other ends.
    for (const pipe of this.child.stdio.slice(3)) pipe?.destroy();
  }

  private collect(text: string): void {
    const [first, ...rest] = text.split("\n");
    this.unfinishedLine += first;
    for (const part of rest) {
      this.lines.push(this.unfinishedLine);
      this.unfinishedLine = part;
    }
    this.wake?.();
  }
}
