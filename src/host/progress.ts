import type { Progress } from "../protocol/terminal";
import type { RunContext } from "./run-context";

const BAR_WIDTH = 20;
/** Between the plain lines that stand in for a bar in a log. */
const LOG_INTERVAL_MS = 10_000;

interface Bar {
  progress: Progress;
  loggedAt: number;
  wasLogged: boolean;
}

export class ProgressBars {
  private readonly bars = new Map<number, Bar>();

  constructor(private readonly run: RunContext) {}

  update(progress: Progress): void {
    const { streams, env, screen, secrets } = this.run;
    const bar = this.bars.get(progress.id) ?? { progress, loggedAt: Date.now(), wasLogged: false };
    bar.progress = progress;
    if (progress.finished) this.bars.delete(progress.id);
    else this.bars.set(progress.id, bar);

    if (streams.stderr.isTTY && env.TERM !== "dumb") {
      // Bars nest, and the oldest says most about how long is left.
      const [oldest] = this.bars.values();
      screen.showStatus(oldest ? secrets.redact(drawn(oldest.progress)) : "");
    } else if (progress.finished ? bar.wasLogged : Date.now() - bar.loggedAt >= LOG_INTERVAL_MS) {
      bar.loggedAt = Date.now();
      bar.wasLogged = true;
      this.run.note(inWords(progress));
    }
  }
}

function drawn(progress: Progress): string {
  const { done, total } = progress;
  if (!total) return inWords(progress);
  const filled = Math.floor(Math.min(done / total, 1) * BAR_WIDTH);
  return `[${"#".repeat(filled).padEnd(BAR_WIDTH, "-")}] ${inWords(progress)}`;
}

function inWords({ label, done, failed, total }: Progress): string {
  const count = total === null ? `${done} done` : `${done}/${total}`;
  return `${label.replace(/\p{Cc}+/gu, " ")} ${count}${failed ? `, ${failed} failed` : ""}`;
}
