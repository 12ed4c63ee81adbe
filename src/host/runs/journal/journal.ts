// Writes down what a run has paid for and done, and gives it back to a run that resumes.

import { countedLarge } from "../../../common/counted";
import { seal, unseal } from "../../../common/sealing";
import { type HttpResponse, hasEffect } from "../../../protocol/http";
import type { Completion } from "../../../protocol/models";
import { HostError } from "../../failure";
import type { Call, Layer, Next } from "../../layer";
import type { RunContext } from "../../run-context";
import type { JournalOptions } from "../layers";
import { HELD_BACK } from "../requests";
import { Appends } from "./appends";
import { modelIdentity, Slots } from "./identity";
import type { JournalRecord } from "./records";
import { Sends } from "./sends";
import { JournalStore } from "./store";

interface SavedReply {
  completion: Completion;
  /** How a stream came, since a script may act on each piece. */
  pieces?: string[];
}

export class Journal implements Layer {
  private readonly store: JournalStore;
  private readonly appends: Appends;
  private readonly sends: Sends;
  private readonly slots = new Slots();
  private readonly replies = new Map<string, string>();
  private reused = 0;
  private hasMissed = false;
  /** Work is left to do, even if the script caught the error and ended well. */
  private wasHeldBack = false;

  constructor(
    private readonly run: RunContext,
    { args, resume, unanswered }: JournalOptions,
  ) {
    this.store = new JournalStore(run, args);
    const write = (record: JournalRecord): void => this.store.write(record);
    this.appends = new Appends(run, write);
    this.sends = new Sends(run, write, unanswered);
    if (resume) this.resume();
    else if (this.store.stopped.length > 0) {
      run.note(
        "starting afresh, though an earlier run of this script stopped before its end. To carry on from that one instead, press Ctrl-C and run again with --resume.",
      );
    }
  }

  async serve(call: Call, next: Next): Promise<unknown> {
    try {
      return await this.answer(call, next);
    } catch (thrown) {
      if (thrown instanceof HostError && HELD_BACK.includes(thrown.error)) this.wasHeldBack = true;
      throw thrown;
    }
  }

  close(endedWell: boolean): void {
    const spared = [
      [this.reused, "model call"] as const,
      [this.appends.skipped, "append"] as const,
      [this.sends.skipped, "request"] as const,
    ].flatMap(([count, noun]) => (count > 0 ? [countedLarge(count, noun)] : []));
    if (spared.length > 0) this.run.note(`resumed without repeating ${spared.join(", ")}`);
    const isFinished = endedWell && !this.wasHeldBack;
    if (isFinished) {
      this.appends.warnOfLeftovers();
      this.sends.warnOfLeftovers();
    } else if (this.store.canBeResumed) {
      this.run.note(
        "to carry on without paying or appending twice, run the same command with --resume before the script's name",
      );
    }
    this.store.close(isFinished);
  }

  private answer(call: Call, next: Next): unknown {
    switch (call.kind) {
      case "models.complete":
        return this.complete(call, next);
      case "http.request":
        if (!hasEffect(call.payload)) return next(call);
        return this.sends.send(call.payload, () => next(call) as Promise<HttpResponse>);
      case "journal.beginAppend":
        return this.appends.begin(call.payload);
      case "journal.intendAppend":
        return this.appends.intend(call.payload);
      case "journal.endAppend":
        return this.appends.end();
      default:
        return next(call);
    }
  }

  private resume(): void {
    const { stopped, isRunningElsewhere, hasStoppedWithOtherArguments } = this.store;
    const records = isRunningElsewhere ? undefined : this.store.takeOver();
    if (records === undefined) {
      throw new HostError(
        "ResumeError",
        "this script is still running, with the same arguments",
        "Wait for that run to end, or stop it, and then resume.",
      );
    }
    if (stopped.length === 0 && hasStoppedWithOtherArguments) {
      throw new HostError(
        "ResumeError",
        "the run of this script that stopped had other arguments",
        "Give the same arguments as then, or leave --resume out to start afresh.",
      );
    }
    if (stopped.length === 0)
      this.run.note("no run of this script has stopped in this folder, so it starts afresh");
    for (const record of records)
      if (record.type === "reply") this.replies.set(record.slot, record.sealed);
    this.appends.restore(records);
    this.sends.restore(records);
  }

  private async complete(
    call: Extract<Call, { kind: "models.complete" }>,
    next: Next,
  ): Promise<Completion> {
    const identity = modelIdentity(call.payload);
    const slot = this.slots.take(identity);
    const sealed = this.replies.get(slot);
    const saved = sealed ? unseal<SavedReply>(sealed, identity) : undefined;
    if (saved) {
      this.reused++;
      const { completion, pieces = [completion.text] } = saved;
      for (const piece of pieces) if (piece !== "") call.onText?.(piece);
      return { ...completion, cost: 0 };
    }
    this.noteFirstMiss();

    const pieces: string[] = [];
    const hear = (text: string): void => {
      pieces.push(text);
      call.onText?.(text);
    };
    try {
      const completion = (await next({ ...call, onText: call.onText && hear })) as Completion;
      const reply: SavedReply = { completion, pieces: call.onText && pieces };
      this.store.write({ type: "reply", slot, sealed: seal(reply, identity) });
      return completion;
    } catch (thrown) {
      this.slots.giveBack(slot);
      throw thrown;
    }
  }

  /** Said while Ctrl-C can still save the money. */
  private noteFirstMiss(): void {
    if (this.hasMissed || this.reused > 0 || this.replies.size === 0) return;
    this.hasMissed = true;
    this.run.note(
      "the journal has no reply to the first prompt. If the prompts, their input or the model have changed, they are paid for again.",
    );
  }
}
