// Runs code that nobody has read. It gets a process of its own, since a thread's limits do not
// cover every kind of memory, and some failed allocations end the whole process.
import { fork } from "node:child_process";
import { join } from "node:path";
import type { SandboxJob, SandboxReport } from "./messages";

export function runInSandbox(job: SandboxJob, signal: AbortSignal): Promise<SandboxReport> {
  return new Promise((resolve, reject) => {
    const child = fork(join(__dirname, "sandbox-process.js"), {
      env: {},
      execArgv: [],
      serialization: "advanced",
      stdio: ["ignore", "ignore", "ignore", "ipc"],
      signal,
      killSignal: "SIGKILL",
    });
    child.on("error", reject);
    child.on("message", (report: SandboxReport) => {
      resolve(report);
      child.kill("SIGKILL");
    });
    child.on("exit", () =>
      resolve({ evaluations: [], stopped: "crashed, most likely for lack of memory" }),
    );
    // A child that dies before it has read this is reported by its exit.
    child.send(job, () => {});
  });
}
