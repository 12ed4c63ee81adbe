import type { TerminalServices } from "../protocol/terminal";
import { HostError } from "./failure";
import { ProgressBars } from "./progress";
import type { RunContext } from "./run-context";
import type { Service } from "./service";

export function terminalService(run: RunContext): Service<keyof TerminalServices> {
  const bars = new ProgressBars(run);
  return {
    handlers: {
      "terminal.write": ({ stream, data }) => {
        run.screen.makeWayFor(stream, data);
        return write(run.streams[stream], data);
      },
      "terminal.note": ({ text }) => {
        run.note(text);
        return null;
      },
      "terminal.progress": (progress) => {
        if (!run.quiet) bars.update(progress);
        return null;
      },
      "terminal.read": (_, signal) => run.screen.whileTyping(readChunk(run.streams.stdin, signal)),
    },
    close: async () => run.screen.showStatus(""),
  };
}

/** Resolves once the data is out, so that a slow reader holds the script back. */
function write(stream: NodeJS.WritableStream, data: string | Uint8Array): Promise<null> {
  return new Promise((resolve, reject) => {
    stream.write(data, (error?: NodeJS.ErrnoException | null) => {
      if (!error) return resolve(null);
      const isClosed = error.code === "EPIPE" || error.code === "ERR_STREAM_DESTROYED";
      reject(
        isClosed
          ? new HostError("BrokenPipeError", "[Errno 32] Broken pipe")
          : new HostError("OSError", `the output could not be written: ${error.message}`),
      );
    });
  });
}

/** Listens only while the script waits, so that a child process can have the input in between. */
function readChunk(
  stdin: NodeJS.ReadableStream & { readableEnded?: boolean },
  signal: AbortSignal,
): Promise<Uint8Array | null> {
  if (stdin.readableEnded) return Promise.resolve(null);
  return new Promise((resolve) => {
    const finish = (chunk: Buffer | string | null): void => {
      stdin.off("data", finish).off("end", end).off("error", end).pause();
      signal.removeEventListener("abort", end);
      resolve(chunk === null ? null : new Uint8Array(Buffer.from(chunk)));
    };
    const end = (): void => finish(null);
    signal.addEventListener("abort", end);
    stdin.on("data", finish).on("end", end).on("error", end).resume();
  });
}
