import type { ChildOptions, ProcessServices } from "../../protocol/process";
import type { RunContext } from "../run-context";
import type { Service } from "../service";
import { Child } from "./child";

/** Node's timers fire at once when given more than this. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export function processService(run: RunContext): Service<keyof ProcessServices> {
  const children = new Map<number, Child>();
  const childOf = (pid: number): Child => children.get(pid) as Child;

  async function start(options: ChildOptions): Promise<{ pid: number } | { errorCode: string }> {
    try {
      const child = await Child.start(options, run.streams);
      const { pid = 0, stdin } = child.process;
      if (typeof options.stdin === "object" && "child" in options.stdin && stdin)
        childOf(options.stdin.child).outlets[options.stdin.stream]?.forward(stdin);
      children.set(pid, child);
      return { pid };
    } catch (thrown) {
      const { code, syscall } = thrown as NodeJS.ErrnoException;
      if (code === undefined || !syscall?.startsWith("spawn")) throw thrown;
      return { errorCode: code };
    }
  }

  return {
    handlers: {
      "process.setVariable": ({ name, value }) => {
        if (value === null) {
          delete run.env[name];
        } else {
          run.env[name] = value;
          run.secrets.addVariable(name, value);
        }
        return null;
      },
      "process.terminalSize": () => {
        const { columns, rows } = run.streams.stdout as { columns?: number; rows?: number };
        return columns && rows ? { columns, rows } : null;
      },
      "process.start": start,
      "process.write": ({ pid, data }) =>
        new Promise((resolve) =>
          childOf(pid).process.stdin?.write(data, (error) => resolve(!error)),
        ),
      "process.endInput": ({ pid, data }) => {
        childOf(pid).process.stdin?.end(data);
        return null;
      },
      "process.read": ({ pid, stream }, signal) =>
        childOf(pid).outlets[stream]?.read(signal) ?? null,
      "process.peek": ({ pid, stream }) => childOf(pid).outlets[stream]?.peek() ?? new Uint8Array(),
      "process.closeOutput": ({ pid, stream }) => {
        childOf(pid).outlets[stream]?.close();
        return null;
      },
      "process.wait": ({ pid, timeoutMs, drains }, signal) => {
        const { outlets, finished } = childOf(pid);
        const drained = drains ? Object.values(outlets) : [];
        for (const outlet of drained) outlet.drain();
        const done = Promise.all(drained.map((outlet) => outlet.ended)).then(() => finished);
        return within(done, timeoutMs, signal);
      },
      "process.signal": ({ pid, signal }) => {
        childOf(pid).process.kill(signal);
        return null;
      },
    },
    close: async () => {
      for (const child of children.values()) child.abandon();
    },
  };
}

function within(
  done: Promise<number>,
  timeoutMs: number = Infinity,
  signal: AbortSignal,
): Promise<number | null> {
  if (timeoutMs > LONGEST_TIMER_MS) return done;
  return new Promise((resolve) => {
    const timer = setTimeout(finish, timeoutMs, null);
    function finish(code: number | null): void {
      clearTimeout(timer);
      resolve(code);
    }
    signal.addEventListener("abort", () => finish(null));
    done.then(finish);
  });
}
