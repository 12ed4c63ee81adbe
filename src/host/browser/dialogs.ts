import type { Dialog } from "playwright-core";
import type { DialogAnswer } from "../../protocol/browser";
import { HostError } from "../failure";
import { showAddress } from "./faults";
import type { Workbench } from "./workbench";

/**
 * Answers the boxes that pages open. A question that the script has not answered gets Cancel and
 * stops the script: OK could delete or pay, and a quiet Cancel would pass for success.
 */
export class Dialogs {
  private forNextAction: DialogAnswer[] = [];
  private forThisAction: DialogAnswer[] = [];
  private unanswered?: HostError;

  constructor(private readonly bench: Workbench) {}

  expect(answer: DialogAnswer): void {
    this.forNextAction.push(answer);
    if (answer.text !== null) this.bench.typed.add(answer.text);
  }

  /** An OK that one action did not use must not be left for another's question. */
  beginAction(): void {
    this.forThisAction = this.forNextAction;
    this.forNextAction = [];
  }

  throwIfUnanswered(): void {
    const { unanswered } = this;
    this.unanswered = undefined;
    if (unanswered) throw unanswered;
  }

  answer(dialog: Dialog): void {
    const { accept, text } = this.decide(dialog);
    const answered = accept ? dialog.accept(text ?? dialog.defaultValue()) : dialog.dismiss();
    // It fails only when the dialog has gone already.
    answered.catch(() => undefined);
  }

  private decide(dialog: Dialog): DialogAnswer {
    const { run, typed } = this.bench;
    const type = dialog.type();
    const message = JSON.stringify(typed.conceal(dialog.message()));
    if (type === "alert") run.note(`the page said ${message}`);
    if (type === "alert" || type === "beforeunload") return { accept: true, text: null };
    const answer = this.forThisAction.shift();
    run.note(`the page asked ${message}; chose ${answer?.accept ? "OK" : "Cancel"}`);
    if (answer) return answer;
    const call = `web.accept_dialog(${type === "prompt" ? '"your answer"' : ""})`;
    this.unanswered ??= new HostError(
      "LamiaError",
      `the page asked ${message}, and the script had no answer, so Cancel was chosen, ` +
        `on ${showAddress(dialog.page()?.url() ?? "about:blank")}`,
      `To choose OK, put ${call} on the line before the step that brings up the question. ` +
        "To choose Cancel and carry on, put web.dismiss_dialog() there.",
    );
    return { accept: false, text: null };
  }
}
