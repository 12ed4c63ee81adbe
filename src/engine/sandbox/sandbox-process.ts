// The main thread of a sandbox. It has no host: it only hands out snapshots, and watches the limits.
import { resolve } from "node:path";
import type { Outcome, Request } from "../../protocol/messages";
import type { Ending } from "../../protocol/report";
import { describeRequest } from "../describe-request";
import type { Evaluation } from "../tasks/task";
import { ScriptWorker } from "../worker";
import { MEMORY_LIMIT_MB, OUT_OF_MEMORY, REFUSAL, type SandboxJob } from "./messages";

/** The folder that the program believes it is in. */
const FOLDER = resolve("/project");
/** Starting the thread is not the program's time. */
const START_SECONDS = 20;
const MEMORY_CHECK_MS = 10;
/** A database is held by each thread, and twice by SQLite. */
const DATABASE_COPIES = 5;

class Supervisor {
  private readonly evaluations: Evaluation[] = [];
  private readonly mostKilobytes: number;
  private deadline: NodeJS.Timeout | undefined;
  private hasReported = false;

  constructor(private readonly job: SandboxJob) {
    const databaseBytes = [...job.databases.values()].reduce((sum, { length }) => sum + length, 0);
    // On Linux the peak starts at that of the parent process.
    this.mostKilobytes = Math.max(
      MEMORY_LIMIT_MB * 1024 + (DATABASE_COPIES * databaseBytes) / 1024,
      process.resourceUsage().maxRSS,
    );
  }

  async run(): Promise<void> {
    const { order, fileName, databases } = this.job;
    this.allowTime(START_SECONDS);
    setInterval(() => this.checkMemory(), MEMORY_CHECK_MS);
    const worker = new ScriptWorker(
      {
        task: { kind: "examples", order },
        scriptPath: resolve(FOLDER, fileName),
        argv: [fileName],
        workingFolder: FOLDER,
        terminals: { stdin: false, stdout: false, stderr: false },
        confinement: { databases },
      },
      { env: {}, serve: (request) => this.serve(request), onResult: (each) => this.add(each) },
    );
    this.report(this.reasonFor(await worker.ended));
  }

  private add(evaluation: Evaluation): void {
    this.checkMemory();
    this.evaluations.push(evaluation);
    this.allowTime(0);
  }

  /** A refusal is never answered, so the program has nothing to catch. */
  private async serve(request: Request): Promise<Outcome> {
    const { kind, payload } = request;
    if (kind === "terminal.write" || kind === "terminal.note") return { ok: true, value: null };
    if (kind === "http.request" && payload.method === "GET" && URL.canParse(payload.url)) {
      const page = this.job.pages.get(new URL(payload.url).href);
      if (page !== undefined) return { ok: true, value: page };
    }
    this.report(`tried to ${describeRequest(request)}`);
    return new Promise(() => {});
  }

  private allowTime(extraSeconds: number): void {
    const { seconds } = this.job;
    clearTimeout(this.deadline);
    this.deadline = setTimeout(
      () => this.report(`ran for more than ${seconds} s`),
      (seconds + extraSeconds) * 1000,
    );
  }

  private checkMemory(): void {
    if (process.resourceUsage().maxRSS > this.mostKilobytes) this.report(OUT_OF_MEMORY);
  }

  private reasonFor({ errors: [error] }: Ending): string | undefined {
    if (error?.type === REFUSAL) return `tried to ${error.message}`;
    if (error?.type === "MemoryError") return OUT_OF_MEMORY;
    if (error !== undefined) return `ended with ${error.type}: ${error.message}`;
    const hasLoaded = this.evaluations.length === 0 || !("error" in this.evaluations[0]);
    const isComplete = this.evaluations.length > this.job.order.expressions.length;
    return hasLoaded && !isComplete ? "ended the program" : undefined;
  }

  private report(stopped: string | undefined): void {
    if (this.hasReported) return;
    this.hasReported = true;
    process.send?.({ evaluations: this.evaluations, stopped });
  }
}

process.once("message", (job: SandboxJob) => void new Supervisor(job).run());
// An ordinary exit would wait for a thread that is stuck in one long call.
process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
