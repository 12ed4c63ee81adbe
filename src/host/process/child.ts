import { type ChildProcess, type SpawnOptions, spawn } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";
import type { ChildOptions, Wiring } from "../../protocol/process";
import type { OutputStream } from "../../protocol/terminal";
import type { Streams } from "../run-context";
import { Outlet } from "./outlet";
import { socketPair } from "./socket-pair";

export class Child {
  readonly outlets: Partial<Record<OutputStream, Outlet>> = {};
  /** Settles once the child has exited, and what it wrote to the run's streams has reached them. */
  finished: Promise<number>;

  private constructor(readonly process: ChildProcess) {
    process.stdin?.on("error", () => process.stdin?.destroy());
    this.finished = new Promise((resolve) => {
      process.on("exit", (code, signal) =>
        resolve(signal ? -constants.signals[signal] : (code ?? 0)),
      );
    });
  }

  /** Rejects with the system's error when the program cannot be started. */
  static async start(options: ChildOptions, streams: Streams): Promise<Child> {
    const { stdin, stdout } = options;
    const stderr = options.stderr === "merge" ? stdout : options.stderr;
    const input = typeof stdin === "object" && "child" in stdin ? "pipe" : stdin;
    const slots = [input, stdout, stderr].map((wiring) => slotFor(wiring, streams));
    const isShared = options.stderr === "merge" && slots[1] === "pipe";
    const [reader, writer] = isShared ? await socketPair() : [];
    try {
      const process = launch(options, writer ? [slots[0], writer, writer] : slots);
      const child = new Child(process);
      child.connect("stdout", reader ?? process.stdout, stdout, streams);
      child.connect("stderr", process.stderr, stderr, streams);
      if (stdin === "stdin" && process.stdin) streams.stdin.pipe(process.stdin);
      await once(process, "spawn");
      return child;
    } finally {
      writer?.destroy();
    }
  }

  /** As in CPython, a child that is still running outlives the script. */
  abandon(): void {
    for (const stream of this.process.stdio) stream?.destroy();
    this.outlets.stdout?.close();
    this.process.unref();
  }

  private connect(
    name: OutputStream,
    source: ChildProcess["stdout"],
    wiring: Wiring,
    streams: Streams,
  ): void {
    if (!source) return;
    if (wiring === "stdout" || wiring === "stderr") {
      source.pipe(streams[wiring], { end: false });
      const forwarded = new Promise((resolve) => source.on("close", resolve));
      this.finished = Promise.all([this.finished, forwarded]).then(([code]) => code);
    } else {
      this.outlets[name] = new Outlet(source);
    }
  }
}

/** A stream of the run is handed over itself where it is a real one, so that a terminal stays one. */
function slotFor(wiring: Wiring, streams: Streams): number | "pipe" | "ignore" {
  if (typeof wiring === "object") return wiring.descriptor;
  if (wiring === "pipe" || wiring === "ignore") return wiring;
  return (streams[wiring] as { fd?: number | null }).fd ?? "pipe";
}

function launch(options: ChildOptions, stdio: SpawnOptions["stdio"]): ChildProcess {
  const { command, folder, env, isDetached } = options;
  const settings = { cwd: folder, env, detached: isDetached, stdio };
  if (Array.isArray(command)) return spawn(command[0], command.slice(1), settings);
  return spawn(command.shellLine, { ...settings, shell: command.shell ?? true });
}
