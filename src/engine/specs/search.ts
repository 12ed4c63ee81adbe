// Looks for code that passes: attempts of several lines of work at once, each with its repairs.
import type { Message } from "../../protocol/models";
import { type Assistant, say } from "./assistant";
import type { Candidate } from "./candidate";
import { repairPrompt } from "./prompts";

const REPAIR_ROUNDS = 3;
export const CUT_OFF =
  "The reply was cut off by the limit on its length (max_tokens). The code must be shorter.";

export interface SearchPlan {
  prompt: string;
  attempts: number;
  parallel: number;
  examine(reply: string, signal: AbortSignal): Promise<Candidate>;
  note(text: string): void;
}

export class Search {
  attempts = 0;
  candidates = 0;
  repairs = 0;
  /** What was wrong with the candidate that was examined last. */
  objections: string[] = [];

  constructor(
    private readonly plan: SearchPlan,
    private readonly assistant: Assistant,
  ) {}

  /** Gives a program that passes. `draft` is code from an earlier run, which costs nothing to try. */
  async run(draft: string | undefined, signal: AbortSignal): Promise<string | undefined> {
    if (draft !== undefined) {
      const candidate = await this.plan.examine(draft, signal);
      if ("program" in candidate) return candidate.program;
    }
    while (this.attempts < this.plan.attempts) {
      if (++this.attempts > 1) this.plan.note(`starting attempt ${this.attempts}`);
      const program = await this.attempt(signal);
      if (program !== undefined) return program;
    }
    return undefined;
  }

  /** The first line to succeed cancels the others. One that breaks down leaves them running. */
  private async attempt(outer: AbortSignal): Promise<string | undefined> {
    const race = new AbortController();
    const signal = AbortSignal.any([outer, race.signal]);
    let winner: string | undefined;
    const lines = await Promise.allSettled(
      Array.from({ length: this.plan.parallel }, async () => {
        const program = await this.pursue(signal);
        winner ??= program;
        if (winner !== undefined) race.abort();
      }),
    );
    const broken = lines.find((line) => line.status === "rejected");
    if (winner === undefined && broken !== undefined) throw broken.reason;
    return winner;
  }

  private async pursue(signal: AbortSignal): Promise<string | undefined> {
    const { prompt, examine, note } = this.plan;
    // Only the latest failure is sent back. Older ones would only cost tokens.
    let correction: Message[] = [];
    for (let round = 0; round <= REPAIR_ROUNDS; round++) {
      signal.throwIfAborted();
      if (round > 0) {
        this.repairs++;
        note(`the code does not pass yet; asking for repair ${round} of ${REPAIR_ROUNDS}`);
      }
      const reply = await this.assistant.ask([say("user", prompt), ...correction], signal);
      this.candidates++;
      const candidate = reply.cutOff
        ? { objections: [CUT_OFF] }
        : await examine(reply.text, signal);
      if ("program" in candidate) return candidate.program;
      this.objections = candidate.objections;
      correction = [say("assistant", reply.text), say("user", repairPrompt(this.objections))];
    }
    return undefined;
  }
}
