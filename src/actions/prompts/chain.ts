// Asks each model of a chain in turn, until a reply is valid.
import { malformed } from "../../formats/problems";
import type { Completion, Message } from "../../protocol/models";
import { callMethod, errors, isError, type PyException, setOwn, str } from "../../runtime/core";
import { ask, type Effect } from "../../runtime/system/effects";
import { lamiaErrors } from "../../runtime/system/failures";
import { withoutSecrets } from "../../runtime/system/secrets";
import { problemsOf, validationErrorType } from "../../schema";
import { isTooLong } from "../llm/compaction";
import { asModelError } from "../llm/errors";
import { say } from "../llm/messages";
import type { Deployment, Query } from "../llm/models/deployment";
import type { Stream } from "../llm/stream";

/** More problems than this would bury the first ones, which the rest often follow from. */
const MOST_PROBLEMS_SENT = 20;

/** One thing to get from a model, in as many attempts as that takes. */
export interface Turn<Result> {
  /** `isCorrection` is true once a reply has been sent back. */
  query(isCorrection: boolean): Omit<Query, "options">;
  /** A `ValidationError` from here goes back to the model. */
  read(reply: Completion): Effect<Result>;
  /** Shortens a query that was too long for the model, and says whether it could. */
  makeRoom?(): Effect<boolean>;
  /** Takes the text as it comes. What the script has seen cannot be asked for again. */
  stream?: Stream;
}

export interface PaidReply {
  model: string;
  reply: Completion;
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

function cutOffError(text: string): PyException {
  const error = malformed(
    "the reply",
    "reply_cut_off",
    "The reply was cut off by the limit on its length (max_tokens). It must be shorter",
    text,
  );
  error.hint = "Raise max_tokens, in llm(...) or in config.yaml, or ask for less at a time.";
  return error;
}

type Outcome<Result> = { result: Result } | { failure: PyException };

/** Serves all the turns of one call. A model that was given up on stays so. */
export class Chain {
  /** Why each model that was given up on failed, oldest first. */
  private readonly failures = new Map<unknown, { model: string; error: PyException }>();
  private position = 0;
  /** The latest bad reply and what was wrong with it. Older ones would only cost tokens. */
  private correction: Message[] = [];
  private attempts = 0;

  constructor(
    private readonly models: readonly Deployment[],
    /** Every reply is added to it, valid or not. */
    private readonly paid: PaidReply[],
  ) {}

  /** The model in use, and those that may take over. */
  get remaining(): Deployment[] {
    return this.models.slice(this.position);
  }

  *ask<Result>(turn: Turn<Result>): Effect<Result> {
    this.correction = [];
    this.attempts = 0;
    for (;;) {
      const model = this.models[this.position];
      const outcome = yield* this.askRepeatedly(model, turn);
      if ("result" in outcome) return outcome.result;
      if (turn.stream?.hasShownText) throw asModelError(outcome.failure);
      this.failures.delete(model.identity);
      this.failures.set(model.identity, { model: model.name, error: outcome.failure });
      const next = this.advance();
      if (next === undefined) throw this.finalError();
      if (next.identity !== model.identity)
        yield* ask("terminal.note", {
          text: `${summary(model.name, outcome.failure)}; trying ${next.name}`,
        });
    }
  }

  /** A bad key or an unknown model does not get better by being listed twice. */
  private advance(): Deployment | undefined {
    const next = this.models[++this.position];
    const earlier = next && this.failures.get(next.identity);
    return earlier === undefined || isWorthRepeating(earlier.error) ? next : this.advance();
  }

  private *askRepeatedly<Result>(model: Deployment, turn: Turn<Result>): Effect<Outcome<Result>> {
    let { options } = model;
    for (let attempt = 1; ; attempt++) {
      let sent = yield* this.send(model, options, turn);
      if ("failure" in sent && isTooLong(sent.failure) && turn.makeRoom && (yield* turn.makeRoom()))
        sent = yield* this.send(model, options, turn);
      if ("failure" in sent) return sent;
      const reply = sent.result;
      try {
        if (reply.cutOff) throw cutOffError(reply.text);
        return { result: yield* turn.read(reply) };
      } catch (thrown) {
        if (!isError(thrown, validationErrorType)) throw thrown;
        setOwn(thrown, "raw_output", reply.text);
        const canGrow = reply.cutOff && options.maxTokens !== undefined;
        if (canGrow) options = { ...options, maxTokens: 2 * (options.maxTokens as number) };
        else this.correction = feedback(reply.text, thrown);
        if (attempt >= model.attempts || turn.stream?.hasShownText) return { failure: thrown };
      }
    }
  }

  private *send(
    model: Deployment,
    options: Query["options"],
    turn: Turn<unknown>,
  ): Effect<Outcome<Completion>> {
    const query = turn.query(this.correction.length > 0);
    const messages = [...query.messages, ...this.correction];
    const chain = this.models.map((each) => ({ model: each.name, options: each.options }));
    try {
      const reply = yield* model.complete(
        { ...query, messages, options, chain },
        turn.stream?.listen(),
      );
      this.paid.push({ model: model.name, reply });
      this.attempts++;
      return { result: reply };
    } catch (thrown) {
      // A provider that a script wrote fails with exceptions of any class.
      if (!isError(thrown, errors.Exception)) throw thrown;
      return { failure: thrown };
    }
  }

  /** An invalid reply says more than a provider that could not be reached, so it is preferred. */
  private finalError(): PyException {
    const failures = [...this.failures.values()];
    const invalid = failures.findLast(({ error }) => isError(error, validationErrorType))?.error;
    const error = invalid ?? failures[failures.length - 1].error;
    for (const { model, error: other } of failures) {
      if (other !== error) callMethod(error, "add_note", `Also, ${summary(model, other)}.`);
    }
    if (invalid !== undefined) {
      invalid.hint ??= `The model gave no valid reply in ${this.attempts} ${this.attempts === 1 ? "attempt" : "attempts"}. Say more clearly in the prompt what you need, loosen the type, or use a stronger model.`;
    }
    return asModelError(error);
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
    : withoutSecrets(`${model} failed: ${str(failure).replace(/\.$/, "")}`);
}
