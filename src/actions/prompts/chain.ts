// Asks each model of a chain in turn, until a reply is valid.
import type { Format, Reading, Wanted } from "../../formats/format";
import { malformed } from "../../formats/problems";
import type { ChainLink, Completion, ContentPart, Message } from "../../protocol/models";
import {
  callMethod,
  isError,
  type PyException,
  type PyFunction,
  setOwn,
  str,
} from "../../runtime/core";
import { ask, type Effect } from "../../runtime/system/effects";
import { lamiaErrors } from "../../runtime/system/failures";
import { problemsOf, validationErrorType } from "../../schema";
import { rewriteReply } from "../hooks/run";

/** More problems than this would bury the first ones, which the rest often follow from. */
const MOST_PROBLEMS_SENT = 20;

export interface Question {
  content: ContentPart[];
  format: Format;
  wanted: Wanted;
  /** The `post_llm` hooks, which rewrite each reply before it is validated. */
  hooks?: readonly PyFunction[];
}

function say(role: "user" | "assistant", text: string): Message {
  return { role, content: [{ type: "text", text }] };
}

function feedback(reply: string, error: PyException): Message[] {
  const problems = problemsOf(error)
    .slice(0, MOST_PROBLEMS_SENT)
    .map(
      ({ loc, msg, where }) =>
        `- ${[where, loc.map(str).join("."), msg].filter(Boolean).join(": ")}`,
    );
  const complaint = [
    "That reply cannot be used:",
    ...problems,
    "Send the whole reply again, corrected.",
  ].join("\n");
  return [say("assistant", reply.trim() === "" ? "(no reply)" : reply), say("user", complaint)];
}

class Conversation {
  /** Why each model that was given up on failed, oldest first. */
  private readonly failures = new Map<string, PyException>();
  /** The latest bad reply and what was wrong with it. Older ones would only cost tokens. */
  private correction: Message[] = [];
  private attempts = 0;

  constructor(private readonly question: Question) {}

  *run(chain: ChainLink[]): Effect<Reading> {
    for (const [index, link] of chain.entries()) {
      const earlier = this.failures.get(link.model);
      // A bad key or an unknown model does not get better by being listed twice.
      if (earlier !== undefined && !isWorthRepeating(earlier)) continue;
      try {
        return yield* this.askRepeatedly(link);
      } catch (thrown) {
        if (!isError(thrown, lamiaErrors.LamiaError)) throw thrown;
        this.failures.delete(link.model);
        this.failures.set(link.model, thrown);
        const next = chain.at(index + 1)?.model ?? link.model;
        if (next !== link.model)
          yield* ask("terminal.note", { text: `${summary(link.model, thrown)}; trying ${next}` });
      }
    }
    throw this.finalError();
  }

  private *askRepeatedly({ model, attempts, options: configured }: ChainLink): Effect<Reading> {
    let options = configured;
    for (let attempt = 1; ; attempt++) {
      const messages: Message[] = [
        { role: "user", content: this.question.content },
        ...this.correction,
      ];
      const reply = yield* ask("models.complete", { model, options, messages });
      this.attempts++;
      try {
        return yield* this.read(reply);
      } catch (thrown) {
        if (!isError(thrown, validationErrorType)) throw thrown;
        setOwn(thrown, "raw_output", reply.text);
        const canGrow = reply.cutOff && options.maxTokens !== undefined;
        if (canGrow) options = { ...options, maxTokens: 2 * (options.maxTokens as number) };
        else this.correction = feedback(reply.text, thrown);
        if (attempt >= attempts) throw thrown;
      }
    }
  }

  private *read({ text, cutOff }: Completion): Effect<Reading> {
    const { format, wanted, hooks = [] } = this.question;
    if (!cutOff) {
      const rewritten = yield* rewriteReply(text, hooks);
      return yield* format.read({ origin: "reply", name: "the reply", text: rewritten }, wanted);
    }
    const error = malformed(
      "the reply",
      "reply_cut_off",
      "The reply was cut off by the limit on its length (max_tokens). It must be shorter",
      text,
    );
    error.hint = "Raise max_tokens in config.yaml, or ask for less at a time.";
    throw error;
  }

  /** An invalid reply says more than a provider that could not be reached, so it is preferred. */
  private finalError(): PyException {
    const errors = [...this.failures.values()];
    const invalid = errors.findLast((error) => isError(error, validationErrorType));
    const error = invalid ?? (errors.at(-1) as PyException);
    for (const [model, other] of this.failures) {
      if (other !== error) callMethod(error, "add_note", `Also, ${summary(model, other)}.`);
    }
    if (invalid !== undefined) {
      invalid.hint ??= `The model gave no valid reply in ${this.attempts} ${this.attempts === 1 ? "attempt" : "attempts"}. Say more clearly in the prompt what you need, loosen the type, or use a stronger model.`;
    }
    return error;
  }
}

function isWorthRepeating(failure: PyException): boolean {
  const { ExternalOperationTransientError, ExternalOperationRateLimitError } = lamiaErrors;
  return [
    validationErrorType,
    ExternalOperationTransientError,
    ExternalOperationRateLimitError,
  ].some((type) => isError(failure, type));
}

function summary(model: string, failure: PyException): string {
  return failure.type.isSubtypeOf(validationErrorType)
    ? `${model} gave no valid reply`
    : `${model} failed: ${str(failure).replace(/\.$/, "")}`;
}

/** `models` replaces the configured chain. */
export function* askChain(question: Question, models: string[] | null): Effect<Reading> {
  return yield* new Conversation(question).run(yield* ask("models.chain", { names: models }));
}
