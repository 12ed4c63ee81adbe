import type { PythonServices, PythonStart } from "../../protocol/python";
import type { RunContext } from "../run-context";
import type { Service } from "../service";
import { interpreterCandidates } from "./interpreter";
import { PythonProcess } from "./process";

export function pythonService(run: RunContext): Service<keyof PythonServices> {
  let python: PythonProcess | undefined;
  let started: Promise<PythonStart> | undefined;

  async function start(): Promise<PythonStart> {
    const reasons: string[] = [];
    for (const command of interpreterCandidates(run)) {
      await python?.close();
      python = new PythonProcess(command, run);
      const greeting = await python.next();
      if ("line" in greeting) return { isRunning: true, command };
      reasons.push(`'${command}' ${greeting.ending}`);
    }
    return { isRunning: false, reason: reasons.join(", and ") };
  }

  return {
    handlers: {
      "python.start": () => {
        started ??= start();
        return started;
      },
      "python.send": ({ line }) => {
        python?.send(line);
        return null;
      },
      "python.exchange": ({ line }) => {
        if (line !== null) python?.send(line);
        return python?.next() ?? { ending: "was never started" };
      },
      "python.kill": async () => {
        await python?.kill();
        return null;
      },
    },
    close: async () => python?.close(),
  };
}
